//! Conditions on text.

use ifcrules_engine::expression::{Clause, Condition, Item, Outcome, Predicate, Subject, Tolerance, Truth};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{BindError, Literal, SlipKind, compile_regex};
use ifcrules_ifc::Ifc;

use super::equality::equality;
use super::values;
use crate::plain::scan::literals::{either, strings};
use crate::plain::{slips, word};

pub(super) const WORDS: &[Word] = &[
    word(
        "match /…/",
        "The regular expression matches the whole text. A value that is no text does not match.",
        "Given a storey\nThen its name must match /\\d{2} .+/",
        &[
            Form::new(
                "action",
                "(match~|follow~|conform~ to|comply~ with) (the regular? (pattern|expression|regex))? {pattern} ((,|,? or) {pattern})*",
                Bind::Condition(matching),
            ),
            Form::new(
                "action",
                "(match~|follow~) (the regular? (pattern|expression|regex|format))? {text}",
                Bind::Condition(|reader, _, _| {
                    let error = BindError::invalid("", "text in quotes is no pattern");
                    Err(reader.refuse(error.help(
                        "write `match /…/` for a regular expression, or `be '…'` for the text itself".to_owned(),
                    )))
                }),
            ),
        ],
    ),
    word(
        "contain 'A', start with 'A', end with 'A'",
        "Looks inside text; `'A' or 'B'` allows either. Also `begin with`, `include`, `be prefixed with`.",
        "Given a door\nThen its tag must start with 'D'",
        &[
            Form::new(
                "action",
                "(contain~|include~) (the (text|word|string|character))? {texts}",
                Bind::Condition(|reader, reading, subject| {
                    inside(reader, reading, subject, "contain", |text, part| text.contains(part))
                }),
            ),
            Form::new(
                "action",
                "(start~|begin~|beginning) with (the (text|word|prefix|letter~))? {texts}",
                Bind::Condition(starting),
            ),
            Form::new("state", "prefixed (with|by) {texts}", Bind::Condition(starting)),
            Form::new("possession", "(the|a) prefix of? {texts}", Bind::Condition(starting)),
            Form::new("action", "end~ (with|in) (the (text|word|suffix|letter~))? {texts}", Bind::Condition(ending)),
            Form::new("state", "suffixed (with|by) {texts}", Bind::Condition(ending)),
            Form::new("possession", "(the|a) suffix of? {texts}", Bind::Condition(ending)),
        ],
    ),
    word(
        "be in upper case",
        "No letter is in the other case; also `lower case`.",
        "Given a door\nThen its name must be in upper case",
        &[Form::new(
            "state",
            "written? in? all? ((?<upper> upper case|uppercase|capitals|capital letters)|lower case|lowercase)",
            Bind::Condition(|reader, reading, subject| {
                let is_upper = reading.has("upper");
                let is_other = if is_upper { char::is_lowercase } else { char::is_uppercase };
                let demand = if is_upper { "be in upper case" } else { "be in lower case" };
                on_text(reader, subject, demand.to_owned(), move |text| !text.contains(is_other))
            }),
        )],
    ),
];

struct OnText<F> {
    holds: F,
}

impl<F: Fn(&str) -> bool + Send + Sync> Condition for OnText<F> {
    fn test(&self, _: &Ifc, item: &Item<'_>) -> Truth {
        item.value().text().is_some_and(&self.holds).into()
    }

    fn outcome<'a>(&self, _: &'a Ifc, item: &Item<'a>) -> Outcome<'a> {
        if item.value().text().is_some() {
            return Outcome::default();
        }
        Outcome {
            violation: Some("is not text".to_owned()),
            detail: Some(", which is no text".to_owned()),
            ..Outcome::default()
        }
    }
}

fn on_text(
    reader: &mut Reader,
    subject: &Subject,
    demand: String,
    holds: impl Fn(&str) -> bool + Send + Sync + 'static,
) -> Read<Predicate> {
    let value = values(reader, subject)?;
    slips::check_kind(reader, &value, &Literal::Text(String::new()));
    Ok(Predicate::of_each(Clause::call(&value, OnText { holds }), demand))
}

fn matching(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (mut patterns, mut written) = (Vec::new(), Vec::new());
    for part in reading.all("pattern") {
        let source = &reader.line.tokens[part.tokens.start].text;
        let flags = if reader.setting.ignores_case { "(?i)" } else { "" };
        patterns.push(reader.at(part, |_| compile_regex(&format!("/{flags}{source}/"), true))?);
        written.push(format!("/{source}/"));
    }
    on_text(reader, subject, format!("match {}", written.join(" or ")), move |text| {
        patterns.iter().any(|it| it.is_match(text))
    })
}

fn starting(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    inside(reader, reading, subject, "start with", |text, part| text.starts_with(part))
}

fn ending(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    inside(reader, reading, subject, "end with", |text, part| text.ends_with(part))
}

fn inside(
    reader: &mut Reader,
    reading: &Reading,
    subject: &Subject,
    verb: &str,
    has: fn(&str, &str) -> bool,
) -> Read<Predicate> {
    let (written, equality) =
        (strings(reader.line, &reading.part("texts").tokens)?, equality(reader, Tolerance::Exact));
    reader.binder.look_up(SlipKind::NeverMatches, "''", !written.iter().any(String::is_empty), || {
        (format!("every text does {verb} empty text"), None)
    });
    let parts: Vec<String> = written.iter().map(|part| equality.fold(part).into_owned()).collect();
    on_text(reader, subject, format!("{verb} {}", either(&written)), move |text| {
        let text = equality.fold(text);
        parts.iter().any(|part| has(&text, part))
    })
}
