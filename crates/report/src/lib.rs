//! A report as self-contained data, and its formats. Internal to ifcrules, without a stable API.
//!
//! The engine gives each rule a [`tally`] of its findings. A [`Baseline`] may then be recorded from it or applied to it.
//! [`FileReport::summarise`] groups them and lists the first, the engine adds the particulars of those,
//! and [`write`] renders the [`Report`].

mod baseline;
mod data;
mod describe;
mod format;
mod group;
mod pictures;
pub mod tally;
mod text;
mod verdict;

pub use baseline::{Baseline, BaselineError, LetterCase, Recording};
pub use data::*;
pub use format::{Format, Options, UnknownFormat, write, write_diagnostics};
pub use pictures::{Camera, Motif, Picture, Pictures};
pub use text::{noun, plain, plural};
