//! Checking the models of a delivery together, and against the deliveries before. The command and both APIs share it.

mod delivery;
mod input;
mod named;
mod pairing;
mod run;
mod selections;
mod shelf;

pub(crate) use delivery::Delivery;
pub use named::NamedModel;
pub(crate) use run::Run;
pub(crate) use selections::Selections;
pub(crate) use shelf::Shelf;
#[cfg(feature = "cli")]
pub(crate) use {
    input::{Input, WAVE_BYTES},
    named::validate,
    run::{Outcome, finish_freeing},
};
