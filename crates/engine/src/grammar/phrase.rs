//! What matching gives: a stretch of tokens with each way to read it.

use std::ops::Range;
use std::sync::Arc;

use super::{Form, Line};

/// A text that the grammar can read.
pub struct Sentence {
    pub line: Line,
    pub whole: Part,
}

pub struct Phrase {
    pub kind: &'static str,
    /// The lightest first; none for what a scanner found.
    pub readings: Vec<Reading>,
    pub(super) weight: u32,
    /// How deep its parts nest, which bounds the recursion of all that walks them.
    pub(super) height: usize,
}

/// One form, matched in one way.
pub struct Reading {
    pub form: &'static Form,
    pub tokens: Range<usize>,
    /// In the order of the text.
    pub parts: Vec<Part>,
    pub(super) weight: u32,
}

#[derive(Clone)]
pub struct Part {
    pub name: &'static str,
    pub tokens: Range<usize>,
    /// None for a part that is only words.
    pub phrase: Option<Arc<Phrase>>,
}

impl Reading {
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Part> + Clone {
        self.parts.iter().filter(move |part| part.name == name)
    }

    pub fn get(&self, name: &'static str) -> Option<&Part> {
        self.all(name).next()
    }

    pub fn has(&self, name: &'static str) -> bool {
        self.get(name).is_some()
    }

    /// A part that the pattern always has.
    pub fn part(&self, name: &'static str) -> &Part {
        self.get(name).unwrap_or_else(|| panic!("`{}` has no part `{name}`", self.form.pattern))
    }

    /// Whether this form is used anywhere in any reading below.
    pub fn uses(&self, form: &Form) -> bool {
        std::ptr::eq(self.form, form) || self.parts.iter().any(|part| part.uses(form))
    }
}

impl Part {
    /// Its likeliest reading.
    pub fn reading(&self) -> Option<&Reading> {
        self.phrase.as_ref()?.readings.first()
    }

    /// Itself, its last part if that ends where it does, and so on: the phrases that a following word could belong to.
    pub fn right_edge(&self) -> impl Iterator<Item = &Part> {
        std::iter::successors(Some(self), |part| {
            part.reading()?.parts.last().filter(|last| last.tokens.end == self.tokens.end)
        })
    }

    pub fn is(&self, kind: &str) -> bool {
        self.phrase.as_ref().is_some_and(|phrase| phrase.kind == kind)
    }

    pub fn uses(&self, form: &Form) -> bool {
        self.phrase.iter().flat_map(|phrase| &phrase.readings).any(|reading| reading.uses(form))
    }
}
