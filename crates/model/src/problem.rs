//! Departures from ISO 10303-21, each with its place.

use std::collections::BTreeMap;
use std::fmt;

/// How many problems of one kind are kept with their places. All are counted.
const KEPT_OF_A_KIND: u64 = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub kind: ProblemKind,
    /// From 1. A line ends at LF, CR LF or CR.
    pub line: u64,
    /// From 1, in bytes.
    pub column: u64,
    /// The `#name` of the record that it is in.
    pub name: Option<u64>,
    /// What the kind alone does not say, or nothing.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ProblemKind {
    ByteOrderMark,
    Utf16,
    AfterEnd,
    LowerCase,
    MalformedReal,
    RawCharacter,
    LoneBackslash,
    StraySemicolon,
    MisplacedSection,
    MissingHeaderEntity,
    UnknownHeaderEntity,
    MalformedHeaderEntity,
    BrokenRecord,
    DuplicateName,
    EarlyEnd,
    Changed,
}

impl ProblemKind {
    /// Whether the model lacks something that the file was meant to hold.
    pub fn loses_content(self) -> bool {
        matches!(self, Self::BrokenRecord | Self::DuplicateName | Self::EarlyEnd)
    }

    /// Whether the model may hold less, or other things, than the file.
    pub fn is_damage(self) -> bool {
        self.loses_content() || matches!(self, Self::AfterEnd | Self::Changed)
    }

    /// What is wrong, in words that fit every problem of the kind.
    pub fn description(self) -> &'static str {
        match self {
            Self::ByteOrderMark => "the file starts with a byte order mark",
            Self::Utf16 => "the file is encoded in UTF-16 instead of ASCII",
            Self::AfterEnd => "there is content after END-ISO-10303-21;",
            Self::LowerCase => "a keyword, exponent or hex digit is in lower case",
            Self::MalformedReal => "a real lacks its decimal point or the digit before it",
            Self::RawCharacter => "a string holds a character that must be escaped",
            Self::LoneBackslash => "a backslash in a string is neither doubled nor part of a valid escape",
            Self::StraySemicolon => "a semicolon ends no statement",
            Self::MisplacedSection => "a section keyword is missing or out of place",
            Self::MissingHeaderEntity => "the header lacks a required entity",
            Self::UnknownHeaderEntity => "the header holds an entity that does not belong there",
            Self::MalformedHeaderEntity => "a header entity is malformed",
            Self::BrokenRecord => "a record is broken and was skipped",
            Self::DuplicateName => "an instance name is defined again, and only the first definition was kept",
            Self::EarlyEnd => "the file ends before END-ISO-10303-21;",
            Self::Changed => "the file changed while it was read",
        }
    }
}

impl Problem {
    pub(crate) fn new(kind: ProblemKind, (line, column): (u64, u64), detail: impl Into<String>) -> Self {
        Self { kind, line, column, name: None, detail: detail.into() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.kind.description())?;
        if self.detail.is_empty() { Ok(()) } else { write!(f, ": {}", self.detail) }
    }
}

/// The first problems of each kind, and the number of all.
#[derive(Default)]
pub(crate) struct Problems {
    pub(crate) kept: Vec<Problem>,
    pub(crate) counts: BTreeMap<ProblemKind, u64>,
}

impl Problems {
    /// Counts a problem, and makes it only if it is kept.
    pub(crate) fn add_with(&mut self, kind: ProblemKind, problem: impl FnOnce() -> Problem) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= KEPT_OF_A_KIND {
            self.kept.push(problem());
        }
    }

    pub(crate) fn add(&mut self, problem: Problem) {
        self.add_with(problem.kind, || problem);
    }

    /// Adds the problems of a later part of the file.
    pub(crate) fn append(&mut self, later: Self) {
        later.kept.into_iter().for_each(|problem| self.add(problem));
        for (kind, count) in later.counts {
            *self.counts.entry(kind).or_default() += count.saturating_sub(KEPT_OF_A_KIND);
        }
    }

    /// For each kind with more problems than are kept, how many more.
    pub(crate) fn omitted(&self) -> impl Iterator<Item = (ProblemKind, u64)> {
        self.counts.iter().filter(|(_, count)| **count > KEPT_OF_A_KIND).map(|(kind, n)| (*kind, n - KEPT_OF_A_KIND))
    }
}
