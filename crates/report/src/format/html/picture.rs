//! A finding's evidence as SVG. It holds only numbers and our own words, never text from a model.

use super::projection::{Flat, Frame, View};
use crate::{Evidence, EvidenceKind, Point};

const SIZE: Flat = [260.0, 170.0];
const DETAIL_SIZE: Flat = [92.0, 68.0];
/// Marks that are fewer pixels apart look like one.
const BLURRED: f64 = 8.0;
/// More points than this are a blur when each gets a dot.
const MAX_VERTICES: usize = 80;

/// A `<figure>`; none if there is nothing to draw.
pub(super) fn draw(evidence: &Evidence) -> Option<String> {
    let view = View::of(evidence.points())?;
    let frame = Frame::around(evidence.points().map(|&point| view.project(point)), SIZE, 0.84)?;
    let (kind, caption) = match evidence.kind {
        EvidenceKind::Points => ("points", "The curve, with the points at fault"),
        EvidenceKind::Edges => ("edges", "The shell, with the edges at fault"),
        EvidenceKind::Crossing => ("crossing", "The boundary, where it meets itself"),
        EvidenceKind::Gap => ("gap", "The segments, at their joint"),
    };
    let [width, height] = SIZE;
    Some(format!(
        r#"<figure><svg data-kind="{kind}" viewBox="0 0 {width} {height}" role="img" aria-label="{caption}">{}{}</svg><figcaption>{caption}</figcaption></figure>"#,
        scene(evidence, &view, &frame),
        detail(evidence, &view, &frame).unwrap_or_default(),
    ))
}

fn scene(evidence: &Evidence, view: &View, frame: &Frame) -> String {
    let pixel = |&point: &Point| frame.pixel(view.project(point));
    let lines = |polylines: &[Vec<Point>]| {
        let segments = polylines.iter().flat_map(|polyline| polyline.array_windows());
        let mut path = String::new();
        let mut pen = String::new();
        for ends in segments.filter_map(|[from, to]| frame.clip(pixel(from), pixel(to))) {
            let [from, to] = ends.map(|[x, y]| format!("{x:.1} {y:.1}"));
            path += &if from == pen { format!("L{to}") } else { format!("M{from}L{to}") };
            pen = to;
        }
        path
    };
    // A segment of no length with round caps is a dot.
    let dots = |points: &[Point]| -> String {
        let inside = points.iter().map(pixel).filter_map(|at| frame.clip(at, at));
        inside.map(|[[x, y], _]| format!("M{x:.1} {y:.1}h0")).collect()
    };

    // Edges too short to see get the halo of a mark.
    let specks = evidence.faults.iter().filter_map(|polyline| {
        let first = polyline.first()?;
        polyline.iter().all(|point| distance(pixel(first), pixel(point)) < BLURRED).then_some(*first)
    });
    let haloed: Vec<_> = specks.chain(evidence.marks.iter().copied()).collect();

    let vertices = evidence.outline.concat();
    let shows_vertices = evidence.kind == EvidenceKind::Points && vertices.len() <= MAX_VERTICES;
    let layers = [
        ("outline", lines(&evidence.outline)),
        ("vertex", if shows_vertices { dots(&vertices) } else { String::new() }),
        ("fault", lines(&evidence.faults)),
        ("halo", dots(&haloed)),
        ("mark", dots(&evidence.marks)),
    ];
    let drawn = layers.iter().filter(|(_, path)| !path.is_empty());
    drawn.map(|(class, path)| format!(r#"<path class="{class}" d="{path}"/>"#)).collect()
}

fn distance(a: Flat, b: Flat) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// An enlargement of a gap that is too small to see beside its segments, in the emptiest corner.
fn detail(evidence: &Evidence, view: &View, frame: &Frame) -> Option<String> {
    let marks: Vec<_> = evidence.marks.iter().map(|&point| view.project(point)).collect();
    let &[a, b] = &marks[..] else { return None };
    let pixels = distance(a, b) * frame.scale;
    // Below that, the enlargement would show rounding noise.
    if !(1e-7..BLURRED).contains(&pixels) {
        return None;
    }
    let close_up = Frame::around(marks.into_iter(), DETAIL_SIZE, 0.4)?;

    let [right, bottom] = [0, 1].map(|axis| SIZE[axis] - DETAIL_SIZE[axis] - 4.0);
    let covered = |corner: &Flat| {
        let window = Frame { size: DETAIL_SIZE, ..*frame };
        let pixel = |&point: &Point| [0, 1].map(|axis| frame.pixel(view.project(point))[axis] - corner[axis]);
        let segments = evidence.outline.iter().chain(&evidence.faults).flat_map(|polyline| polyline.array_windows());
        let marks = evidence.marks.iter().filter_map(|mark| window.clip(pixel(mark), pixel(mark)));
        (marks.count(), segments.filter_map(|[from, to]| window.clip(pixel(from), pixel(to))).count())
    };
    let [x, y] = [[4.0, 4.0], [right, 4.0], [4.0, bottom], [right, bottom]].into_iter().min_by_key(covered)?;
    let [width, height] = DETAIL_SIZE;
    Some(format!(
        r#"<g class="detail" transform="translate({x} {y})"><rect width="{width}" height="{height}" rx="4"/>{}<text x="4" y="10">×{:.0}</text></g>"#,
        scene(evidence, view, &close_up),
        close_up.scale / frame.scale,
    ))
}
