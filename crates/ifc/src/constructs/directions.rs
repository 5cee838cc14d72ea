//! The angle between two directions.

use ifcrules_model::{Instance, attr};
use nalgebra::Vector3;

/// None unless both have three ratios. A direction without length has no angle with any other, and so gives 0.
pub fn sine_between(a: Instance<'_>, b: Instance<'_>) -> Option<f64> {
    Some(unit_vector(a)?.cross(&unit_vector(b)?).norm())
}

fn unit_vector(direction: Instance<'_>) -> Option<Vector3<f64>> {
    let ratios = direction.get(attr!(DirectionRatios)).list().filter(|ratios| ratios.len() == 3)?;
    let vector = Vector3::new(ratios.get(0).number()?, ratios.get(1).number()?, ratios.get(2).number()?);
    Some(vector.try_normalize(0.0).unwrap_or_default())
}
