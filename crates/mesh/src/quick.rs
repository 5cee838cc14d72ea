//! Arithmetic for the innermost loops, where the general forms cost several times as much.

use crate::{Place, Point, Vector};

#[inline(always)]
pub(crate) fn placed(place: &Place, point: &Point) -> Point {
    let (turn, shift) = (place.rotation.matrix(), &place.translation.vector);
    Point::new(
        turn.m11 * point.x + turn.m12 * point.y + turn.m13 * point.z + shift.x,
        turn.m21 * point.x + turn.m22 * point.y + turn.m23 * point.z + shift.y,
        turn.m31 * point.x + turn.m32 * point.y + turn.m33 * point.z + shift.z,
    )
}

/// The least and the greatest of the points along an axis.
pub(crate) fn extent(points: &[Point], axis: &Vector) -> (f64, f64) {
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for point in points {
        let along = point.x * axis.x + point.y * axis.y + point.z * axis.z;
        (low, high) = (lesser(low, along), greater(high, along));
    }
    (low, high)
}

/// Unlike `f64::min`, it need not care for what is no number.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
