//! The published words for a comparison.

use std::fmt;

use ifcrules_engine::expression::Comparison::{self, AtLeast, AtMost, Equal, Less, More, Unequal};
use ifcrules_engine::{BindError, Binder};

/// A pattern with `{comparison}` in the place of its second argument.
macro_rules! comparing {
    ($before:literal, $after:literal) => {
        concat!(
            $before,
            "(?:is )?(?<comparison>exactly|(?:not )?equal to|not|at least|at most|more than|(?:greater|less) than(?: or equal to)?)",
            $after
        )
    };
}
pub(super) use comparing;

/// Causes have the first wording of each.
pub(super) const WORDS: [(&str, Comparison); 11] = [
    ("exactly", Equal),
    ("equal to", Equal),
    ("not", Unequal),
    ("not equal to", Unequal),
    ("at least", AtLeast),
    ("greater than or equal to", AtLeast),
    ("at most", AtMost),
    ("less than or equal to", AtMost),
    ("more than", More),
    ("greater than", More),
    ("less than", Less),
];

pub(super) fn named(words: &str) -> Option<Comparison> {
    WORDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(words)).map(|(_, comparison)| *comparison)
}

/// Reads the capture of [`comparing!`].
pub(super) fn captured(binder: &Binder<'_>) -> Comparison {
    named(binder.text("comparison")).unwrap_or(Equal)
}

pub(super) fn words(comparison: Comparison) -> &'static str {
    WORDS.iter().find(|(_, known)| *known == comparison).map_or("", |(words, _)| words)
}

/// The captures `comparison` and `count`, such as "at least 2".
#[derive(Clone, Copy)]
pub(super) struct Count(pub(super) Comparison, pub(super) usize);

impl Count {
    pub(super) fn of(binder: &Binder<'_>) -> Result<Self, BindError> {
        Ok(Self(captured(binder), binder.count("count")? as usize))
    }

    pub(super) fn accepts(self, count: usize) -> bool {
        self.0.accepts(count.cmp(&self.1))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", words(self.0), self.1)
    }
}
