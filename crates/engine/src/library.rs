//! The registry of steps, and the matching of a step's text against it.

use std::sync::Arc;

use regex::Regex;

use crate::step::pattern::{Captures, Pattern, StepText};
use crate::step::{Binder, Bound, Operation, Step};
use crate::table::BuiltinTables;

type CustomBind = dyn Fn(Vec<String>) -> Operation + Send + Sync;

pub struct Library {
    steps: Vec<(&'static Step, Pattern)>,
    custom: Vec<(Regex, Arc<CustomBind>)>,
    pub(crate) tables: BuiltinTables,
}

/// A step of the library with its captures. Texts that differ only in wording give equal matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Match {
    entry: Entry,
    pub(crate) captures: Captures,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Builtin(usize),
    Custom(usize),
}

impl Library {
    pub fn new(steps: impl IntoIterator<Item = &'static Step>, tables: BuiltinTables) -> Self {
        Self {
            steps: steps.into_iter().map(|step| (step, Pattern::new(step.pattern))).collect(),
            custom: Vec::new(),
            tables,
        }
    }

    /// Adds a program's own step, which wins over built-in ones. `bind` is given the step's text, then the regex's groups.
    pub fn add(
        &mut self,
        pattern: &str,
        bind: impl Fn(Vec<String>) -> Operation + Send + Sync + 'static,
    ) -> Result<(), regex::Error> {
        Regex::new(pattern)?;
        self.custom.push((Regex::new(&format!("(?i)^(?:{pattern})$"))?, Arc::new(bind)));
        Ok(())
    }

    /// The phrases of the built-in steps that a text matches.
    pub fn matching_phrases(&self, text: &str) -> Vec<&str> {
        self.matches(text).iter().map(|found| self.phrase(found)).collect()
    }

    /// All matches; anything but one is an error of the rule.
    pub(crate) fn matches(&self, text: &str) -> Vec<Match> {
        let custom = self.custom.iter().enumerate().filter_map(|(index, (regex, _))| {
            let groups = regex.captures(text)?;
            let captures =
                groups.iter().map(|group| (String::new(), group.map_or("", |group| group.as_str()).to_owned()));
            Some(Match { entry: Entry::Custom(index), captures: captures.collect() })
        });
        let mut matches: Vec<Match> = custom.collect();
        if matches.is_empty() {
            let text = StepText::new(text);
            matches.extend(self.steps.iter().enumerate().filter_map(|(index, (_, pattern))| {
                Some(Match { entry: Entry::Builtin(index), captures: pattern.captures(&text)? })
            }));
        }
        if matches.is_empty() && single_spaced(text) != text {
            return self.matches(&single_spaced(text));
        }
        matches
    }

    pub(crate) fn phrase(&self, found: &Match) -> &str {
        match found.entry {
            Entry::Builtin(index) => self.steps[index].0.phrase,
            Entry::Custom(index) => self.custom[index].0.as_str(),
        }
    }

    pub(crate) fn bind(&self, found: &Match, binder: &mut Binder<'_>) -> Bound {
        match found.entry {
            Entry::Builtin(index) => (self.steps[index].0.bind)(binder),
            Entry::Custom(index) => {
                Ok(self.custom[index].1(found.captures.iter().map(|(_, text)| text.clone()).collect()))
            }
        }
    }

    /// What the author of an unknown step most likely meant: the text with one word mended, or the closest phrase.
    pub(crate) fn suggestion<'a>(&'a self, text: &str, own_phrases: impl Iterator<Item = &'a str>) -> Option<String> {
        let examples = self.steps.iter().flat_map(|(step, _)| step.example.rule.lines());
        let examples = examples.filter_map(|line| Some(line.trim().split_once(' ')?.1));
        let phrases: Vec<&str> =
            own_phrases.chain(self.steps.iter().map(|(step, _)| step.phrase)).chain(examples).collect();
        if text.len() > 400 {
            return None;
        }
        if let Some(mended) = self.mended(text) {
            return Some(format!("did you mean `{mended}`?"));
        }
        let wanted = skeleton(text);
        let scored =
            phrases.into_iter().map(|phrase| (strsim::normalized_levenshtein(&wanted, &skeleton(phrase)), phrase));
        let (likeness, closest) = scored.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        (likeness > 0.45).then(|| format!("the closest phrase is `{closest}`"))
    }

    fn mended(&self, text: &str) -> Option<String> {
        let decimal_point = text.char_indices().map(|(at, character)| {
            let is_decimal = character == ',' && text[at + 1..].starts_with(|next: char| next.is_ascii_digit());
            if is_decimal { '.' } else { character }
        });
        let respelt = [
            text.replace('"', "'"),
            decimal_point.collect(),
            format!("{text}."),
            text.trim_end_matches('.').to_owned(),
        ];
        if let Some(respelt) = respelt.into_iter().find(|respelt| self.matches(respelt).len() == 1) {
            return Some(respelt);
        }
        let words = |text: &'static str| text.split(|c: char| !c.is_ascii_alphabetic());
        let mut vocabulary: Vec<&str> =
            self.steps.iter().flat_map(|(step, _)| words(step.pattern).chain(words(step.phrase))).collect();
        vocabulary.sort_unstable();
        vocabulary.dedup();
        let mut start = 0;
        for word in text.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
            let letters = word.trim_end_matches(|c: char| !c.is_ascii_alphabetic()).to_ascii_lowercase();
            let near =
                vocabulary.iter().filter(|known| strsim::osa_distance(&letters, &known.to_ascii_lowercase()) == 1);
            let mut mended = near.map(|known| [&text[..start], known, &text[start + letters.len()..]].concat());
            if let Some(mended) = mended.find(|mended| !letters.is_empty() && self.matches(mended).len() == 1) {
                return Some(mended);
            }
            start += word.len();
        }
        None
    }
}

/// With one space between words; quoted text stays as it is.
fn single_spaced(text: &str) -> String {
    let mut spaced = String::new();
    let mut quoted = false;
    for character in text.chars().map(|character| if character == '\t' { ' ' } else { character }) {
        quoted ^= character == '\'';
        if quoted || character != ' ' || !spaced.ends_with(' ') {
            spaced.push(character);
        }
    }
    spaced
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
