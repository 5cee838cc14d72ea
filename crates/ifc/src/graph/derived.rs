//! Derived attributes, as the schemas define them.
//!
//! Those whose value would be a new instance or array (axes, dimensional exponents) are not computed.

use ifcrules_model::{Instance, Value, attr, entity};

/// Longer than any chain of curves on curves or boolean results that a real model has; it ends cycles.
const MAX_CHAIN: usize = 10_000;

type Derivation = for<'m> fn(Instance<'m>) -> Value<'m>;

pub fn can_derive(name: &str) -> bool {
    derivation(name).is_some()
}

/// Unset if the model does not give what it is derived from.
pub fn derived<'m>(instance: Instance<'m>, name: &str) -> Value<'m> {
    derivation(name).map_or(Value::Unset, |derive| derive(instance))
}

fn derivation(name: &str) -> Option<Derivation> {
    Some(match name {
        "Dim" => |item| dimension(item).map_or(Value::Unset, |count| Value::Integer(count as i64)),
        "Precision" => |context| or(parent(context).get(attr!(Precision)), Value::Real(1e-5)),
        "CoordinateSpaceDimension" => |context| parent(context).get(attr!(CoordinateSpaceDimension)),
        "WorldCoordinateSystem" => |context| parent(context).get(attr!(WorldCoordinateSystem)),
        "TrueNorth" => |context| parent(context).get(attr!(TrueNorth)),
        "EdgeStart" => |edge| edge_end(edge, true),
        "EdgeEnd" => |edge| edge_end(edge, false),
        // A mirrored profile stands for its own operator, which no instance of the file describes.
        "Operator" => |profile| Value::Instance(profile),
        "Scl" => scale,
        "Scl2" => |operator| or(operator.get(attr!(Scale2)), scale(operator)),
        "Scl3" => |operator| or(operator.get(attr!(Scale3)), scale(operator)),
        "NSegments" => |curve| size(curve.get(attr!(Segments)), 0),
        "Ne" => |edge_loop| size(edge_loop.get(attr!(EdgeList)), 0),
        "NumberOfTriangles" => |face_set| size(face_set.get(attr!(CoordIndex)), 0),
        "UpperIndexOnKnots" => |curve| size(curve.get(attr!(Knots)), 0),
        "KnotUUpper" => |surface| size(surface.get(attr!(UKnots)), 0),
        "KnotVUpper" => |surface| size(surface.get(attr!(VKnots)), 0),
        "UpperIndexOnControlPoints" | "UUpper" => |spline| size(spline.get(attr!(ControlPointsList)), -1),
        "VUpper" => |surface| size(first(surface.get(attr!(ControlPointsList))), -1),
        "ControlPoints" => |spline| spline.get(attr!(ControlPointsList)),
        "Weights" => |spline| spline.get(attr!(WeightsData)),
        "NumberOfCellsInRow" => |table| size(first(table.get(attr!(Rows))).get(attr!(RowCells)), 0),
        "NumberOfHeadings" => |table| rows(table, true),
        "NumberOfDataRows" => |table| rows(table, false),
        "ClosedCurve" => |curve| {
            let transition =
                curve.get(attr!(Segments)).items().next_back().and_then(|last| last.get(attr!(Transition)).text());
            transition.map_or(Value::Unknown, |transition| Value::Boolean(transition != "DISCONTINUOUS"))
        },
        "TotalThickness" => |set| {
            Value::Real(
                set.get(attr!(MaterialLayers))
                    .items()
                    .filter_map(|layer| layer.get(attr!(LayerThickness)).number())
                    .sum(),
            )
        },
        _ => return None,
    })
}

fn or<'m>(value: Value<'m>, default: Value<'m>) -> Value<'m> {
    if value.is_unset() { default } else { value }
}

fn first(list: Value<'_>) -> Value<'_> {
    list.items().next().unwrap_or(Value::Unset)
}

fn size(list: Value<'_>, offset: i64) -> Value<'static> {
    list.list().map_or(Value::Unset, |list| Value::Integer(list.len() as i64 + offset))
}

fn parent(context: Instance<'_>) -> Value<'_> {
    context.get(attr!(ParentContext))
}

fn scale(operator: Instance<'_>) -> Value<'_> {
    or(operator.get(attr!(Scale)), Value::Real(1.0))
}

fn rows(table: Instance<'_>, headings: bool) -> Value<'_> {
    let rows = table.get(attr!(Rows)).items();
    Value::Integer(rows.filter(|row| row.get(attr!(IsHeading)).boolean() == Some(headings)).count() as i64)
}

fn edge_end(oriented: Instance<'_>, start: bool) -> Value<'_> {
    let edge = oriented.get(attr!(EdgeElement));
    if oriented.get(attr!(Orientation)).boolean() == Some(start) {
        edge.get(attr!(EdgeStart))
    } else {
        edge.get(attr!(EdgeEnd))
    }
}

/// Most items have the dimension of something that they refer to.
fn dimension(start: Instance<'_>) -> Option<usize> {
    let planar = [entity!(IfcCartesianPointList2D), entity!(IfcOffsetCurve2D)];
    let spatial = [
        entity!(IfcCartesianPointList3D),
        entity!(IfcOffsetCurve3D),
        entity!(IfcOffsetCurveByDistances),
        entity!(IfcGradientCurve),
        entity!(IfcSegmentedReferenceCurve),
        entity!(IfcPcurve),
    ];
    let sources = [
        attr!(Location),
        attr!(LocalOrigin),
        attr!(Pnt),
        attr!(Orientation),
        attr!(BasisCurve),
        attr!(ParentCurve),
        attr!(Points),
        attr!(Segments),
        attr!(ControlPointsList),
        attr!(Elements),
        attr!(Position),
    ];
    let mut item = start;
    for _ in 0..MAX_CHAIN {
        if let Some(list) = item.get(attr!(Coordinates)).list().or(item.get(attr!(DirectionRatios)).list()) {
            return Some(list.len());
        } else if item.is(entity!(IfcPolynomialCurve)) && !item.get(attr!(CoefficientsZ)).is_unset() {
            return Some(3);
        } else if planar.iter().any(|&entity| item.is(entity)) {
            return Some(2);
        } else if item.is(entity!(IfcSurface)) || spatial.iter().any(|&entity| item.is(entity)) {
            return Some(3);
        }
        match sources.iter().find_map(|&source| item.get(source).instances().next()) {
            Some(source) => item = source,
            None if item.is(entity!(IfcCurve)) && !item.is(entity!(IfcSurfaceCurve)) => return None,
            None => return Some(3),
        }
    }
    None
}
