//! Tells two boundaries that cross from two that only touch.
//!
//! Wherever they meet, each leaves the other to its left or to its right. They cross if one is seen on both sides of the
//! other, which also holds when it passes through a vertex or first runs along an edge.

use rustc_hash::FxHashMap;

use super::{Boundaries, Plane, Point, Segment, Vector, are_near};

/// Boundaries that meet this often for each edge lie in a heap, so they overlap, and the search may end.
const MOST_CONTACTS_PER_EDGE: usize = 32;
/// A small face may have any number of boundaries meet in one point.
const FREE_CONTACTS: usize = 1_000_000;

pub(super) struct Sides<'a> {
    boundaries: &'a Boundaries,
    normal: Option<Vector>,
    /// For a boundary and a visitor, whether the visitor was first seen on the left.
    seen: FxHashMap<[usize; 2], bool>,
    contacts: usize,
}

impl<'a> Sides<'a> {
    pub(super) fn new(boundaries: &'a Boundaries) -> Self {
        Self { boundaries, normal: None, seen: FxHashMap::default(), contacts: 0 }
    }

    /// Takes note of a contact between edges of two boundaries, and says whether these are now known to cross.
    pub(super) fn cross(&mut self, [a, b]: [usize; 2], at: &Point) -> bool {
        self.contacts += 1;
        self.contacts > FREE_CONTACTS + MOST_CONTACTS_PER_EDGE * self.boundaries.edges.len()
            || self.visit(a, b, at)
            || self.visit(b, a, at)
    }

    fn visit(&mut self, host: usize, visitor: usize, at: &Point) -> bool {
        let boundaries = self.boundaries;
        let normal = *self.normal.get_or_insert_with(|| common_normal(boundaries));
        let margin = boundaries.tolerance + boundaries.deflection;
        let pair = [host, visitor].map(|edge| boundaries.boundary_of(edge));
        let (corner, visitor) = (self.corner(host, at), &boundaries.edges[visitor]);
        let turns_left = corner[0].vector().cross(&corner[1].vector()).dot(&normal) > 0.0;
        [visitor.start, visitor.end].iter().any(|end| {
            let probe = at + (end - at) * share_beside(corner, at, end);
            let [before, after] =
                corner.map(|edge| edge.vector().normalize().cross(&(probe - edge.start)).dot(&normal));
            let left = if turns_left { before.min(after) } else { before.max(after) };
            left.abs() > margin && *self.seen.entry(pair).or_insert(left > 0.0) != (left > 0.0)
        })
    }

    /// The edges that lead to a place on a boundary and away from it: the same one twice, unless it is a vertex.
    fn corner(&self, edge: usize, at: &Point) -> [&'a Segment; 2] {
        let Boundaries { edges, tolerance, .. } = self.boundaries;
        let span = self.boundaries.span_of(edge);
        let before = if edge == span.start { span.end - 1 } else { edge - 1 };
        let after = if edge + 1 == span.end { span.start } else { edge + 1 };
        let is_here = |point: &Point| are_near(point, at, 2.0 * tolerance);
        let mut corners = [[before, edge], [edge, after]].into_iter().map(|corner| corner.map(|edge| &edges[edge]));
        corners.find(|[to, away]| is_here(&to.end) && is_here(&away.start)).unwrap_or([&edges[edge]; 2])
    }
}

/// How much of the way from one point to another stays beside a corner's edges. Beyond them, they tell no side.
fn share_beside([to, away]: [&Segment; 2], from: &Point, end: &Point) -> f64 {
    let within = |limit: Point, outward: Vector| {
        let advance = (end - from).dot(&outward);
        if advance > 0.0 { ((limit - from).dot(&outward) / advance).clamp(0.0, 1.0) } else { 1.0 }
    };
    within(to.start, -to.vector()).min(within(away.end, away.vector()))
}

fn common_normal(boundaries: &Boundaries) -> Vector {
    let points: Vec<Point> = boundaries.edges.iter().flat_map(|edge| [edge.start, edge.end]).collect();
    Plane::of_polygon(&points).map_or(Vector::zeros(), |plane| plane.normal())
}
