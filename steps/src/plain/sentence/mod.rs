//! How steps, clauses, things and values are put together.

mod classes;
pub(super) mod clauses;
pub(super) mod endings;
pub(super) mod existence;
pub(super) mod formulas;
pub(super) mod general;
pub(super) mod list;
pub(super) mod predicates;
mod quantifiers;
pub(super) mod references;
pub(super) mod restrictions;
pub(super) mod steps;
pub(super) mod things;
pub(super) mod totals;
mod vague;

use ifcrules_engine::grammar::{Form, Word};

pub(super) const WORDS: &[&[Word]] = &[
    steps::WORDS,
    classes::WORDS,
    restrictions::WORDS,
    clauses::WORDS,
    endings::WORDS,
    quantifiers::WORDS,
    general::WORDS,
    existence::WORDS,
    references::WORDS,
    formulas::WORDS,
    totals::WORDS,
];

/// The forms that only hold words together, and have no entry in the manual.
pub(super) const JOINTS: &[&[Form]] = &[
    steps::JOINTS,
    clauses::JOINTS,
    predicates::JOINTS,
    things::JOINTS,
    restrictions::JOINTS,
    references::JOINTS,
    formulas::JOINTS,
    totals::JOINTS,
    vague::JOINTS,
];
