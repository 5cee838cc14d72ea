//! Steps about a product's placement and representations.

use ifcrules_engine::{BindError, Binder, Bound, Example, Operation, Step, describe, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::graph::{End, Relationship};
use ifcrules_ifc::shape::representations;
use ifcrules_model::{Instance, Value, attr};

use super::Wording;
use super::advice::advise;
use super::slips::{check_identifier, check_named_entities};

const SPACE_WITH_BODY: &str =
    "#1=IFCSPACE('',$,$,$,$,$,#2);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION($,'Body','Brep');";
const SPACE_WITH_BOX: &str =
    "#1=IFCSPACE('',$,$,$,$,$,#2);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION($,'Box','Brep');";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The relative placement of that IfcElement must be provided by an IfcLocalPlacement entity",
        pattern: r"The relative placement of that (?<product>[\w ]+) must be provided by an {entity:name} entity",
        meaning: "The product has an ObjectPlacement of that entity.",
        example: Example {
            rule: "Given an .IfcWall.\nThen the relative placement of that IfcWall must be provided by an IfcLocalPlacement entity",
            passes: "#1=IFCWALL('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);",
            fails: "#1=IFCWALL('');",
        },
        bind: |binder| {
            binder.expects(&["IfcProduct"]);
            check_named_entities(binder, "product");
            let (name, wanted) = (binder.text("entity"), binder.entity(binder.text("entity")));
            let wording = Wording::new(format!("the element must be placed by an {name}"), name);
            Ok(Operation::instance_test(move |_, product, verdict| {
                let placement = product.get(attr!(ObjectPlacement));
                if !placement.instance().is_some_and(|placement| placement.is(wanted)) {
                    verdict.fail(|| wording.defect(describe(placement)));
                }
            }))
        },
    },
    Step {
        phrase: "The PlacementRelTo attribute must point to the IfcLocalPlacement of the container element established with IfcRelAggregates relationship",
        pattern: r"The {attribute:name} attribute must point to the (?<placement>[\w ]+) of the container element established with {relationship:name} relationship",
        meaning: "The product is placed relative to the placement of what that relationship makes it a part of.",
        example: Example {
            rule: "Given an .IfcSlab.\nThen the PlacementRelTo attribute must point to the IfcLocalPlacement of the \
                   container element established with IfcRelAggregates relationship",
            passes: "#1=IFCROOF('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);#3=IFCSLAB('',$,$,$,$,#4);#4=IFCLOCALPLACEMENT(#2,$);\
                     #5=IFCRELAGGREGATES('',$,$,$,#1,(#3));",
            fails: "#1=IFCROOF('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);#3=IFCSLAB('',$,$,$,$,#4);#4=IFCLOCALPLACEMENT($,$);\
                    #5=IFCRELAGGREGATES('',$,$,$,#1,(#3));",
        },
        bind: relative_placement,
    },
    Step {
        phrase: "There must be one Body shape representation",
        pattern: r"There (?:must be|is) one '?(?<identifier>[\w-]+)'? shape representation",
        meaning: "The product has a representation with this identifier.",
        example: Example {
            rule: "Given an .IfcSpace.\nThen there must be one Body shape representation",
            passes: SPACE_WITH_BODY,
            fails: SPACE_WITH_BOX,
        },
        bind: |binder| {
            binder.expects(&["IfcProduct"]);
            let wanted = binder.text("identifier").to_owned();
            check_identifier(binder, &wanted);
            advise(
                binder,
                "",
                "`one` means at least one here",
                "it",
                &format!("have a '{wanted}' representation"),
                false,
            );
            let wording = Wording::new(format!("the {wanted} representation is missing"), format!("'{wanted}'"));
            Ok(Operation::instance_test(move |ifc, product, verdict| {
                if identified(product, &wanted).next().is_none() {
                    let present =
                        || representations(product).map(|shape| describe(shape.get(attr!(RepresentationIdentifier))));
                    verdict.fail(|| wording.defect(one_of(present())).disputed(some_lack_identifier(ifc, product)));
                }
            }))
        },
    },
    Step {
        phrase: "The Body shape representation has RepresentationType \"Brep, Tessellation\"",
        pattern: r#"The '?(?<identifier>[\w-]+)'? shape representation (?:has|must have) RepresentationType "(?<types>[^"]+)""#,
        meaning: "The product has a representation with this identifier and one of these types.",
        example: Example {
            rule: "Given an .IfcSpace.\nThen the Body shape representation has RepresentationType \"SweptSolid, Brep\"",
            passes: SPACE_WITH_BODY,
            fails: SPACE_WITH_BOX,
        },
        bind: |binder| {
            binder.expects(&["IfcProduct"]);
            let identifier = binder.text("identifier").to_owned();
            check_identifier(binder, &identifier);
            let types: Vec<String> = binder.text("types").split(',').map(|name| name.trim().to_owned()).collect();
            let wording = Wording::new(format!("the {identifier} representation has the wrong type"), one_of(&types));
            Ok(Operation::instance_test(move |ifc, product, verdict| {
                let present = || identified(product, &identifier).map(|shape| shape.get(attr!(RepresentationType)));
                if !present().any(|own| types.iter().any(|wanted| own.text() == Some(wanted))) {
                    verdict.fail(|| {
                        wording.defect(one_of(present().map(describe))).disputed(some_lack_identifier(ifc, product))
                    });
                }
            }))
        },
    },
];

fn identified<'m>(product: Instance<'m>, identifier: &str) -> impl Iterator<Item = Instance<'m>> {
    representations(product).filter(move |shape| shape.get(attr!(RepresentationIdentifier)).text() == Some(identifier))
}

/// Whether a product of this one's entity has a representation without an identifier, at which buildingSMART's
/// reference stops.
fn some_lack_identifier(ifc: &Ifc, product: Instance<'_>) -> bool {
    struct Lack(bool);
    let (model, entity) = (ifc.model(), product.entity());
    let is_unnamed = |shape: Instance<'_>| shape.get(attr!(RepresentationIdentifier)).is_unset();
    let find = || Lack(model.all(model.schema().entity(entity).range).flat_map(representations).any(is_unnamed));
    ifc.cached(entity.0.into(), find).0
}

fn relative_placement(binder: &mut Binder<'_>) -> Bound {
    binder.expects(&["IfcProduct"]);
    if binder.text("attribute") != "PlacementRelTo" {
        return Err(BindError::invalid(binder.text("attribute"), "only `PlacementRelTo` points to another placement"));
    }
    check_named_entities(binder, "placement");
    let entities = binder.entity(binder.text("relationship"));
    let containers = Relationship::new(binder.schema(), entities, End::Related);
    Ok(Operation::instance_test(move |_, part, verdict| {
        let own: Value<'_> = part.get(attr!(ObjectPlacement)).get(attr!(PlacementRelTo));
        for container in containers.others(part) {
            let wanted = container.get(attr!(ObjectPlacement));
            if own.instance() != wanted.instance() {
                let cause = "a part is not placed relative to its whole".to_owned();
                verdict
                    .fail(|| Wording::new(cause, format!("PlacementRelTo {}", describe(wanted))).defect(describe(own)));
            }
        }
    }))
}
