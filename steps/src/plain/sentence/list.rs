//! Lists with `and`, `or` and commas, at any level of a sentence. `and` binds tighter than `or`.

use ifcrules_engine::BindError;
use ifcrules_engine::expression::{Predicate, Subject};
use ifcrules_engine::grammar::{Line, Part, Read, Reader, Reading};

/// The pattern of a list of one or more phrases of a kind.
macro_rules! list_of {
    ($kind:literal) => {
        concat!(
            "(either|both|(?<neither> neither))? {item:",
            $kind,
            "} ((, {item:",
            $kind,
            "})* ,? (?<joint> and / or|and also?|or else?|nor|but|as well as|&) {item:",
            $kind,
            "})*"
        )
    };
}
pub(crate) use list_of;

/// A list is heavier than one phrase that takes in the same words: `a door or a window` is one kind of thing.
pub(crate) fn weigh(_: &Line, reading: &Reading) -> Option<u32> {
    let joints = reading.all("joint").count() as u32;
    let is_announced = reading.part("item").tokens.start > reading.tokens.start;
    Some(if is_announced && joints == 0 { 3 } else { 2 * joints })
}

/// The alternatives, each of which is items that must all hold. A comma stands for the joint that follows it.
pub(crate) fn alternatives<'r>(line: &Line, reading: &'r Reading) -> Vec<Vec<&'r Part>> {
    let mut alternatives: Vec<Vec<&Part>> = Vec::new();
    for (place, item) in reading.parts.iter().enumerate().filter(|(_, part)| part.name == "item") {
        let before = reading.parts[..place].last().filter(|part| part.name == "joint");
        let is_after_comma = item.tokens.start > 0 && line.word(item.tokens.start - 1) == ",";
        let after = reading.parts[place..].iter().find(|part| part.name == "joint").filter(|_| is_after_comma);
        let is_or = |joint: &Part| joint.tokens.clone().any(|at| matches!(line.word(at), "or" | "nor"));
        match alternatives.last_mut() {
            Some(last) if !before.or(after).is_some_and(is_or) => last.push(item),
            _ => alternatives.push(vec![item]),
        }
    }
    alternatives
}

/// Says each item of the subject. A negative denies each alternative: `must not be A or B`.
pub(crate) fn predicates(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let subject = subject.negating(reading.has("neither"));
    let line = reader.line;
    if !subject.negated && reading.all("joint").any(|joint| line.word(joint.tokens.start) == "nor") {
        let is_own_negative = |item: &Part| item.tokens.clone().take(2).any(|at| matches!(line.word(at), "not" | "no"));
        if !reading.all("item").all(is_own_negative) {
            return Err(reader.refuse(BindError::invalid("", "`nor` needs `neither` or `must not` before it")));
        }
    }
    let mut said = Vec::new();
    for items in alternatives(line, reading) {
        let all = items.iter().map(|item| reader.predicate(item, &subject)).collect::<Read<Vec<_>>>()?;
        if subject.negated && all.len() > 1 {
            let words: Vec<&str> = all.iter().map(|predicate| predicate.words.as_str()).collect();
            return Err(reader.two_readings(&words.join(" and "), &words.join(" or ")));
        }
        said.push(subject.all(all));
    }
    let is_negative = |predicate: &Predicate| predicate.is_negative();
    if !subject.negated && said.len() > 1 && reading.form.kind != "predicates" && is_negative(&said[0]) {
        // `must have no name or tag`, `must be not empty or 'x'`: the first item's negation may reach over the others.
        let words: Vec<&str> = said.iter().map(|predicate| predicate.words.as_str()).collect();
        let first = reading.part("item");
        if line.word(first.tokens.start) == "no" && !said[1..].iter().any(is_negative) {
            let denied =
                reading.all("item").map(|item| reader.predicate(item, &subject.negating(item.tokens != first.tokens)));
            return Ok(subject.all(denied.collect::<Read<_>>()?));
        }
        if reading.all("joint").any(|joint| line.word(joint.tokens.start) == "nor") {
            return Ok(subject.all(said));
        }
        if matches!(line.word(first.tokens.start), "not" | "no") {
            return Err(reader.two_readings(&words.join(" or "), "… must not be … or …"));
        }
    }
    Ok(if subject.negated { subject.all(said) } else { subject.any(said) })
}
