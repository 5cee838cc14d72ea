//! What can be said of any subject.

mod characters;
mod constructs;
pub(super) mod equality;
mod inclusion;
mod kinds;
pub(super) mod limits;
mod moments;
mod multiple;
mod order;
pub(super) mod possession;
pub(super) mod qualities;
mod tables;
mod text;
mod together;
pub(super) mod unique;

use ifcrules_engine::expression::{Subject, Term};
use ifcrules_engine::grammar::{Read, Reader, Word};

pub(super) const WORDS: &[&[Word]] = &[
    possession::WORDS,
    equality::WORDS,
    limits::WORDS,
    moments::WORDS,
    text::WORDS,
    inclusion::WORDS,
    characters::WORDS,
    kinds::WORDS,
    tables::WORDS,
    unique::WORDS,
    order::WORDS,
    qualities::WORDS,
    multiple::WORDS,
    together::WORDS,
    constructs::WORDS,
];

/// Whether the subject is a thing that the sentence calls `it`, and not one that a noun leads to.
fn is_it(subject: &Subject) -> bool {
    subject.one.is_model() || (&*subject.one.words == "it" && subject.one.ty.is_things())
}

/// Each value of the subject, where a condition needs values. A thing that a noun leads to stands for its name.
fn values(reader: &Reader, subject: &Subject) -> Read<Term> {
    if is_it(subject) {
        return Err(reader.decline("say which of its values is meant, as in `its name must …`"));
    }
    Ok(subject.one.as_text())
}
