//! Coordinate frames as one instance states them: points, axes and transformation operators, in file units.

mod axes;
mod operator;
mod point;

pub use axes::axes;
pub(crate) use axes::{direction, direction_or, from_z_and_x, rotation, square_to, z_and_x};
pub use operator::operator;
pub(crate) use point::coordinates;
pub use point::point;
