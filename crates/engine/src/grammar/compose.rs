//! Sentences made from the forms, for tests that must cover words which are yet to be declared.

use super::Grammar;
use super::pattern::Pattern;

/// Beyond this depth, only what a pattern must have is added.
const RICH_DEPTH: usize = 14;
/// The forms can recur without end.
const MAX_DEPTH: usize = 60;

/// Decides each choice.
pub trait Chooser {
    /// A number below `count`.
    fn below(&mut self, count: usize) -> usize;

    /// A phrase of this kind, or none to have it composed. It must give one for each kind that a scanner finds.
    fn phrase(&mut self, kind: &str, depth: usize) -> Option<String>;
}

impl Grammar {
    /// A text that has the shape of a phrase of this kind. None if the choices led too deep.
    pub fn compose(&self, kind: &str, chooser: &mut dyn Chooser) -> Option<String> {
        let mut words = Vec::new();
        self.add_phrase(self.index_of(kind), 0, chooser, &mut words)?;
        Some(words.join(" ").replace(" 's", "'s").replace(" ,", ","))
    }

    fn add_phrase(&self, kind: usize, depth: usize, chooser: &mut dyn Chooser, words: &mut Vec<String>) -> Option<()> {
        let (kind, forms) = &self.kinds[kind];
        if let Some(phrase) = chooser.phrase(kind.name, depth) {
            words.push(phrase);
            return Some(());
        }
        let (_, pattern) = forms.get(chooser.below(forms.len().max(1))).filter(|_| depth < MAX_DEPTH)?;
        self.add(pattern, depth + 1, chooser, words)
    }

    fn add(&self, pattern: &Pattern, depth: usize, chooser: &mut dyn Chooser, words: &mut Vec<String>) -> Option<()> {
        match pattern {
            Pattern::Word(word) | Pattern::Stem(word) => words.push((*word).to_owned()),
            Pattern::Phrase(_, kind) => self.add_phrase(*kind, depth, chooser, words)?,
            Pattern::Named(_, inner) => self.add(inner, depth, chooser, words)?,
            Pattern::Sequence(parts) => parts.iter().try_for_each(|part| self.add(part, depth, chooser, words))?,
            Pattern::Choice(parts) => self.add(&parts[chooser.below(parts.len())], depth, chooser, words)?,
            Pattern::Optional(inner) | Pattern::Repeated(inner) => {
                if depth < RICH_DEPTH && chooser.below(6) == 0 {
                    self.add(inner, depth, chooser, words)?;
                }
            }
        }
        Some(())
    }
}
