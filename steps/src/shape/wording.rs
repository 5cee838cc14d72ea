//! Lengths, points and counts as findings state them.

use ifcrules_engine::{amount_text, number_text};
use ifcrules_geometry::shape::{Point, Segment};
use ifcrules_ifc::{Ifc, data, placement};
use ifcrules_model::Instance;

/// To three digits, with the project's unit.
pub(crate) fn length(ifc: &Ifc, value: f64) -> String {
    let rounded = format!("{value:.2e}").parse().unwrap_or(value);
    amount_text(rounded, data::length_symbol(ifc))
}

pub(super) fn coordinates(point: &Point) -> String {
    // What is left of a zero after a rotation would only distract.
    let noise = 1e-12 * point.coords.amax().max(1.0);
    let [x, y, z] = [point.x, point.y, point.z].map(|it| number_text(if it.abs() < noise { 0.0 } else { it }));
    format!("({x}, {y}, {z})")
}

pub(super) fn edge(edge: &Segment) -> String {
    format!("from {} to {}", coordinates(&edge.start), coordinates(&edge.end))
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A point of an item as the position of a finding.
pub(super) fn position(ifc: &Ifc, item: Instance<'_>, point: &Point) -> Option<[f64; 3]> {
    placement::locate(ifc, item, (*point).into())
}
