//! Where things are: axes, transformation operators, and local, linear and grid placements. All is in file units
//! unless it says otherwise.

mod axes;
mod grid;
mod linear;
mod locate;
mod operator;
mod world;

pub use axes::axes;
pub use linear::Linear;
pub use locate::locate;
pub use operator::operator;
pub use world::world;

#[derive(Default)]
pub(crate) struct Facts {
    world: world::Known,
}
