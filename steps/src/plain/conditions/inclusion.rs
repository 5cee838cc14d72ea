//! One text of an element inside another.

use ifcrules_engine::Literal;
use ifcrules_engine::expression::{
    Across, Clause, Equality, Item, Member, Outcome, Predicate, Standing, Subject, Term, Test, Tolerance, Truth,
};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_ifc::Ifc;

use super::equality::equality;
use super::unique::population;
use crate::plain::{slips, word};

pub(super) const WORDS: &[Word] = &[word(
    "start with the name of its storey",
    "Looks inside text for another value of the same element; also `contain` and `end with`. It is unknown if either \
     is missing.",
    "Given a door\nThen its tag must not contain its name",
    &[Form::new(
        "action",
        "(contain~|include~|(?<start> start~ with|begin~ with)|(?<end> end~ (with|in))) {reference}",
        Bind::Predicate(included),
    )
    .weighed(|line, reading| {
        matches!(line.word(reading.part("reference").tokens.start), "its" | "their" | "the").then_some(4)
    })],
)];

fn included(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (verb, has): (_, fn(&str, &str) -> bool) = match (reading.has("start"), reading.has("end")) {
        (true, _) => ("start with", |text, part| text.starts_with(part)),
        (_, true) => ("end with", |text, part| text.ends_with(part)),
        _ => ("contain", |text, part| text.contains(part)),
    };
    if subject.one.is_model() || (subject.one.ty.is_things() && verb == "contain") {
        return Err(reader.decline("say which of its texts is meant, as in `its name must …`"));
    }
    let (variable, other) = (population(reader, subject)?, reader.value(reading.part("reference"))?);
    if other.root().and_then(Term::slot) != variable.slot() {
        return Err(reader.decline("only a value of the same element can be looked for, as in `its tag`"));
    }
    let operands = vec![subject.whole.as_text(), other.as_text()];
    operands.iter().for_each(|text| slips::check_kind(reader, text, &Literal::Text(String::new())));
    let judge = Box::new(Includes { has, equality: equality(reader, Tolerance::Exact), is_negative: subject.negated });
    let clause = Clause::new(Test::Across { variable, operands, judge }).demanding(format!("{verb} {}", other.words));
    Ok(subject.say(Predicate::of_whole(clause, format!("{verb} {}", other.words))))
}

struct Includes {
    has: fn(&str, &str) -> bool,
    equality: Equality,
    /// A negative needs none of several values to match.
    is_negative: bool,
}

impl Includes {
    fn holds(&self, whole: &Item<'_>, part: &Item<'_>) -> bool {
        let texts = whole.value().text().zip(part.value().text().filter(|_| !part.is_missing()));
        texts.is_some_and(|(whole, part)| (self.has)(&self.equality.fold(whole), &self.equality.fold(part)))
    }
}

impl Across for Includes {
    fn judge(&self, _: &Ifc, members: &[Member<'_>]) -> Vec<Standing> {
        let truth = |member: &Member<'_>| {
            if member.operands.iter().any(|values| values.iter().all(Item::is_missing)) {
                return Truth::Missing;
            }
            let mut found =
                member.operands[0].iter().map(|whole| member.operands[1].iter().any(|part| self.holds(whole, part)));
            Truth::from(if self.is_negative { found.any(|it| it) } else { found.all(|it| it) })
        };
        members.iter().map(|member| truth(member).into()).collect()
    }

    fn outcome<'a>(&self, ifc: &'a Ifc, members: &[Member<'a>], at: usize, _: &Standing) -> Outcome<'a> {
        let part = members[at].operands[1].first().map(|part| part.describe(ifc));
        Outcome { detail: part.map(|part| format!(" (beside {part})")), ..Outcome::default() }
    }
}
