//! The names of attributes, and whether they can hold a value.

use ifcrules_schema::{Schema, SchemaId, Type};

use super::value::Holder;
use super::{Audit, names, strangers, which};
use crate::document::{Constraint, Slip};
use crate::slip::{either, quoted};
use crate::vocabulary::{self, Class};

const KIND: &str = "unknown-attribute";

pub(super) fn unknown(name: &Constraint, schemas: &[SchemaId]) -> Option<Slip> {
    if schemas.iter().any(|id| !vocabulary::attributes(name, None, *id).is_empty()) {
        return None;
    }
    if let Some(kind) = schemas.iter().find_map(|id| implicit_kind(id.schema(), None, |it| name.allows(it))) {
        let message = format!("the attribute {} is {kind}, and IDS can check only explicit ones", which(name));
        return Some(Slip::fatal(name.place, KIND, message));
    }
    let slip = Slip::fatal(name.place, KIND, format!("no entity of IFC has an attribute {}", which(name)));
    let Some(written) = name.values.first() else { return Some(slip) };
    let known = schemas.iter().flat_map(|id| vocabulary::attributes(&Constraint::default(), None, *id));
    Some(slip.help("if it is a property, use a `property` facet").suggest(&written.text, known.map(|it| it.name)))
}

/// What an attribute is that is not explicit.
fn implicit_kind(schema: &Schema, owners: Option<&[&Class]>, is_named: impl Fn(&str) -> bool) -> Option<&'static str> {
    let is_owner = |id| owners.is_none_or(|owners| owners.iter().any(|class| class.entities.contains(&id)));
    schema.entities().iter().filter(|entity| is_owner(entity.id)).find_map(|entity| {
        let is_derived = entity.derived.iter().any(|it| is_named(it.name));
        let is_inverse = entity.inverses.iter().any(|it| is_named(it.name));
        is_derived.then_some("derived").or(is_inverse.then_some("an inverse"))
    })
}

fn innermost(mut ty: &Type) -> &Type {
    while let Type::Aggregate { element, .. } = ty {
        ty = element;
    }
    ty
}

impl Audit {
    pub(super) fn attribute(&mut self, name: &Constraint, value: Option<&Constraint>) {
        let (schema, owners) = (self.schema, self.subjects.as_deref());
        let found = vocabulary::attributes(name, owners, schema.id());
        let lacks = |place, which: String| match owners {
            Some(owners) => Slip::warning(place, KIND, format!("{} has no attribute {which}", names(owners))),
            None => Slip::warning(place, KIND, format!("no entity has an attribute {which}")),
        };
        for written in strangers(name, |text| found.iter().any(|it| it.name == text) || !name.allows_form(text)) {
            let slip = lacks(written.place, quoted(&written.text));
            self.schema_slips.push(match implicit_kind(schema, owners, |it| it == written.text) {
                Some(kind) => slip.help(format!("it is {kind}, and IDS can check only explicit attributes")),
                None => {
                    let known = vocabulary::attributes(&Constraint::default(), owners, schema.id());
                    slip.suggest(&written.text, known.iter().map(|it| it.name))
                }
            });
        }
        if found.is_empty() && name.values.is_empty() {
            self.schema_slips.push(lacks(name.place, which(name)));
        }
        self.text(name);
        let Some(value) = value.filter(|_| !found.is_empty()) else { return };
        // Where no entity is named, buildingSMART's audit lets a value stand for the members of a list.
        let held = |ty| if self.subjects.is_none() { innermost(ty) } else { ty };
        let holders: Vec<_> = found.iter().filter_map(|attribute| Holder::of(schema, held(attribute.ty))).collect();
        let mut matched: Vec<_> = found.iter().map(|attribute| attribute.name).collect();
        matched.dedup();
        let subject = either(matched);
        if !holders.is_empty() {
            return self.value(value, &subject, &holders);
        }
        let held = match found[0].ty {
            Type::Entity(_) => "an object",
            Type::Aggregate { .. } => "a list",
            _ => "a select, a list or a binary",
        };
        let message = format!("no value can match, because {subject} holds {held}");
        let slip = Slip::warning(value.place, "never-matches", message);
        self.schema_slips.push(slip.help("leave out the value to ask only that the attribute is filled in"));
    }
}
