//! Reads and audits IDS files. Internal to ifcrules, without a stable API.

#![allow(dead_code, reason = "the audit alone does not read all of a document")]

mod audit;
mod document;
mod pattern;
mod read;
#[cfg(test)]
mod samples;
mod slip;
mod vocabulary;

pub use document::{Place, Slip};

/// All mistakes in an IDS file, in the order of their places.
pub fn audit_file(text: &str) -> Vec<Slip> {
    let document = match read::read(text) {
        Ok(document) => document,
        Err(slip) => return vec![slip],
    };
    let mut slips = document.slips;
    for mut specification in document.specifications {
        audit::audit(&mut specification);
        slips.append(&mut specification.slips);
    }
    slips.sort();
    slips
}
