//! The evaluation model, tested with real steps.

mod causes;
mod counting;
mod languages;
mod operations;
mod phrases;
mod progress;
mod reading_slips;
mod selection;
mod slips;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod tables;
mod tags;
mod verdicts;
