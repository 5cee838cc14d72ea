//! The general steps and the evaluation of a scenario.

mod meaning;
#[path = "../support/mod.rs"]
mod support;
