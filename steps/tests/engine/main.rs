//! The evaluation model, tested with real steps.

mod phrases;
mod selection;
mod slips;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
