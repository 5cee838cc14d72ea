//! `.Attribute. ^is^ value`, the most used step.

use ifcrules_engine::expression::{Equality, Missing};
use ifcrules_engine::{AttributeRef, Binder, Bound, Example, Literal, Operation, SlipKind, Step};

use super::Wording;
use super::advice::{advise, can_be_text, written};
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
        bind: is_empty,
    },
];

fn is_empty(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    let wants_empty = binder.has("not") == binder.has("filled");
    advise_on_blanks(binder, &attribute, wants_empty);
    let wording = Wording::emptiness(attribute.name(), wants_empty);
    Ok(Operation::test(move |leaf, verdict| {
        let value = attribute.of(leaf);
        if Missing::Empty.covers_attribute(value) != wants_empty {
            // buildingSMART's reference takes these for empty.
            let is_zero = || value.value().number() == Some(0.0) || value.value().boolean() == Some(false);
            verdict.fail(|| wording.about(leaf, value.describe()).disputed(is_zero()));
        }
    }))
}

pub(super) fn advise_on_blanks(binder: &mut Binder<'_>, attribute: &AttributeRef, wants_empty: bool) {
    if !wants_empty && can_be_text(binder.schema(), attribute.shape()) {
        let subject = format!(".{}.", attribute.name());
        advise(binder, "", "this also holds on text that is only spaces", &subject, "be empty", true);
    }
}

fn equals(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    if !binder.has("including") && !binder.has("excluding") || attribute.shape().entities.is_empty() {
        return Ok(one_of_literals(binder, attribute));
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

fn one_of_literals(binder: &mut Binder<'_>, attribute: AttributeRef) -> Operation {
    let (literals, negated) = (binder.values("values"), binder.has("not"));
    check_literals(binder, &attribute, &literals);
    if negated && binder.lints() {
        let (subject, verb) = (format!(".{}.", attribute.name()), format!("be {}", written(&literals)));
        let surprise = format!("this also holds where {} is missing", attribute.name());
        advise(binder, binder.text("not"), &surprise, &subject, &verb, true);
    }
    let wording = Wording::one_of(attribute.name(), &literals, negated);
    Operation::test(move |leaf, verdict| {
        let value = attribute.of(leaf);
        if Equality::EXACT.is_among(value.value(), &literals) == negated {
            verdict.fail(|| wording.about(leaf, value.describe()));
        }
    })
}

/// Checks that the attribute can have these values.
pub(super) fn check_literals(binder: &mut Binder<'_>, attribute: &AttributeRef, literals: &[Literal]) {
    let (name, shape) = (attribute.name(), attribute.shape());
    if !shape.is_empty() {
        binder.look_up(SlipKind::NeverMatches, name, shape.has_values() && shape.depth.least == 0, || {
            let held = if shape.depth.least > 0 { "a list" } else { "an instance" };
            (format!("{name} holds {held}, which never equals a value: go there with `its attribute .{name}.`"), None)
        });
    }
    binder.enumeration_items(shape, literals.iter().filter_map(Literal::text));
}
