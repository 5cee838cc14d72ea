//! The published phrases and the evaluation of a scenario.

mod advice;
mod meaning;
mod policies;
#[path = "../support/mod.rs"]
mod support;
