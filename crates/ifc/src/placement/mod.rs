//! Where things are: axes, transformation operators, and local, linear and grid placements. All is in file units
//! unless it says otherwise.

mod grid;
mod linear;
mod locate;
mod world;

pub use linear::Linear;
pub use locate::{locate, locate_joint};
pub use world::world;

pub use crate::frame::{axes, operator};

#[derive(Default)]
pub(crate) struct Facts {
    world: world::Known,
}
