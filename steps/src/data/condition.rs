//! What each value of a subject must satisfy.

use ifcrules_engine::{BindError, Binder, Bound, Literal, Operation, Shape, SlipKind, describe, nearest, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_model::Value;
use ifcrules_schema::{Definition, EntityRange, Schema, Type, TypeId};
use regex::Regex;
use rustc_hash::FxHashSet;

use super::range::{Range, lint_bare_number};
use super::subject::{Reading, Subject};
use super::wording::{has_suffix, is_negated};

enum Condition {
    Equals(Vec<Literal>),
    Within(Range),
    Matches(Regex),
    Listed { texts: FxHashSet<String>, numbers: Vec<f64> },
    OfType { types: Vec<TypeId>, entities: Vec<EntityRange> },
}

/// What a finding says.
struct Words {
    expected: String,
    /// Follows the subject's name.
    violation: String,
}

impl Words {
    fn being(binder: &Binder, what: String) -> Self {
        match is_negated(binder) {
            false => Self { violation: format!("is not {what}"), expected: what },
            true => Self { violation: format!("is {what}"), expected: format!("not {what}") },
        }
    }
}

pub(super) fn equals(subject: Subject, binder: &mut Binder) -> Bound {
    let literals = binder.values("values");
    let values = subject.shape(binder);
    binder.enumeration_items(&values, literals.iter().filter_map(Literal::text));
    for literal in &literals {
        lint_kind(binder, &subject, &values, literal);
        match (literal, &subject) {
            (Literal::Number(number), _) if *number != 0.0 => {
                lint_bare_number(binder, subject.name(), &values, binder.text("values"));
            }
            (Literal::Text(text), Subject::Property(property)) if !property.items.is_empty() => {
                binder.look_up(SlipKind::UnknownItem, text, property.items.contains(text), || {
                    let message = format!("`{text}` is not a standard value of {}", subject.name());
                    (message, nearest(text, property.items.iter().map(String::as_str)))
                });
            }
            _ => {}
        }
    }
    let words = Words::being(binder, one_of(&literals));
    Ok(test(subject, Condition::Equals(literals), words, binder))
}

pub(super) fn within(subject: Subject, binder: &mut Binder) -> Bound {
    let range = Range::bind(binder)?;
    let values = subject.shape(binder);
    range.lint(binder, subject.name(), &values);
    if !range.has_unit() {
        lint_kind(binder, &subject, &values, &Literal::Number(binder.number("number")?));
    }
    let words = Words { expected: range.expected(), violation: format!("is {}", range.violation()) };
    Ok(test(subject, Condition::Within(range), words, binder))
}

pub(super) fn matches(subject: Subject, binder: &mut Binder) -> Bound {
    let regex = binder.regex("regex", true)?;
    let written = binder.text("regex");
    let values = subject.shape(binder);
    lint_kind(binder, &subject, &values, &Literal::Text(written.to_owned()));
    let (expected, violation) = if is_negated(binder) {
        ("text that does not match", "matches")
    } else {
        ("text that matches", "does not match")
    };
    let words = Words { expected: format!("{expected} {written}"), violation: format!("{violation} {written}") };
    Ok(test(subject, Condition::Matches(regex), words, binder))
}

pub(super) fn listed(subject: Subject, binder: &mut Binder) -> Bound {
    let table = binder.table(&binder.quoted("list"))?;
    let texts: FxHashSet<String> = table.first_column().map(str::to_owned).collect();
    if texts.is_empty() {
        return Err(BindError::invalid(binder.text("list"), format!("the first column of {} is empty", table.name())));
    }
    // A spreadsheet may write a decimal comma.
    let mut numbers: Vec<f64> = texts.iter().filter_map(|cell| cell.replace(',', ".").parse().ok()).collect();
    numbers.sort_by(f64::total_cmp);
    let mut words = Words::being(binder, format!("in the list {}", table.name()));
    if !is_negated(binder) {
        words.expected = one_of(table.first_column().map(|cell| describe(Value::Text(cell))));
    }
    Ok(test(subject, Condition::Listed { texts, numbers }, words, binder))
}

pub(super) fn of_type(subject: Subject, binder: &mut Binder) -> Bound {
    let schema = binder.schema();
    let more = binder.text("more_types").split('.').skip(1).step_by(2);
    let names: Vec<&str> = std::iter::once(binder.text("types")).chain(more).collect();
    let (mut types, mut entities) = (Vec::new(), Vec::new());
    for name in &names {
        let (ty, entity) = (schema.find_type(name), schema.find_entity(name));
        binder.look_up(SlipKind::UnknownEntity, name, ty.is_some() || entity.is_some(), || {
            (format!("there is no type `{name}`"), nearest(name, schema.types().iter().map(|ty| ty.name)))
        });
        types.extend(ty);
        entities.extend(entity.map(|entity| schema.entity(entity).range));
    }
    binder.needs_last(names.len());
    let words = Words::being(binder, format!("of type {}", one_of(&names)));
    Ok(test(subject, Condition::OfType { types, entities }, words, binder))
}

/// A missing value fails, in the negative form too, unless the phrase says `^if present^`.
fn test(subject: Subject, condition: Condition, words: Words, binder: &Binder) -> Operation {
    let (negated, is_optional) = (is_negated(binder), has_suffix(binder, "if present"));
    Operation::test(move |leaf, verdict| {
        let readings = subject.read(leaf);
        if readings.first().is_none() && !is_optional {
            verdict.fail(|| subject.missing(leaf).expected(&*words.expected));
        }
        let mut judged = readings.iter().map(|reading| (reading, condition.holds(leaf.ifc(), reading, negated)));
        if let Some((reading, outcome)) = judged.find(|(_, outcome)| *outcome != Ok(true)) {
            verdict.fail(|| {
                let violation = outcome.as_ref().err().unwrap_or(&words.violation);
                let defect = reading.defect(format!("{} {violation}", subject.name()));
                defect.expected(&*words.expected).observed(condition.observed(leaf.ifc(), reading))
            });
        }
    })
}

impl Condition {
    /// An error says why the value cannot be judged, which fails the negative form too.
    fn holds(&self, ifc: &Ifc, reading: &Reading, negated: bool) -> Result<bool, String> {
        let value = reading.datum.value;
        let found = match self {
            Self::Within(range) => {
                let measured = range.measure(ifc, reading)?;
                return Ok(range.holds(if range.has_unit() { Value::Real(measured) } else { value }));
            }
            Self::Equals(literals) => literals.iter().any(|literal| literal.matches(value)),
            Self::Matches(regex) => regex.is_match(value.text().ok_or("is not text")?),
            Self::Listed { texts, numbers } => match value.number() {
                Some(number) => numbers.binary_search_by(|cell| cell.total_cmp(&(number + 0.0))).is_ok(),
                None => texts.contains(value.text().ok_or("is neither text nor a number")?),
            },
            Self::OfType { types, entities } => match (value.instance(), reading.datum.ty) {
                (Some(instance), _) => entities.iter().any(|entity| instance.is(*entity)),
                (None, Some(ty)) => types.iter().any(|wanted| ifc.model().schema().type_is(ty, *wanted)),
                (None, None) => false,
            },
        };
        Ok(found != negated)
    }

    fn observed(&self, ifc: &Ifc, reading: &Reading) -> String {
        let written = reading.describe(ifc);
        match (self, reading.datum.ty) {
            (Self::Within(range), _) if range.has_unit() => {
                range.measure(ifc, reading).map_or(written, |measured| range.describe(measured))
            }
            (Self::OfType { .. }, Some(ty)) => format!("{} {written}", ifc.model().schema().named_type(ty).name),
            _ => written,
        }
    }
}

/// Reports a literal that the values can never be, such as `'True'` for a boolean.
fn lint_kind(binder: &mut Binder, subject: &Subject, values: &Shape, literal: &Literal) {
    let schema = binder.schema();
    if !values.types.is_empty() {
        let fits = values.types.iter().any(|ty| can_hold(schema, &Type::Named(*ty), literal));
        binder.look_up(SlipKind::NeverMatches, &literal.to_string(), fits, || {
            let types = one_of(values.types.iter().map(|ty| schema.named_type(*ty).name));
            let kind = match literal {
                Literal::Text(_) => "text",
                Literal::Boolean(_) => "True or False",
                Literal::Number(_) => "a number",
            };
            (format!("{} is of type {types}, so it cannot be {kind}", subject.name()), None)
        });
    }
}

fn can_hold(schema: &Schema, ty: &Type, literal: &Literal) -> bool {
    match (ty, literal) {
        (Type::Named(id), _) => match &schema.named_type(*id).definition {
            Definition::Alias(inner) => can_hold(schema, inner, literal),
            Definition::Enumeration(_) => literal.text().is_some(),
            Definition::Select(_) => true,
        },
        (Type::Aggregate { element, .. }, _) => can_hold(schema, element, literal),
        (_, Literal::Text(_)) => matches!(ty, Type::String { .. } | Type::Binary),
        (_, Literal::Boolean(_)) => matches!(ty, Type::Boolean | Type::Logical),
        (_, Literal::Number(_)) => matches!(ty, Type::Integer | Type::Real | Type::Number),
    }
}
