//! Whether a transformation mirrors, and by how much it scales areas or volumes.

use ifcrules_model::{Instance, entity};

use crate::frame;

/// Of a transformation operator with its scales, or of a placement. An IfcMirroredProfileDef stands for its own
/// derived operator.
pub fn determinant(operator: Instance<'_>) -> Option<f64> {
    if operator.is(entity!(IfcMirroredProfileDef)) {
        Some(-1.0)
    } else if operator.is(entity!(IfcPlacement)) {
        Some(1.0)
    } else {
        Some(frame::operator(operator)?.fixed_view::<3, 3>(0, 0).determinant())
    }
}
