//! Steps that replace each leaf by something else.

use ifcrules_engine::{BindError, Binder, Bound, Defect, Example, Operation, Shape, Step, describe};
use ifcrules_ifc::graph;
use ifcrules_model::Value;

use super::wording::ENTITY_TYPE;

const OPEN_AND_CLOSED: &str =
    "#1=IFCCOMPOSITECURVE((#2,#3),.F.);#2=IFCCURVESEGMENT(.CONTINUOUS.);#3=IFCCURVESEGMENT(.DISCONTINUOUS.);";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "Its attribute .Representation.",
        pattern: r"Its attribute \.{attribute:name}\.(?: \[stored as {name:quoted}\])?",
        meaning: "Goes to the value of an explicit, inverse or derived attribute. A list adds a level of depth. Where \
                  there is no value, later steps test nothing. `[stored as 'Name']` names the result for a comparison.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .ObjectPlacement.\nThen [its entity type] ^is^ 'IfcLocalPlacement'",
            passes: "#1=IFCWALL('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);#3=IFCWALL('');",
            fails: "#1=IFCWALL('',$,$,$,$,#2);#2=IFCGRIDPLACEMENT($,$,$);",
        },
        bind: |binder| {
            let attribute = binder.attribute(binder.text("attribute"))?;
            if binder.has("name") {
                binder.store_as(binder.quoted("name"));
            }
            Ok(Operation::map(attribute.shape().clone(), move |leaf, output| attribute.emit(leaf, output)))
        },
    },
    Step {
        phrase: "Its entity type",
        pattern: r"Its entity type",
        meaning: "Goes to the name of the instance's entity.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its entity type\nThen the value must be 'IfcWall'",
            passes: "#1=IFCWALL('');",
            fails: "#1=IFCWALLSTANDARDCASE('');",
        },
        bind: |binder| {
            binder.needs_leaves(!binder.shape().entities.is_empty(), || "an instance".to_owned());
            let test = Operation::test(|leaf, verdict| {
                if leaf.instance().is_none() {
                    verdict.fail(|| Defect::new("the value is not an instance").observed(describe(leaf.value())));
                }
            });
            Ok(test.or_map(Shape { attribute: Some(ENTITY_TYPE.to_owned()), ..Shape::values() }, |leaf, output| {
                output.value(leaf.instance().map_or(Value::Unset, |instance| Value::Text(instance.entity_name())));
            }))
        },
    },
    Step {
        phrase: "All referenced instances",
        pattern: r"All referenced instances",
        meaning: "Goes to one list of the instance and everything that it refers to, directly or not.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd all referenced instances\nThen [its entity type] ^is not^ 'IfcGridPlacement'",
            passes: "#1=IFCWALL('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);",
            fails: "#1=IFCWALL('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT(#3,$);#3=IFCGRIDPLACEMENT($,$,$);",
        },
        bind: |binder| {
            Ok(Operation::map(Shape::any_instance(binder.schema()).nested(), |leaf, output| {
                if let Some(start) = leaf.instance() {
                    output.list(|members| {
                        let mut referenced = graph::Referenced::new(start);
                        while let Some((instance, references)) = referenced.next_but(|it| members.can_leave_out(it)) {
                            members.instance(instance);
                            members.note_size(instance, references);
                        }
                    });
                }
            }))
        },
    },
    Step {
        phrase: "Its final element at depth 1",
        pattern: r"Its (?:first|(?<last>final|last)) element(?: at depth {depth:integer})?",
        meaning: "Keeps only the first or final member of each list at that depth, or of each innermost list.",
        example: Example {
            rule: "Given an .IfcCompositeCurve.\nAnd its attribute .Segments.\nAnd its final element at depth 1\n\
                   Then .Transition. ^is^ 'DISCONTINUOUS'",
            passes: OPEN_AND_CLOSED,
            fails: "#1=IFCCOMPOSITECURVE((#3,#2),.F.);#2=IFCCURVESEGMENT(.CONTINUOUS.);#3=IFCCURVESEGMENT(.DISCONTINUOUS.);",
        },
        bind: |binder| {
            let depth = if binder.has("depth") { binder.depth("depth")? } else { binder.shape().depth.most };
            Ok(Operation::pick(depth, binder.has("last")))
        },
    },
    Step {
        phrase: "Its values excluding SourceCRS",
        pattern: r"Its values(?: excluding (?<excluded>\.?\w+\.?(?:(?:,| and| or) \.?\w+\.?)*))?",
        meaning: "From here on, instances are equal if their content is, whatever their `#names`. The named \
                  attributes are left out at every level.",
        example: Example {
            rule: "Given an .IfcMaterial.\nAnd its values excluding Description\nThen the values must be unique at depth 0",
            passes: "#1=IFCMATERIAL('Brick',$,$);#2=IFCMATERIAL('Steel',$,$);",
            fails: "#1=IFCMATERIAL('Brick','Red',$);#2=IFCMATERIAL('Brick','Yellow',$);",
        },
        bind: content,
    },
    Step {
        phrase: "The values grouped pairwise at depth 1",
        pattern: r"The values grouped pairwise at depth {depth:integer}",
        meaning: "Goes to the pairs of neighbours in each list at that depth, for a step that tests joints. \
                  Neighbours that are lists are paired value by value.",
        example: Example {
            rule: "Given an .IfcCompositeCurve.\nAnd its attribute .Segments.\nAnd the values grouped pairwise at depth 1\n\
                   Then the IFC model contains information on joints",
            passes: OPEN_AND_CLOSED,
            fails: "#1=IFCCOMPOSITECURVE($,.F.);",
        },
        bind: |binder| Ok(Operation::pairs(binder.depth("depth")?, false)),
    },
    Step {
        phrase: "Each instance pair at depth 1",
        pattern: r"Each instance pair at depth {depth:integer}",
        meaning: "Goes to the pairs of neighbours in each list at that depth, as lists of two, one level deeper.",
        example: Example {
            rule: "Given an .IfcPolyline.\nAnd its attribute .Points.\nAnd each instance pair at depth 1\n\
                   Then the values must be unique at depth 2",
            passes: "#1=IFCPOLYLINE((#2,#3,#2));#2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));",
            fails: "#1=IFCPOLYLINE((#2,#3,#3));#2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));",
        },
        bind: |binder| Ok(Operation::pairs(binder.depth("depth")?, true)),
    },
    Step {
        phrase: "The instances '2' steps up",
        pattern: r"The instances '{count:integer}' steps? up",
        meaning: "Goes back to where each value came from: '2' undoes the last move, while what it dropped stays dropped.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .Description.\nAnd the instances '2' steps up\nThen .Name. ^is not^ empty",
            passes: "#1=IFCWALL('',$,'A','Described');#2=IFCWALL('');",
            fails: "#1=IFCWALL('',$,$,'Described');",
        },
        bind: |binder| {
            let level = binder.level_up(binder.count("count")? as usize);
            let too_far = || {
                BindError::invalid(
                    binder.text("count"),
                    "there are not that many steps to go back to; '1' is the present one",
                )
            };
            Ok(Operation::up(level.ok_or_else(too_far)?))
        },
    },
];

fn content(binder: &mut Binder<'_>) -> Bound {
    let words = binder.text("excluded").split([' ', ',', '.']).filter(|word| !["", "and", "or"].contains(word));
    let excluded: Vec<String> = words.map(str::to_owned).collect();
    for name in &excluded {
        binder.attribute_of(&Shape::any_instance(binder.schema()), name)?;
    }
    let shape = Shape { depth: Default::default(), ..binder.shape().clone() };
    Ok(Operation::map(shape, move |leaf, output| match leaf.instance() {
        Some(instance) => output.content(instance, graph::Digests::excluding(&excluded).of(instance)),
        None => output.value(leaf.value()),
    }))
}
