//! The users' phrases, the words of the plain language and the published phrases, in one form.

use ifcrules_engine::grammar::{Form, Word};
use ifcrules_engine::{Rule, Scenario, Step};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Family {
    Own,
    Plain,
    Published,
}

pub(super) struct Entry {
    pub(super) family: Family,
    pub(super) section: &'static str,
    pub(super) phrase: String,
    pub(super) meaning: String,
    /// Steps with their keywords: an example, or the definition of a user's phrase.
    pub(super) steps: String,
    /// Their patterns hold the synonyms that the meaning leaves out.
    forms: &'static [Form],
}

pub(super) fn all(rules: &[Rule]) -> Vec<Entry> {
    let mut entries = Vec::new();
    for rule in rules.iter().filter(|rule| rule.defines_steps()) {
        entries.extend(rule.scenarios.iter().map(|definition| Entry::own(rule, definition)));
    }
    for (section, files) in ifcrules_steps::VOCABULARY {
        entries.extend(files.iter().copied().flatten().map(|word| Entry::plain(section, word)));
    }
    for (section, files) in ifcrules_steps::THEMES {
        entries.extend(files.iter().copied().flatten().map(|step| Entry::published(section, step)));
    }
    entries
}

impl Entry {
    fn own(rule: &Rule, definition: &Scenario) -> Self {
        let steps = definition.steps.iter();
        let steps = steps.map(|step| format!("{} {}", if step.asserts { "Then" } else { "Given" }, step.text));
        Self {
            family: Family::Own,
            section: "Your own phrases",
            phrase: definition.name.to_string(),
            meaning: format!("Defined in {} as:", rule.path_text()),
            steps: steps.collect::<Vec<_>>().join("\n"),
            forms: &[],
        }
    }

    fn plain(section: &'static str, word: &Word) -> Self {
        Self {
            family: Family::Plain,
            section,
            phrase: word.phrase.to_owned(),
            meaning: word.meaning.to_owned(),
            steps: word.example.rule.to_owned(),
            forms: word.forms,
        }
    }

    fn published(section: &'static str, step: &Step) -> Self {
        Self {
            family: Family::Published,
            section,
            phrase: step.phrase.to_owned(),
            meaning: step.meaning.to_owned(),
            steps: step.example.rule.to_owned(),
            forms: &[],
        }
    }

    pub(super) fn heading(&self) -> String {
        match self.family {
            Family::Published => format!("Published phrases: {}", self.section),
            Family::Own | Family::Plain => self.section.to_owned(),
        }
    }

    /// The words are in lower case.
    pub(super) fn holds(&self, words: &[&str]) -> bool {
        let text = format!("{} {}", self.phrase, self.meaning).to_lowercase();
        words.iter().all(|word| text.contains(word) || self.forms.iter().any(|form| has_word(form.pattern, word)))
    }
}

/// Among the fixed words of a form's pattern, not the names of its parts.
fn has_word(pattern: &str, word: &str) -> bool {
    let mut in_name = false;
    let mut pieces = pattern.split_inclusive(|letter: char| !letter.is_alphanumeric());
    pieces.any(|piece| {
        let fixed = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let ending = word.strip_prefix(fixed).filter(|_| !in_name && !fixed.is_empty());
        in_name = piece.ends_with(['{', ':']) || piece == "<";
        ending.is_some_and(|ending| ending.is_empty() || piece.ends_with('~') && ["s", "es", "ing"].contains(&ending))
    })
}
