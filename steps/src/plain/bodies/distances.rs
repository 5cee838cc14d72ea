//! Lengths from one body to the nearest of some others.

use ifcrules_engine::expression::{
    Accepts, Clause, Encounter, Item, Items, Naming, Search, State, Term, Type, thing_name_in,
};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Word};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{Datum, Measure};
use ifcrules_ifc::survey::{self, Among, Found, Placed};
use ifcrules_model::{Instance, Value};

use super::sought::{Sought, searching};
use super::{length_item, measures, placed, word};
use crate::plain::sentence::things::Wanted;

/// Their undersides and handles are not what anybody means by headroom.
const FITTINGS: [&str; 5] = ["IfcFurnishingElement", "IfcSanitaryTerminal", "IfcDoor", "IfcWindow", "IfcRailing"];

pub(super) const WORDS: &[Word] = &[
    word(
        "the distance to …",
        "From its body to the nearest of these. Where there is none, it is unlimited.",
        "Given a duct\nThen the distance to a beam must be at least 100 mm",
        &[
            Form::new(
                "noun",
                "distance~ (to|from) (the nearest)? {object}",
                Bind::Noun(|reader, reading, owner| distance(reader, owner, reading.part("object"))),
            ),
            Form::new(
                "origin",
                "the distance (of|from) {reference} (to|from) ((the nearest)? {object}|the (project|model)? origin)",
                Bind::Value(|reader, reading| {
                    let owner = reader.value(reading.part("reference"))?;
                    match reading.get("object") {
                        Some(object) => distance(reader, &owner, object),
                        None => measures::distance_to_origin(reader, &owner),
                    }
                }),
            )
            .weighed(|_, reading| Some(u32::from(reading.has("object")))),
        ],
    ),
    word(
        "the clear height above it, … up to a slab",
        "From its upward faces, or the floor of a space, to the lowest other element over them, or the lowest of \
         these. What stands on it does not count, nor unless named do furniture, sanitary terminals, doors, windows and \
         railings. Where nothing is over it, it is unlimited.",
        "Given a space\nThen the clear height above it must be at least 2.2 m",
        &[Form::new(
            "noun",
            "((clear height~|headroom) (above|over|in) (it|them)|measured (clear height~|headroom)) (up? to {object})?",
            Bind::Noun(|reader, reading, owner| {
                let sought = match reading.get("object") {
                    Some(object) => one_kind(reader, owner, object)?,
                    None => Sought::elements_except(reader, owner, &FITTINGS)?,
                };
                let find = if reading.has("object") { survey::clear_height } else { survey::headroom };
                let tail =
                    if reading.has("object") { format!(" up to {}", sought.counted("some")) } else { String::new() };
                Ok(term(owner, "measured clear height", tail, Least { sought, find, way: "up to" }))
            }),
        )],
    ),
];

fn one_kind(reader: &mut Reader, owner: &Term, object: &Part) -> Read<Sought> {
    let Some(object) = object.reading() else { return Err(reader.decline("say what it is measured to")) };
    match Sought::of_object(reader, owner, object)? {
        (sought, Wanted::Any) => Ok(sought),
        _ => Err(reader.decline("it is measured to the nearest, so leave the count out")),
    }
}

fn distance(reader: &mut Reader, owner: &Term, object: &Part) -> Read<Term> {
    let sought = one_kind(reader, owner, object)?;
    Ok(term(
        owner,
        "distance",
        format!(" to {}", sought.counted("some")),
        Least { sought, find: survey::nearest, way: "to" },
    ))
}

fn term(owner: &Term, words: &str, tail: String, least: Least) -> Term {
    let understood = Naming { tail: tail.clone(), ..Naming::new(words, "") }.of(&owner.words);
    let tail = if tail.is_empty() { tail } else { format!(" {} {}", least.way, least.sought.spoken) };
    let naming = Naming { label: format!("the {words}{tail}"), tail, ..Naming::new(words, "") };
    let term = searching(owner, least, naming, Type::number(Some(Measure::length().si().dimension)));
    let label = term.label.clone();
    term.called(understood, label)
}

struct Least {
    sought: Sought,
    find: for<'m> fn(Placed<'m>, Among<'_, 'm>) -> Option<Found<'m>>,
    way: &'static str,
}

impl Search for Least {
    fn looks_abroad(&self) -> bool {
        self.sought.is_abroad()
    }

    fn restriction(&self) -> Option<&(u8, Clause)> {
        self.sought.restriction.as_ref()
    }

    fn find<'m>(&self, ifc: &'m Ifc, owner: Instance<'m>, accepts: Accepts<'_, 'm>, _: usize, items: &mut Items<'m>) {
        let Some(owner) = self.sought.owner(ifc, owner, items) else { return };
        items.push(match (self.find)(owner, self.sought.among(ifc, accepts)) {
            Some(found) => length_item(found.contact.length).read_from(found.other),
            None => {
                let (value, ty) = (Value::Real(f64::INFINITY), ifc.model().schema().find_type("IfcLengthMeasure"));
                Item {
                    state: State::Open { below: false, above: false },
                    ..Item::stored(Datum { value, ty, unit: None })
                }
            }
        });
    }

    fn passed_over<'m>(&self, ifc: &'m Ifc) -> Items<'m> {
        self.sought.unbuilt(ifc)
    }

    fn encounter<'m>(&self, ifc: &'m Ifc, (owner, _): (Instance<'m>, &str), other: Instance<'m>) -> Encounter<'m> {
        let is_other = |candidate| candidate == other;
        let found =
            placed(ifc, owner, &mut Items::new()).and_then(|it| (self.find)(it, self.sought.among(ifc, &is_other)));
        let (sentence, position) =
            (format!(" ({} {})", self.way, thing_name_in(ifc, other)), found.map(|it| it.contact.at.into()));
        Encounter { sentence, position, other: Some(other), ..Encounter::default() }
    }
}
