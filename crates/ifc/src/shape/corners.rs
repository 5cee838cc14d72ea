//! How many points and edges a profile is drawn with.

use ifcrules_model::{Instance, Value, attr, entity};
use rustc_hash::FxHashSet;

/// Of one closed curve, whose first point is not counted again at its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Corners {
    pub points: usize,
    pub edges: usize,
}

/// For each closed curve of a profile, through derived and composite ones. A parameterised profile has no curve.
pub fn profile_corners(profile: Instance<'_>) -> Vec<Corners> {
    let (mut all, mut open, mut seen) = (Vec::new(), vec![profile], FxHashSet::default());
    while let Some(profile) = open.pop() {
        let voids = profile.get(attr!(InnerCurves)).instances();
        all.extend(profile.get(attr!(OuterCurve)).instance().into_iter().chain(voids).map(curve_corners));
        open.extend(
            profile.get(attr!(ParentProfile)).instance().filter(|parent| !is_repeated(*parent, profile, &mut seen)),
        );
        open.extend(
            profile.get(attr!(Profiles)).instances().rev().filter(|part| !is_repeated(*part, profile, &mut seen)),
        );
    }
    all
}

/// Whether this step from a whole to its part was taken before. Two wholes may well share a part.
fn is_repeated(part: Instance<'_>, whole: Instance<'_>, seen: &mut FxHashSet<(u32, u32)>) -> bool {
    !seen.insert((whole.index(), part.index()))
}

fn curve_corners(curve: Instance<'_>) -> Corners {
    let (mut total, mut open, mut seen) = (Corners::default(), vec![curve], FxHashSet::default());
    while let Some(curve) = open.pop() {
        if curve.is(entity!(IfcCompositeCurve)) {
            let segments = curve.get(attr!(Segments)).instances().filter(|segment| seen.insert(segment.index()));
            open.extend(segments.filter_map(|segment| segment.get(attr!(ParentCurve)).instance()));
        } else {
            let part = simple_corners(curve);
            total = Corners { points: total.points + part.points, edges: total.edges + part.edges };
        }
    }
    total
}

/// An arc is one edge, with a point on it beside its start.
fn simple_corners(curve: Instance<'_>) -> Corners {
    let legs = |points: Value<'_>| points.plain().list().map_or(0, |list| list.len().saturating_sub(1));
    let (straight, arcs) = if curve.is(entity!(IfcPolyline)) {
        (legs(curve.get(attr!(Points))), 0)
    } else if curve.is(entity!(IfcIndexedPolyCurve)) && curve.get(attr!(Segments)).is_unset() {
        (legs(curve.get(attr!(Points)).get(attr!(CoordList))), 0)
    } else if curve.is(entity!(IfcIndexedPolyCurve)) {
        let arc = curve.model().schema().find_type("IfcArcIndex");
        curve.get(attr!(Segments)).items().fold((0, 0), |(straight, arcs), segment| match segment {
            Value::Typed(typed) if typed.type_id() == arc => (straight, arcs + 1),
            _ => (straight + legs(segment), arcs),
        })
    } else if curve.is(entity!(IfcBSplineCurve)) {
        return Corners { points: legs(curve.get(attr!(ControlPointsList))), edges: 1 };
    } else if curve.get(attr!(BasisCurve)).instance().unwrap_or(curve).is(entity!(IfcLine)) {
        (1, 0)
    } else {
        (0, 1)
    };
    Corners { points: straight + 2 * arcs, edges: straight + arcs }
}
