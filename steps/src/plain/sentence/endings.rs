//! The words that may end a clause, and change how all of it is read.

use ifcrules_engine::BindError;
use ifcrules_engine::expression::Clause;
use ifcrules_engine::grammar::{Bind, Form, Line, Part, Read, Reader, Reading, Word};
use ifcrules_ifc::data::Scope;

use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "… if present",
        "A missing value passes. Without it, a condition on a missing value fails under Then, in its negative form \
         too, and drops the element under Given. Missing is absent, `$`, blank text, an empty list or UNKNOWN.",
        "Given a door\nThen its description must not contain 'TODO' if present",
        &[Form::new(
            "ending",
            r"\(? (?<present> (if|when|where) (any|it? exists|(it is|they are)? (present|given|set|specified|defined|provided|available|populated|filled in?))) \)?",
            Bind::Words,
        )
        .weighed(balanced)],
    ),
    word(
        "… ignoring case",
        "Text is compared in any letter case. Without it, text is exact.",
        "Given a space\nThen its long name must be 'office' or 'store' ignoring case",
        &[Form::new(
            "ending",
            r"\(? (?<case> (ignoring|ignore|regardless of|irrespective of|in any) the? letter? case|case (insensitive|insensitively)) \)?",
            Bind::Words,
        )
        .weighed(balanced)],
    ),
    word(
        "… on the type, … on the occurrence",
        "Looks for properties on one of the two only. Otherwise the occurrence is asked first, and then its type.",
        "Given a door\nThen it must have the property 'Pset_DoorCommon.FireRating' on the occurrence",
        &[Form::new(
            "ending",
            "(on|at) (the|its)? ((?<occurrence> occurrence|instance)|(?<type> type)) level?",
            Bind::Words,
        )],
    ),
    word(
        "… in total",
        "Says it of the sum over all that is selected, as `their total …` does.",
        "Given a space\nThen its net floor area must be at least 20 m2 in total",
        &[Form::new("ending", "(?<total> in total|altogether|combined|in sum|together)", Bind::Words)],
    ),
];

fn balanced(line: &Line, reading: &Reading) -> Option<u32> {
    ((line.word(reading.tokens.start) == "(") == (line.word(reading.tokens.end - 1) == ")")).then_some(0)
}

/// An ending belongs to the nearest clause: if the words before it end in a clause of their own, to that.
pub(crate) fn weigh(_: &Line, reading: &Reading) -> Option<u32> {
    let takes_endings = |part: &Part| part.is("simple") || part.reading().is_some_and(|inner| inner.has("that"));
    let is_nearer = reading.get("predicates").is_some_and(|predicates| predicates.right_edge().any(takes_endings));
    (!reading.has("ending") || !is_nearer || has(reading, "total")).then_some(0)
}

pub(crate) fn has(reading: &Reading, name: &'static str) -> bool {
    reading.all("ending").filter_map(Part::reading).any(|ending| ending.has(name))
}

pub(crate) fn is_about_properties(ending: &Part) -> bool {
    ending.reading().is_some_and(|ending| ending.has("occurrence") || ending.has("type"))
}

pub(crate) fn properties_on(reading: &Reading) -> Read<Option<Scope>> {
    match (has(reading, "occurrence"), has(reading, "type")) {
        (false, false) => Ok(None),
        (true, false) => Ok(Some(Scope::Occurrence)),
        (false, true) => Ok(Some(Scope::Type)),
        (true, true) => Err(BindError::invalid("", "to look on both, leave out both")),
    }
}

/// Reads a clause as its endings say.
pub(crate) fn ended<'r, 'b>(
    reader: &mut Reader<'r, 'b>,
    reading: &Reading,
    read: impl FnOnce(&mut Reader<'r, 'b>) -> Read<Clause>,
) -> Read<Clause> {
    if !reading.has("ending") {
        return read(reader);
    }
    if has(reading, "total") && !reading.has("subjects") {
        return Err(reader.decline("`in total` needs a value to add up, as in `its net floor area must be … in total`"));
    }
    let (ignores_case, properties_on) = (has(reading, "case"), properties_on(reading)?);
    let clause = reader.with(
        |setting| {
            setting.ignores_case |= ignores_case;
            setting.properties_on = properties_on.unwrap_or(setting.properties_on);
        },
        read,
    )?;
    let mut words = clause.words.to_string();
    if properties_on.is_some() && !words.contains(" on the ") {
        return Err(
            reader.decline("`on the type` and `on the occurrence` say where to look for a property, and there is none")
        );
    }
    if ignores_case {
        words += " ignoring case";
    }
    if has(reading, "present") {
        return Ok(clause.otherwise(true).worded(words + " if present"));
    }
    Ok(clause.worded(words))
}
