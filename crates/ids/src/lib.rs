//! Reads and audits IDS files, and translates them to rules. Internal to ifcrules, without a stable API.
//!
//! It judges no model: whatever a specification means is said by the Gherkin that it becomes.

mod audit;
mod document;
mod pattern;
mod read;
#[cfg(test)]
mod samples;
mod slip;
mod translate;
mod vocabulary;

pub use document::{Place, Slip};
pub use translate::{Feature, translate};
