//! A report as self-contained data, and its formats. Internal to ifcrules, without a stable API.

mod data;

pub use data::*;
