//! Where reports, baselines and messages go.

mod baseline;
mod destinations;
mod file;
mod overlap;
mod per_model;
mod signals;
mod terminal;

pub(super) use baseline::BaselineWriter;
pub(super) use destinations::Destinations;
pub(super) use file::to_file;
pub(super) use overlap::Outputs;
pub(super) use per_model::{for_models, names, stem};
pub(super) use terminal::{Terminal, complain, harmless, print, to_stdout};
