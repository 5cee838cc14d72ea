//! The step by which a scenario says which of the schema's WHERE rules it states.

use ifcrules_engine::{BindError, Binder, Bound, Example, Operation, Roots, Shape, SlipKind, Step, nearest};
use ifcrules_ifc::graph;
use ifcrules_schema::{EntityRange, SchemaId};

pub(super) const STEPS: &[Step] = &[Step {
    phrase: "An IfcProject under rule WR31 or HasName",
    pattern: r"An? (?<holder>instance with an? )?{owner:name} under rule (?<labels>[a-z0-9_. ]+)(?:, where {attribute:name} is {value:quoted})?",
    meaning: "Selects the instances of an entity where the model's schema gives it a WHERE rule with one of these \
              labels, and makes that the `clause` of the scenario's findings. `An instance with an IfcPositiveInteger` \
              selects what has a place for a value of a type. A global rule is written with its name, as in \
              `IfcSingleProjectInstance.WR1`, and `WR2 in IFC4 and IFC4X3` holds a label to those schemas. It may end \
              in `, where PredefinedType is 'USERDEFINED'`.",
    example: Example {
        rule: "Given an IfcProject under rule WR31 or HasName\nThen it must have a name",
        passes: "#1=IFCPROJECT('1',$,'House');",
        fails: "#1=IFCPROJECT('1',$,$);",
    },
    bind,
}];

fn bind(binder: &mut Binder<'_>) -> Bound {
    let (schema, written) = (binder.schema(), binder.text("owner"));
    let selected = if binder.has("holder") {
        let everything = EntityRange { start: 0, end: schema.entities().len() as u16 };
        let roots = |ty| Roots::Listed(everything, Box::new(move |ifc| graph::holders_of_type(ifc, ty)));
        schema.find_type(written).map(|ty| (schema.named_type(ty).name, roots(ty)))
    } else {
        schema.find_entity(written).map(|id| (schema.entity(id).name, Roots::Entities(vec![schema.entity(id).range])))
    };
    binder.look_up(SlipKind::UnknownEntity, written, selected.is_some(), || {
        let names = schema.entities().iter().map(|entity| entity.name).chain(schema.types().iter().map(|ty| ty.name));
        (format!("there is no entity or type `{written}`"), nearest(written, names))
    });
    let mut clauses = Vec::new();
    for choice in binder.text("labels").split(" or ") {
        let (name, is_meant) = match choice.split_once(" in ") {
            Some((name, schemas)) => (name, names_schema(schemas, schema.id())?),
            None => (choice, true),
        };
        if !is_meant {
            continue;
        }
        let (owner, label) = name.split_once('.').unwrap_or((selected.as_ref().map_or(written, |it| it.0), name));
        let is_declared = selected.is_some() && schema.rule_labels(owner).any(|known| known == label);
        binder.look_up(SlipKind::UnknownItem, name, is_declared, || {
            (format!("`{owner}` has no rule `{label}`"), nearest(label, schema.rule_labels(owner)))
        });
        if is_declared {
            clauses.push(format!("{owner}.{label}"));
        }
    }
    match (selected, &clauses[..]) {
        (Some((_, roots)), [clause]) => Ok(source(binder, roots)?.stating(&**clause)),
        (_, [first, second, ..]) => {
            let message = format!("{} has both {first} and {second}", schema.id().family());
            Err(BindError::invalid("", message).help("say where each is meant, as in `WR1 in IFC2X3`".to_owned()))
        }
        _ => Ok(Operation::schema_gate(false, "one that has this rule".to_owned())),
    }
}

fn source(binder: &mut Binder<'_>, roots: Roots) -> Bound {
    let Some(name) = binder.optional("attribute") else { return Ok(Operation::source(roots)) };
    let Roots::Entities(ranges) = roots else {
        return Err(BindError::invalid(name, "`where` needs an entity, whose attribute it reads"));
    };
    let (range, shape, wanted) = (ranges[0], Shape::instances(ranges), binder.quoted("value"));
    let attribute = binder.attribute_of(&shape, name)?;
    binder.needs_last(1);
    binder.enumeration_items(attribute.shape(), [&*wanted]);
    let table = attribute.table().clone();
    Ok(Operation::source(Roots::Listed(range, Box::new(move |ifc| graph::with_text(ifc, range, &table, &wanted)))))
}

fn names_schema(list: &str, schema: SchemaId) -> Result<bool, BindError> {
    let mut is_named = false;
    for name in list.split(" and ") {
        let named = SchemaId::ALL.into_iter().find(|known| known.family().eq_ignore_ascii_case(name));
        let named = named.ok_or_else(|| BindError::invalid(name, format!("`{name}` is not IFC2X3, IFC4 or IFC4X3")))?;
        is_named |= named == schema;
    }
    Ok(is_named)
}
