//! Segments one after another, searched by the distance along them.

use super::segment::{Ray, Segment};
use super::span::Measure;

/// A segment as part of a path.
#[derive(Clone, Debug)]
pub struct Piece {
    pub segment: Segment,
    /// How much of the path's parameter it takes up, which is spread evenly over its length.
    pub range: f64,
    /// The path runs from the segment's end to its start.
    pub reversed: bool,
}

/// Beyond its ends, a path goes straight on.
#[derive(Debug)]
pub struct Path {
    pieces: Vec<Piece>,
    /// The station and the parameter at the end of each piece.
    ends: Vec<(f64, f64)>,
    precision: f64,
}

impl Path {
    /// A station within `precision` of a joint belongs to the piece before it. Nothing if there is no piece.
    pub fn new(mut pieces: Vec<Piece>, precision: f64) -> Option<Self> {
        let has_length = |piece: &Piece| piece.segment.span.length() > 0.0;
        if pieces.iter().any(has_length) {
            pieces.retain(has_length);
        }
        let ends = pieces.iter().scan((0.0, 0.0), |end, piece| {
            *end = (end.0 + piece.segment.span.length(), end.1 + piece.range);
            Some(*end)
        });
        let ends: Vec<_> = ends.collect();
        ends.last()?.0.is_finite().then_some(Self { pieces, ends, precision })
    }

    pub fn length(&self) -> f64 {
        self.ends[self.ends.len() - 1].0
    }

    /// The parameter at its end.
    pub fn range(&self) -> f64 {
        self.ends[self.ends.len() - 1].1
    }

    pub fn precision(&self) -> f64 {
        self.precision
    }

    /// The stations between these two at which one piece meets the next.
    pub fn joints(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let later = &self.ends[self.ends.partition_point(|end| end.0 <= from)..];
        later.iter().map(|end| end.0).take_while(move |joint| *joint < to)
    }

    pub fn station(&self, measure: Measure) -> f64 {
        let Measure::Parameter(parameter) = measure else { return measure.value() };
        let index = self.ends.partition_point(|end| end.1 < parameter).min(self.ends.len() - 1);
        let (piece, (station, end)) = (&self.pieces[index], self.ends[index]);
        station - (end - parameter) * piece.segment.span.length() / piece.range
    }

    pub fn at(&self, station: f64) -> Option<Ray> {
        let index = self.ends.partition_point(|end| end.0 + self.precision < station).min(self.ends.len() - 1);
        let Piece { segment, reversed, .. } = &self.pieces[index];
        let remaining = self.ends[index].0 - station;
        if *reversed { segment.at(remaining).map(Ray::reversed) } else { segment.at(segment.span.length() - remaining) }
    }
}
