//! An IfcCurveSegment as geometry.

use std::f64::consts::PI;
use std::sync::Arc;

use ifcrules_geometry::alignment::{Measure, Parent, Polyline, Polynomial, Segment, Span, Spiral, Wave};
use ifcrules_model::{Instance, Value, attr, entity};
use nalgebra::Isometry3;

use super::{Fault, Flaw};
use crate::{Ifc, data, frame, shape};

/// The piece of the parent curve, moved so that it starts on the segment's placement.
pub fn segment(ifc: &Ifc, segment: Instance<'_>) -> Result<Segment, Fault> {
    let placement = start(segment)?;
    let extent = measure(segment.get(attr!(SegmentLength))).ok_or(Fault::attribute(segment, "SegmentLength"))?;
    if extent.value() == 0.0 {
        return Ok(Segment { placement, span: Span::straight(0.0) });
    }
    let start = measure(segment.get(attr!(SegmentStart))).ok_or(Fault::attribute(segment, "SegmentStart"))?;
    let parent = parent(ifc, parent_curve(segment)?)?;
    let span = Span::new(parent, start, extent).map_err(|reason| Fault::new(segment, Flaw::Geometry(reason)))?;
    Ok(Segment { placement, span })
}

/// A segment that is cut by parameters, read as if those were lengths.
pub struct AsLengths<'m> {
    pub segment: Segment,
    pub parent: Instance<'m>,
    /// The attribute that holds a parameter, and its value.
    pub attribute: &'static str,
    pub parameter: f64,
    /// The arc length that the parameter stands for.
    pub length: f64,
}

/// Exporters confuse the two. Nothing if the segment has no parameter, or its parent's parameter is no plain multiple
/// of the length.
pub fn as_lengths<'m>(ifc: &Ifc, segment: Instance<'m>) -> Option<AsLengths<'m>> {
    let (from, extent) = (measure(segment.get(attr!(SegmentStart)))?, measure(segment.get(attr!(SegmentLength)))?);
    let (attribute, parameter) = match (from, extent) {
        (_, Measure::Parameter(parameter)) => ("SegmentLength", parameter),
        (Measure::Parameter(parameter), _) => ("SegmentStart", parameter),
        _ => return None,
    };
    let curve = parent_curve(segment).ok()?;
    let parent = parent(ifc, curve).ok()?;
    let speed = match parent {
        Parent::Line { speed } => speed,
        Parent::Circle { radius, angle_unit } => radius * angle_unit,
        Parent::Clothoid { constant } => constant.abs() * PI.sqrt(),
        _ => return None,
    };
    let span = Span::new(parent, Measure::Length(from.value()), Measure::Length(extent.value())).ok()?;
    let segment = Segment { placement: start(segment).ok()?, span };
    Some(AsLengths { segment, parent: curve, attribute, parameter, length: parameter * speed })
}

pub(super) fn parent_curve(segment: Instance<'_>) -> Result<Instance<'_>, Fault> {
    let curve = segment.get(attr!(ParentCurve)).instance().filter(|curve| curve.is(entity!(IfcCurve)));
    curve.ok_or(Fault::attribute(segment, "ParentCurve"))
}

/// The placement of a segment.
pub(super) fn start(segment: Instance<'_>) -> Result<Isometry3<f64>, Fault> {
    let axes = Fault::follow(segment, attr!(Placement))?;
    if axes.is(entity!(IfcAxis2PlacementLinear)) || axes.is(entity!(IfcAxis1Placement)) {
        return Err(Fault::new(axes, Flaw::Unsupported("the placement of a segment")));
    }
    frame::axes(axes).ok_or(Fault::new(axes, Flaw::NoAxes))
}

/// A finite IfcCurveMeasureSelect. Whatever is not a parameter is a length, as drafts of IFC4.3 had other types for it.
pub(super) fn measure(value: Value<'_>) -> Option<Measure> {
    let number = value.number().filter(|number| number.is_finite())?;
    Some(match value {
        Value::Typed(typed) if typed.type_name().eq_ignore_ascii_case("IfcParameterValue") => {
            Measure::Parameter(number)
        }
        _ => Measure::Length(number),
    })
}

fn parent(ifc: &Ifc, curve: Instance<'_>) -> Result<Parent, Fault> {
    Ok(if curve.is(entity!(IfcLine)) {
        Parent::Line { speed: Fault::number(Fault::follow(curve, attr!(Dir))?, attr!(Magnitude))? }
    } else if curve.is(entity!(IfcCircle)) {
        Parent::Circle { radius: Fault::number(curve, attr!(Radius))?, angle_unit: data::angle_scale(ifc) }
    } else if curve.is(entity!(IfcClothoid)) {
        Parent::Clothoid { constant: Fault::number(curve, attr!(ClothoidConstant))? }
    } else if curve.is(entity!(IfcSpiral)) {
        Parent::Spiral(spiral(curve).ok_or(Fault::attribute(curve, "terms"))?)
    } else if curve.is(entity!(IfcPolynomialCurve)) {
        Parent::Polynomial(polynomial(curve)?)
    } else if curve.is(entity!(IfcPolyline)) {
        let polyline = ifc.cached(curve.index().into(), || polyline(curve)).clone();
        Parent::Polyline(polyline.ok_or(Fault::attribute(curve, "Points"))?)
    } else {
        return Err(Fault::new(curve, Flaw::Unsupported("a parent curve")));
    })
}

fn spiral(curve: Instance<'_>) -> Option<Spiral> {
    let term = |value: Value<'_>| {
        if value.is_unset() { Some(0.0) } else { value.number().filter(|term| term.is_finite()) }
    };
    // Each kind of spiral has its one mandatory term right after Position.
    curve.slot(1).number()?;
    let terms = [
        term(curve.get(attr!(ConstantTerm)))?,
        term(curve.get(attr!(LinearTerm)))?,
        term(curve.get(attr!(QuadraticTerm)))?,
        term(curve.get(attr!(CubicTerm)))?,
        term(curve.get(attr!(QuarticTerm)))?,
        term(curve.get(attr!(QuinticTerm)))?,
        term(curve.get(attr!(SexticTerm)))?,
        term(curve.get(attr!(SepticTerm)))?,
    ];
    let cosine = curve.get(attr!(CosineTerm)).number().map(Wave::Cosine);
    Some(Spiral { terms, wave: cosine.or(curve.get(attr!(SineTerm)).number().map(Wave::Sine)) })
}

fn polynomial(curve: Instance<'_>) -> Result<Polynomial, Fault> {
    if curve.get(attr!(CoefficientsZ)).items().skip(1).any(|coefficient| coefficient.number() != Some(0.0)) {
        return Err(Fault::new(curve, Flaw::Unsupported("a parent curve when it leaves its plane")));
    }
    let coefficients = |list: Value<'_>, name| {
        let numbers = list.list().and_then(|list| list.iter().map(|item| item.number()).collect());
        numbers.ok_or(Fault::attribute(curve, name))
    };
    Ok(Polynomial {
        x: coefficients(curve.get(attr!(CoefficientsX)), "CoefficientsX")?,
        y: coefficients(curve.get(attr!(CoefficientsY)), "CoefficientsY")?,
    })
}

fn polyline(curve: Instance<'_>) -> Option<Arc<Polyline>> {
    let points = curve.get(attr!(Points)).instances().map(|point| Some(shape::point(point)?.coords.xy()));
    Polyline::new(points.collect::<Option<_>>()?).map(Arc::new)
}
