//! The curves of roads and railways, evaluated by station.
//!
//! A [`Span`] is cut from a [`Parent`] curve and placed as a [`Segment`]. Segments make a [`Path`], a [`Gradient`] or
//! a [`Cant`], and those together a [`Curve`] in space. Lengths are in any one unit.

mod cant;
mod crossing;
mod curve;
mod gradient;
mod path;
mod polyline;
mod polynomial;
mod quadrature;
mod segment;
mod span;
mod spiral;

pub use cant::{Cant, Ramp, Tilt};
pub use crossing::Parallel;
pub use curve::{Curve, Offsets};
pub use gradient::Gradient;
pub use path::{Path, Piece};
pub use polyline::Polyline;
pub use polynomial::Polynomial;
pub use segment::{Ray, Segment};
pub use span::{Measure, Parent, Pose, Span, Unevaluable};
pub use spiral::{Spiral, Wave};
