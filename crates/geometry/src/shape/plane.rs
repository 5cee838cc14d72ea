//! The plane of a polygon, by Newell's method, and how far points stray from it.

use super::{Point, Vector};

#[derive(Clone, Copy, Debug)]
pub struct Plane {
    /// A point of the polygon. All arithmetic is relative to it, so that map coordinates lose no digits.
    origin: Point,
    normal: Vector,
    offset: f64,
}

/// The point of a loop that is farthest from a plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Warp {
    pub point: usize,
    pub distance: f64,
}

impl Plane {
    /// The plane through the mean of the points; none if they lie on one line.
    pub fn of_polygon(points: &[Point]) -> Option<Self> {
        let origin = *points.first()?;
        let (mut sum, mut area, mut size) = (Vector::zeros(), Vector::zeros(), 0.0_f64);
        for pair in points.windows(2) {
            let (from, to) = (pair[0] - origin, pair[1] - origin);
            sum += to;
            area += from.cross(&to);
            size = size.max(to.norm_squared());
        }
        let mut length = area.norm();
        // The lobes of a figure of eight cancel, and what is left of its area points anywhere.
        if length <= 1e-3 * size {
            let widest = widest_triangle(points);
            if widest.norm() <= 1e-12 * size {
                return None;
            }
            if length < 1e-3 * widest.norm() {
                (area, length) = (widest, widest.norm());
            }
        }
        let normal = area / length;
        Some(Self { origin, normal, offset: normal.dot(&sum) / points.len() as f64 })
    }

    pub(super) fn normal(&self) -> Vector {
        self.normal
    }

    /// The farthest of the points, if it is more than the tolerance away.
    pub fn warp(&self, points: &[Point], tolerance: f64) -> Option<Warp> {
        let distances = points.iter().map(|point| (self.normal.dot(&(point - self.origin)) - self.offset).abs());
        let beyond = distances.enumerate().filter(|&(_, distance)| distance > tolerance);
        beyond.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(point, distance)| Warp { point, distance })
    }
}

pub fn polygon_area(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| (pair[0] - points[0]).cross(&(pair[1] - points[0]))).sum::<Vector>().norm() / 2.0
}

/// The normal of a large triangle among the points, as long as twice its area.
fn widest_triangle(points: &[Point]) -> Vector {
    let longer = |a: Vector, b: Vector| if b.norm_squared() > a.norm_squared() { b } else { a };
    let spokes = points.iter().map(|point| point - points[0]);
    let base = spokes.clone().fold(Vector::zeros(), longer);
    spokes.map(|spoke| base.cross(&spoke)).fold(Vector::zeros(), longer)
}
