//! Any curve that things are placed along, read once per model.

use std::sync::Arc;

use ifcrules_geometry::alignment::{Cant, Curve, Gradient, Offsets, Ramp};
use ifcrules_model::{Instance, Value, attr, entity};
use nalgebra::{Isometry3, Vector3};

use super::path::path;
use super::segment::{measure, segment, start};
use super::{Fault, Flaw};
use crate::{Ifc, frame};

/// How many curves may lie on one another. An offset of a track with cant is the fourth.
const MOST_LAYERS: usize = 8;

/// The curve with all those beneath it, in its own coordinates.
pub fn curve(ifc: &Ifc, curve: Instance<'_>) -> Result<Arc<Curve>, Fault> {
    if std::iter::successors(Some(curve), |&layer| base(layer)).nth(MOST_LAYERS).is_some() {
        return Err(Fault::new(curve, Flaw::TooDeep));
    }
    ifc.cached(curve.index().into(), || read(ifc, curve).map(Arc::new)).clone()
}

/// The curve whose stations this one shares.
fn base(curve: Instance<'_>) -> Option<Instance<'_>> {
    let offset = curve.is(entity!(IfcOffsetCurveByDistances)) || curve.is(entity!(IfcOffsetCurve2D));
    if offset { curve.get(attr!(BasisCurve)).instance() } else { curve.get(attr!(BaseCurve)).instance() }
}

fn read(ifc: &Ifc, layer: Instance<'_>) -> Result<Curve, Fault> {
    let beneath = |name| curve(ifc, base(layer).ok_or(Fault::attribute(layer, name))?);
    let no_segments = Fault::attribute(layer, "Segments");
    if layer.is(entity!(IfcGradientCurve)) {
        let segments = layer.get(attr!(Segments)).instances().map(|member| segment(ifc, member));
        let gradient = Gradient::new(segments.collect::<Result<_, _>>()?).ok_or(no_segments)?;
        Ok(Curve::Gradient(beneath("BaseCurve")?, gradient))
    } else if layer.is(entity!(IfcSegmentedReferenceCurve)) {
        let ramps =
            with_next_placements(layer).map(|(member, next)| Ok(Ramp::new(segment(ifc, member)?, next.as_ref())));
        let cant = Cant::new(ramps.collect::<Result<_, _>>()?).ok_or(no_segments)?;
        Ok(Curve::Cant(beneath("BaseCurve")?, cant))
    } else if layer.is(entity!(IfcOffsetCurveByDistances)) || layer.is(entity!(IfcOffsetCurve2D)) {
        let basis = beneath("BasisCurve")?;
        let values = layer.get(attr!(OffsetValues)).instances().map(|point| station_and_offset(point, &basis));
        let constant = layer.get(attr!(Distance)).number().map(|left| Ok((0.0, Vector3::y() * left)));
        let offsets = Offsets::new(values.chain(constant).collect::<Result<_, _>>()?);
        Ok(Curve::Offset(basis, offsets.ok_or(Fault::attribute(layer, "offsets"))?))
    } else {
        path(ifc, layer).map(Curve::Path)
    }
}

/// Each segment of a curve, with the placement of the next one or else the curve's EndPoint.
pub(super) fn with_next_placements(
    curve: Instance<'_>,
) -> impl Iterator<Item = (Instance<'_>, Option<Isometry3<f64>>)> {
    let segments = || curve.get(attr!(Segments)).instances();
    let end = curve.get(attr!(EndPoint)).instance().and_then(frame::axes);
    segments().zip(segments().skip(1).map(|next| start(next).ok()).chain([end]))
}

/// An IfcPointByDistanceExpression on its curve: the station, and the offsets ahead, to the left and up.
pub(crate) fn station_and_offset(point: Instance<'_>, curve: &Curve) -> Result<(f64, Vector3<f64>), Fault> {
    let along = measure(point.get(attr!(DistanceAlong))).ok_or(Fault::attribute(point, "DistanceAlong"))?;
    let offset = |value: Value<'_>, name| match value {
        Value::Unset => Ok(0.0),
        _ => value.number().filter(|offset| offset.is_finite()).ok_or(Fault::attribute(point, name)),
    };
    let offset = Vector3::new(
        offset(point.get(attr!(OffsetLongitudinal)), "OffsetLongitudinal")?,
        offset(point.get(attr!(OffsetLateral)), "OffsetLateral")?,
        offset(point.get(attr!(OffsetVertical)), "OffsetVertical")?,
    );
    Ok((curve.path().station(along), offset))
}
