//! The evaluation model, tested with real steps.

mod languages;
mod phrases;
mod reading_slips;
mod selection;
mod slips;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod tables;
mod tags;
