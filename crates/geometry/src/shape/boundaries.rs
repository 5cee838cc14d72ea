//! The boundaries of a face or profile, as straight edges.

use std::ops::Range;

use super::{Point, Segment, are_near};

/// Can be cleared and filled again without allocating.
#[derive(Default)]
pub struct Boundaries {
    pub(super) edges: Vec<Segment>,
    /// The position of each boundary's first edge.
    starts: Vec<usize>,
    pub(super) tolerance: f64,
    /// How far the edges may lie from the curves that they stand for.
    pub(super) deflection: f64,
}

impl Boundaries {
    pub fn reset(&mut self, tolerance: f64) {
        self.edges.clear();
        self.starts.clear();
        self.tolerance = tolerance;
        self.deflection = 0.0;
    }

    /// Starts the next boundary.
    pub fn begin(&mut self) {
        self.starts.push(self.edges.len());
    }

    /// Adds a stretch to the current boundary. A gap before it stays a gap, and a repeated point gives no edge.
    pub fn extend(&mut self, points: impl IntoIterator<Item = Point>) {
        let mut points = points.into_iter();
        let Some(mut start) = points.next() else { return };
        for end in points {
            if !are_near(&start, &end, self.tolerance) {
                self.edges.push(Segment { start, end });
                start = end;
            }
        }
    }

    /// Adds a closed polygon as a boundary of its own.
    pub fn add_polygon(&mut self, points: &[Point]) {
        self.begin();
        self.extend(points.iter().chain(points.first()).copied());
    }

    /// Notes that some edges are chords, which lie up to this far from their curves.
    pub fn allow_deflection(&mut self, deflection: f64) {
        self.deflection = deflection;
    }

    pub fn edges(&self) -> &[Segment] {
        &self.edges
    }

    /// The number of the boundary that has this edge.
    pub fn boundary_of(&self, edge: usize) -> usize {
        self.starts.partition_point(|&start| start <= edge) - 1
    }

    /// The edges of the boundary that has this edge.
    pub(super) fn span_of(&self, edge: usize) -> Range<usize> {
        let boundary = self.boundary_of(edge);
        self.starts[boundary]..self.starts.get(boundary + 1).copied().unwrap_or(self.edges.len())
    }
}
