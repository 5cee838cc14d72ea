//! Room that must be left free.

use ifcrules_engine::Pair;
use ifcrules_engine::expression::{
    Accepts, Clause, Encounter, Item, Items, Naming, Predicate, Search, Several, Subject, Type, thing_name_in,
};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Word};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::survey::{self, Found};
use ifcrules_model::Instance;

use super::sought::{Sought, searching};
use super::{Length, placed, word};
use crate::plain::sentence::predicates::is_negative;

/// In metres. The search for a circle is no more exact.
const CIRCLE_SLACK: f64 = 6e-4;

pub(super) const WORDS: &[Word] = &[
    word(
        "there must be 1200 mm of free space in front of it",
        "No element but its host and the floor reaches into a box of its width and height. Its front is the y axis of \
         its placement, to which a door opens. Also `behind it` and `on both sides`. `in any model` may follow.",
        "Given a door\nThen there must be 1200 mm of free space in front of it",
        &[
            Form::new(
                "simple",
                "{there} (at least)? {amount} of (free|clear) space (in front of|(?<behind> behind)|(?<both> on (both sides|either side|each side) of)) \
                 {reference} (,? (?<both> on (both sides|either side|each side)))? (,? in {models})?",
                Bind::Clause(|reader, reading| said_of_reference(reader, reading, free_space)),
            ),
            Form::new(
                "simple",
                "{there} (at least)? {amount} of (free|clear) space (?<both> on (both sides|either side|each side))",
                Bind::Clause(|reader, reading| said_of_reference(reader, reading, free_space)),
            ),
            Form::new(
                "possession",
                "(at least)? {amount} of (free|clear) space (in front (of it)?|(?<behind> behind it?)|(in front (of it)?)? (?<both> on both sides (of it)?)) \
                 (in {models})?",
                Bind::Condition(free_space),
            ),
        ],
    ),
    word(
        "a circle of 1500 mm must fit in it",
        "A circle of that diameter has room on the floor of a space, clear of all that reaches into its lowest 2 m. \
         `in any model` may follow.",
        "Given a space\nThen a circle of 2900 mm must fit in it",
        &[
            Form::new(
                "simple",
                "a turning? circle (of|with a diameter of) {amount} (in? diameter)? ({must} fit|fits|does (?<not> not) fit) (in|inside|into|within) {reference} \
                 (,? in {models})?",
                Bind::Clause(|reader, reading| said_of_reference(reader, reading, circle)),
            ),
            Form::new("possession", "room for a turning? circle of {amount} (in {models})?", Bind::Condition(circle)),
        ],
    ),
];

/// A sentence whose subject comes last.
fn said_of_reference(
    reader: &mut Reader,
    reading: &Reading,
    condition: fn(&mut Reader, &Reading, &Subject) -> Read<Predicate>,
) -> Read<Clause> {
    let subject = match reading.get("reference") {
        Some(reference) => reader.value(reference)?,
        None => crate::plain::sentence::references::it(reader)?,
    };
    let is_denied = is_negative(reading) || reading.get("there").and_then(Part::reading).is_some_and(is_negative);
    let said =
        reader.say_of(subject.clone(), |reader, it| Ok(it.negating(is_denied).say(condition(reader, reading, it)?)))?;
    let words = format!("{} {}", subject.words, said.words);
    Ok(said.worded(words))
}

fn free_space(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (models, place) = super::models_after(reader, reading);
    let (sought, depth) =
        (Sought::elements_in(reader, &subject.one, models)?, Length::read(reader, reading.get("amount"))?);
    let (sides, side): (&[f64], _) = match (reading.has("both"), reading.has("behind")) {
        (true, _) => (&[1.0, -1.0], "on both sides of it"),
        (_, true) => (&[-1.0], "behind it"),
        _ => (&[1.0], "in front of it"),
    };
    let (space, ty) =
        (format!("{} of free space {side}{place}", depth.words), Type::things(sought.shape.clone(), Several::Things));
    let (demand, ty) = (format!("have {space}"), Type { is_abroad: sought.is_abroad(), ..ty });
    let obstacles = searching(
        &subject.one,
        Obstacles { sought, depth, sides, space },
        Naming::new("obstacles", "the obstacles"),
        ty,
    );
    Ok(Predicate::of_each(Clause::exists(&obstacles).negated(), demand))
}

struct Obstacles {
    sought: Sought,
    depth: Length,
    sides: &'static [f64],
    /// "1200 mm of free space in front of it".
    space: String,
}

impl Obstacles {
    fn of<'m>(
        &self,
        ifc: &'m Ifc,
        element: Instance<'m>,
        accepts: Accepts<'_, 'm>,
        items: &mut Items<'m>,
    ) -> Vec<Found<'m>> {
        let known = items.len();
        let owner = self.sought.owner(ifc, element, items);
        let found =
            owner.and_then(|it| survey::obstacles(it, self.depth.metres, self.sides, self.sought.among(ifc, accepts)));
        if found.is_none() && items.len() == known {
            items.push(Item::unjudged(
                element,
                if owner.is_some() { "its front faces up or down" } else { "it has no body" },
            ));
        }
        found.unwrap_or_default()
    }
}

impl Search for Obstacles {
    fn restriction(&self) -> Option<&(u8, Clause)> {
        None
    }

    fn find<'m>(
        &self,
        ifc: &'m Ifc,
        owner: Instance<'m>,
        accepts: Accepts<'_, 'm>,
        most: usize,
        items: &mut Items<'m>,
    ) {
        let found = self.of(ifc, owner, accepts, items);
        items.extend(found.into_iter().take(most).map(|found| Item::new(found.other)));
    }

    fn passed_over<'m>(&self, ifc: &'m Ifc) -> Items<'m> {
        self.sought.unbuilt(ifc)
    }

    fn encounter<'m>(&self, ifc: &'m Ifc, (owner, name): (Instance<'m>, &str), other: Instance<'m>) -> Encounter<'m> {
        let contact = self.of(ifc, owner, &|it| it == other, &mut Items::new()).first().map(|found| found.contact);
        let free = self.depth.beside(contact.map_or(0.0, |contact| contact.length));
        let elements = [owner.index(), other.index()];
        Encounter {
            violation: format!("does not have {}", self.space),
            sentence: format!("{name} must have {}, but {} leaves {free}", self.space, thing_name_in(ifc, other)),
            expected: Some(format!("at least {}", self.depth.words)),
            observed: Some(free),
            position: contact.map(|contact| contact.at.into()),
            off_by: contact.map(|contact| self.depth.metres - contact.length),
            other: Some(other),
            pair: contact.map(|contact| Pair { elements, parts: [elements[0], contact.owners[1]], is_mutual: false }),
        }
    }

    fn lack<'m>(&self, _: &'m Ifc, (_, name): (Instance<'m>, &str), _: Accepts<'_, 'm>) -> Option<Encounter<'m>> {
        let violation = format!("has {}", self.space);
        Some(Encounter { sentence: format!("{name} {violation}"), violation, ..Encounter::default() })
    }
}

fn circle(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (models, place) = super::models_after(reader, reading);
    let (sought, diameter) =
        (Sought::elements_in(reader, &subject.one, models)?, Length::read(reader, reading.get("amount"))?);
    let (demand, ty) = (format!("have room for a circle of {}{place}", diameter.words), (*subject.one.ty).clone());
    let room = searching(&subject.one, Circle { sought, diameter }, Naming::new("room", "the room"), ty);
    Ok(Predicate::of_each(Clause::exists(&room), demand))
}

/// Finds the owner itself, if the circle fits.
struct Circle {
    sought: Sought,
    diameter: Length,
}

impl Search for Circle {
    fn looks_abroad(&self) -> bool {
        self.sought.is_abroad()
    }

    fn restriction(&self) -> Option<&(u8, Clause)> {
        None
    }

    fn find<'m>(&self, ifc: &'m Ifc, owner: Instance<'m>, accepts: Accepts<'_, 'm>, _: usize, items: &mut Items<'m>) {
        let (Some(space), enough) = (placed(ifc, owner, items), self.diameter.metres - CIRCLE_SLACK) else { return };
        if survey::largest_circle(space, enough, self.sought.among(ifc, accepts)).0 >= enough {
            items.push(Item::new(owner));
        }
    }

    fn passed_over<'m>(&self, ifc: &'m Ifc) -> Items<'m> {
        self.sought.unbuilt(ifc)
    }

    fn encounter<'m>(&self, _: &'m Ifc, (_, name): (Instance<'m>, &str), _: Instance<'m>) -> Encounter<'m> {
        let violation = format!("has room for a circle of {}", self.diameter.words);
        Encounter { sentence: format!("{name} {violation}"), violation, ..Encounter::default() }
    }

    fn lack<'m>(
        &self,
        ifc: &'m Ifc,
        (owner, name): (Instance<'m>, &str),
        accepts: Accepts<'_, 'm>,
    ) -> Option<Encounter<'m>> {
        let space = placed(ifc, owner, &mut Items::new());
        let largest = space.map(|it| survey::largest_circle(it, self.diameter.metres, self.sought.among(ifc, accepts)));
        let observed = largest.map(|(diameter, _)| self.diameter.beside((diameter * 1e3).round() / 1e3));
        let reason = observed.as_ref().map_or("it has no body".to_owned(), |it| format!("the largest is {it}"));
        let violation = format!("has no room for a circle of {}", self.diameter.words);
        Some(Encounter {
            sentence: format!("{name} {violation}: {reason}"),
            violation,
            expected: Some(format!("at least {}", self.diameter.words)),
            observed: observed.or(Some(reason)),
            off_by: largest.map(|(diameter, _)| self.diameter.metres - diameter),
            position: largest.map(|(_, centre)| centre.into()),
            ..Encounter::default()
        })
    }
}
