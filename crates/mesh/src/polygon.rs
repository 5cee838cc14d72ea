//! Polygons in the plane.

use crate::Point2;

/// Positive if it runs anticlockwise.
pub(crate) fn signed_area(ring: &[Point2]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp(&(edge[1] - ring[0]))).sum::<f64>() / 2.0
}

pub(crate) fn sides(ring: impl Iterator<Item = Point2> + Clone) -> impl Iterator<Item = [Point2; 2]> {
    ring.clone().zip(ring.cycle().skip(1)).map(<[Point2; 2]>::from)
}

pub(crate) fn is_within(at: Point2, rim: &[[Point2; 2]]) -> bool {
    let is_crossed =
        |[a, b]: &&[Point2; 2]| (a.y > at.y) != (b.y > at.y) && ((b - a).perp(&(at - a)) > 0.0) == (b.y > a.y);
    rim.iter().filter(is_crossed).count() % 2 == 1
}

pub(crate) fn distance(at: Point2, [a, b]: &[Point2; 2]) -> f64 {
    let share = (at - a).dot(&(b - a)) / (b - a).norm_squared().max(1e-30);
    (at - a - (b - a) * share.clamp(0.0, 1.0)).norm()
}

/// Anticlockwise.
pub(crate) fn convex_hull(mut points: Vec<Point2>) -> Vec<Point2> {
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point2> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for point in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).perp(&(point - a)) <= 0.0
            {
                hull.pop();
            }
            hull.push(*point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
