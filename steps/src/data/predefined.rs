//! Phrases on the predefined type.

use ifcrules_engine::{Binder, Bound, Example, SlipKind, Step, nearest};
use ifcrules_ifc::data;
use ifcrules_schema::{Definition, Type};

use super::condition;
use super::element::having;
use super::subject::Subject;

const OWNERS: &[&str] = &["IfcObjectDefinition"];

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "Its predefined type ^is^ 'FLOOR'",
        pattern: words!(predefined, be, "{values:values}", optional),
        meaning: "The type's predefined type, or where that says nothing, the occurrence's. USERDEFINED gives the \
                  user's own text. Other forms: `must be`, `must not be`, `^is not^`.",
        example: Example {
            rule: "Given an .IfcSlab.\nThen Its predefined type must be 'FLOOR' or 'BASESLAB'",
            passes: slab!(".FLOOR."),
            fails: slab!(".ROOF."),
        },
        bind: equals,
    },
    Step {
        phrase: "Its predefined type must match /FLOOR|Screed.*/",
        pattern: words!(predefined, matching, optional),
        meaning: "The regular expression matches the whole predefined type, or the user's own text.",
        example: Example {
            rule: "Given an .IfcSlab.\nThen Its predefined type must match /FLOOR|Screed.*/",
            passes: slab!(".FLOOR."),
            fails: slab!(".ROOF."),
        },
        bind: |binder| condition::matches(subject(binder), binder),
    },
    Step {
        phrase: "It must have a predefined type",
        pattern: words!("It ", have_a, "predefined type"),
        meaning: "The element or its type has a predefined type other than NOTDEFINED; USERDEFINED needs its text.",
        example: Example {
            rule: "Given an .IfcSlab.\nThen It must have a predefined type",
            passes: slab!(".FLOOR."),
            fails: slab!(".NOTDEFINED."),
        },
        bind: |binder| {
            having(binder, OWNERS, "the predefined type", |_, object| {
                !matches!(data::predefined_type(object), None | Some("NOTDEFINED" | "USERDEFINED"))
            })
        },
    },
    Step {
        phrase: "Its predefined type",
        pattern: "Its predefined type",
        meaning: "Goes to the predefined type, or for USERDEFINED, to the user's own text.",
        example: Example {
            rule: "Given an .IfcSlab.\nAnd Its predefined type\nThen The value must not match /ROOF/",
            passes: slab!(".FLOOR."),
            fails: slab!(".ROOF."),
        },
        bind: |binder| Ok(subject(binder).map(binder)),
    },
];

fn subject(binder: &mut Binder) -> Subject {
    binder.expects(OWNERS);
    Subject::PredefinedType
}

fn equals(binder: &mut Binder) -> Bound {
    let items = possible_items(binder);
    for text in binder.texts("values")? {
        // Any text can be a user's own, so only what is written like an item is taken for one.
        let is_like_item = text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_')
            || items.iter().any(|item| item.eq_ignore_ascii_case(&text));
        if !is_like_item {
            continue;
        }
        let (shape, schema) = (binder.shape(), binder.schema());
        binder.look_up(SlipKind::UnknownItem, &text, items.contains(&text.as_str()), || {
            let leaves = shape.describe(schema);
            let message = format!(
                "`{text}` is not a predefined type of {leaves}; for a user-defined one, write `must match /{text}/`"
            );
            (message, nearest(&text, items.iter().copied()))
        });
    }
    condition::equals(subject(binder), binder)
}

/// The items that the leaves or their types can have.
fn possible_items(binder: &Binder) -> Vec<&'static str> {
    let schema = binder.schema();
    let leaves = || binder.shape().entities.iter();
    // An IfcFlowTerminal of IFC2X3 has no predefined type, but the subtypes of IfcFlowTerminalType have.
    let types = leaves().filter_map(|id| schema.find_entity(&format!("{}Type", schema.entity(id).name)));
    let entities: Vec<_> = leaves().chain(types.flat_map(|id| schema.entity(id).range.iter())).collect();
    let attributes = entities.iter().flat_map(|id| &schema.entity(*id).attributes);
    let stating = attributes.filter(|attribute| matches!(attribute.name, "PredefinedType" | "ShapeType"));
    let items = stating.filter_map(|attribute| match attribute.ty {
        Type::Named(id) => match &schema.named_type(*id).definition {
            Definition::Enumeration(items) => Some(items),
            _ => None,
        },
        _ => None,
    });
    items.flatten().copied().collect()
}
