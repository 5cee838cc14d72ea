//! Cutting triangles and lines to a convex region.

use super::Camera;
use crate::{Bounds, Place, Point, Triangle, Vector};

/// What is closer to the eye is cut off.
const NEAREST: f64 = 0.05;

/// A point, and the normal that points inwards.
struct Plane(Point, Vector);

pub(super) struct Region(Vec<Plane>);

impl Plane {
    fn height(&self, point: &Point) -> f64 {
        (point - self.0).dot(&self.1)
    }

    fn crossing(&self, from: &Point, to: &Point) -> Point {
        let (start, end) = (self.height(from), self.height(to));
        from + (to - from) * (start / (start - end))
    }
}

impl Region {
    /// A little more than the camera sees, so that no cut shows.
    pub(super) fn before(camera: &Camera) -> Self {
        let Camera { eye, direction, up } = *camera;
        let sides = [camera.right(), -camera.right(), up, -up].map(|side| Plane(eye, side + 0.7 * direction));
        Self([Plane(eye + NEAREST * direction, direction)].into_iter().chain(sides).collect())
    }

    pub(super) fn within(mut self, place: &Place, bounds: &Bounds) -> Self {
        for axis in [Vector::x(), Vector::y(), Vector::z()] {
            self.0.extend([Plane(place * bounds.min, place * axis), Plane(place * bounds.max, place * -axis)]);
        }
        self
    }

    /// Sets `corners` to what is left of the triangle, and adds the lines along which it was cut.
    pub(super) fn polygon(&self, triangle: &Triangle, corners: &mut Vec<Point>, cuts: &mut Vec<[Point; 2]>) {
        corners.clear();
        corners.extend(triangle.0);
        for plane in &self.0 {
            let is_inside = |point: &Point| plane.height(point) >= 0.0;
            if corners.iter().all(is_inside) {
                continue;
            }
            let (count, mut first_crossing) = (corners.len(), None);
            for index in 0..count {
                let (from, to) = (corners[index], corners[(index + 1) % count]);
                if is_inside(&from) {
                    corners.push(from);
                }
                if is_inside(&from) != is_inside(&to) {
                    let crossing = plane.crossing(&from, &to);
                    corners.push(crossing);
                    cuts.extend(first_crossing.replace(crossing).map(|first| [first, crossing]));
                }
            }
            corners.drain(..count);
        }
    }

    pub(super) fn line(&self, [mut from, mut to]: [Point; 2]) -> Option<[Point; 2]> {
        // A cut lies in its plane, and rounding must not put it outside.
        const SLACK: f64 = -1e-6;
        for plane in &self.0 {
            match (plane.height(&from) >= SLACK, plane.height(&to) >= SLACK) {
                (true, true) => {}
                (true, false) if plane.height(&from) > 0.0 => to = plane.crossing(&from, &to),
                (false, true) if plane.height(&to) > 0.0 => from = plane.crossing(&from, &to),
                _ => return None,
            }
        }
        Some([from, to])
    }
}
