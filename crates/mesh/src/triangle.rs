//! One triangle, and two against each other.

use crate::quick::{greater, lesser, placed};
use crate::{Bounds, Place, Point, Vector};

/// A point that is no further from a plane lies in it.
const IN_PLANE: f64 = 1e-8;

#[derive(Clone, Copy, Debug)]
pub struct Triangle(pub [Point; 3]);

impl Triangle {
    /// As long as twice the area.
    #[inline]
    pub fn normal(&self) -> Vector {
        let [a, b, c] = self.0;
        (b - a).cross(&(c - a))
    }

    pub fn area(&self) -> f64 {
        self.normal().norm() / 2.0
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        let corner = |at: usize| Bounds { min: self.0[at], max: self.0[at] };
        corner(0).union(&corner(1).union(&corner(2)))
    }

    pub fn centre(&self) -> Point {
        let [a, b, c] = self.0;
        a + ((b - a) + (c - a)) / 3.0
    }

    #[inline]
    pub fn moved(&self, place: &Place) -> Self {
        Self([placed(place, &self.0[0]), placed(place, &self.0[1]), placed(place, &self.0[2])])
    }

    #[inline]
    pub(crate) fn edges(&self) -> [Vector; 3] {
        let [a, b, c] = self.0;
        [b - a, c - b, a - c]
    }

    #[inline]
    pub(crate) fn longest_edge(&self) -> Vector {
        let longer = |a: Vector, b: Vector| if a.dot(&a) > b.dot(&b) { a } else { b };
        let [a, b, c] = self.edges();
        longer(longer(a, b), c)
    }

    /// Of the pyramid with this apex; negative if the triangle faces it.
    pub(crate) fn volume_under(&self, apex: &Point) -> f64 {
        (self.0[0] - apex).dot(&self.normal()) / 6.0
    }

    /// The least and the greatest extent along an axis, from an origin.
    #[inline]
    pub(crate) fn span(&self, origin: &Point, axis: &Vector) -> (f64, f64) {
        let [a, b, c] = self.heights(origin, axis);
        (lesser(lesser(a, b), c), greater(greater(a, b), c))
    }

    #[inline(always)]
    fn heights(&self, origin: &Point, axis: &Vector) -> [f64; 3] {
        [(self.0[0] - origin).dot(axis), (self.0[1] - origin).dot(axis), (self.0[2] - origin).dot(axis)]
    }

    /// A point where the two pass through each other. To touch or to lie in one plane is not enough.
    #[inline]
    pub(crate) fn crossing(&self, other: &Self) -> Option<Point> {
        let other_normal = other.normal();
        let heights = self.heights_across(&other.0[0], &other_normal)?;
        let normal = self.normal();
        let other_heights = other.heights_across(&self.0[0], &normal)?;
        let (line, origin) = (normal.cross(&other_normal), self.0[0]);
        let along = |point: &Point| (point - origin).dot(&line);
        let ordered = |[a, b]: [Point; 2]| if along(&a) <= along(&b) { (a, b) } else { (b, a) };
        let (own, others) = (ordered(self.cut(heights)), ordered(other.cut(other_heights)));
        let from = if along(&own.0) > along(&others.0) { own.0 } else { others.0 };
        let to = if along(&own.1) < along(&others.1) { own.1 } else { others.1 };
        (along(&to) - along(&from) > IN_PLANE * line.norm()).then(|| nalgebra::center(&from, &to))
    }

    /// The heights of its corners over a plane, if it has some on both sides.
    #[inline]
    fn heights_across(&self, origin: &Point, normal: &Vector) -> Option<[f64; 3]> {
        let heights @ [a, b, c] = self.heights(origin, normal);
        let nearest = lesser(greater(greater(a, b), c), -lesser(lesser(a, b), c));
        (nearest > 0.0 && nearest * nearest > IN_PLANE * IN_PLANE * normal.norm_squared()).then_some(heights)
    }

    /// Where its edges pass the height 0.
    fn cut(&self, heights: [f64; 3]) -> [Point; 2] {
        let (a, b, c) = (heights[0] > 0.0, heights[1] > 0.0, heights[2] > 0.0);
        let alone = if a == b { 2 } else { usize::from(a == c) };
        let towards = |next: usize| {
            self.0[alone] + (self.0[next] - self.0[alone]) * (heights[alone] / (heights[alone] - heights[next]))
        };
        [towards((alone + 1) % 3), towards((alone + 2) % 3)]
    }

    /// Its point that is nearest to this one.
    pub(crate) fn nearest(&self, point: &Point) -> Point {
        let (normal, edges) = (self.normal(), self.edges());
        let is_over = (0..3).all(|at| edges[at].cross(&(point - self.0[at])).dot(&normal) > 0.0);
        if is_over {
            return point - normal * ((point - self.0[0]).dot(&normal) / normal.norm_squared());
        }
        let on_edges = [0, 1, 2].map(|at| self.0[at] + edges[at] * share_along(&(point - self.0[at]), &edges[at]));
        let nearer = |a: Point, b: Point| if (a - point).norm_squared() <= (b - point).norm_squared() { a } else { b };
        nearer(nearer(on_edges[0], on_edges[1]), on_edges[2])
    }

    /// The nearest points of the two, its own first.
    pub(crate) fn nearest_pair(&self, other: &Self) -> [Point; 2] {
        if let Some(point) = self.crossing(other) {
            return [point; 2];
        }
        let mut best = (f64::INFINITY, [self.0[0], other.0[0]]);
        let mut offer = |pair: [Point; 2]| {
            let squared = (pair[0] - pair[1]).norm_squared();
            if squared < best.0 {
                best = (squared, pair);
            }
        };
        self.0.iter().for_each(|corner| offer([*corner, other.nearest(corner)]));
        other.0.iter().for_each(|corner| offer([self.nearest(corner), *corner]));
        for (start, edge) in self.0.iter().zip(self.edges()) {
            for (other_start, other_edge) in other.0.iter().zip(other.edges()) {
                let (between, normal) = (other_start - start, edge.cross(&other_edge));
                let shares = [other_edge, edge].map(|it| between.cross(&it).dot(&normal) / normal.norm_squared());
                // The ends of the edges are corners, which have been tried.
                if shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                    offer([start + edge * shares[0], other_start + other_edge * shares[1]]);
                }
            }
        }
        best.1
    }

    /// How far a ray goes until it meets the triangle, and whether it then comes from behind.
    pub(crate) fn hit(&self, origin: &Point, direction: &Vector) -> Option<(f64, bool)> {
        let [a, b, c] = [self.0[0] - origin, self.0[1] - origin, self.0[2] - origin];
        let sides = [a.cross(&b).dot(direction), b.cross(&c).dot(direction), c.cross(&a).dot(direction)];
        let is_from_behind = sides.iter().all(|side| *side >= 0.0);
        if !is_from_behind && !sides.iter().all(|side| *side <= 0.0) {
            return None;
        }
        let normal = self.normal();
        let distance = a.dot(&normal) / direction.dot(&normal);
        (distance > 0.0 && distance.is_finite()).then_some((distance, is_from_behind))
    }
}

fn share_along(offset: &Vector, edge: &Vector) -> f64 {
    let squared = edge.norm_squared();
    if squared > 0.0 { (offset.dot(edge) / squared).clamp(0.0, 1.0) } else { 0.0 }
}

/// Keeps the part of a convex polygon where `height` is not negative.
pub(crate) fn clip(polygon: &mut Vec<Point>, height: impl Fn(&Point) -> f64) {
    let count = polygon.len();
    for at in 0..count {
        let (from, to) = (polygon[at], polygon[(at + 1) % count]);
        let (start, end) = (height(&from), height(&to));
        if start >= 0.0 {
            polygon.push(from);
        }
        if (start >= 0.0) != (end >= 0.0) {
            polygon.push(from + (to - from) * (start / (start - end)));
        }
    }
    polygon.drain(..count);
}
