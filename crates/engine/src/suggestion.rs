//! What the author of an unknown step most likely meant.

use std::ops::Range;

use once_cell::sync::Lazy;
use regex::Regex;

use crate::Library;

const LONGEST_TEXT: usize = 400;
/// Every choice among this many marks is tried.
const MOST_MARKS: usize = 8;

/// The text mended so that it matches a step, or else the closest phrase.
pub(crate) fn suggest<'a>(library: &Library, text: &str, own_phrases: impl Iterator<Item = &'a str>) -> Option<String> {
    if text.len() > LONGEST_TEXT {
        return None;
    }
    let mut mended = repunctuated(text).into_iter().chain(respelt(library, text)).chain(marked(library, text));
    if let Some(mended) = mended.find(|mended| library.matches(mended).len() == 1) {
        return Some(format!("did you mean `{mended}`?"));
    }
    let examples = library.steps().flat_map(|step| step.example.rule.lines());
    let examples = examples.filter_map(|line| Some(line.trim().split_once(' ')?.1));
    let builtin = library.steps().map(|step| step.phrase).chain(examples);
    let wanted = skeleton(text);
    let score = |phrase: &'a str| (strsim::normalized_levenshtein(&wanted, &skeleton(phrase)), phrase);
    let scored = own_phrases.map(score).chain(builtin.map(score));
    let (likeness, closest) = scored.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
    (likeness > 0.45).then(|| format!("the closest phrase is `{closest}`"))
}

fn repunctuated(text: &str) -> [String; 4] {
    let decimal_point = text.char_indices().map(|(at, character)| {
        let is_decimal = character == ',' && text[at + 1..].starts_with(|next: char| next.is_ascii_digit());
        if is_decimal { '.' } else { character }
    });
    [text.replace('"', "'"), decimal_point.collect(), format!("{text}."), text.trim_end_matches('.').to_owned()]
}

/// With one word changed by one letter.
fn respelt(library: &Library, text: &str) -> Vec<String> {
    let is_gap = |character: char| !character.is_ascii_alphabetic();
    let mut vocabulary: Vec<&str> =
        library.steps().flat_map(|step| step.pattern.split(is_gap).chain(step.phrase.split(is_gap))).collect();
    vocabulary.sort_unstable();
    vocabulary.dedup();
    let (mut start, mut texts) = (0, Vec::new());
    for word in text.split_inclusive(is_gap) {
        let letters = word.trim_end_matches(is_gap).to_ascii_lowercase();
        let is_near =
            |known: &&&str| !letters.is_empty() && strsim::osa_distance(&letters, &known.to_ascii_lowercase()) == 1;
        let near = vocabulary.iter().filter(is_near);
        texts.extend(near.map(|known| [&text[..start], known, &text[start + letters.len()..]].concat()));
        start += word.len();
    }
    texts
}

/// With marks put around names, units and operators that were written as plain words, the fewest first.
fn marked<'a>(library: &Library, text: &'a str) -> impl Iterator<Item = String> + use<'a> {
    let marks = missing_marks(library, text);
    let mut choices: Vec<u32> = (1..1 << marks.len()).collect();
    choices.sort_by_key(|choice| choice.count_ones());
    choices.into_iter().filter_map(move |choice| {
        let (mut marked, mut end) = (String::new(), 0);
        for (_, (words, [open, close])) in marks.iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1) {
            // Two marks that overlap leave no text between them.
            marked.extend([text.get(end..words.start)?, open, &text[words.clone()], close]);
            end = words.end;
        }
        Some(marked + &text[end..])
    })
}

/// The plain words that may want marks, in order, each with its pair of marks.
fn missing_marks(library: &Library, text: &str) -> Vec<(Range<usize>, [&'static str; 2])> {
    static MARKED_WORDS: Lazy<Regex> =
        Lazy::new(|| Regex::new(r"\^[a-z ]+\^|\[[a-z ]+\]").expect("the pattern is valid"));
    let mut marks = Vec::new();
    let (mut start, mut follows_number) = (0, false);
    for word in text.split(' ') {
        let first = word.chars().next().unwrap_or(' ');
        let pair = if follows_number && first != '[' {
            Some(["[", "]"])
        } else if first.is_ascii_uppercase() && word.chars().all(char::is_alphanumeric) {
            Some([".", "."])
        } else if (first.is_alphabetic() || first == '*') && word.contains(['.', '_']) {
            Some(["'", "'"])
        } else {
            None
        };
        marks.extend(pair.map(|pair| (start..start + word.len(), pair)));
        follows_number = word.parse::<f64>().is_ok();
        start += word.len() + 1;
    }
    let spaced = format!(" {text} ");
    let manual = library.steps().flat_map(|step| [step.phrase, step.meaning, step.example.rule]);
    for known in manual.flat_map(|text| MARKED_WORDS.find_iter(text)).map(|found| found.as_str()) {
        let (words, pair) = (&known[1..known.len() - 1], [&known[..1], &known[known.len() - 1..]]);
        marks.extend(spaced.match_indices(&format!(" {words} ")).map(|(at, _)| (at..at + words.len(), pair)));
    }
    marks.sort_by_key(|(words, pair)| (words.start, words.end, *pair));
    marks.dedup();
    marks.truncate(MOST_MARKS);
    marks
}

/// The fixed words of a step, without the names and values between its marks.
fn skeleton(text: &str) -> String {
    let mut skeleton = String::new();
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        skeleton.extend(character.to_lowercase().filter(|character| !character.is_ascii_digit()));
        if let Some((_, after)) = rest.split_once(character).filter(|_| "'./".contains(character)) {
            rest = after;
        }
    }
    skeleton
}
