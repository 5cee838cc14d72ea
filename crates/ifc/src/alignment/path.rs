//! Curves that stand on their own, as paths that are searched by distance.

use ifcrules_geometry::alignment::{Path, Piece, Segment};
use ifcrules_model::{Instance, Value, attr, entity};
use nalgebra::Point3;
use rustc_hash::FxHashSet;

use super::segment::{measure, parent_curve, segment};
use super::{Fault, Flaw};
use crate::shape::{Basis, PointList, Trim};
use crate::{Ifc, data, frame, shape};

pub(super) fn path(ifc: &Ifc, curve: Instance<'_>) -> Result<Path, Fault> {
    let mut pieces = Vec::new();
    // The parts still to read, the next one last, each with whether it is run through backwards.
    let mut parts = vec![(curve, false)];
    let mut opened = FxHashSet::default();
    while let Some((part, reversed)) = parts.pop() {
        let first = pieces.len();
        if part.is(entity!(IfcCurveSegment)) {
            let range = measure(part.get(attr!(SegmentLength))).map_or(0.0, |extent| extent.value().abs());
            pieces.push(piece(segment(ifc, part)?, range));
        } else if part.is(entity!(IfcCompositeCurveSegment)) {
            let against = part.get(attr!(SameSense)).boolean() == Some(false);
            parts.push((parent_curve(part)?, reversed != against));
        } else if !opened.insert(part) {
            return Err(Fault::new(curve, Flaw::TooDeep));
        } else if part.is(entity!(IfcCompositeCurve)) && part.get(attr!(BaseCurve)).is_unset() {
            let next = parts.len();
            parts.extend(part.get(attr!(Segments)).instances().map(|segment| (segment, reversed)));
            if !reversed {
                parts[next..].reverse();
            }
        } else {
            pieces.extend(simple(ifc, part)?);
        }
        if reversed {
            pieces[first..].reverse();
            pieces[first..].iter_mut().for_each(|piece| piece.reversed = true);
        }
    }
    Path::new(pieces, shape::precision(ifc, curve)).ok_or(Fault::attribute(curve, "segments"))
}

fn piece(segment: Segment, range: f64) -> Piece {
    Piece { segment, range, reversed: false }
}

fn simple(ifc: &Ifc, curve: Instance<'_>) -> Result<Vec<Piece>, Fault> {
    let basis = if curve.is(entity!(IfcTrimmedCurve)) { Fault::follow(curve, attr!(BasisCurve))? } else { curve };
    let pieces = if curve.is(entity!(IfcPolyline)) {
        let mut points = Vec::new();
        shape::extend_with_points(&mut points, curve.get(attr!(Points))).map(|()| legs(&points).collect())
    } else if curve.is(entity!(IfcIndexedPolyCurve)) {
        indexed(ifc, curve)
    } else if basis.is(entity!(IfcLine)) || basis.is(entity!(IfcCircle)) {
        line_or_arc(ifc, curve, basis).map(|piece| vec![piece])
    } else if basis.is(entity!(IfcCurve)) {
        return Err(Fault::new(basis, Flaw::Unsupported("a curve to measure along")));
    } else {
        None
    };
    pieces.ok_or(Fault::attribute(curve, "geometry"))
}

fn legs(points: &[Point3<f64>]) -> impl Iterator<Item = Piece> {
    points.windows(2).map(|leg| piece(Segment::line(leg[0], leg[1]), 1.0))
}

fn indexed(ifc: &Ifc, curve: Instance<'_>) -> Option<Vec<Piece>> {
    let list = PointList::of_list(curve.get(attr!(Points)))?;
    let Some(segments) = curve.get(attr!(Segments)).list() else {
        let all: Vec<_> = (0..list.len()).map(|position| list.at(position)).collect::<Option<_>>()?;
        return Some(legs(&all).collect());
    };
    let mut pieces = Vec::new();
    for segment in segments.iter() {
        let mut points = Vec::new();
        list.extend(&mut points, segment)?;
        let is_arc = matches!(segment, Value::Typed(typed) if typed.type_name().eq_ignore_ascii_case("IfcArcIndex"));
        let arc = match points[..] {
            [from, through, to] if is_arc => Segment::arc(from, through, to),
            _ => None,
        };
        match arc {
            Some(arc) => pieces.push(turning(ifc, arc)),
            None => pieces.extend(legs(&points)),
        }
    }
    Some(pieces)
}

/// An arc, whose parameter is its angle.
fn turning(ifc: &Ifc, arc: Segment) -> Piece {
    let range = arc.span.end().heading.abs() / data::angle_scale(ifc);
    piece(arc, range)
}

/// `curve` is `basis` or a trimmed part of it.
fn line_or_arc(ifc: &Ifc, curve: Instance<'_>, basis: Instance<'_>) -> Option<Piece> {
    let geometry = Basis::read(ifc, basis)?.ok()?;
    let prefer_parameter = curve.get(attr!(MasterRepresentation)).text() != Some("CARTESIAN");
    let trim = |choices| Trim::read(choices, prefer_parameter);
    let trims = if curve == basis {
        geometry.whole()
    } else {
        [trim(curve.get(attr!(Trim1)))?, trim(curve.get(attr!(Trim2)))?]
    };
    match geometry {
        Basis::Line { origin, step } => {
            let [from, to] = trims.map(|trim| match trim {
                Trim::Parameter(parameter) => parameter,
                Trim::Point(point) => (point - origin).dot(&step) / step.norm_squared(),
            });
            Some(piece(Segment::line(origin + step * from, origin + step * to), (to - from).abs()))
        }
        Basis::Conic { conic, angle_scale } => {
            let angles = trims.map(|trim| match trim {
                Trim::Parameter(parameter) => parameter * angle_scale,
                Trim::Point(point) => conic.parameter_of(&point),
            });
            let centre = frame::axes(basis.get(attr!(Position)).instance()?)?;
            let anticlockwise = curve.get(attr!(SenseAgreement)).boolean() != Some(false);
            Some(turning(ifc, Segment::circle(centre, conic.x.norm(), angles, anticlockwise)?))
        }
        Basis::Spline(_) => None,
    }
}
