//! An area that travels along a curve.

use super::{Area, SAG_SHARE, Section, WELD, loft};
use crate::{Flaw, Mesh, Point, Vector};

/// A point of a curve, with the directions in which the curve arrives and leaves.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub point: Point,
    pub before: Vector,
    pub after: Vector,
}

/// Of a line with corners.
pub fn stops_of(points: &[Point]) -> Vec<Stop> {
    let mut points = points.to_vec();
    points.dedup_by(|a, b| (*a - *b).amax() < 10.0 * WELD);
    let legs: Vec<Vector> = points.windows(2).map(|leg| (leg[1] - leg[0]).normalize()).collect();
    let stop = |(at, point): (usize, &Point)| {
        Some(Stop { point: *point, before: *legs.get(at.saturating_sub(1))?, after: *legs.get(at).or(legs.last())? })
    };
    points.iter().enumerate().filter_map(stop).collect()
}

/// For each stop a direction across the curve, which does not twist from one to the next.
pub fn carried_along(stops: &[Stop]) -> Vec<Vector> {
    let Some(mut tangent) = stops.first().map(|stop| stop.before) else { return Vec::new() };
    let mut across = tangent.cross(&Vector::ith(tangent.iamin(), 1.0)).normalize();
    let mut turn_to = |next: Vector| {
        // The least turn, without an angle: that of two directions which are nearly the same is lost in rounding.
        across -= (tangent + next) * (across.dot(&next) / (1.0 + tangent.dot(&next)).max(1e-9));
        tangent = next;
        across
    };
    let mut all = Vec::new();
    for stop in stops {
        all.push(turn_to(stop.before));
        turn_to(stop.after);
    }
    all
}

/// At each stop the area stands square to the curve, with its x axis towards the reference. Corners are mitred.
pub fn sweep(area: &Area, stops: &[Stop], references: &[Vector]) -> Result<Mesh, Flaw> {
    let [first, .., last] = stops else { return Err(Flaw::NoLength) };
    let is_closed = stops.len() > 3 && (last.point - first.point).amax() < 10.0 * WELD;
    let mut sections = Vec::with_capacity(stops.len());
    for (at, (stop, reference)) in stops.iter().zip(references).enumerate() {
        let other = match at {
            0 if is_closed => last.before,
            _ if is_closed && at == stops.len() - 1 => first.after,
            _ => stop.after,
        };
        let (tangent, mitre) = (stop.before, stop.before + other);
        let x = (reference - tangent * reference.dot(&tangent)).try_normalize(1e-9).ok_or(Flaw::NoArea)?;
        if mitre.dot(&tangent) < 1e-3 {
            return Err(Flaw::SharpTurn);
        }
        let [x, y] = [x, tangent.cross(&x)].map(|axis| axis - tangent * (axis.dot(&mitre) / tangent.dot(&mitre)));
        sections.push(Section { origin: stop.point, x, y, area: 0.0 });
    }
    let (start, end) = (sections[0], sections[sections.len() - 1]);
    let is_ring = is_closed && (start.x - end.x).norm() < SAG_SHARE;
    loft(std::slice::from_ref(area), &sections[..sections.len() - usize::from(is_ring)], is_ring)
}
