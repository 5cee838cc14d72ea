//! Alignments: their layouts, their curves as geometry, and the joints between segments. All is in file units.

mod curve;
mod fault;
mod joint;
mod layout;
mod path;
mod segment;

use std::sync::Arc;

use ifcrules_geometry::alignment::{Curve, Polyline};

pub use curve::curve;
pub(crate) use curve::station_and_offset;
pub use fault::{Fault, Flaw};
pub use joint::{Joint, Plane};
pub use layout::{Layout, curves, items, nested, parent_curves, segment_count};
pub use segment::segment;

use crate::data::Memo;

/// Each by the index of a curve, so that a curve is read once however much refers to it.
#[derive(Default)]
pub(crate) struct Facts {
    curves: Memo<u32, Result<Arc<Curve>, Fault>>,
    polylines: Memo<u32, Option<Arc<Polyline>>>,
    orders: Memo<u32, joint::Order>,
}
