//! The published phrases: closed sentences with marks, such as `.Name. ^is not^ empty`, whose meaning is fixed.
//!
//! They compare by the engine's `expression` module, and state only their policy on missing values, letter case and
//! tolerance. A condition on a value binds to a clause about a [`subject`]; the phrases that the catalogue runs on
//! every instance ask the same equality and notion of "missing" without the tree.

mod advice;
mod comparing;
mod counting;
mod equality;
mod formula;
mod gates;
mod hierarchy;
mod lists;
mod maps;
mod products;
mod relationships;
pub(crate) mod slips;
mod sources;
mod subject;
mod text;
mod types;
mod values;
mod wording;

use ifcrules_engine::Step;

use self::wording::Wording;

pub(crate) const SELECTING: &[&[Step]] = &[gates::STEPS, sources::STEPS, counting::STEPS];
pub(crate) const MOVING: &[&[Step]] = &[maps::STEPS];
pub(crate) const COMPARING: &[&[Step]] =
    &[equality::STEPS, types::STEPS, values::STEPS, formula::STEPS, lists::STEPS, text::STEPS];
pub(crate) const RELATING: &[&[Step]] = &[relationships::STEPS, hierarchy::STEPS, products::STEPS];
