//! Distances between straight segments in space.

use super::{Point, Vector};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
}

/// Where two segments come within a tolerance of each other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    pub at: Point,
    /// How far along each segment, from 0 to 1.
    pub along: [f64; 2],
}

impl Segment {
    pub(super) fn vector(&self) -> Vector {
        self.end - self.start
    }

    pub fn at(&self, along: f64) -> Point {
        self.start + self.vector() * along
    }

    /// How far along the nearest point lies, and its distance. The point is given from the segment's start.
    fn nearest(&self, offset: Vector) -> (f64, f64) {
        let vector = self.vector();
        let length = vector.norm_squared();
        let along = if length > 0.0 { (offset.dot(&vector) / length).clamp(0.0, 1.0) } else { 0.0 };
        (along, (offset - vector * along).norm())
    }

    pub fn distance(&self, point: &Point) -> f64 {
        self.nearest(point - self.start).1
    }

    /// The distance from the whole line; zero if the segment has no direction.
    pub(super) fn line_distance(&self, point: &Point) -> f64 {
        let length = self.vector().norm();
        if length > 0.0 { (point - self.start).cross(&self.vector()).norm() / length } else { 0.0 }
    }

    /// A quick test that most pairs fail: whether the bounding boxes come within the tolerance.
    #[inline]
    pub(super) fn may_touch(&self, other: &Self, tolerance: f64) -> bool {
        let apart = |a: f64, b: f64, c: f64, d: f64| {
            let ((low, high), (other_low, other_high)) =
                (if a < b { (a, b) } else { (b, a) }, if c < d { (c, d) } else { (d, c) });
            (low - other_high > tolerance) | (other_low - high > tolerance)
        };
        !(apart(self.start.x, self.end.x, other.start.x, other.end.x)
            | apart(self.start.y, self.end.y, other.start.y, other.end.y)
            | apart(self.start.z, self.end.z, other.start.z, other.end.z))
    }

    /// The place of least distance, if that is below the tolerance.
    pub(super) fn contact(&self, other: &Self, tolerance: f64) -> Option<Contact> {
        let (u, v, gap) = (self.vector(), other.vector(), other.start - self.start);
        let normal = u.cross(&v);
        // For parallel segments this is noise or NaN. It only proposes a place, whose distance is then measured.
        let crossing = gap.cross(&v).dot(&normal) / normal.norm_squared();
        let places = [0.0, 1.0, self.nearest(gap).0, self.nearest(gap + v).0, crossing];
        let measured = places.into_iter().filter(|along| (0.0..=1.0).contains(along)).map(|along| {
            let (other_along, distance) = other.nearest(u * along - gap);
            (distance, [along, other_along])
        });
        let (distance, along) = measured.min_by(|a, b| a.0.total_cmp(&b.0))?;
        // A true crossing counts even if the tolerance is finer than the arithmetic.
        let rounding = 8.0 * f64::EPSILON * (u.amax() + v.amax());
        (distance < tolerance.max(rounding)).then(|| Contact { at: self.at(along[0]), along })
    }
}
