//! Steps that test what kind of thing a value is.

use ifcrules_engine::{
    AttributeValue, Binder, Bound, EntitySet, Example, Operation, SlipKind, Step, describe, nearest, one_of,
};
use ifcrules_model::Value;
use ifcrules_schema::{Schema, TypeId};

use super::Wording;
use super::equality::is_or_not;

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "[Its entity type] ^is^ 'IfcWall' or 'IfcSlab' ^including subtypes^",
        pattern: is_or_not!(r"[.\[]its (?:entity )?type[.\]]", "{types:values}"),
        meaning: "The value is exactly of one of these entities or defined types; with `^is not^`, of none. Subtypes \
                  count only with `^including subtypes^`.",
        example: Example {
            rule: "Given an .IfcElement.\nThen [its entity type] ^is^ 'IfcWall' ^including subtypes^",
            passes: "#1=IFCWALLSTANDARDCASE('');",
            fails: "#1=IFCSLAB('');",
        },
        bind: own_type,
    },
    Step {
        phrase: "The type of attribute .Items. must be 'IfcPolyline' or 'IfcCompositeCurve'",
        pattern: r"The type of attribute \.{attribute:name}\. (?:must be|is) {types:values}",
        meaning: "The attribute's value, or each member of its list, is exactly of one of these types. No value passes.",
        example: Example {
            rule: "Given an .IfcCurveSegment.\nThen the type of attribute .SegmentStart. must be 'IfcLengthMeasure'",
            passes: "#1=IFCCURVESEGMENT($,$,IFCLENGTHMEASURE(0.));",
            fails: "#1=IFCCURVESEGMENT($,$,IFCPARAMETERVALUE(0.));",
        },
        bind: attribute_type,
    },
];

/// Entities and defined types that a rule names.
pub(super) struct TypeTest {
    schema: &'static Schema,
    entities: EntitySet,
    types: Vec<TypeId>,
    subtypes: bool,
    names: String,
}

impl TypeTest {
    pub(super) fn new(binder: &mut Binder<'_>, names: &[String], subtypes: bool) -> Self {
        let schema = binder.schema();
        for name in names {
            let is_known = schema.find_entity(name).is_some() || schema.find_type(name).is_some();
            binder.look_up(SlipKind::UnknownEntity, name, is_known, || {
                let known =
                    schema.entities().iter().map(|entity| entity.name).chain(schema.types().iter().map(|ty| ty.name));
                (format!("there is no entity or type `{name}`"), nearest(name, known))
            });
        }
        binder.needs_last(names.len());
        Self::of_names(schema, names.iter().map(String::as_str), subtypes)
    }

    /// For names that need not all exist, such as those of a table.
    pub(super) fn of_names<'a>(
        schema: &'static Schema,
        names: impl Iterator<Item = &'a str> + Clone,
        subtypes: bool,
    ) -> Self {
        let entities = names.clone().filter_map(|name| schema.find_entity(name));
        Self {
            schema,
            entities: entities
                .flat_map(|entity| schema.entity(entity).range.iter().take(if subtypes { usize::MAX } else { 1 }))
                .collect(),
            types: names.clone().filter_map(|name| schema.find_type(name)).collect(),
            subtypes,
            names: one_of(names),
        }
    }

    /// `declared` is the type of a value that does not name its own.
    #[inline]
    pub(super) fn accepts(&self, value: Value<'_>, declared: Option<TypeId>) -> bool {
        let ty = match value {
            Value::Instance(instance) => return self.entities.contains(instance.entity()),
            Value::Typed(typed) => typed.type_id(),
            _ => declared,
        };
        ty.is_some_and(|ty| {
            self.types.iter().any(|&wanted| ty == wanted || self.subtypes && self.schema.type_is(ty, wanted))
        })
    }

    pub(super) fn wording(&self, subject: &str, negated: bool) -> Wording {
        let not = if negated { "not " } else { "" };
        Wording::new(format!("{subject} must {not}be an {}", self.names), format!("{not}{}", self.names))
    }
}

/// The name of a value's type, or else the value.
pub(super) fn type_name(value: Value<'_>) -> String {
    match value {
        Value::Instance(instance) => instance.entity_name().to_owned(),
        Value::Typed(typed) => typed.type_name().to_owned(),
        other => describe(other),
    }
}

fn own_type(binder: &mut Binder<'_>) -> Bound {
    let test = TypeTest::new(binder, &binder.texts("types")?, binder.has("including"));
    let (negated, before) = (binder.has("not"), binder.shape());
    let mut after = before.retaining(|entity| test.entities.contains(entity) != negated);
    after.attribute.clone_from(&before.attribute);
    if negated || !test.types.is_empty() {
        (after.types, after.other_values) = (before.types.clone(), before.other_values);
    }
    if !negated && !test.entities.is_empty() {
        let is_concrete = |entity| !test.schema.entity(entity).is_abstract;
        binder.needs_leaves(after.has_values() || after.entities.iter().any(is_concrete), || match test.subtypes {
            true => test.names.clone(),
            false => format!("exactly an {} (subtypes count only with `^including subtypes^`)", test.names),
        });
    }
    let wording = test.wording(before.attribute.as_deref().unwrap_or("the instance"), negated);
    let test = Operation::test(move |leaf, verdict| {
        if test.accepts(leaf.value(), leaf.declared_type()) == negated {
            verdict.fail(|| wording.defect(type_name(leaf.value())));
        }
    });
    Ok(test.narrowing(after))
}

fn attribute_type(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    let test = TypeTest::new(binder, &binder.texts("types")?, false);
    let wording = test.wording(attribute.name(), false);
    Ok(Operation::instance_test(move |_, instance, verdict| {
        let declared = attribute.declared_type(instance);
        let mut judge = |value: Value<'_>| {
            if !test.accepts(value, declared) {
                verdict.fail(|| wording.defect(type_name(value)).culprit(value.instance().unwrap_or(instance)));
            }
        };
        match attribute.read(instance) {
            AttributeValue::Absent | AttributeValue::Value(Value::Unset) => {}
            AttributeValue::Value(Value::List(list)) => list.iter().for_each(judge),
            AttributeValue::Value(value) => judge(value),
            inverse => inverse.instances().map(Value::Instance).for_each(judge),
        }
    }))
}
