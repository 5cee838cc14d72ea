//! Clauses about all things of an entity, which need no Given.

use ifcrules_engine::expression::{Clause, Quantifier, Term, Test, Truth};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Things, Word};
use ifcrules_engine::{BindError, SlipKind};
use ifcrules_ifc::data::Relation;

use super::{clauses, endings, things};
use crate::plain::scan::entities;
use crate::plain::{relations, word};

pub(super) const WORDS: &[Word] = &[
    word(
        "for each door, …",
        "Any clause about each of the model's things, without a Given. Also `the name of every door must …` and \
         `door names must …`.",
        "Then for each door, its tag must start with 'D'",
        &[
            Form::new(
                "clause",
                "for (each|every|any|all (of? the)?) {things} (,|:)? {clause}",
                Bind::Clause(|reader, reading| {
                    let things = reader.things(reading.part("things"))?;
                    for_each(reader, &things, |reader, _| reader.clause(reading.part("clause")))
                }),
            ),
            Form::new(
                "simple",
                "the? {noun} of ((?<each> each|every|any)|all (of? the)?|the)? {things} {predicates} (,? {ending})*",
                Bind::Clause(noun_of_each),
            )
            .weighed(endings::weigh),
            Form::new(
                "simple",
                "((?<each> each|every|any)|all (of? the)?|(?<the> the))? {things:entities} 's? {noun} {predicates} (,? {ending})*",
                Bind::Clause(noun_of_each),
            )
            .weighed(|line, reading| {
                // `door types` are things of their own.
                let both = reading.part("things").tokens.start..reading.part("noun").tokens.end;
                Some(endings::weigh(line, reading).filter(|_| entities::name(line, &both).is_none())? + 2)
            }),
        ],
    ),
    word(
        "there must be … on each storey",
        "Each such place or group must contain so many; also `per storey`.",
        "Then there must be at least one stair flight in each building",
        &[Form::new(
            "simple",
            "{there} {determiner}? {things} (per|(in|on|for) (each|every)) {place:things}",
            Bind::Clause(in_each),
        )],
    ),
];

/// The clause of a whole step. In `if a door is external, it must …`, all of it speaks of each door.
pub(super) fn whole_clause(reader: &mut Reader, part: &Part) -> Read<Clause> {
    let (line, mark) = (reader.line, reader.binder.mark());
    let clause = reader.clause(part);
    let has_pronoun = part.tokens.clone().any(|at| matches!(line.word(at), "it" | "its" | "they" | "their"));
    let is_declined = matches!(clause, Err(BindError::Broken { kind: SlipKind::NotUnderstood, .. }));
    if !is_declined || !has_pronoun || reader.setting.it.is_some() || !reader.binder.asserts() {
        return clause;
    }
    let skip = |at: usize, words: &[&str]| at + usize::from(words.contains(&line.word(at)));
    let start = skip(skip(part.tokens.start, &["if", "when", "whenever"]), &["a", "an", "each", "every", "all"]);
    let is_verb = |at: &usize| matches!(line.word(*at), "is" | "are" | "has" | "have" | "must" | "shall" | "should");
    let Some(name) = (start..part.tokens.end).find(is_verb).and_then(|verb| entities::name(line, &(start..verb)))
    else {
        return clause;
    };
    reader.binder.rewind(mark);
    let things = things::of_entity(reader, &name);
    reader.binder.needs_last(1);
    for_each(reader, &things, |reader, _| reader.clause(part))
}

/// Says a clause of each of the things, which it calls `it`.
pub(crate) fn for_each<'r, 'b>(
    reader: &mut Reader<'r, 'b>,
    things: &Things,
    say: impl FnOnce(&mut Reader<'r, 'b>, &Term) -> Read<Clause>,
) -> Read<Clause> {
    if let Some(it) = reader.setting.it.clone().filter(|it| !it.is_model()) {
        if things::overlap(&it, things).1 && things.restriction.is_none() {
            return say(reader, &it);
        }
        let advice = format!("something else is selected: start the scenario with `Given all {}`", things.plural);
        return Err(reader.decline(advice));
    }
    let of = things::in_model(things);
    reader.with_slot(|reader, slot| {
        let each = Term::variable(slot, &of.ty, Some(of.clone()));
        let body = reader.with(
            |setting| (setting.it, setting.selected) = (Some(each.clone()), Some(each.clone())),
            |reader| say(reader, &each),
        )?;
        let words = format!("(for each {}, {})", things.words(), body.words);
        let quantifier = Quantifier { needs_all: true, if_empty: Truth::True };
        Ok(Clause::new(Test::Each { of, slot, quantifier, body }).worded(words))
    })
}

fn noun_of_each(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let written = reader.written(reading.part("noun"));
    let adds_up = ["floor area", "volume", "weight", "cost"].iter().any(|end| written.ends_with(end));
    let totals = [
        "total", "combined", "average", "mean", "least", "smallest", "lowest", "minimum", "greatest", "largest",
        "highest", "maximum",
    ];
    let is_one_of_many = reading.part("noun").tokens.end < reading.part("things").tokens.start
        && reader.written(reading.part("things")).ends_with('s')
        && !reading.has("each");
    if adds_up
        && is_one_of_many
        && !totals.contains(&reader.word(reading.get("noun")))
        && !endings::has(reading, "total")
    {
        return Err(reader.two_readings(&format!("the {written} of each …"), &format!("the total {written} of all …")));
    }
    let is_about_selected = reader.setting.selected.is_some() && !reading.has("each");
    if is_about_selected || !reader.setting.demands || endings::has(reading, "total") {
        return Err(reader.decline("write `its …`, or `for each …, its …`"));
    }
    let (noun, things) = (reading.part("noun"), reader.things(reading.part("things"))?);
    // `the name of the project` needs the project to be there, and `the number of doors` is no noun of each.
    let is_plural = things.is_plural
        || (reader.written(noun).ends_with('s') && noun.tokens.start > reading.part("things").tokens.start);
    let is_one = !is_plural && !reading.has("each") && reading.tokens.clone().any(|at| reader.line.word(at) == "the");
    let is_total = matches!(reader.word(Some(noun)), "number" | "count" | "total" | "sum");
    if is_one || (is_total && !reading.has("each")) {
        return Err(reader.decline("write `for each …, its …`"));
    }
    for_each(reader, &things, |reader, each| {
        endings::ended(reader, reading, |reader| {
            let subject = reader.noun(noun, each)?;
            clauses::said_of(reader, subject, reading.part("predicates"))
        })
    })
}

fn in_each(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let places = reader.things(reading.part("place"))?;
    let is_negative = reading.get("there").and_then(Part::reading).is_some_and(super::predicates::is_negative);
    for_each(reader, &places, |reader, place| {
        let said = reader.say_of(place.clone(), |reader, place| {
            let (things, wanted) =
                (reader.things(reading.part("things"))?, things::wanted(reader, reading.get("determiner"))?);
            let said =
                relations::said(reader, place, "contain", &[Relation::Contains, Relation::Members], wanted, &things)?;
            Ok(place.negating(is_negative).say(said))
        })?;
        let words = format!("it {}", said.words);
        Ok(said.worded(words))
    })
}
