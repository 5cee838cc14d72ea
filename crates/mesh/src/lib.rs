//! Mathematics on triangle meshes, in metres; it knows no IFC. Internal to ifcrules, without a stable API.
//!
//! [`build`] makes a [`Mesh`] from profiles, faces and booleans. As a [`Shape`] it can be shared, and a [`Body`] is
//! some shapes, each at its place. [`query`] measures bodies and sets them against each other.

mod body;
mod bounds;
pub mod build;
mod flaw;
mod index;
mod mesh;
pub mod picture;
mod polygon;
pub mod query;
mod quick;
mod shape;
mod tree;
mod triangle;

pub use body::{Body, Piece};
pub use bounds::Bounds;
pub use flaw::Flaw;
pub use index::Index;
pub use mesh::Mesh;
pub use shape::Shape;
pub use triangle::Triangle;

pub type Point = nalgebra::Point3<f64>;
pub type Vector = nalgebra::Vector3<f64>;
pub type Point2 = nalgebra::Point2<f64>;
/// A turn and a move.
pub type Place = nalgebra::IsometryMatrix3<f64>;

/// Bodies that are no further apart touch, and so do those that overlap by no more.
pub const TOUCHING: f64 = 1e-3;
/// What rounding may add to a length, also at map coordinates.
const NOISE: f64 = 1e-7;
