//! What can be told of a pattern without matching it: how it can start, and which words it cannot do without.
//!
//! Some two hundred forms are tried at each word of a step, and this rules out nearly all at a glance.

use super::pattern::{Pattern, inflections};

/// A set of words, in which those with the same hash count as one.
#[derive(Clone, Copy, Default)]
pub(super) struct WordSet([u64; 8]);

impl WordSet {
    fn place(word: &str) -> (usize, u64) {
        let hash = word.bytes().fold(0_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x9E37_79B1)) >> 23;
        (hash as usize / 64, 1 << (hash % 64))
    }

    pub(super) fn of(words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut set = Self::default();
        for word in words {
            let (index, bit) = Self::place(word.as_ref());
            set.0[index] |= bit;
        }
        set
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    pub(super) fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |common, (own, theirs)| common | own & theirs) != 0
    }
}

/// How a match can start.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub(super) words: WordSet,
    /// A bit for each kind that a scanner finds.
    pub(super) scanned: u64,
    pub(super) may_be_empty: bool,
}

impl Start {
    fn union(self, other: Self) -> Self {
        let may_be_empty = self.may_be_empty || other.may_be_empty;
        Self { words: self.words.union(other.words), scanned: self.scanned | other.scanned, may_be_empty }
    }
}

pub(super) struct Outlook {
    pub(super) start: Start,
    /// The rest of the line must have a word from each of these sets.
    pub(super) needs: Vec<WordSet>,
}

/// Works out the outlooks of one grammar's patterns.
pub(super) struct Survey<'a> {
    /// For each kind, its patterns; none for a scanner's.
    kinds: Vec<Option<Vec<&'a Pattern>>>,
    starts: Vec<Option<Start>>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(kinds: Vec<Option<Vec<&'a Pattern>>>) -> Self {
        Self { starts: vec![None; kinds.len()], kinds }
    }

    pub(super) fn outlook(&mut self, pattern: &Pattern) -> Outlook {
        let parts = if let Pattern::Sequence(parts) = pattern { parts.get(1..).unwrap_or_default() } else { &[] };
        let starts = parts.iter().map(|part| self.start(part));
        let needs = starts.filter(|start| !start.may_be_empty && start.scanned == 0).map(|start| start.words).collect();
        Outlook { start: self.start(pattern), needs }
    }

    /// The recursion ends, as no kind starts with itself.
    pub(super) fn start_of_kind(&mut self, kind: usize) -> Start {
        if let Some(known) = self.starts[kind] {
            return known;
        }
        let start = match self.kinds[kind].clone() {
            Some(patterns) => patterns.iter().fold(Start::default(), |all, pattern| all.union(self.start(pattern))),
            None => Start { scanned: 1 << kind, ..Start::default() },
        };
        *self.starts[kind].insert(start)
    }

    fn start(&mut self, pattern: &Pattern) -> Start {
        match pattern {
            Pattern::Word(word) => Start { words: WordSet::of([word]), ..Start::default() },
            Pattern::Stem(stem) => Start { words: WordSet::of(inflections(stem)), ..Start::default() },
            Pattern::Phrase(_, kind) => self.start_of_kind(*kind),
            Pattern::Named(_, inner) => self.start(inner),
            Pattern::Optional(inner) | Pattern::Repeated(inner) => Start { may_be_empty: true, ..self.start(inner) },
            Pattern::Choice(choices) => choices.iter().fold(Start::default(), |all, one| all.union(self.start(one))),
            Pattern::Sequence(parts) => {
                let mut all = Start::default();
                for part in parts {
                    let own = self.start(part);
                    all = all.union(own);
                    if !own.may_be_empty {
                        return Start { may_be_empty: false, ..all };
                    }
                }
                Start { may_be_empty: true, ..all }
            }
        }
    }
}
