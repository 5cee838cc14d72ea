//! A body seen from above.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use nalgebra::Vector2;

use crate::polygon::{convex_hull, sides, signed_area};
use crate::{Body, Point, Point2, Triangle};

pub(super) type Contour = Vec<[f64; 2]>;

#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub length: f64,
    pub width: f64,
    /// The direction of its length.
    pub along: Vector2<f64>,
}

pub fn floor_area(body: &Body) -> f64 {
    let origin = body.bounds().centre();
    let mut contours = Vec::new();
    for piece in body.pieces() {
        let seen = piece.triangles().filter(|triangle| !piece.shape.is_solid() || triangle.normal().z > 0.0);
        contours.extend(seen.filter_map(|Triangle(corners)| shadow(&corners, &origin)));
    }
    let outline = contours.simplify_shape(FillRule::NonZero);
    let area = |ring: &Contour| signed_area(&ring.iter().copied().map(Point2::from).collect::<Vec<_>>());
    outline.iter().flatten().map(area).sum::<f64>().abs()
}

/// A flat polygon from above, anticlockwise and measured from the origin. None if it is seen edge on.
pub(super) fn shadow(polygon: &[Point], origin: &Point) -> Option<Contour> {
    let mut ring: Vec<Point2> = polygon.iter().map(|point| (point - origin).xy().into()).collect();
    let area = signed_area(&ring);
    if area < 0.0 {
        ring.reverse();
    }
    (area.abs() > 1e-12).then(|| ring.into_iter().map(Into::into).collect())
}

/// The smallest around it. Of several, as a triangle has, the narrowest.
pub fn rectangle(body: &Body) -> Rectangle {
    let origin = body.bounds().centre();
    let hull = convex_hull(body.points().map(|point| (point - origin).xy().into()).collect());
    let extent = |axis: Vector2<f64>| {
        let alongs = hull.iter().map(|point| point.coords.dot(&axis));
        alongs.clone().fold(f64::MIN, f64::max) - alongs.fold(f64::MAX, f64::min)
    };
    // A finer outline than that is round, so some of its sides will do.
    let directions =
        sides(hull.iter().copied()).step_by(hull.len() / 4096 + 1).filter_map(|[a, b]| (b - a).try_normalize(1e-9));
    let mut best = None::<Rectangle>;
    for along in directions {
        let across = Vector2::new(-along.y, along.x);
        let (a, b) = (extent(along), extent(across));
        let own = Rectangle { length: a.max(b), width: a.min(b), along: if a >= b { along } else { across } };
        let is_better = |best: Rectangle| {
            let gain = best.length * best.width - own.length * own.width;
            if gain.abs() > 1e-7 * own.length { gain > 0.0 } else { own.width < best.width }
        };
        if best.is_none_or(is_better) {
            best = Some(own);
        }
    }
    best.unwrap_or(Rectangle { length: 0.0, width: 0.0, along: Vector2::x() })
}
