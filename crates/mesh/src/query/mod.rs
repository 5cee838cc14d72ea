//! What can be asked of one body, and of two.

mod cores;
mod distance;
mod exits;
mod inside;
mod overlap;
mod plan;
mod room;
mod size;
mod slope;
mod stack;

pub use distance::{coincide, distance};
pub use inside::{is_wholly_inside, share_inside};
pub use overlap::overlap;
pub use plan::{Rectangle, floor_area, rectangle};
pub use room::{largest_circle, reach_into};
pub use size::{Size, size, united};
pub use slope::{axis_slope, slope};
pub use stack::{Side, clear_height, is_above, rests_on};

use crate::Point;

/// A length between two bodies: a depth, a distance or a height.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub length: f64,
    pub at: Point,
    /// Of the two pieces that it is measured between.
    pub owners: [u32; 2],
}
