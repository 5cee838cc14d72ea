//! The determinant of a transformation.

use ifcrules_engine::{Example, Operation, Shape, Step};
use ifcrules_ifc::shape;
use ifcrules_model::Value;

pub(super) const STEPS: &[Step] = &[Step {
    phrase: "The determinant of the placement matrix",
    pattern: r"The determinant of the placement matrix",
    meaning: "Goes from a transformation operator to its determinant, scales included. It is negative if the operator \
        mirrors, as that of an IfcMirroredProfileDef does.",
    example: Example {
        rule: "Given an .IfcCartesianTransformationOperator2D.
And The determinant of the placement matrix
Then The resulting value must be ^greater than 0^",
        passes: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#2,$,#3,$);
#2=IFCDIRECTION((-1.,0.));
#3=IFCCARTESIANPOINT((0.,0.));",
        fails: "#1=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#2,#4,#3,$);
#2=IFCDIRECTION((-1.,0.));
#3=IFCCARTESIANPOINT((0.,0.));
#4=IFCDIRECTION((0.,1.));",
    },
    bind: |binder| {
        binder.expects(&["IfcCartesianTransformationOperator", "IfcPlacement", "IfcMirroredProfileDef"]);
        let shape = Shape { attribute: Some("the determinant of the transformation".to_owned()), ..Shape::values() };
        Ok(Operation::map(shape, |leaf, output| {
            output.value(leaf.instance().and_then(shape::determinant).map_or(Value::Unset, Value::Real));
        }))
    },
}];
