//! Mistakes in the parts of a published phrase where any word fits the pattern.

use ifcrules_engine::{Binder, SlipKind, nearest};

use super::comparing::WORDS;

/// A condition that is not understood is read as text to compare with, which is a slip if it looks like an operator.
pub(super) fn check_is_no_operator(binder: &mut Binder<'_>, text: &str) {
    if !binder.lints() {
        return;
    }
    let lower = text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let has_number = lower.contains(|character: char| character.is_ascii_digit());
    // Between quotes, words are just what they seem, unless they come with a number.
    if !binder.has("condition") && !has_number {
        return;
    }
    let comparison = nearest_comparison(&lower).filter(|(_, rest)| binder.has("condition") || is_number(rest));
    let (hint, near) = match (comparison, nearest(&lower.replace("is ", ""), ["empty", "not empty"])) {
        (Some((words, rest)), _) if is_number(rest) => ("", Some(format!("{words} {rest}"))),
        (Some(_), _) => (": a comparison ends in a plain number, as in `greater than 0.5`", None),
        (None, Some(near)) if binder.has("condition") => ("", Some(near)),
        (None, _)
            if binder.has("condition")
                && lower.rsplit_once(' ').is_some_and(|(words, last)| is_number(last) && !words.ends_with(" or")) =>
        {
            (": compare with `at least`, `at most`, `greater than` or `less than`, or put text in quotes", None)
        }
        (None, _) => return,
    };
    binder.look_up(SlipKind::UnknownWord, text, false, || {
        (format!("`{text}` is no condition, so it is read as text{hint}"), near)
    });
}

fn is_number(text: &str) -> bool {
    text.parse().is_ok_and(f64::is_finite)
}

/// The comparison that the text starts with, or nearly, and what follows it.
fn nearest_comparison(text: &str) -> Option<(String, &str)> {
    const SIGNS: [(&str, &str); 8] = [
        (">=", "at least"),
        ("<=", "at most"),
        ("!=", "not equal to"),
        ("<>", "not equal to"),
        ("==", "equal to"),
        (">", "greater than"),
        ("<", "less than"),
        ("=", "equal to"),
    ];
    let known = WORDS.map(|(words, _)| words).into_iter().filter(|words| *words != "not");
    let by_sign = SIGNS.iter().find_map(|(sign, words)| Some(((*words).to_owned(), text.strip_prefix(sign)?.trim())));
    // No comparison has more words than this.
    let splits: Vec<usize> = text.match_indices(' ').map(|(at, _)| at).chain([text.len()]).take(5).collect();
    let is_near = |&at: &usize| Some((nearest(&text[..at], known.clone())?, text[at..].trim()));
    by_sign.or_else(|| splits.iter().rev().filter_map(is_near).min_by_key(|(_, rest)| !is_number(rest)))
}

/// A representation may have any identifier, so only a near miss of a standard one is a slip.
pub(crate) fn check_identifier(binder: &mut Binder<'_>, identifier: &str) {
    const STANDARD: [&str; 13] = [
        "Annotation",
        "Axis",
        "Body",
        "Body-Fallback",
        "Body-FallBack",
        "Box",
        "Clearance",
        "CoG",
        "FootPrint",
        "Lighting",
        "Profile",
        "Reference",
        "Surface",
    ];
    if binder.lints() && !STANDARD.contains(&identifier) {
        // `Body2` and the like are meant as they are written.
        let near = nearest(identifier, STANDARD).filter(|near| !identifier.starts_with(near.as_str()));
        binder.look_up(SlipKind::UnknownWord, identifier, near.is_none(), || {
            (format!("`{identifier}` is no standard identifier of a representation"), near)
        });
    }
}

/// Checks the entities among words that only make the sentence read well.
pub(super) fn check_named_entities(binder: &mut Binder<'_>, capture: &str) {
    for word in binder.text(capture).split(' ') {
        let alike = word.bytes().zip(*b"ifc").filter(|(own, usual)| own.eq_ignore_ascii_case(usual)).count();
        if alike == 3 || (alike == 2 && word.as_bytes().get(3).is_some_and(u8::is_ascii_uppercase)) {
            binder.optional_entity(word);
        }
    }
}
