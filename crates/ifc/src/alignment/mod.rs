//! Alignments: their layouts, their curves as geometry, and the joints between segments. All is in file units.

mod curve;
mod fault;
mod joint;
mod layout;
mod path;
mod segment;

pub use curve::curve;
pub(crate) use curve::station_and_offset;
pub use fault::{Fault, Flaw};
pub use joint::{Joint, Plane};
pub use layout::{Layout, curves, items, nested, parent_curves, segment_count};
pub use segment::{AsLengths, as_lengths, segment};
