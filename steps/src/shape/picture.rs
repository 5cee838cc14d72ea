//! The evidence from which a finding's picture is drawn. Of a large shape it holds only what is near the fault.

use ifcrules_geometry::shape::{Point, Segment};
use ifcrules_report::{Evidence, EvidenceKind};

const MOST_POINTS: usize = 200;
const MOST_EDGES: usize = 120;
const MOST_FAULTS: usize = 60;
/// The points on either side of a fault that are shown of a long curve.
const AROUND: usize = 15;

type Polyline = Vec<[f64; 3]>;

/// A curve with some of its points marked.
pub(super) fn of_points(points: &[Point], closed: bool, marked: &[usize]) -> Evidence {
    let marked = &marked[..marked.len().min(3)];
    let marks = marked.iter().map(|&position| points[position].into()).collect();
    Evidence {
        kind: EvidenceKind::Points,
        outline: excerpts(points, closed, marked),
        faults: Vec::new(),
        marks,
        gradients: None,
    }
}

/// The whole curve, or if it is long, the stretches around some of its points.
pub(super) fn excerpts(points: &[Point], closed: bool, around: &[usize]) -> Vec<Polyline> {
    if points.len() <= MOST_POINTS {
        return vec![polyline(points.iter().chain(points.first().filter(|_| closed)))];
    }
    let stretch =
        |close: &[usize]| polyline(&points[close[0].saturating_sub(AROUND)..points.len().min(close[0] + AROUND)]);
    around.chunk_by(|a, b| a.abs_diff(*b) < AROUND / 2).map(stretch).collect()
}

/// Edges at fault among the others of their shape.
pub(super) fn of_edges(
    kind: EvidenceKind,
    others: impl Iterator<Item = Segment>,
    faults: impl Iterator<Item = Segment>,
    focus: &Point,
) -> Evidence {
    let faults = chained(nearest(faults, focus, MOST_FAULTS));
    Evidence { kind, outline: chained(nearest(others, focus, MOST_EDGES)), faults, marks: Vec::new(), gradients: None }
}

/// In their own order.
fn nearest(edges: impl Iterator<Item = Segment>, focus: &Point, most: usize) -> impl Iterator<Item = Segment> {
    let mut kept: Vec<(f64, usize, Segment)> = Vec::new();
    let trim = |kept: &mut Vec<(f64, usize, Segment)>| {
        if kept.len() > most {
            kept.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            kept.truncate(most);
        }
    };
    for (position, edge) in edges.enumerate() {
        kept.push((edge.distance(focus), position, edge));
        if kept.len() == 8 * most {
            trim(&mut kept);
        }
    }
    trim(&mut kept);
    kept.sort_unstable_by_key(|&(_, position, _)| position);
    kept.into_iter().map(|(.., edge)| edge)
}

fn chained(edges: impl Iterator<Item = Segment>) -> Vec<Polyline> {
    let mut chains: Vec<Polyline> = Vec::new();
    for edge in edges {
        match chains.last_mut() {
            Some(chain) if chain.last() == Some(&edge.start.into()) => chain.push(edge.end.into()),
            _ => chains.push(polyline(&[edge.start, edge.end])),
        }
    }
    chains
}

fn polyline<'a>(points: impl IntoIterator<Item = &'a Point>) -> Polyline {
    points.into_iter().map(|&point| point.into()).collect()
}
