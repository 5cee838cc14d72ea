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
    on_their_own: Vec<&'static str>,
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
            on_their_own: Vec::new(),
        }
    }

    /// Makes the operations of these steps stand [on their own](Operation::on_its_own).
    pub fn on_their_own(self, steps: impl IntoIterator<Item = &'static Step>) -> Self {
        Self { on_their_own: steps.into_iter().map(|step| step.pattern).collect(), ..self }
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
            Entry::Builtin(index) if self.on_their_own.contains(&self.steps[index].0.pattern) => {
                (self.steps[index].0.bind)(binder).map(Operation::on_its_own)
            }
            Entry::Builtin(index) => (self.steps[index].0.bind)(binder),
            Entry::Custom(index) => {
                Ok(self.custom[index].1(found.captures.iter().map(|(_, text)| text.clone()).collect()).on_its_own())
            }
        }
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = &'static Step> {
        self.steps.iter().map(|(step, _)| *step)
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
