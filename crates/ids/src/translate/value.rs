//! A constraint on a value as a condition of the language. IDS writes all values as text, and means what the
//! model's data type makes of it.

use ifcrules_ifc::data::{Measure, Moment};
use ifcrules_schema::{Definition, Schema, Type};

use super::names::{any_pattern, either, pattern_of, quoted};
use crate::document::{Bound, Constraint, Slip, Written};
use crate::vocabulary::Base;

/// Any other measure goes without its unit, which means the same.
const FAMILIAR_UNITS: [&str; 19] = [
    "m", "m2", "m3", "kg", "s", "rad", "K", "W", "Pa", "N", "V", "Hz", "J", "lx", "W/m2K", "W/mK", "kg/m3", "m/s",
    "m3/s",
];

/// What the value can be in a model.
#[derive(Clone, Copy, Default)]
pub(super) struct Kinds {
    text: bool,
    truth: bool,
    integer: bool,
    real: bool,
    /// Where all are one measure.
    unit: Option<&'static str>,
}

impl Kinds {
    pub(super) const TEXT: Self = Self { text: true, truth: false, integer: false, real: false, unit: None };
    pub(super) const ANY: Self = Self { text: true, truth: true, integer: true, real: true, unit: None };

    pub(super) fn of<'a>(types: impl IntoIterator<Item = (&'static Schema, &'a Type)>) -> Self {
        let (mut kinds, mut units) = (Self::default(), Vec::new());
        for (schema, ty) in types {
            match Base::of(schema, ty) {
                _ if is_truth(schema, ty) => kinds.truth = true,
                Some(Base::Integer) => kinds.integer = true,
                Some(Base::Real) => kinds.real = true,
                _ => kinds.text = true,
            }
            let measure = if let Type::Named(id) = ty { Measure::of(schema, *id) } else { None };
            units.push(measure.map(|measure| measure.si_symbol).filter(|symbol| FAMILIAR_UNITS.contains(symbol)));
        }
        units.dedup();
        match units[..] {
            [] => Self::ANY,
            [unit] => Self { unit, ..kinds },
            _ => kinds,
        }
    }

    fn amount(self, number: f64) -> String {
        let digits = if number != 0.0 && !(1e-9..1e15).contains(&number.abs()) {
            format!("{number:e}")
        } else {
            number.to_string()
        };
        self.unit.map_or(digits.clone(), |unit| format!("{digits} {unit}"))
    }
}

fn is_truth(schema: &Schema, ty: &Type) -> bool {
    match ty {
        Type::Named(id) => {
            matches!(&schema.named_type(*id).definition, Definition::Alias(inner) if is_truth(schema, inner))
        }
        _ => matches!(ty, Type::Boolean | Type::Logical),
    }
}

/// One thing that is asked of a value.
pub(super) enum Condition {
    Be(String),
    Match(String),
}

impl Condition {
    /// All of them of one value, which has this data type.
    pub(super) fn joined(mut all: Vec<Self>, data_type: Option<&str>) -> Self {
        let kind = data_type.map_or("a value".to_owned(), |name| format!("an {name}"));
        match (&all[..], data_type) {
            ([], None) => Self::Match("/(?s).*/".to_owned()),
            ([], Some(_)) => Self::Be(kind),
            ([_], None) => all.remove(0),
            ([only], Some(_)) => Self::Be(format!("{kind} that {}", only.finite())),
            _ => Self::Be(format!("{kind} that ({})", all.iter().map(Self::finite).collect::<Vec<_>>().join(" and "))),
        }
    }

    /// As it follows `must`.
    pub(super) fn demanded(&self) -> String {
        match self {
            Self::Be(rest) => format!("be {rest}"),
            Self::Match(pattern) => format!("match {pattern}"),
        }
    }

    pub(super) fn finite(&self) -> String {
        match self {
            Self::Be(rest) => format!("is {rest}"),
            Self::Match(pattern) => format!("matches {pattern}"),
        }
    }
}

pub(super) fn conditions(constraint: &Constraint, kinds: Kinds) -> Result<Vec<Condition>, Slip> {
    let is_truth = kinds.truth && !(kinds.text || kinds.integer || kinds.real);
    if is_truth && constraint.values.is_empty() {
        let allowed = [("true", "True"), ("false", "False")].into_iter().filter(|(text, _)| constraint.allows(text));
        let allowed: Vec<String> = allowed.map(|(_, word)| word.to_owned()).collect();
        if !allowed.is_empty() {
            return Ok(vec![Condition::Be(either(allowed))]);
        }
    }
    let mut all = Vec::new();
    if !constraint.values.is_empty() {
        all.push(enumeration(&constraint.values, kinds));
    }
    all.extend(any_pattern(constraint).map(Condition::Match));
    all.extend(bounds(&constraint.bounds, kinds)?.into_iter().map(Condition::Be));
    let length = match (constraint.least_length, constraint.greatest_length) {
        (Some(least), Some(greatest)) if least == greatest => vec![format!("exactly {least}")],
        (Some(least), Some(greatest)) if least < greatest => vec![format!("between {least} and {greatest}")],
        (least, greatest) => {
            let least = least.filter(|least| *least > 0).map(|least| format!("at least {least}"));
            least.into_iter().chain(greatest.map(|greatest| format!("at most {greatest}"))).collect()
        }
    };
    all.extend(length.into_iter().map(|limit| Condition::Be(format!("{limit} characters long"))));
    Ok(all)
}

fn number(text: &str, base: Base) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && base.accepts(text))
}

/// A text that the data type cannot hold stays text, and so equals nothing.
fn enumeration(values: &[Written], kinds: Kinds) -> Condition {
    let mut literals = Vec::new();
    for Written { text, .. } in values {
        let known = literals.len();
        let base = if kinds.real { Base::Real } else { Base::Integer };
        literals.extend(number(text.trim(), base).filter(|_| kinds.real || kinds.integer).map(|it| kinds.amount(it)));
        match text.trim() {
            "true" | "1" if kinds.truth => literals.push("True".to_owned()),
            "false" | "0" if kinds.truth => literals.push("False".to_owned()),
            _ => {}
        }
        if kinds.text || literals.len() == known {
            let Some(quoted) = quoted(text) else {
                return Condition::Match(pattern_of(values.iter().map(|value| &*value.text)));
            };
            literals.insert(known, quoted);
        }
    }
    Condition::Be(either(literals))
}

fn bounds(bounds: &[(Bound, Written)], kinds: Kinds) -> Result<Vec<String>, Slip> {
    let limit =
        |wanted| bounds.iter().find(|(bound, _)| *bound == wanted).and_then(|it| number(it.1.text.trim(), Base::Real));
    if let (2, Some(least), Some(greatest)) = (bounds.len(), limit(Bound::AtLeast), limit(Bound::AtMost))
        && least <= greatest
    {
        return Ok(vec![format!("between {} and {}", kinds.amount(least), kinds.amount(greatest))]);
    }
    bounds.iter().map(|(bound, written)| one_bound(*bound, written, kinds)).collect()
}

fn one_bound(bound: Bound, written: &Written, kinds: Kinds) -> Result<String, Slip> {
    let text = written.text.trim();
    let (of_number, of_moment, of_duration) = match bound {
        Bound::AtLeast => ("at least", "on or after", "no shorter than"),
        Bound::AtMost => ("at most", "on or before", "no longer than"),
        Bound::More => ("more than", "after", "longer than"),
        Bound::Less => ("less than", "before", "shorter than"),
    };
    match (number(text, Base::Real), Moment::parse(text)) {
        (Some(number), _) => Ok(format!("{of_number} {}", kinds.amount(number))),
        (_, Some(Moment::Duration(_))) => Ok(format!("{of_duration} '{text}'")),
        (_, Some(Moment::Date(_) | Moment::Time(_))) => Ok(format!("{of_moment} '{text}'")),
        (None, None) => {
            let message = format!("`{text}` is no number, day, time or duration, so it cannot be a bound");
            Err(Slip::fatal(written.place, "restriction", message))
        }
    }
}
