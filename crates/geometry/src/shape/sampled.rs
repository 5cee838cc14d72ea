//! Curves that are known only by their points.

use super::{Point, Segment};

/// Appends points whose chords stay within the deflection, 4096 at most. `sample` gives the ends of so many equal legs.
pub fn flatten_sampled<I: Iterator<Item = Point>>(sample: impl Fn(u32) -> I, deflection: f64, points: &mut Vec<Point>) {
    let start = points.len();
    for legs in (3..=12).map(|power| 1 << power) {
        points.truncate(start);
        points.extend(sample(legs));
        if let [first, between @ .., last] = &points[start..]
            && between.iter().all(|point| Segment { start: *first, end: *last }.distance(point) <= deflection)
        {
            points.drain(start + 1..points.len() - 1);
            return;
        }
        // Halving a chord quarters its deflection.
        let is_fine = |leg: &[Point]| Segment { start: leg[0], end: leg[2] }.distance(&leg[1]) <= 4.0 * deflection;
        if points[start..].windows(3).all(is_fine) {
            return;
        }
    }
}
