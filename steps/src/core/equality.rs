//! `.Attribute. ^is^ value`, the most used step.

use ifcrules_engine::{
    AttributeRef, AttributeValue, Binder, Bound, Example, Literal, Operation, SlipKind, Step, one_of,
};
use ifcrules_model::Value;

use super::Wording;
use super::types::TypeTest;

/// A pattern that goes on with `^is^`, `^is not^` or one of their synonyms.
macro_rules! is_or_not {
    ($before:literal, $after:literal) => {
        concat!(
            $before,
            r" \^(?:=|is|must be|(?<not>!=|is not|must be not|must not be))\^ ",
            $after,
            r"(?: \^(?:(?<including>including)|(?<excluding>excluding)) subtypes\^)?"
        )
    };
}
pub(super) use is_or_not;

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: ".PredefinedType. ^is^ 'FLOOR' or 'ROOF'",
        pattern: is_or_not!(r"[.\[]{attribute:name}[.\]]", "{values:values}"),
        meaning: "The attribute has one of these values, exactly; with `^is not^`, none of them. Values are text or \
                  enumeration items in quotes, `True`, `False` and numbers. An attribute without a value equals none.",
        example: Example {
            rule: "Given an .IfcSlab.\nThen .PredefinedType. ^is^ 'FLOOR' or 'ROOF'",
            passes: "#1=IFCSLAB('',$,$,$,$,$,$,$,.ROOF.);",
            fails: "#1=IFCSLAB('',$,$,$,$,$,$,$,.LANDING.);",
        },
        bind: equals,
    },
    Step {
        phrase: ".Name. ^is not^ empty",
        pattern: is_or_not!(r"[.\[]{attribute:name}[.\]]", "(?<filled>not )?empty"),
        meaning: "Empty is `$`, empty text, a list without members, or an attribute that the entity lacks. Zero and \
                  `False` are values.",
        example: Example {
            rule: "Given an .IfcWall.\nThen .Name. ^is not^ empty",
            passes: "#1=IFCWALL('',$,'A');",
            fails: "#1=IFCWALL('',$,'');",
        },
        bind: |binder| {
            let attribute = binder.attribute(binder.text("attribute"))?;
            let is_empty = |value: AttributeValue<'_>| value.is_empty() || value.value().text() == Some("");
            Ok(emptiness(attribute, binder.has("not") == binder.has("filled"), is_empty))
        },
    },
];

pub(super) fn emptiness(
    attribute: AttributeRef,
    wants_empty: bool,
    is_empty: fn(AttributeValue<'_>) -> bool,
) -> Operation {
    let wording = match wants_empty {
        true => Wording::new(format!("{} must be empty", attribute.name()), "no value"),
        false => Wording::new(format!("{} is missing", attribute.name()), "a value"),
    };
    Operation::test(move |leaf, verdict| {
        let value = attribute.of(leaf);
        if is_empty(value) != wants_empty {
            verdict.fail(|| wording.defect(value.describe()));
        }
    })
}

fn equals(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    if !binder.has("including") && !binder.has("excluding") || attribute.shape().entities.is_empty() {
        return Ok(one_of_literals(binder, attribute, binder.values("values"), binder.has("not")));
    }
    // Subtypes make sense only of an instance, so it is the attribute's entity that is meant.
    let test = TypeTest::new(binder, &binder.texts("values")?, binder.has("including"));
    let (negated, wording) = (binder.has("not"), test.wording(attribute.name(), binder.has("not")));
    Ok(Operation::test(move |leaf, verdict| {
        let value = attribute.of(leaf);
        if test.accepts(value.value(), None) == negated {
            verdict.fail(|| wording.defect(value.describe()));
        }
    }))
}

pub(super) fn one_of_literals(
    binder: &mut Binder<'_>,
    attribute: AttributeRef,
    literals: Vec<Literal>,
    negated: bool,
) -> Operation {
    let (name, shape) = (attribute.name(), attribute.shape());
    if !shape.is_empty() {
        binder.look_up(SlipKind::NeverMatches, name, shape.has_values() && shape.depth.least == 0, || {
            let held = if shape.depth.least > 0 { "a list" } else { "an instance" };
            (format!("{name} holds {held}, which never equals a value: go there with `its attribute .{name}.`"), None)
        });
    }
    binder.enumeration_items(shape, literals.iter().filter_map(Literal::text));
    let wording = literal_wording(name, &literals, negated);
    Operation::test(move |leaf, verdict| {
        let value: Value<'_> = attribute.of(leaf).value();
        if literals.iter().any(|literal| literal.matches(value)) == negated {
            verdict.fail(|| wording.defect(attribute.of(leaf).describe()));
        }
    })
}

pub(super) fn literal_wording(subject: &str, literals: &[Literal], negated: bool) -> Wording {
    let (not, wanted) = (if negated { "not " } else { "" }, one_of(literals));
    Wording::new(format!("{subject} must {not}be {wanted}"), format!("{not}{wanted}"))
}
