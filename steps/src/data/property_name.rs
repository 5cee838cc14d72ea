//! `'Set.Name'`: reading it, checking it against the standard, and saying why a model lacks it.

use ifcrules_engine::{BindError, Binder, Defect, Depth, Shape, SlipKind, describe, nearest, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Found, PropertyQuery, Scope, SetKind};
use ifcrules_ifc::standard::{Member, SetDefinition, SetTable};
use ifcrules_model::{Instance, Value, attr};
use ifcrules_schema::{Schema, Type, TypeId};

use super::wording::has_suffix;
use crate::standard::set_table;

/// What can have property sets.
const OWNERS: &[&str] = &["IfcObjectDefinition", "IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef"];

pub(super) struct PropertyName {
    pub(super) query: PropertyQuery,
    /// What the standard says that its values are, where it is a standard property.
    types: Vec<TypeId>,
    pub(super) items: Vec<String>,
}

impl PropertyName {
    pub(super) fn bind(binder: &mut Binder) -> Result<Self, BindError> {
        binder.expects(OWNERS);
        let written = binder.quoted("property");
        let kind = if binder.word("kind") == "quantity" { SetKind::Quantities } else { SetKind::Properties };
        let Some(query) = PropertyQuery::new(&written, Some(kind), scope(binder)?) else {
            let message = "a property is named 'Set.Name', or '*.Name' for any set";
            return Err(BindError::invalid(binder.text("property"), message));
        };
        let mut property = Self { query, types: Vec::new(), items: Vec::new() };
        property.look_up(binder);
        Ok(property)
    }

    pub(super) fn shape(&self) -> Shape {
        Shape { types: self.types.clone(), depth: Depth { least: 0, most: 1 }, ..Shape::values() }
    }

    fn look_up(&mut self, binder: &mut Binder) {
        let (schema, name) = (binder.schema(), self.query.name());
        let Some(set) = self.query.set() else {
            // Whatever its set, a quantity with a standard name measures what it does in the standard.
            let is_quantity = self.query.kind() == Some(SetKind::Quantities);
            let Some(table) = is_quantity.then(|| set_table(binder, "qto_definitions").ok()).flatten() else { return };
            let members = table.names().filter_map(|set| table.get(set)?.ok()?.member(name));
            self.types = members.flat_map(|member| types_of(schema, member)).collect();
            self.types.sort_unstable();
            self.types.dedup();
            return;
        };
        let Some(table) = standard_table(binder, set) else { return };
        let Some(Ok(definition)) = table.get(set) else { return };
        lint_owner(binder, set, definition);
        let member = definition.member(name);
        binder.look_up(SlipKind::UnknownProperty, name, member.is_some(), || {
            let names = definition.members.iter().map(|member| member.name.as_str());
            (format!("the standard set {set} has no `{name}`"), nearest(name, names))
        });
        if let Some(member) = member {
            (self.types, self.items) = (types_of(schema, member), member.items.clone());
        }
    }

    /// Adds what the element has instead, which is most often the reason.
    pub(super) fn explain_missing(&self, ifc: &Ifc, object: Instance, defect: Defect) -> Defect {
        let query = &self.query;
        let mut blank = None;
        data::each_property(ifc, object, query, &mut |found| blank = Some(found));
        if let Some(Found { property, is_inherited, .. }) = blank {
            let mut is_on_type = false;
            let on_type = query.with_scope(Scope::Type);
            data::each_property(ifc, object, &on_type, &mut |found| is_on_type |= found.property != property);
            let observed = match (is_inherited, is_on_type && query.scope() == Scope::Inherited) {
                (true, _) => "the type has it, without a value",
                (false, true) => "the occurrence has it without a value, which overrides the type's",
                (false, false) => "it is there, without a value",
            };
            return defect.culprit(property).observed(observed);
        }
        let place = match query.scope() {
            Scope::Inherited => "",
            Scope::Occurrence => " on the occurrence",
            Scope::Type => " on the type",
        };
        let has_set = data::find_property_set(ifc, object, query.set(), query.scope(), &mut |_| true).is_some();
        let absent = match query.set() {
            Some(set) if has_set => format!("{set}{place} does not have it"),
            Some(set) => format!("there is no {set}{place}"),
            None => format!("no set{place} has it"),
        };
        defect.observed(match self.lookalike(ifc, object) {
            Some(other) if query.scope() == Scope::Inherited => format!("{absent}, but there is {other}"),
            _ => absent,
        })
    }

    /// A property of the same name, but for letter case and spaces, in any set.
    fn lookalike(&self, ifc: &Ifc, object: Instance) -> Option<String> {
        fn letters(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b" _-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
        }
        // A hint is not worth a search through huge sets.
        let (mut budget, mut found) = (500_usize, None);
        data::find_property_set(ifc, object, None, Scope::Inherited, &mut |set| {
            let names = data::members(set).instances().filter_map(|member| member.get(attr!(Name)).text());
            let mut names = names.take(budget).inspect(|_| budget -= 1);
            if let Some(name) = names.find(|name| letters(name).eq(letters(self.query.name()))) {
                let set = set.get(attr!(Name)).text().unwrap_or_default();
                found.get_or_insert_with(|| describe(Value::Text(&format!("{set}.{name}"))));
            }
            found.is_some() || budget == 0
        });
        found
    }
}

/// The name of a set on its own, checked against the standard.
pub(super) fn set_name(binder: &mut Binder) -> String {
    binder.expects(OWNERS);
    let set = binder.quoted("set").replace(r"\.", ".");
    if let Some(Ok(definition)) = standard_table(binder, &set).as_ref().and_then(|table| table.get(&set)) {
        lint_owner(binder, &set, definition);
    }
    set
}

pub(super) fn scope(binder: &Binder) -> Result<Scope, BindError> {
    match (has_suffix(binder, "on the occurrence"), has_suffix(binder, "on the type")) {
        (false, false) => Ok(Scope::Inherited),
        (true, false) => Ok(Scope::Occurrence),
        (false, true) => Ok(Scope::Type),
        (true, true) => Err(BindError::invalid(binder.text("suffixes").trim(), "to look on both, leave out both")),
    }
}

/// The table that defines the set. The prefixes `Pset_` and `Qto_` are reserved for standard sets.
fn standard_table(binder: &mut Binder, set: &str) -> Option<SetTable> {
    let prefix = set.split_once('_')?.0;
    let table = match prefix.to_ascii_lowercase().as_str() {
        "pset" => set_table(binder, "pset_definitions").ok()?,
        "qto" => set_table(binder, "qto_definitions").ok()?,
        _ => return None,
    };
    let is_known = table.names().any(|name| name == set);
    // `PSet_Revit_Dimensions` is an exporter's own set, but `PSet_DoorCommon` is a slip.
    if matches!(prefix, "Pset" | "Qto") || table.names().any(|name| name.eq_ignore_ascii_case(set)) {
        binder.look_up(SlipKind::UnknownProperty, set, is_known, || {
            (format!("there is no standard set `{set}`"), nearest(set, table.names()))
        });
    }
    is_known.then_some(table)
}

/// Reports a standard set that is not for any of the selected, such as `Pset_WallCommon` on a door.
fn lint_owner(binder: &mut Binder, set: &str, definition: &SetDefinition) {
    let (schema, leaves) = (binder.schema(), binder.shape());
    let entities = || definition.applicable.iter().map(|applicable| applicable.entity.as_str());
    // IFC2X3 defines many sets for types alone, and does not say which occurrences inherit them.
    if leaves.entities.is_empty() || entities().all(|entity| entity.ends_with("Type")) {
        return;
    }
    let names = entities().flat_map(|entity| ["", "Type", "Style"].map(|suffix| format!("{entity}{suffix}")));
    let mut owners = names.filter_map(|name| schema.find_entity(&name)).flat_map(|id| schema.entity(id).range.iter());
    binder.look_up(SlipKind::NeverMatches, set, owners.any(|owner| leaves.entities.contains(owner)), || {
        (format!("the standard set {set} is for {}, not for {}", one_of(entities()), leaves.describe(schema)), None)
    });
}

fn types_of(schema: &Schema, member: &Member) -> Vec<TypeId> {
    // A quantity's entity declares its type.
    let entity = member.entity.as_ref().and_then(|(name, _)| schema.find_entity(name)).map(|id| schema.entity(id));
    let attributes = entity.filter(|entity| entity.name.starts_with("IfcQuantity")).map(|entity| &entity.attributes);
    match attributes.and_then(|all| all.iter().find(|attribute| attribute.name.ends_with("Value"))).map(|it| it.ty) {
        Some(Type::Named(ty)) => vec![*ty],
        _ => member.data_types.last().and_then(|ty| schema.find_type(&ty.name)).into_iter().collect(),
    }
}
