//! Conditions on text.

use ifcrules_engine::expression::{Clause, Condition, Item, Outcome, Predicate, Subject, Tolerance, Truth};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Word};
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
                "(match~|follow~|conform~ to|comply~ with) (the? regular? (pattern|expression|regex))? {pattern} ((,|,? or) {pattern})*",
                Bind::Condition(matching),
            ),
            Form::new(
                "action",
                "(match~|follow~|conform~ to) (the? ((?<regex> regular expression|regex)|pattern|expression|format))? {pattern:text}",
                Bind::Condition(|reader, reading, subject| {
                    let source = &reader.line.tokens[reading.part("pattern").tokens.start].text;
                    if reading.has("regex") || source.contains(r"\d") {
                        return matching(reader, reading, subject);
                    }
                    let error = BindError::invalid("", "text in quotes is no pattern");
                    Err(reader.refuse(error.help(
                        "write `match /…/` for a regular expression, or `be '…'` for the text itself".to_owned(),
                    )))
                }),
            ),
        ],
    ),
    word(
        "be like 'D-*'",
        "The whole text fits, where `*` stands for any text and `?` for any one character.",
        "Given a door\nThen its tag must be like 'D-*'",
        &[Form::new("state", "like {text}", Bind::Condition(like))],
    ),
    word(
        "contain 'A', start with 'A', end with 'A'",
        "Looks inside text; `'A' or 'B'` allows either. Also `begin with`, `include`, `be prefixed with`.",
        "Given a door\nThen its tag must start with 'D'",
        &[
            Form::new(
                "action",
                "(contain~|include~) (either|(one|any) of)? (the (text|word~|string|character~))? {texts}",
                Bind::Condition(|reader, reading, subject| containing(reader, reading.part("texts"), subject)),
            ),
            Form::new(
                "action",
                "(contain~|include~) both? {first:text} and {text}",
                Bind::Predicate(|reader, reading, subject| {
                    if subject.negated {
                        return Err(
                            reader.two_readings("must not contain … or …", "must not contain … or must not contain …")
                        );
                    }
                    let [first, second] = ["first", "text"].map(|name| containing(reader, reading.part(name), subject));
                    Ok(subject.all(vec![subject.say(first?), subject.say(second?)]))
                }),
            ),
            Form::new(
                "possession",
                "{texts} in (its|their|the) {noun}",
                Bind::Predicate(|reader, reading, subject| {
                    let term = reader.noun(reading.part("noun"), &subject.one)?;
                    super::possession::valued(reader, subject, term, |reader, value| {
                        Ok(value.say(containing(reader, reading.part("texts"), value)?))
                    })
                }),
            ),
            Form::new(
                "action",
                "(start~|begin~|beginning) with (either|(one|any) of)? (the (text|word|prefix|letter~))? {texts}",
                Bind::Condition(starting),
            ),
            Form::new("state", "prefixed (with|by) {texts}", Bind::Condition(starting)),
            Form::new("possession", "(the|a) prefix of? {texts}", Bind::Condition(starting)),
            Form::new(
                "action",
                "end~ (with|in) (either|(one|any) of)? (the (text|word|suffix|letter~))? {texts}",
                Bind::Condition(ending),
            ),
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

pub(super) fn on_text(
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
        let is_quoted = part.is("text");
        written.push(format!(
            "/{}/",
            if is_quoted { source.replace(r"\/", "/").replace('/', r"\/") } else { source.clone() }
        ));
    }
    on_text(reader, subject, format!("match {}", written.join(" or ")), move |text| {
        patterns.iter().any(|it| it.is_match(text))
    })
}

fn starting(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    inside(reader, reading.part("texts"), subject, "start with", |text, part| text.starts_with(part))
}

fn ending(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    inside(reader, reading.part("texts"), subject, "end with", |text, part| text.ends_with(part))
}

fn containing(reader: &mut Reader, texts: &Part, subject: &Subject) -> Read<Predicate> {
    // `its materials must include 'Oak'` hardly asks for those letters in each of their names.
    let written = reader.line.text.get(subject.whole.span.clone()).unwrap_or_default().to_lowercase();
    if written.ends_with("materials") && subject.is_demand && !subject.negated && subject.whole.slot().is_none() {
        let texts = reader.written(texts);
        return Err(reader.two_readings(
            &format!("some of {written} must be {texts}"),
            &format!("each of {written} must contain {texts}"),
        ));
    }
    inside(reader, texts, subject, "contain", |text, part| text.contains(part))
}

fn like(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let text = &reader.line.tokens[reading.part("text").tokens.start].text;
    if !text.contains(['*', '?']) || text.contains(['%', '#']) {
        let help = "write `*` for any text and `?` for any one character";
        return Err(reader.refuse(BindError::invalid("", "`like` needs a wildcard").help(help.to_owned())));
    }
    let source = regex::escape(text).replace(r"\*", ".*").replace(r"\?", ".").replace('/', r"\/");
    let flags = if reader.setting.ignores_case { "(?i)" } else { "" };
    let pattern = compile_regex(&format!("/{flags}{source}/"), true)?;
    on_text(reader, subject, format!("match /{source}/"), move |text| pattern.is_match(text))
}

fn inside(
    reader: &mut Reader,
    texts: &Part,
    subject: &Subject,
    verb: &str,
    has: fn(&str, &str) -> bool,
) -> Read<Predicate> {
    let (written, equality) = (strings(reader.line, &texts.tokens)?, equality(reader, Tolerance::Exact));
    reader.binder.look_up(SlipKind::NeverMatches, "''", !written.iter().any(String::is_empty), || {
        (format!("every text does {verb} empty text"), None)
    });
    let parts: Vec<String> = written.iter().map(|part| equality.fold(part).into_owned()).collect();
    on_text(reader, subject, format!("{verb} {}", either(&written)), move |text| {
        let text = equality.fold(text);
        parts.iter().any(|part| has(&text, part))
    })
}
