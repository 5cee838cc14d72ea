//! Arithmetic for the innermost loops, where the general forms cost several times as much.

use crate::{Place, Point};

#[inline(always)]
pub(crate) fn placed(place: &Place, point: &Point) -> Point {
    let (turn, shift) = (place.rotation.matrix(), &place.translation.vector);
    Point::new(
        turn.m11 * point.x + turn.m12 * point.y + turn.m13 * point.z + shift.x,
        turn.m21 * point.x + turn.m22 * point.y + turn.m23 * point.z + shift.y,
        turn.m31 * point.x + turn.m32 * point.y + turn.m33 * point.z + shift.z,
    )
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
