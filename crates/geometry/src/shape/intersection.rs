//! Where a boundary meets itself or crosses another.

use super::partition::find_pair;
use super::sides::Sides;
use super::{Boundaries, Point, Segment, are_near};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Intersection {
    pub kind: IntersectionKind,
    /// Positions among all edges, the lower first.
    pub edges: [usize; 2],
    pub at: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntersectionKind {
    /// Two edges of one boundary pass through each other.
    Crosses,
    /// The end of an edge comes within the tolerance of another edge of its boundary.
    Touches,
    /// An edge runs back along the one before it.
    FoldsBack,
    /// A boundary passes from one side of another to the other. Merely touching another is allowed.
    CrossesAnother,
}

impl Boundaries {
    /// One of the intersections, if there are any: always the same one.
    pub fn intersection(&self) -> Option<Intersection> {
        let mut sides = Sides::new(self);
        find_pair(&self.edges, self.tolerance, |first, second| {
            let (a, b, span) = (&self.edges[first], &self.edges[second], self.span_of(first));
            let (kind, at) = if !span.contains(&second) {
                let at = a.contact(b, self.tolerance)?.at;
                sides.cross([first, second], &at).then_some((IntersectionKind::CrossesAnother, at))?
            } else if second == first + 1 {
                between_neighbours(a, b, self.tolerance)?
            } else if (first, second + 1) == (span.start, span.end) {
                between_neighbours(b, a, self.tolerance)?
            } else {
                between_strangers(a, b, self.tolerance)?
            };
            Some(Intersection { kind, edges: [first, second], at })
        })
    }
}

fn between_strangers(a: &Segment, b: &Segment, tolerance: f64) -> Option<(IntersectionKind, Point)> {
    let at = a.contact(b, tolerance)?.at;
    let at_an_end = [a.start, a.end, b.start, b.end].iter().any(|end| are_near(end, &at, 2.0 * tolerance));
    Some((if at_an_end { IntersectionKind::Touches } else { IntersectionKind::Crosses }, at))
}

/// Neighbours may meet at their ends, but share no stretch.
fn between_neighbours(earlier: &Segment, later: &Segment, tolerance: f64) -> Option<(IntersectionKind, Point)> {
    let joined = are_near(&earlier.end, &later.start, tolerance);
    if joined && earlier.vector().dot(&later.vector()) >= 0.0 {
        return None;
    }
    let ends = [(earlier.end, later), (later.start, earlier), (earlier.start, later), (later.end, earlier)];
    let mut shared = ends.into_iter().filter(|(end, other)| other.distance(end) < tolerance).map(|(end, _)| end);
    if let Some(first) = shared.next()
        && shared.any(|end| !are_near(&first, &end, 2.0 * tolerance))
    {
        return Some((IntersectionKind::FoldsBack, first));
    }
    if joined {
        return None;
    }
    // Segments with rounded ends overshoot a corner a little; that is no crossing.
    let contact = earlier.contact(later, tolerance)?;
    contact.along.iter().all(|along| (0.01..0.99).contains(along)).then_some((IntersectionKind::Crosses, contact.at))
}
