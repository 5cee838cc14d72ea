//! Cartesian transformation operators.

use ifcrules_model::{Instance, Value, attr, entity};
use nalgebra::{Matrix3, Matrix4, Vector3};

use super::axes::{direction, direction_or, square_to, z_and_x};
use super::point;

/// The matrix of an operator, with its mirroring and scales. One in the plane leaves z alone.
pub fn operator(operator: Instance<'_>) -> Option<Matrix4<f64>> {
    let origin = point(operator.get(attr!(LocalOrigin)).instance()?)?;
    let scale = operator.get(attr!(Scale)).number().unwrap_or(1.0);
    let scale_or = |value: Value<'_>| value.number().unwrap_or(scale);
    let ([x, y, z], z_scale) = if operator.is(entity!(IfcCartesianTransformationOperator3D)) {
        (axes_in_space(operator)?, scale_or(operator.get(attr!(Scale3))))
    } else {
        (axes_in_plane(operator)?, 1.0)
    };
    let linear = Matrix3::from_columns(&[x * scale, y * scale_or(operator.get(attr!(Scale2))), z * z_scale]);
    let matrix = linear.to_homogeneous().append_translation(&origin.coords);
    matrix.iter().all(|value| value.is_finite()).then_some(matrix)
}

/// The schema's IfcBaseAxis for three dimensions.
fn axes_in_space(operator: Instance<'_>) -> Option<[Vector3<f64>; 3]> {
    let [z, x] = z_and_x(operator.get(attr!(Axis3)), operator.get(attr!(Axis1)))?;
    let y = z.cross(&x);
    let mirrored = direction_or(operator.get(attr!(Axis2)), Vector3::y())?.dot(&y) < -1e-12;
    Some([x, if mirrored { -y } else { y }, z])
}

/// The schema's IfcBaseAxis for two dimensions.
fn axes_in_plane(operator: Instance<'_>) -> Option<[Vector3<f64>; 3]> {
    let (z, second) = (Vector3::z(), operator.get(attr!(Axis2)));
    let x = square_to(direction_or(operator.get(attr!(Axis1)), direction_or(second, Vector3::y())?.cross(&z))?, z)?;
    let y = z.cross(&x);
    let mirrored = direction(second).is_some_and(|second| second.dot(&y) < 0.0);
    Some([x, if mirrored { -y } else { y }, z])
}
