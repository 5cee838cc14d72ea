//! The names of properties and sets, checked against the standard and against the model.

use std::sync::Arc;

use ifcrules_engine::expression::Spelling;
use ifcrules_engine::{Binder, Shape, SlipKind, nearest, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{Names, PropertyQuery, SetKind};
use ifcrules_ifc::standard::{Member, SetDefinition};

use super::standard;

/// The standard members that the query names.
pub(super) fn check_property(binder: &mut Binder, owner: &Shape, query: &PropertyQuery) -> Vec<&'static Member> {
    let name = query.name();
    let Some(set) = query.set() else {
        // Whatever its set, a quantity with a standard name measures what it does in the standard.
        let tables = standard::tables(binder.schema()).filter(|_| query.kind() == Some(SetKind::Quantities));
        let members = tables.into_iter().flat_map(|tables| tables.quantities.with_member(name));
        return members.map(|(.., member)| member).filter(|member| member.name == name).collect();
    };
    let Some(definition) = check_set(binder, owner, set) else { return Vec::new() };
    let member = definition.member(name);
    // What follows a dot is a member of a complex property.
    let is_open =
        name.contains('*') || name.split_once('.').is_some_and(|(complex, _)| definition.member(complex).is_some());
    binder.look_up(SlipKind::UnknownProperty, name, member.is_some() || is_open, || {
        let names = definition.members.iter().map(|member| member.name.as_str());
        (format!("the standard set {set} has no `{name}`"), nearest(name, names))
    });
    member.into_iter().collect()
}

/// The definition of a standard set. The prefixes `Pset_` and `Qto_` are reserved for those.
pub(super) fn check_set(binder: &mut Binder, owner: &Shape, set: &str) -> Option<&'static SetDefinition> {
    let (schema, prefix) = (binder.schema(), set.split_once('_').filter(|_| !set.contains('*'))?.0);
    let table = match prefix.to_ascii_lowercase().as_str() {
        "pset" => &standard::tables(schema)?.properties,
        "qto" => &standard::tables(schema)?.quantities,
        _ => return None,
    };
    let is_known = matches!(prefix, "Pset" | "Qto") && table.contains(set);
    // `PSet_Revit_Dimensions` is an exporter's own set, but `PSet_DoorCommon` is a slip.
    if matches!(prefix, "Pset" | "Qto") || table.names().any(|name| name.eq_ignore_ascii_case(set)) {
        binder.look_up(SlipKind::UnknownProperty, set, is_known, || {
            (format!("there is no standard set `{set}`"), nearest(set, table.names()))
        });
    }
    let definition = table.get(set).filter(|_| is_known)?.ok()?;
    let entities = || definition.applicable.iter().map(|applicable| applicable.entity.as_str());
    // IFC2X3 defines many sets for types alone, and does not say which occurrences inherit them.
    if !owner.entities.is_empty() && !entities().all(|entity| entity.ends_with("Type")) {
        binder.look_up(SlipKind::NeverMatches, set, standard::applies(schema, definition, owner), || {
            (format!("the standard set {set} is for {}, not for {}", one_of(entities()), owner.describe(schema)), None)
        });
    }
    Some(definition)
}

pub(super) fn standard_values(property: String, items: Vec<String>) -> Arc<Spelling> {
    Arc::new(move |binder, text| {
        binder.look_up(SlipKind::UnknownItem, text, items.iter().any(|item| item == text), || {
            (format!("`{text}` is not a standard value of {property}"), nearest(text, items.iter().map(String::as_str)))
        });
        Ok(text.to_owned())
    })
}

/// Says so if the model nowhere has any of these, with the nearest that it has.
pub(super) fn unknown_property(ifc: &Ifc, queries: &[PropertyQuery]) -> Vec<String> {
    let names = Names::of(ifc);
    let Some(query) = queries.first().filter(|_| !queries.iter().any(|query| names.has_property(query))) else {
        return Vec::new();
    };
    let written = query.set().map_or(query.name().to_owned(), |set| format!("{set}.{}", query.name()));
    let elsewhere = one_of(names.sets_with(query.name()).take(3).map(|set| format!("'{set}.{}'", query.name())));
    let instead = match nearest(query.name(), names.property_names()) {
        _ if names.sets_with(query.name()).next().is_some() => format!("; it has {elsewhere}"),
        Some(near) => format!("; the nearest is '{near}'"),
        None => String::new(),
    };
    let kind = if query.kind() == Some(SetKind::Quantities) { "quantity" } else { "property" };
    vec![format!("the model nowhere has the {kind} '{written}'{instead}")]
}

/// The same for other kinds of names.
pub(crate) fn unknown_name<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let near = nearest(name, known).map(|near| format!("; the nearest is '{near}'")).unwrap_or_default();
    format!("the model nowhere has the {kind} '{name}'{near}")
}
