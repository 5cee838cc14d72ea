//! Phrases on where an element is, and what is in it.

use std::ops::ControlFlow;

use ifcrules_engine::{BindError, Binder, Bound, Defect, Example, Operation, Shape, SlipKind, Step};
use ifcrules_ifc::data::{self, Entities, Measure, Relation};
use ifcrules_ifc::placement;
use ifcrules_model::attr;
use ifcrules_schema::EntityRange;

use super::element::{going_to, having};
use super::range::{Range, parse_unit, unit_error, unit_kind};
use super::unique::label;
use super::wording::{is_negated, with_article};

const BARE: &str = door!(1, "'D1'", "$");
const IN_STOREY: &str = concat!(door!(1, "'D1'", "$"), in_storey!("#1", "'00 Ground floor'"));

macro_rules! door_in {
    ($host:literal) => {
        concat!(
            door!(1, "'D1'", "$"),
            rooted!(2, "IFCOPENINGELEMENT", "$,$,$,$,$,$,$"),
            rooted!(3, $host, "$,$,$,$,$,$,$"),
            rooted!(4, "IFCRELFILLSELEMENT", "$,$,#2,#1"),
            rooted!(5, "IFCRELVOIDSELEMENT", "$,$,#3,#2")
        )
    };
}

macro_rules! columns_apart {
    ($metres:literal) => {
        concat!(
            rooted!(1, "IFCCOLUMN", "$,$,$,#12,#23,$,$"),
            rooted!(2, "IFCCOLUMN", "$,$,$,#15,#23,$,$"),
            "#10=IFCCARTESIANPOINT((0.,0.,0.));\n#11=IFCAXIS2PLACEMENT3D(#10,$,$);\n#12=IFCLOCALPLACEMENT($,#11);\n",
            concat!("#13=IFCCARTESIANPOINT((", $metres, ",0.,0.));\n"),
            "#14=IFCAXIS2PLACEMENT3D(#13,$,$);\n#15=IFCLOCALPLACEMENT($,#14);\n",
            "#20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#11,$);\n#21=IFCBOUNDINGBOX(#10,0.3,0.3,3.);\n",
            "#22=IFCSHAPEREPRESENTATION(#20,'Box','BoundingBox',(#21));\n#23=IFCPRODUCTDEFINITIONSHAPE($,$,(#22));\n"
        )
    };
}

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must be located in an .IfcBuildingStorey.",
        pattern: words!("It ", be, r"located in an? \.{entity:name}\."),
        meaning: "Such a container is reached through any mix of containment, parts, nesting, openings and spaces. \
                  Other forms: `is`, `must not be`, `is not`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must be located in an .IfcBuildingStorey.",
            passes: IN_STOREY,
            fails: BARE,
        },
        bind: located,
    },
    Step {
        phrase: "Its container .IfcBuildingStorey.",
        pattern: r"Its container \.{entity:name}\.",
        meaning: "Goes to the nearest such container that the element is located in. One without drops out.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its container .IfcBuildingStorey.\nThen .Name. must match /00 .+/",
            passes: IN_STOREY,
            fails: concat!(door!(1, "'D1'", "$"), in_storey!("#1", "'Roof'")),
        },
        bind: |binder| {
            let entity = placed_entity(binder);
            Ok(going_to(Shape::instances([entity]), move |ifc, object| data::container(ifc, object, entity)))
        },
    },
    Step {
        phrase: "It must contain ^at least^ 1 .IfcSpace.",
        pattern: words!("It (?<verb>must |must not |does not )?contains? ", range, r" \.{entity:name}\."),
        meaning: "Counts what is located in it, at any depth; zero is a count. Also `^at most^`, `^exactly^`, \
                  `^more than^`, `^less than^`, `^between^ 2 and 4`. Other forms: `contains`, `must not contain`.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nThen It must contain ^at least^ 1 .IfcDoor.",
            passes: IN_STOREY,
            fails: storey!(1, "'Roof'", "$"),
        },
        bind: contains,
    },
    Step {
        phrase: "Its contents .IfcSpace.",
        pattern: r"Its contents \.{entity:name}\.",
        meaning: "Goes to the list of the instances of this entity that are located in it, at any depth.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nAnd Its contents .IfcDoor.\nThen .Name. must match /D\\d+/",
            passes: IN_STOREY,
            fails: concat!(door!(1, "'Door'", "$"), in_storey!("#1", "'Roof'")),
        },
        bind: contents,
    },
    Step {
        phrase: "It must have a host element",
        pattern: words!("It ", have_a, "host element"),
        meaning: "The door or window fills an opening of some element. Other forms: `has a`, `has no`, \
                  `must not have a`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have a host element",
            passes: door_in!("IFCWALL"),
            fails: BARE,
        },
        bind: |binder| having(binder, &["IfcElement"], "the host element", |_, filling| data::host(filling).is_some()),
    },
    Step {
        phrase: "Its host element",
        pattern: "Its host element",
        meaning: "Goes to the element whose opening this door or window fills. One that fills none drops out.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its host element\nThen [Its entity type] ^is^ 'IfcWall' ^including subtypes^",
            passes: door_in!("IFCWALL"),
            fails: door_in!("IFCSLAB"),
        },
        bind: |binder| {
            binder.expects(&["IfcElement"]);
            Ok(going_to(Shape::named(binder.schema(), &["IfcElement"]), |_, filling| data::host(filling)))
        },
    },
    Step {
        phrase: "It must not be a duplicate [within] 1 [mm]",
        pattern: words!("It ", be, r"a duplicate \[within\] {number:number} \[(?<unit>[^\]]+)\]"),
        meaning: "No other product has the same entity, type object and shape, and a placement within this distance. \
                  Shapes are compared by content, and each of the duplicates is blamed. Other forms: `is`, `is not`.",
        example: Example {
            rule: "Given an .IfcColumn.\nThen It must not be a duplicate [within] 1 [mm]",
            passes: columns_apart!("0.3"),
            fails: columns_apart!("0.0005"),
        },
        bind: duplicate,
    },
];

/// The entity that the phrase names. Like the leaves, it must be something that has a place.
fn placed_entity(binder: &mut Binder) -> EntityRange {
    const OBJECTS: &[&str] = &["IfcObjectDefinition"];
    binder.expects(OBJECTS);
    let name = binder.text("entity");
    let (entity, objects) = (binder.entity(name), Shape::named(binder.schema(), OBJECTS).entities);
    if entity != EntityRange::EMPTY {
        binder.look_up(SlipKind::NeverMatches, name, entity.iter().any(|id| objects.contains(id)), || {
            (format!("{} neither has a place nor is one", with_article(name)), None)
        });
    }
    entity
}

fn located(binder: &mut Binder) -> Bound {
    let (name, negated) = (binder.text("entity"), is_negated(binder));
    let entity = placed_entity(binder);
    let defect = Defect::new(format!("it is {}located in {}", if negated { "" } else { "not " }, with_article(name)));
    Ok(Operation::instance_test(move |ifc, object, verdict| {
        let container = data::container(ifc, object, entity);
        if container.is_some() == negated {
            let place = || container.or_else(|| data::parent(ifc, object));
            verdict.fail(|| defect.clone().observed(place().map_or("in nothing".into(), |it| format!("in {it}"))));
        }
    }))
}

fn contains(binder: &mut Binder) -> Bound {
    let (name, range) = (binder.text("entity"), Range::bind_count(binder)?);
    let entity = placed_entity(binder);
    let defect = Defect::new(format!("the number of {name} in it is {}", range.violation())).expected(range.expected());
    let wanted = Entities::of([entity]);
    Ok(Operation::instance_test(move |ifc, whole, verdict| {
        let count = Relation::Contains.count(ifc, whole, &wanted);
        if !range.holds_for_count(count) {
            verdict.fail(|| defect.clone().observed(count.to_string()));
        }
    }))
}

fn contents(binder: &mut Binder) -> Bound {
    let entity = placed_entity(binder);
    let wanted = Entities::of([entity]);
    Ok(Operation::map(Shape::instances([entity]).nested(), move |leaf, output| {
        if let Some(whole) = leaf.instance() {
            output.list(|parts| {
                let _ = Relation::Contains.each(leaf.ifc(), whole, &wanted, &mut |part| {
                    parts.instance(part);
                    ControlFlow::Continue(())
                });
            });
        }
    }))
}

fn duplicate(binder: &mut Binder) -> Bound {
    binder.expects(&["IfcProduct"]);
    let (symbol, negated) = (binder.text("unit"), is_negated(binder));
    let unit = parse_unit(symbol)?;
    if unit.dimension != Measure::length().si().dimension {
        return Err(unit_error(symbol, format!("the tolerance is a length, but `{symbol}` is {}", unit_kind(unit))));
    }
    let tolerance = unit.to_si(binder.number("number")?);
    if tolerance < 0.0 {
        return Err(BindError::invalid(binder.text("number"), "the tolerance cannot be negative"));
    }
    Ok(Operation::instance_test(move |ifc, product, verdict| match data::twin(ifc, product, tolerance) {
        Some(twin) if negated => verdict.fail(|| {
            let world = product.get(attr!(ObjectPlacement)).instance().and_then(|it| placement::world(ifc, it));
            let position = world.map(|world| (world.translation.vector * data::length_scale(ifc)).into());
            let observed = format!("the same type, shape and place as {}", label(twin));
            Defect::new("it is a duplicate").observed(observed).position(position)
        }),
        None if !negated => verdict.fail(|| Defect::new("it is not a duplicate")),
        _ => {}
    }))
}
