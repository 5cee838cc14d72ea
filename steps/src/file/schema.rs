//! Instances against the declarations of their schema.

use ifcrules_engine::{Defect, Example, Operation, Step, describe, one_of};
use ifcrules_ifc::validity::{self, Clash, Fault, ValueFault, ValueFaultKind};
use ifcrules_model::{Instance, Model, Token, TokenKind, Value, entity};
use ifcrules_schema::{AggregateKind, Attribute, Definition, EntityId, Inverse, Schema, SchemaId, Type};

pub(super) const DANGLING: &str = "refers to an instance that the file lacks";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must conform to its declaration in the schema",
        pattern: r"It (?:must conform|conforms) to its declaration in the schema",
        meaning: "Its entity is known and not abstract, each attribute has a value of its type, size and width, and \
                  its inverse attributes are within their bounds.",
        example: Example {
            rule: "Given an .IfcMaterial.\nThen it must conform to its declaration in the schema",
            passes: "#1=IFCMATERIAL('Steel',$,$);",
            fails: "#1=IFCMATERIAL($,$,$);",
        },
        bind: |_| {
            Ok(Operation::instance_test(|_, instance, verdict| {
                validity::for_each_fault(instance, |fault| verdict.fail(|| defect(instance, fault)));
            }))
        },
    },
    Step {
        phrase: "The model must keep the UNIQUE rules of its schema",
        pattern: r"The model (?:must keep|keeps) the UNIQUE rules of its schema",
        meaning: "No two instances share a GlobalId, or anything else that the schema declares unique. Blames each.",
        example: Example {
            rule: "Given an IFC model\nThen the model must keep the UNIQUE rules of its schema",
            passes: "#1=IFCGROUP('0u4wgLe6n0ABVaiXyikbkA',$,'A',$,$);\n#2=IFCGROUP('1hqIFTRjfV6AWq_bMtnZwI',$,'B',$,$);",
            fails: "#1=IFCGROUP('0u4wgLe6n0ABVaiXyikbkA',$,'A',$,$);\n#2=IFCGROUP('0u4wgLe6n0ABVaiXyikbkA',$,'B',$,$);",
        },
        bind: |_| {
            Ok(Operation::model_test(|ifc, verdict| {
                for clash in validity::unique_rule_clashes(ifc.model()) {
                    clash.holders.iter().for_each(|&holder| verdict.fail(|| clash_defect(&clash, holder)));
                }
            }))
        },
    },
];

#[cold]
pub(super) fn defect(instance: Instance<'_>, fault: Fault<'_>) -> Defect {
    let (schema, entity) = (instance.model().schema(), instance.entity_name());
    let of_declaration = |cause: String| in_edition(instance, Defect::new(cause.as_str()), &cause);
    match fault {
        Fault::UnknownEntity if entity.contains('+') => {
            Defect::new("a complex instance of several entities, which IFC does not allow").observed(entity)
        }
        Fault::UnknownEntity => {
            let defect = of_declaration(format!("{entity} is not an entity of {}", schema.id().identifier()));
            match SchemaId::ALL.into_iter().find(|other| other.schema().find_entity(entity).is_some()) {
                Some(other) => defect.observed(format!("an entity of {}", other.identifier())),
                None => defect,
            }
        }
        Fault::AbstractEntity => of_declaration(format!("{entity} is abstract")).expected("one of its subtypes"),
        Fault::AttributeCount { expected, found } => {
            let names = schema.entity(instance.entity()).attributes.iter().map(|it| it.name).collect::<Vec<_>>();
            of_declaration(format!("{entity} has too {} attributes", if found < expected { "few" } else { "many" }))
                .expected(format!("{expected} in {}: {}", schema.id().identifier(), names.join(", ")))
                .observed(found.to_string())
        }
        Fault::Value { attribute, fault } => value_defect(instance, attribute, &fault),
        Fault::InverseCount { inverse, found } => inverse_defect(instance, inverse, found),
    }
}

/// Whether the file names an edition of IFC 4.3 other than the one that it is read with.
pub(super) fn is_earlier_edition(model: &Model) -> bool {
    let used = model.schema().id();
    used == SchemaId::Ifc4x3 && !model.schema_identifier().eq_ignore_ascii_case(used.identifier())
}

/// For a fault against a declaration, which the file's own edition of IFC 4.3 may have had otherwise.
fn in_edition(instance: Instance<'_>, defect: Defect, message: &str) -> Defect {
    let (named, used) = (instance.model().schema_identifier(), instance.model().schema().id());
    if !is_earlier_edition(instance.model()) {
        return defect;
    }
    let used = used.identifier();
    defect
        .message(format!("{message}: the file is {named} but was read as {used}, and this may be right in {named}"))
        .disputed(true)
}

fn value_defect(instance: Instance<'_>, attribute: &Attribute, fault: &ValueFault<'_>) -> Defect {
    let (schema, entity) = (instance.model().schema(), instance.entity_name());
    let (wanted, found) = (|| type_text(schema, fault.expected), || token_text(fault.token));
    let counted = |min, max, count: usize, unit| (format!("{} {unit}", bounds_text(min, max)), count.to_string());
    let (wrong, (expected, observed)) = match fault.kind {
        ValueFaultKind::Unset => ("is required but unset", (wanted(), found())),
        ValueFaultKind::MissingStar => ("is derived, so it must be written as *", ("*".to_owned(), found())),
        ValueFaultKind::MisplacedStar => ("is written as *, but is not derived", (wanted(), found())),
        ValueFaultKind::Dangling => (DANGLING, (wanted(), found())),
        ValueFaultKind::WrongType => (wrong_type(schema, fault), (wanted(), found())),
        ValueFaultKind::UnknownItem => ("is not an item of its enumeration", (wanted(), found())),
        ValueFaultKind::Width { min, max, found } => {
            (if found > max { "is too long" } else { "is too short" }, counted(min, max, found, "characters"))
        }
        ValueFaultKind::MalformedGlobalId => {
            ("is malformed", ("22 characters of 0-9, A-Z, a-z, _ and $, the first from 0 to 3".to_owned(), found()))
        }
        ValueFaultKind::Size { min, max, found } => (
            if found > max { "has too many elements" } else { "has too few elements" },
            counted(min, max, found, "elements"),
        ),
        ValueFaultKind::Duplicate { first } => (
            "repeats an element",
            ("each element once".to_owned(), format!("{}, as at position {}", found(), first + 1)),
        ),
    };
    let name = attribute.name;
    let path: String = fault.path.iter().rev().map(|position| format!("[{}]", position + 1)).collect();
    let defect = Defect::new(format!("{entity}.{name} {wrong}")).expected(expected).observed(observed);
    let message = format!("{entity}.{name}{path} {wrong}");
    let defect = if path.is_empty() { defect } else { defect.message(message.as_str()) };
    match fault.kind {
        ValueFaultKind::Unset if fault.wrapper.is_some() || !path.is_empty() => {
            let wrapper = fault.wrapper.filter(|id| matches!(fault.expected, Type::Named(own) if own == id));
            misplaced_dollar(defect, entity, attribute, &path, wrapper.map(|id| schema.named_type(id).name))
        }
        ValueFaultKind::WrongType | ValueFaultKind::UnknownItem => in_edition(instance, defect, &message),
        ValueFaultKind::Duplicate { .. } => defect.disputed(true),
        ValueFaultKind::Width { .. } => defect.disputed(fault.wrapper.is_some()),
        _ => defect,
    }
}

/// A `$` inside a typed value or a list says nothing about whether the attribute is required.
fn misplaced_dollar(defect: Defect, entity: &str, attribute: &Attribute, path: &str, wrapper: Option<&str>) -> Defect {
    let (name, written) = (attribute.name, wrapper.map(|name| format!("{}($)", name.to_uppercase())));
    let wrong = if wrapper.is_some() { "holds a type without a value" } else { "has $ in a list" };
    let heading = format!("{entity}.{name} {wrong}");
    let remedy = match &written {
        Some(written) if path.is_empty() && attribute.optional => format!("give {written} a value, or write a plain $"),
        Some(written) if path.is_empty() => format!("give {written} a value"),
        Some(written) => format!("give {written} in {name}{path} a value, or leave it out"),
        None => format!("give {name}{path} a value, or leave it out"),
    };
    defect.heading(heading.as_str()).message(format!("{heading}: {remedy}")).observed(written.as_deref().unwrap_or("$"))
}

/// Exporters often get the value right and only its wrapping wrong.
fn wrong_type(schema: &Schema, fault: &ValueFault<'_>) -> &'static str {
    let definition = if let Type::Named(id) = fault.expected { Some(&schema.named_type(*id).definition) } else { None };
    match (definition, fault.token.value()) {
        (Some(Definition::Select(_)), Value::Integer(_) | Value::Real(_) | Value::Text(_) | Value::Boolean(_)) => {
            "is a select, and cannot hold a value without the name of its type"
        }
        (Some(Definition::Alias(_) | Definition::Enumeration(_)), Value::Typed(_)) => {
            "is no select, so its value must stand without the name of a type"
        }
        _ => "has a value of the wrong type",
    }
}

fn inverse_defect(instance: Instance<'_>, inverse: &Inverse, found: usize) -> Defect {
    let source = instance.model().schema().entity(EntityId(inverse.source.start));
    let (attribute, max) = (source.attributes[usize::from(inverse.slot)].name, inverse.max.map(|max| max as usize));
    let amount = if found < inverse.min as usize { "few" } else { "many" };
    let bounds = bounds_text(inverse.min as usize, max.unwrap_or(usize::MAX));
    Defect::new(format!("the inverse attribute {}.{} has too {amount} members", instance.entity_name(), inverse.name))
        .expected(format!("{bounds} {} with it as {attribute}", source.name))
        .observed(if found == 0 {
            "none".to_owned()
        } else {
            some_of(instance.referrers_by(inverse.source, inverse.slot), found)
        })
}

fn clash_defect(clash: &Clash<'_>, holder: Instance<'_>) -> Defect {
    let slots = || clash.rule.slots.iter().map(|&slot| usize::from(slot));
    let names = slots().map(|slot| clash.entity.attributes[slot].name).collect::<Vec<_>>().join(" with ");
    let values = slots().map(|slot| describe(holder.slot(slot))).collect::<Vec<_>>().join(" with ");
    let others = some_of(clash.holders.iter().copied().filter(|other| *other != holder), clash.holders.len() - 1);
    Defect::new(format!("{names} is not unique"))
        .message(format!("{names} {values} is also that of {others}"))
        .blame(holder)
        .culprit(holder)
        .disputed(holder.is(entity!(IfcPropertyEnumeration)))
}

/// The first few of `count` instances.
fn some_of<'m>(instances: impl Iterator<Item = Instance<'m>>, count: usize) -> String {
    const SHOWN: usize = 3;
    let shown = instances.take(SHOWN).map(|instance| instance.to_string()).collect::<Vec<_>>().join(", ");
    if count > SHOWN { format!("{shown} and {} more", count - SHOWN) } else { shown }
}

fn bounds_text(min: usize, max: usize) -> String {
    match (min, max) {
        _ if min == max => format!("exactly {min}"),
        (0, _) => format!("at most {max}"),
        (_, usize::MAX) => format!("at least {min}"),
        _ => format!("{min} to {max}"),
    }
}

/// Says the kind of value too, which is what a wrong type is about.
fn token_text(token: Token<'_>) -> String {
    match (token.kind(), token.value()) {
        (TokenKind::Text, text) => format!("the string {}", describe(text)),
        (TokenKind::Integer, _) => format!("the integer {token}"),
        (TokenKind::Real, _) => format!("the real {token}"),
        (TokenKind::List, list) => format!("the list {}", describe(list)),
        (_, value @ (Value::Instance(_) | Value::Typed(_) | Value::Binary(_))) => describe(value),
        _ => token.to_string(),
    }
}

fn type_text(schema: &Schema, ty: &Type) -> String {
    let Type::Named(id) = *ty else { return type_name(schema, ty) };
    let named = schema.named_type(id);
    let definition = match &named.definition {
        Definition::Alias(ty) => type_text(schema, ty),
        Definition::Enumeration(items) => one_of(items),
        Definition::Select(members) => one_of(members.iter().map(|member| type_name(schema, member))),
    };
    format!("{}: {definition}", named.name)
}

fn type_name(schema: &Schema, ty: &Type) -> String {
    let name = match ty {
        Type::Integer => "an integer",
        Type::Real => "a real, with a decimal point",
        Type::Number => "a number",
        Type::Boolean => ".T. or .F.",
        Type::Logical => ".T., .F. or .U.",
        Type::String { .. } => "a string",
        Type::Binary => "a binary",
        Type::Entity(id) => schema.entity(*id).name,
        Type::Named(id) => schema.named_type(*id).name,
        Type::Aggregate { kind, element, .. } => {
            let kind = if *kind == AggregateKind::Set { "set" } else { "list" };
            return format!("a {kind}, each element {}", type_name(schema, element));
        }
    };
    name.to_owned()
}
