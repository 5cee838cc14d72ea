//! Mathematics on plain points and curves; it knows no IFC. Internal to ifcrules, without a stable API.

pub mod alignment;
pub mod shape;
