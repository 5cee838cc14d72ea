//! What the reader had to drop, or may have misread. It has met all of it already, so these steps cost nothing.

use ifcrules_engine::{Defect, Example, Operation, Step, Verdict};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::validity::Fault;
use ifcrules_model::{Instance, ProblemKind, Token, Value};
use ifcrules_schema::{EntityId, EntityRange};

use super::{schema, syntax};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The file must have been read whole",
        pattern: r"The file (?:must have been|was) read whole",
        meaning: "No record is broken or defined twice, the file neither ends early nor goes on after its end marker, \
                  and it did not change while it was read.",
        example: Example {
            rule: "Given an IFC model\nThen the file must have been read whole",
            passes: "#1=IFCMATERIAL('Steel',$,$);\n#2=IFCMATERIAL('Oak',$,$);",
            fails: "#1=IFCMATERIAL('Steel',$,$);\nEND-ISO-10303-21;\n#2=IFCMATERIAL('Oak',$,$);",
        },
        bind: |_| Ok(syntax::no_problems(ProblemKind::is_damage)),
    },
    Step {
        phrase: "Every record in the file must be intact",
        pattern: r"Every record in the file (?:must be|is) intact",
        meaning: "Blames each instance that is of an unknown entity, has the wrong number of attributes, or refers to \
                  an instance that the file lacks.",
        example: Example {
            rule: "Given an IFC model\nThen every record in the file must be intact",
            passes: "#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCAXIS2PLACEMENT2D(#1,$);",
            fails: "#2=IFCAXIS2PLACEMENT2D(#1,$);",
        },
        bind: |_| {
            Ok(Operation::model_test(|ifc, verdict| {
                ifc.model().damaged_instances().for_each(|instance| judge(ifc, instance, verdict));
            }))
        },
    },
];

fn judge(ifc: &Ifc, instance: Instance<'_>, verdict: &mut Verdict) {
    let blamed = |defect: Defect| defect.blame(instance).culprit(instance);
    if instance.entity() == EntityId::UNKNOWN {
        return verdict.fail(|| blamed(schema::defect(instance, Fault::UnknownEntity)));
    }
    let (declared, tokens) = (&instance.model().schema().entity(instance.entity()).attributes, instance.attributes());
    if tokens.len() != declared.len() && !has_size_of_its_edition(ifc, instance) {
        let fault = Fault::AttributeCount { expected: declared.len(), found: tokens.len() };
        return verdict.fail(|| blamed(schema::defect(instance, fault)));
    }
    for (token, attribute) in tokens.tokens().zip(declared.iter()) {
        let mut lacking = Vec::new();
        add_lacking(token, &mut lacking);
        let Some(first) = lacking.first() else { continue };
        verdict.fail(|| {
            let cause = format!("{}.{} {}", instance.entity_name(), attribute.name, schema::DANGLING);
            let more = if lacking.len() > 1 { format!(" and {} more", lacking.len() - 1) } else { String::new() };
            blamed(Defect::new(cause).observed(format!("#{first}{more}")))
        });
    }
}

/// The editions of IFC 4.3 give some entities other attributes. Where all records of one agree, no comma was lost.
fn has_size_of_its_edition(ifc: &Ifc, instance: Instance<'_>) -> bool {
    struct AllAgree(bool);
    let all_agree = || {
        let mut records = ifc.model().all(EntityRange::only(instance.entity()));
        AllAgree(records.all(|other| other.attributes().len() == instance.attributes().len()))
    };
    schema::is_earlier_edition(ifc.model()) && ifc.cached(instance.entity().0.into(), all_agree).0
}

/// The reader limits how deep values nest.
fn add_lacking(token: Token<'_>, names: &mut Vec<u64>) {
    match token.value() {
        Value::List(list) => list.tokens().for_each(|element| add_lacking(element, names)),
        Value::Typed(typed) => add_lacking(typed.token(), names),
        _ => names.extend(token.dangling_name()),
    }
}
