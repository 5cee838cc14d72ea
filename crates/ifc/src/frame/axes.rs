//! Placements given by a point and directions.

use ifcrules_model::{Instance, Value, attr, entity};
use nalgebra::{Isometry3, UnitQuaternion, Vector3};

use super::point;

/// An IfcAxis2Placement2D or 3D. Nothing if it is anything else, or if its directions span no axes.
pub fn axes(placement: Instance<'_>) -> Option<Isometry3<f64>> {
    if !placement.is(entity!(IfcAxis2Placement3D)) && !placement.is(entity!(IfcAxis2Placement2D)) {
        return None;
    }
    let location = point(placement.get(attr!(Location)).instance()?)?;
    let rotation = rotation(placement.get(attr!(Axis)), placement.get(attr!(RefDirection)))?;
    Some(Isometry3::from_parts(location.into(), rotation))
}

/// The unit vector of an IfcDirection.
pub(crate) fn direction(direction: Value<'_>) -> Option<Vector3<f64>> {
    let mut vector = Vector3::zeros();
    for (target, ratio) in vector.iter_mut().zip(direction.get(attr!(DirectionRatios)).items()) {
        *target = ratio.number().filter(|ratio| ratio.is_finite())?;
    }
    let largest = vector.amax();
    (largest > 0.0).then(|| (vector / largest).normalize())
}

/// The direction, or `default` if the attribute is unset.
pub(crate) fn direction_or(value: Value<'_>, default: Vector3<f64>) -> Option<Vector3<f64>> {
    if value.is_unset() { Some(default) } else { direction(value) }
}

/// The unit part of `vector` that is square to the unit vector `axis`.
pub(crate) fn square_to(vector: Vector3<f64>, axis: Vector3<f64>) -> Option<Vector3<f64>> {
    (vector - axis * vector.dot(&axis)).try_normalize(1e-12)
}

/// The z and x axes, as the schema's IfcFirstProjAxis completes them.
pub(crate) fn z_and_x(axis: Value<'_>, reference: Value<'_>) -> Option<[Vector3<f64>; 2]> {
    let z = direction_or(axis, Vector3::z())?;
    let default = if square_to(Vector3::x(), z).is_some() { Vector3::x() } else { Vector3::y() };
    Some([z, square_to(direction_or(reference, default)?, z)?])
}

pub(crate) fn rotation(axis: Value<'_>, reference: Value<'_>) -> Option<UnitQuaternion<f64>> {
    z_and_x(axis, reference).map(from_z_and_x)
}

pub(crate) fn from_z_and_x([z, x]: [Vector3<f64>; 2]) -> UnitQuaternion<f64> {
    UnitQuaternion::from_basis_unchecked(&[x, z.cross(&x), z])
}
