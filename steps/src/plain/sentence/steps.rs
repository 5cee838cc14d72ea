//! What a whole step can be: a choice of things, a move to their values, or a clause.

use ifcrules_engine::expression::{Clause, Several, Term, unbracketed};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Setting, Things, Told, Word};
use ifcrules_engine::{BindError, Operation, Roots, Shape, one_of};
use ifcrules_ifc::data::Entities;

use super::references::it;
use super::{clauses, endings, general, restrictions};
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "Given a door or a window",
        "Selects the things that the scenario is about, and that its findings blame. An entity is named in plain \
         words (`duct segments`, `storeys`, `rooms`) or as in IFC (`IfcDuctSegment`), and has its subtypes unless \
         `without subtypes` follows. `except` leaves some out. Where the model's schema lacks the name, its \
         counterpart is meant.",
        "Given all elements except proxies\nThen it must have a name",
        &[
            Form::new(
                "step",
                "(for|in|(i|we) (have|select))? (a|an|the|all (of? the)?|each|every|any|some|only)? {things} \
                 ((in|of) (the|this) (model|file|project))? ,? :?",
                Bind::Step(chosen),
            )
            .weighed(|line, reading| (line.word(0) != "in" || reading.part("things").tokens.start > 1).then_some(0)),
            Form::new("step", "(a|an|the|any) {things} {predicates} (,? {ending})*", Bind::Step(chosen))
                .weighed(endings::weigh),
        ],
    ),
    word(
        "Given the model",
        "Selects the model itself. A rule about the model's own facts needs no Given.",
        "Given the model\nThen it must contain exactly 2 storeys",
        &[Form::new(
            "step",
            "(a|an|the|any|this|each|every)? (whole|entire)? (ifc|bim)? (model|file|model file)",
            Bind::Step(|_, _| Ok(Operation::source(Roots::Model).schema_free().read_as("the model".to_owned()))),
        )],
    ),
    word(
        "Given its type",
        "Goes on from each selected element to its values or related things, which later steps call `it` or `the \
         value`. An element that has none drops out. Findings still blame the element.",
        "Given a door\nAnd its storey\nThen its name must start with '00'",
        &[Form::new("step", "(its|their) {noun} ('s {noun})* {ending}?", Bind::Step(moved))],
    ),
    word(
        "Given values are judged as the schema does",
        "In the later steps of the scenario, a Then fails only where it is false, so an unknown passes. An attribute \
         is taken as the file has it: blank text and an empty list are values, and numbers are compared exactly and \
         without units.",
        "Given values are judged as the schema does\nAnd a door\nThen its overall width must be at least 900",
        &[Form::new("step", "values are judged as the schema does", Bind::Step(literal))],
    ),
    word(
        "Given values are judged as IDS does",
        "In the later steps of the scenario, a number without a unit is in SI and has the tolerance of IDS, one of a \
         property's values is enough, a data type is exact, and a step has one finding at most. The manual's page on \
         IDS has the whole list.",
        "Given values are judged as IDS does\nAnd a door\nThen its overall width must be at least 0.85",
        &[Form::new("step", "values are judged as ids does", Bind::Step(as_ids))],
    ),
];

pub(super) const JOINTS: &[Form] = &[
    Form::new(
        "step",
        "((check|verify|ensure|make sure) that?|that)? {clause}",
        Bind::Step(|reader, reading| Ok(tested(general::whole_clause(reader, reading.part("clause"))?, reader))),
    )
    .weighed(|_, _| Some(1)),
    // `And on storey 'Roof'`, `But without a tag`.
    Form::new("step", "{restrictions}", Bind::Step(narrowed)).weighed(|line, _| {
        let words =
            ["with", "without", "named", "called", "on", "in", "located", "hosted", "classified", "not", "whose"];
        words.contains(&line.word(0)).then_some(5)
    }),
    // `And must have a name` goes on about the same element.
    Form::new("step", "{predicates} (,? {ending})*", Bind::Step(continued))
        .weighed(|line, reading| Some(endings::weigh(line, reading)? + 2)),
];

/// The roots of these entities. What their entity alone cannot tell, a filter does.
pub(crate) fn source(entities: &Entities) -> Operation {
    let source = Operation::source(Roots::Entities(entities.ranges()));
    if entities.is_exact() {
        return source;
    }
    let entities = entities.clone();
    source.followed_by(Operation::instance_test(move |_, instance, verdict| {
        if !entities.contains(instance) {
            verdict.skip();
        }
    }))
}

fn literal(reader: &mut Reader, _: &Reading) -> Read<Operation> {
    reader.binder.leave_note(Setting::LITERAL, "");
    Ok(Operation::nothing().read_as("values are judged as the schema does".to_owned()))
}

fn as_ids(reader: &mut Reader, _: &Reading) -> Read<Operation> {
    reader.binder.leave_note(Setting::IDS, "");
    Ok(Operation::nothing().read_as("values are judged as IDS does".to_owned()))
}

fn chosen(reader: &mut Reader, reading: &Reading) -> Read<Operation> {
    let predicates = reading.get("predicates");
    if predicates.is_some() && (reader.binder.asserts() || reader.setting.selected.is_some()) {
        return Err(reader.decline("things are selected already"));
    }
    // After a selection, `in a space` narrows it down.
    if reader.line.word(0) == "in" && reader.setting.selected.is_some() {
        return Err(reader.decline("things are selected already"));
    }
    if reader.binder.asserts() {
        return Err(BindError::invalid("", "this step selects and cannot fail, so it belongs under Given"));
    }
    let mut things = reader.with(
        |setting| (setting.selected, setting.it, setting.free_slot) = (None, None, 0),
        |reader| reader.things(reading.part("things")),
    )?;
    if let Some(predicates) = predicates {
        restrict(reader, reading, predicates, &mut things)?;
    }
    if things.entities.is_empty() && things.name.contains(" except ") {
        let message = "this can never select anything: the exception takes in all of it".to_owned();
        reader.binder.look_up(ifcrules_engine::SlipKind::NeverMatches, "", false, || (message, None));
    }
    reader.tell(|| Told::Selects(things.entities.clone(), things.restriction.clone()));
    let words = format!("each {}", things.words());
    Ok(match things.restriction {
        Some((_, keep)) => {
            let reading = explained(&words, &keep, false);
            source(&things.entities).followed_by(keep.compile()).read_as(reading)
        }
        None => source(&things.entities).read_as(words),
    })
}

/// `Given a wall is external` selects the walls that are.
fn restrict(reader: &mut Reader, reading: &Reading, predicates: &Part, things: &mut Things) -> Read<()> {
    let each =
        Term::variable(0, &ifcrules_engine::expression::Type::things(things.shape.clone(), Several::Never), None);
    let said = reader.with(
        |setting| (setting.selected, setting.it) = (Some(each.clone()), Some(each.clone())),
        |reader| endings::ended(reader, reading, |reader| clauses::said_of(reader, each.clone(), predicates)),
    )?;
    let said = restrictions::as_restriction(said);
    things.restriction = Some((0, restrictions::both(things.restriction.take().map(|(_, keep)| keep), said)));
    Ok(())
}

fn moved(reader: &mut Reader, reading: &Reading) -> Read<Operation> {
    let mut term = it(reader)?;
    let properties_on = endings::properties_on(reading)?.unwrap_or(reader.setting.properties_on);
    if reading.all("ending").any(|ending| !endings::is_about_properties(ending)) {
        return Err(BindError::invalid("", "this step has no condition: go on with a verb such as `must be` or `is`"));
    }
    for noun in reading.all("noun") {
        term = reader.with(|setting| setting.properties_on = properties_on, |reader| reader.noun(noun, &term))?;
    }
    if reader.binder.asserts() || term.root().is_none() {
        let message = "this step only names a value and cannot fail: go on with a verb such as `must be`";
        return Err(BindError::invalid("", message));
    }
    if term.uses_bodies() {
        let message = format!("a Given cannot go on to a measure: write `Then {} must …`", term.words);
        return Err(BindError::invalid("", message));
    }
    if term.looks_abroad() {
        let message = format!("a Given cannot go on to another model: write `Then {} must …`", term.words);
        return Err(BindError::invalid("", message));
    }
    let words = term.words.to_string();
    let help = format!("to judge those too, leave this step out and write `Then {words} must …`");
    reader.binder.remark("", format!("`Given {words}` drops the elements that have none"), Some(help));
    let always_lists = term.ty.always_lists;
    Ok(term
        .compile_map(always_lists)
        .read_as(format!("{words}\nLater steps see these. An element that has none drops out.")))
}

fn continued(reader: &mut Reader, reading: &Reading) -> Read<Operation> {
    let subject = it(reader)?;
    let clause =
        endings::ended(reader, reading, |reader| clauses::said_of(reader, subject, reading.part("predicates")))?;
    Ok(tested(clause, reader))
}

fn narrowed(reader: &mut Reader, reading: &Reading) -> Read<Operation> {
    if reader.binder.asserts() {
        return Err(reader.decline("a Then needs a subject and a verb, as in `it must be …` or `it must have …`"));
    }
    let subject = it(reader)?;
    let clause = restrictions::restrict(reader, reading.part("restrictions"), &subject)?;
    let words = restrictions::as_clause(&clause.words);
    Ok(tested(clause.worded(words), reader))
}

fn tested(clause: Clause, reader: &mut Reader) -> Operation {
    reader.tell(|| Told::Filters(clause.clone()));
    let clause = if reader.setting.is_literal && reader.binder.asserts() { clause.passing_unknown() } else { clause };
    let clause = if reader.setting.is_ids { clause.as_one_demand() } else { clause };
    let reading = explained(unbracketed(&clause.words), &clause, reader.binder.asserts());
    let narrowed: Option<Shape> = clause.narrowed();
    let operation = clause.compile().read_as(reading);
    narrowed.into_iter().fold(operation, Operation::narrowing)
}

/// The words, and on a line of its own what happens where a value is missing.
fn explained(words: &str, clause: &Clause, asserts: bool) -> String {
    let [unknown, excused] = clause.unknowns();
    let mut lines = vec![words.to_owned()];
    if !unknown.is_empty() {
        let outcome = if asserts { "fails" } else { "drops the element" };
        let unless =
            if words.contains(" or ") || words.contains(" unless ") { ", unless the rest decides" } else { "" };
        lines.push(format!("Where {} is missing, it {outcome}{unless}.", one_of(&unknown)));
    }
    if !excused.is_empty() {
        lines.push(format!("Where {} is missing, that part holds.", one_of(&excused)));
    }
    lines.join("\n")
}
