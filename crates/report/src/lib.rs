//! A report as self-contained data, and its formats. Internal to ifcrules, without a stable API.
//!
//! The engine fills a [`FileReport`] with every finding. A [`Baseline`] may then be recorded from it or applied to it.
//! [`FileReport::summarise`] groups the findings and cuts the lists, and [`write`] renders the [`Report`].

mod baseline;
mod data;
mod describe;
mod format;
mod group;
mod text;
mod verdict;

pub use baseline::{Baseline, BaselineError};
pub use data::*;
pub use format::{Format, Options, UnknownFormat, write, write_diagnostics};
pub use text::{noun, plain, plural};
