//! Attributes and properties as IDS sees them, and as many of them as fit a pattern.

use ifcrules_engine::expression::{Absence, Item, Items, Naming, Noun, Several, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{AttributeRef, Shape, SlipKind, describe};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Datum, Found, Match, Origin, Scope};
use ifcrules_model::{Instance, Value, attr};
use ifcrules_schema::Slot;

use super::{MetMany, property};
use crate::plain::naming::NameTest;
use crate::plain::{slips, word};

pub(super) const WORDS: &[Word] = &[
    word(
        "attributes matching /…/",
        "Those of its explicit attributes with such a name that have a value; also `attributes named 'A' or 'B'`. \
         Each must satisfy a condition.",
        "Given a wall\nThen it must have attributes matching /Name|Description/",
        &[Form::new("noun", "attributes {naming}", Bind::Noun(attributes))],
    ),
    word(
        "properties matching /…/ in the sets matching /…/",
        "Its properties and quantities with such a name in such sets; either may be `named 'A' or 'B'` instead, where \
         `*` and `.` are themselves. Each such set must have one, and each must have a value that satisfies a condition.",
        "Given a door\nThen its properties matching /Fire.*/ in the sets matching /Pset_.*/ must start with 'EI'",
        &[Form::new("noun", "properties {naming} in (the|its)? property? sets {set:naming}", Bind::Noun(properties))],
    ),
];

/// Whether a value that is stated says nothing. Spaces are text like any other.
fn is_blank(value: Value<'_>) -> bool {
    matches!(value, Value::Unknown) || value.text() == Some("") || value.list().is_some_and(|list| list.is_empty())
}

fn has_value<'m>(noun: &impl Noun, ifc: &'m Ifc, owner: &Item<'m>) -> bool {
    let mut items = Items::new();
    noun.read(ifc, owner, &mut items);
    !items.iter().all(Item::is_absent)
}

/// Explicit ones only. A list is one value, which equals no other.
pub(super) struct Attributes(pub(super) Vec<AttributeRef>);

impl Attributes {
    fn stated<'m>(&self, owner: &Item<'m>) -> impl Iterator<Item = (&AttributeRef, Value<'m>)> {
        let owner = owner.instance();
        self.0.iter().filter_map(move |attribute| {
            let Slot::Explicit(slot) = attribute.table().slot(owner?.entity()) else { return None };
            let value = owner?.slot(slot.into());
            (!value.is_unset() && (self.0.len() == 1 || !is_blank(value))).then_some((attribute, value))
        })
    }
}

impl Noun for Attributes {
    fn read<'m>(&self, _: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        for (attribute, value) in self.stated(owner) {
            let declared = owner.instance().and_then(|owner| attribute.declared_type(owner));
            items.push(if is_blank(value) { Item::BLANK } else { super::stored::item(value, declared, false) });
        }
    }

    fn is_present(&self, _: &Ifc, owner: &Item<'_>) -> Option<bool> {
        Some(self.stated(owner).any(|(_, value)| !is_blank(value)))
    }

    fn name_at(&self, _: &Ifc, owner: &Item<'_>, place: usize) -> Option<String> {
        let (attribute, _) = self.stated(owner).nth(place).filter(|_| self.0.len() > 1)?;
        Some(format!("attribute {}", attribute.name()))
    }

    fn absence<'a>(&self, _: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let lacks =
            |owner: &Instance| self.0.iter().all(|it| !matches!(it.table().slot(owner.entity()), Slot::Explicit(_)));
        let observed = match (self.stated(owner).next(), owner.instance().filter(lacks)) {
            (Some((_, blank)), _) => Some(format!("it is {}", describe(blank))),
            (_, Some(owner)) => Some(format!("an {} has no such attribute", owner.entity_name())),
            (None, None) => None,
        };
        Absence { observed, culprit: None }
    }
}

fn attributes(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    slips::expect_things(reader, owner)?;
    let (schema, test) = (reader.binder.schema(), NameTest::read(reader, reading.part("naming"))?);
    let declared = owner.ty.shape.entities.iter().flat_map(|entity| &schema.entity(entity).attributes);
    let mut names: Vec<&str> = declared.map(|attribute| attribute.name).collect();
    names.sort_unstable();
    names.dedup();
    names.retain(|name| test.passes(name));
    if !owner.ty.shape.is_empty() {
        reader.binder.look_up(SlipKind::UnknownAttribute, "", !names.is_empty(), || {
            (format!("{} has no attribute {}", owner.ty.shape.describe(schema), test.words), None)
        });
    }
    let attributes = names.iter().map(|name| AttributeRef::new(schema, name, &owner.ty.shape)).collect();
    let words = format!("attributes {}", test.words);
    let ty = Type { shape: Shape::values(), several: Several::Values, ..Type::default() };
    Ok(Term::noun(owner, Attributes(attributes), Naming::new(&*words, format!("one of the {words}")), ty))
}

/// Adds the values of one property, or that it has none.
fn add_values<'m>(found: Found<'m>, items: &mut Items<'m>) {
    let known = items.len();
    found.each_simple_value(&mut |datum: Datum<'m>| {
        if !datum.value.is_unset() && !is_blank(datum.value) {
            items.push(Item::stored(datum).read_from(found.property));
        }
    });
    if items.len() == known {
        items.push(Item::BLANK);
    }
}

/// One property by its name.
pub(super) struct Named(pub(super) property::Property);

impl Noun for Named {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let (Some(object), known) = (owner.instance(), items.len()) else { return };
        for query in &self.0.queries {
            data::each_property(ifc, object, query, &mut |found| add_values(found, items));
        }
        self.0.met_many.note(items.len() - known);
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        (!self.has_met_many()).then(|| has_value(self, ifc, owner))
    }

    fn has_met_many(&self) -> bool {
        self.0.has_met_many()
    }

    fn origin(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<u64> {
        self.0.origin(ifc, owner)
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        self.0.absence(ifc, owner)
    }
}

struct Matching {
    sets: NameTest,
    names: NameTest,
    scope: Scope,
    met_many: MetMany,
}

impl Matching {
    fn matches<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>) -> Vec<Match<'m>> {
        let Some(object) = owner.instance() else { return Vec::new() };
        let tried = std::cell::Cell::new(0);
        let is_name = |name: &str| {
            tried.set(tried.get() + 1);
            self.names.passes(name)
        };
        let matches = data::matching_properties(ifc, object, self.scope, &|set| self.sets.passes(set), &is_name);
        self.met_many.note(tried.get() / 4);
        matches
    }
}

fn values_of(found: Match<'_>) -> Items<'_> {
    let mut items = Items::new();
    match found {
        Match::Property(found) => add_values(found, &mut items),
        Match::LackedBy(_) => items.push(Item::MISSING),
    }
    items
}

fn full_name(found: &Found<'_>) -> String {
    let set = found.set.get(attr!(Name)).text().unwrap_or_default();
    describe(Value::Text(&format!("{set}.{}", found.name())))
}

impl Noun for Matching {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        items.extend(self.matches(ifc, owner).into_iter().flat_map(values_of));
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, _: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let mut origin = Origin::default();
        data::matching_origin(owner.instance()?, self.scope, &|set| self.sets.passes(set), &mut origin);
        origin.key()
    }

    fn name_at(&self, ifc: &Ifc, owner: &Item<'_>, place: usize) -> Option<String> {
        let matches = self.matches(ifc, owner).into_iter();
        match matches.flat_map(|found| std::iter::repeat_n(found, values_of(found).len())).nth(place)? {
            Match::Property(found) => Some(format!("property {}", full_name(&found))),
            Match::LackedBy(_) => None,
        }
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let lacking = self.matches(ifc, owner).into_iter().find(|found| values_of(*found)[0].is_absent());
        let (observed, culprit) = match lacking {
            Some(Match::Property(found)) => (format!("{} has no value", full_name(&found)), Some(found.property)),
            Some(Match::LackedBy(set)) => (format!("{} has no such property", describe(Value::Text(set))), None),
            None => ("it has no such set".to_owned(), None),
        };
        Absence { observed: Some(observed), culprit }
    }
}

fn properties(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    slips::expect(reader, owner, property::OWNERS)?;
    let (names, sets) = (NameTest::read(reader, reading.part("naming"))?, NameTest::read(reader, reading.part("set"))?);
    let scope = reader.setting.properties_on;
    let words = format!("{} in the sets {}{}", names.words, sets.words, property::place(scope));
    let naming = Naming::new(format!("properties {words}"), format!("a property {words}"));
    let ty = Type { shape: Shape::values(), several: Several::OnePerSource, ..Type::default() };
    Ok(Term::noun(owner, Matching { sets, names, scope, met_many: MetMany::default() }, naming, ty))
}
