//! Phrases on an element's type, material and classification.

use ifcrules_engine::{Binder, Bound, Defect, Depth, Example, Operation, Output, Shape, Step, describe, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Classified};
use ifcrules_model::{Instance, Value, attr};

use super::wording::is_negated;

const OBJECTS: &[&str] = &["IfcObjectDefinition"];
const CLASSIFIABLE: &[&str] = &["IfcRoot", "IfcMaterialDefinition"];

const BARE: &str = door!(1, "'D1'", "$");

macro_rules! typed_door {
    ($name:literal) => {
        concat!(
            door!(1, "'D1'", "$"),
            rooted!(2, "IFCDOORTYPE", $name, ",$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$"),
            rooted!(3, "IFCRELDEFINESBYTYPE", "$,$,(#1),#2")
        )
    };
}

macro_rules! door_of {
    ($material:literal) => {
        concat!(
            door!(1, "'D1'", "$"),
            concat!("#2=IFCMATERIAL(", $material, ",$,$);\n"),
            rooted!(3, "IFCRELASSOCIATESMATERIAL", "$,$,(#1),#2")
        )
    };
}

macro_rules! classified_door {
    ($code:literal) => {
        concat!(
            door!(1, "'D1'", "$"),
            "#2=IFCCLASSIFICATION($,$,$,'NL-SfB',$,$,$);\n",
            concat!("#3=IFCCLASSIFICATIONREFERENCE($,", $code, ",$,#2,$,$);\n"),
            rooted!(4, "IFCRELASSOCIATESCLASSIFICATION", "$,$,(#1),#3")
        )
    };
}

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must have a type",
        pattern: words!("It ", have_a, "type"),
        meaning: "The occurrence has a type object; door and window styles count. Other forms: `has a`, `has no`, \
                  `must not have a`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have a type",
            passes: typed_door!("'T1'"),
            fails: BARE,
        },
        bind: |binder| having(binder, &["IfcObject"], "the type", |_, object| data::type_object(object).is_some()),
    },
    Step {
        phrase: "Its type object",
        pattern: "Its type object",
        meaning: "Goes to the occurrence's type object. An occurrence without one drops out.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its type object\nThen .Name. must match /T\\d+/",
            passes: typed_door!("'T1'"),
            fails: typed_door!("'Generic'"),
        },
        bind: |binder| {
            binder.expects(&["IfcObject"]);
            Ok(going_to(Shape::named(binder.schema(), &["IfcTypeObject"]), |_, object| data::type_object(object)))
        },
    },
    Step {
        phrase: "It must have a material",
        pattern: words!("It ", have_a, "material"),
        meaning: "The element or its type has a material, directly or through any set or usage; or it has parts, and \
                  each of them has one. Other forms: `has a`, `has no`, `must not have a`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have a material",
            passes: door_of!("'Oak'"),
            fails: BARE,
        },
        bind: |binder| having(binder, OBJECTS, "the material", data::has_material),
    },
    Step {
        phrase: "Its material names",
        pattern: "Its material names",
        meaning: "Goes to the list of the names of the element's materials, layer by layer.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its material names\nThen The value must not match /Default.*/",
            passes: door_of!("'Oak'"),
            fails: door_of!("'Default Wall'"),
        },
        bind: material_names,
    },
    Step {
        phrase: "It must be classified in 'NL-SfB'",
        pattern: words!("It ", be, "classified in {systems:values}"),
        meaning: "The element or its type has a classification reference whose root classification has this name. \
                  Other forms: `is`, `must not be`, `is not`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must be classified in 'NL-SfB'",
            passes: classified_door!("'32.31'"),
            fails: BARE,
        },
        bind: classified,
    },
    Step {
        phrase: "Its classification code in 'NL-SfB'",
        pattern: "Its classification code in {systems:values}",
        meaning: "Goes to the element's code in this classification, or else its type's, or to the list of them if \
                  there are several. An element that is not classified in it drops out.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its classification code in 'NL-SfB'\nThen The value must match /3[12]\\.\\d\\d/",
            passes: classified_door!("'32.31'"),
            fails: classified_door!("'21.11'"),
        },
        bind: classification_code,
    },
];

/// The test that an element has something, or if the phrase is negative, that it has not.
pub(super) fn having(binder: &mut Binder, owners: &[&str], noun: &str, has: fn(&Ifc, Instance) -> bool) -> Bound {
    binder.expects(owners);
    let negated = is_negated(binder);
    let defect = Defect::new(format!("{noun} is {}", if negated { "present" } else { "missing" }));
    Ok(Operation::instance_test(move |ifc, object, verdict| {
        if has(ifc, object) == negated {
            verdict.fail(|| defect.clone());
        }
    }))
}

/// The map from an element to one other instance.
pub(super) fn going_to(
    shape: Shape,
    follow: impl for<'m> Fn(&'m Ifc, Instance<'m>) -> Option<Instance<'m>> + Send + Sync + 'static,
) -> Operation {
    Operation::map(shape, move |leaf, output| {
        if let Some(target) = leaf.instance().and_then(|instance| follow(leaf.ifc(), instance)) {
            output.instance(target);
        }
    })
}

fn material_names(binder: &mut Binder) -> Bound {
    binder.expects(OBJECTS);
    let shape = Shape { attribute: Some("the material name".into()), ..Shape::values().nested() };
    Ok(Operation::map(shape, |leaf, output| {
        let Some(element) = leaf.instance() else { return };
        output.list(|names| {
            data::each_material(leaf.ifc(), element, &mut |material| {
                names.held_by(material);
                names.value(material.get(attr!(Name)));
            });
        });
    }))
}

fn classified(binder: &mut Binder) -> Bound {
    binder.expects(CLASSIFIABLE);
    let (systems, negated) = (binder.texts("systems")?, is_negated(binder));
    let cause =
        format!("the classification in {} is {}", one_of(&systems), if negated { "present" } else { "missing" });
    Ok(Operation::instance_test(move |_, object, verdict| {
        if systems.iter().any(|system| data::classifications_in(object, system).next().is_some()) == negated {
            verdict.fail(|| {
                let found = data::classifications(object).take(3).map(|classified| {
                    let quoted = |text: Option<&str>, absent: &str| {
                        text.map_or(absent.to_owned(), |text| describe(Value::Text(text)))
                    };
                    let code = quoted(classified.code, "a reference");
                    format!("{code} in {}", quoted(classified.system, "no named classification"))
                });
                let found = found.collect::<Vec<_>>().join(", ");
                Defect::new(cause.as_str()).observed(if found.is_empty() { "no classification".into() } else { found })
            });
        }
    }))
}

fn classification_code(binder: &mut Binder) -> Bound {
    binder.expects(CLASSIFIABLE);
    let systems = binder.texts("systems")?;
    let attribute = Some("the classification code".into());
    let shape = Shape { attribute, depth: Depth { least: 0, most: 1 }, ..Shape::values() };
    Ok(Operation::map(shape, move |leaf, output| {
        let Some(object) = leaf.instance() else { return };
        let found = || systems.iter().flat_map(|system| data::classifications_in(object, system));
        if found().nth(1).is_none() {
            emit_codes(found(), output)
        } else {
            output.list(|list| emit_codes(found(), list))
        }
    }))
}

fn emit_codes<'m>(references: impl Iterator<Item = Classified<'m>>, output: &mut Output<'_, 'm>) {
    for Classified { reference, code, .. } in references {
        output.held_by(reference);
        // A reference without a code gives blank text, so that a Then reports it as missing.
        output.value(Value::Text(code.unwrap_or_default()));
    }
}
