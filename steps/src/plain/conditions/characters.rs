//! The kinds of characters in a text.

use ifcrules_engine::expression::{Predicate, Subject, with_article};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};

use super::text::on_text;
use crate::plain::scan::amounts;
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[word(
    "contain only digits, contain spaces, start with a letter",
    "Asks for kinds of characters: `letters`, `capital letters`, `digits`, `spaces`, `hyphens`, `underscores` and \
     `dots`. Letters are those of any alphabet, and spaces any white space. Also `consist of 3 digits` and `start with 2 letters`.",
    "Given a door\nThen its name must start with a capital letter\nAnd its name must not contain spaces",
    &[
        Form::new(
            "characters",
            "(capital|uppercase|upper case) letter~|letter~|digit~|number~|space~|whitespace|white space|hyphen~|dash~|underscore~|dot~",
            Bind::Words,
        ),
        Form::new(
            "action",
            "((contain~|consist~ of) only|only (contain~|consist~ of)|consist~ only? of) {characters} ((,|,? and|,? or) {characters})*",
            Bind::Condition(|reader, reading, subject| {
                said(reader, reading, subject, "contain only", |text, is_such| text.chars().all(is_such))
            }),
        ),
        Form::new(
            "action",
            "(contain~|include~) (a|an|any)? {characters} ((,|,? or) (a|an)? {characters})*",
            Bind::Condition(|reader, reading, subject| said(reader, reading, subject, "contain", has_any)),
        ),
        Form::new(
            "action",
            "(contain~|include~|has|have~) no {characters} ((,|,? or) {characters})*",
            Bind::Predicate(|reader, reading, subject| {
                Ok(subject.negating(true).say(said(reader, reading, subject, "contain", has_any)?))
            }),
        ),
        Form::new(
            "action",
            "(consist~ of|be|is|are) exactly? {amount} digit~ long?",
            Bind::Condition(|reader, reading, subject| {
                let count = amounts::term(reader.line, &reading.part("amount").tokens)?.words;
                let length: usize = count.parse().map_err(|_| reader.decline("a count of digits is a whole number"))?;
                on_text(reader, subject, format!("consist of {length} digits"), move |text| {
                    text.len() == length && text.bytes().all(|byte| byte.is_ascii_digit())
                })
            }),
        ),
        Form::new(
            "action",
            "(start~|begin~) with (a|an)? {characters} ((,|,? or) (a|an)? {characters})*",
            Bind::Condition(|reader, reading, subject| {
                said(reader, reading, subject, "start with", |text, is_such| text.starts_with(is_such))
            }),
        ),
        Form::new(
            "action",
            "((start~|begin~) with|(?<end> end~ (with|in))) {amount} {characters}",
            Bind::Condition(several_at_an_end),
        ),
        Form::new(
            "action",
            "end~ (with|in) (a|an)? {characters} ((,|,? or) (a|an)? {characters})*",
            Bind::Condition(|reader, reading, subject| {
                said(reader, reading, subject, "end with", |text, is_such| text.ends_with(is_such))
            }),
        ),
    ],
)];

type IsSuch<'a> = &'a dyn Fn(char) -> bool;

fn has_any(text: &str, is_such: IsSuch<'_>) -> bool {
    text.contains(is_such)
}

/// By the first word of its name.
fn kind(word: &str) -> (&'static str, fn(char) -> bool) {
    match word.trim_end_matches('s') {
        "capital" | "uppercase" | "upper" => ("capital letters", char::is_uppercase),
        "letter" => ("letters", char::is_alphabetic),
        "digit" | "number" => ("digits", |it| it.is_ascii_digit()),
        "hyphen" | "dash" | "dashe" => ("hyphens", |it| it == '-'),
        "underscore" => ("underscores", |it| it == '_'),
        "dot" => ("dots", |it| it == '.'),
        _ => ("spaces", char::is_whitespace),
    }
}

/// The characters beyond so many are free.
fn several_at_an_end(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let count = amounts::term(reader.line, &reading.part("amount").tokens)?.words;
    let count: usize = count.parse().map_err(|_| reader.decline("a count of characters is a whole number"))?;
    let ((name, is_such), is_end) = (kind(reader.word(reading.get("characters"))), reading.has("end"));
    let demand = format!("{} with {count} {name}", if is_end { "end" } else { "start" });
    on_text(reader, subject, demand, move |text| {
        let rest = if is_end { text.trim_end_matches(is_such) } else { text.trim_start_matches(is_such) };
        text.chars().count() - rest.chars().count() >= count
    })
}

fn said(
    reader: &mut Reader,
    reading: &Reading,
    subject: &Subject,
    verb: &str,
    holds: fn(&str, IsSuch<'_>) -> bool,
) -> Read<Predicate> {
    // The spaces that a storey contains are rooms.
    if subject.one.is_model() || !subject.one.ty.shape.entities.is_empty() && !subject.one.ty.shape.has_values() {
        return Err(reader.decline("only text has characters: say `its name must …`"));
    }
    let (names, tests): (Vec<_>, Vec<_>) = reading.all("characters").map(|part| kind(reader.word(Some(part)))).unzip();
    let worded = |name: &&str| {
        if verb.ends_with("with") { with_article(name.trim_end_matches('s')) } else { (*name).to_owned() }
    };
    let demand = format!("{verb} {}", names.iter().map(worded).collect::<Vec<_>>().join(" or "));
    on_text(reader, subject, demand, move |text| holds(text, &|character| tests.iter().any(|test| test(character))))
}
