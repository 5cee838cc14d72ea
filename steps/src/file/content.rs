//! Content that the schema allows, but that no program can evaluate.

use ifcrules_engine::{Defect, Example, Operation, Step};
use ifcrules_ifc::validity::{self, BadIndexes};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "Its indexes must lie within their lists",
        pattern: r"Its indexes (?:must )?lie within their lists",
        meaning: "Each index of a face set or an indexed curve is from 1 to the length of the list that it points into: \
                  PnIndex where there is one, and otherwise the points.",
        example: Example {
            rule: "Given an .IfcIndexedPolyCurve.\nThen its indexes must lie within their lists",
            passes: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)),$);\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((1,2))),$);",
            fails: "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)),$);\n#2=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((0,1))),$);",
        },
        bind: |b| {
            b.expects(&["IfcTessellatedFaceSet", "IfcIndexedPolyCurve"]);
            Ok(Operation::instance_test(|_, item, verdict| {
                validity::bad_indexes(item, |bad| verdict.fail(|| index_defect(&bad)));
            }))
        },
    },
    Step {
        phrase: "Every number in the model must be finite",
        pattern: r"Every number in the model (?:must be|is) finite",
        meaning: "Blames each instance that holds a number too large for a double.",
        example: Example {
            rule: "Given an IFC model\nThen every number in the model must be finite",
            passes: "#1=IFCCARTESIANPOINT((1.E300,0.));",
            fails: "#1=IFCCARTESIANPOINT((1.E400,0.));",
        },
        bind: |_| {
            Ok(Operation::model_test(|ifc, verdict| {
                for (instance, slot) in validity::infinite_numbers(ifc.model()) {
                    let attribute = ifc.model().schema().entity(instance.entity()).attributes.get(slot);
                    let name = attribute.map_or("an attribute", |attribute| attribute.name);
                    verdict.fail(|| {
                        let defect = Defect::new(format!("{name} holds a number that is too large to compute with"));
                        defect.expected("a magnitude of at most 1.797E308").blame(instance).culprit(instance)
                    });
                }
            }))
        },
    },
    Step {
        phrase: "Its definition must not depend on itself",
        pattern: r"Its definition (?:must|does) not depend on itself",
        meaning: "No chain of references through placements, representations, profiles and geometry leads back to it.",
        example: Example {
            rule: "Given an .IfcLocalPlacement.\nThen its definition must not depend on itself",
            passes: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCAXIS2PLACEMENT3D(#1,$,$);\n#3=IFCLOCALPLACEMENT($,#2);",
            fails: "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCAXIS2PLACEMENT3D(#1,$,$);\n#3=IFCLOCALPLACEMENT(#3,#2);",
        },
        bind: |b| {
            b.expects(&["IfcObjectPlacement", "IfcRepresentation", "IfcRepresentationItem", "IfcProfileDef"]);
            let test = Operation::instance_test(|ifc, instance, verdict| {
                if let Some(next) = validity::next_on_cycle(ifc, instance) {
                    verdict.fail(|| {
                        let way =
                            if next == instance { "itself".to_owned() } else { format!("{next}, which leads back") };
                        Defect::new(format!("{} depends on itself", instance.entity_name()))
                            .observed(format!("a reference to {way}"))
                    });
                }
            });
            Ok(test.preparing(validity::prepare_cycles))
        },
    },
];

fn index_defect(bad: &BadIndexes<'_>) -> Defect {
    let BadIndexes { holder, attribute, first, count, list, length } = *bad;
    Defect::new(format!("{attribute} holds an index outside {list}"))
        .expected(format!("1 to {length}"))
        .observed(if count == 1 { first.to_string() } else { format!("{first} and {} more", count - 1) })
        .culprit(holder)
}
