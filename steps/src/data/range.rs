//! `^at least^ 850 [mm]`, `^between^ -10 [m] and 80 [m]`: bounds on a number, with or without a unit.

use std::cmp::Ordering;

use ifcrules_engine::{BindError, Binder, Shape, SlipKind, nearest, number_text};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Measure, Measured, Unit};
use ifcrules_model::Value;
use ifcrules_schema::{Schema, TypeId};

use super::subject::Reading;
use super::wording::{is_negated, with_article};

pub(super) struct Range {
    comparison: Comparison,
    negated: bool,
    /// In SI if there is a unit. Both are the same, but for `between`.
    limits: [f64; 2],
    unit: Option<(Unit, String)>,
    /// The limits as the rule writes them.
    written: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Comparison {
    AtLeast,
    AtMost,
    MoreThan,
    LessThan,
    EqualTo,
    Between,
}

impl Range {
    pub(super) fn bind(binder: &Binder) -> Result<Self, BindError> {
        let comparison = match binder.word("comparison").as_str() {
            "at least" => Comparison::AtLeast,
            "at most" => Comparison::AtMost,
            "more than" | "greater than" => Comparison::MoreThan,
            "less than" => Comparison::LessThan,
            "between" => Comparison::Between,
            _ => Comparison::EqualTo,
        };
        if (comparison == Comparison::Between) != binder.has("upper") {
            let message = "only ^between^ takes two numbers, as in `^between^ 2 [m] and 3 [m]`, and it needs both";
            return Err(BindError::invalid(binder.text("comparison"), message));
        }
        // One unit serves both ends.
        let limit = |number: &str, own: &str, other: &str| {
            let symbol = binder.optional(own).or(binder.optional(other));
            let unit = symbol.map(|symbol| Ok((parse_unit(symbol)?, symbol.to_owned()))).transpose()?;
            let value = binder.number(number)?;
            let written = symbol.iter().fold(number_text(value), |number, symbol| format!("{number} {symbol}"));
            Ok((unit.as_ref().map_or(value, |(unit, _)| unit.to_si(value)), unit, written))
        };
        let (lower, unit, mut written) = limit("number", "unit", "upper_unit")?;
        let mut limits = [lower; 2];
        if comparison == Comparison::Between {
            let (upper, upper_unit, upper_written) = limit("upper", "upper_unit", "unit")?;
            if unit.as_ref().map(|(unit, _)| unit.dimension) != upper_unit.map(|(unit, _)| unit.dimension) {
                return Err(unit_error(binder.text("upper_unit"), "the two units measure different things".into()));
            }
            if upper < lower {
                return Err(BindError::invalid(binder.text("upper"), "the smaller number comes first"));
            }
            limits[1] = upper;
            written = format!("{written} and {upper_written}");
        }
        Ok(Self { comparison, negated: is_negated(binder), limits, unit, written })
    }

    /// The same for a number of things, which has no unit.
    pub(super) fn bind_count(binder: &Binder) -> Result<Self, BindError> {
        match binder.optional("unit").or(binder.optional("upper_unit")) {
            Some(symbol) => Err(unit_error(symbol, "a count has no unit".into())),
            None => Self::bind(binder),
        }
    }

    /// Reports a unit that the values cannot have, and one that is lacking.
    pub(super) fn lint(&self, binder: &mut Binder, name: &str, values: &Shape) {
        let schema = binder.schema();
        let Some((unit, symbol)) = &self.unit else {
            // Zero is zero in any unit.
            if self.limits != [0.0; 2] {
                lint_bare_number(binder, name, values, binder.text("number"));
            }
            return;
        };
        let dimension = |ty: &TypeId| Measure::of(schema, *ty).map_or(Unit::ONE, Measure::si).dimension;
        let fits = values.types.is_empty() || values.types.iter().any(|ty| dimension(ty) == unit.dimension);
        binder.look_up(SlipKind::Unit, symbol, fits, || {
            let measure = values.types.first().and_then(|ty| Measure::of(schema, *ty));
            let message =
                format!("{name} is {}, but `{symbol}` is {}", kind(schema, values.types[0]), unit_kind(*unit));
            (message, measure.filter(|measure| measure.has_unit()).map(|measure| measure.si_symbol.to_owned()))
        });
    }

    /// The number in the terms of the limits, or what keeps it from being compared.
    pub(super) fn measure(&self, ifc: &Ifc, reading: &Reading) -> Result<f64, String> {
        let number = reading.datum.value.number().filter(|number| number.is_finite()).ok_or("is not a number")?;
        let Some((wanted, _)) = &self.unit else { return Ok(number) };
        let unit = match reading.unit(ifc) {
            Measured::In(unit) => unit,
            Measured::Unitless => Unit::ONE,
            Measured::Unreadable => return Err("has a unit that cannot be converted".into()),
        };
        match reading.datum.ty {
            _ if unit.dimension == wanted.dimension => Ok(unit.to_si(number)),
            Some(ty) if reading.datum.unit.is_none() => {
                Err(format!("is {}, not {}", kind(ifc.model().schema(), ty), unit_kind(*wanted)))
            }
            _ => Err(format!("is not {}", unit_kind(*wanted))),
        }
    }

    /// Whole numbers are compared exactly, and others to a relative 1e-6.
    pub(super) fn holds(&self, value: Value) -> bool {
        let [lower, upper] = self.limits.map(|limit| match value {
            Value::Integer(integer) => (integer as f64).total_cmp(&(limit + 0.0)),
            other => compare(other.number().unwrap_or(f64::NAN), limit),
        });
        self.negated
            != match self.comparison {
                Comparison::AtLeast => lower.is_ge(),
                Comparison::AtMost => lower.is_le(),
                Comparison::MoreThan => lower.is_gt(),
                Comparison::LessThan => lower.is_lt(),
                Comparison::EqualTo | Comparison::Between => lower.is_ge() && upper.is_le(),
            }
    }

    pub(super) fn holds_for_count(&self, count: usize) -> bool {
        self.holds(Value::Integer(count as i64))
    }

    pub(super) fn has_unit(&self) -> bool {
        self.unit.is_some()
    }

    /// "at least 850 mm".
    pub(super) fn expected(&self) -> String {
        self.words(self.negated)
    }

    /// "less than 850 mm".
    pub(super) fn violation(&self) -> String {
        self.words(!self.negated)
    }

    fn words(&self, opposite: bool) -> String {
        let words = match (self.comparison, opposite) {
            (Comparison::AtLeast, false) | (Comparison::LessThan, true) => "at least",
            (Comparison::AtMost, false) | (Comparison::MoreThan, true) => "at most",
            (Comparison::MoreThan, false) | (Comparison::AtMost, true) => "more than",
            (Comparison::LessThan, false) | (Comparison::AtLeast, true) => "less than",
            (Comparison::EqualTo, false) => "exactly",
            (Comparison::EqualTo, true) => "other than",
            (Comparison::Between, false) => "between",
            (Comparison::Between, true) => "not between",
        };
        format!("{words} {}", self.written)
    }

    /// What [`Self::measure`] gave, in the rule's unit.
    pub(super) fn describe(&self, measured: f64) -> String {
        // Seven digits tell a value from a limit that it misses.
        let short = |number: f64| number_text(format!("{number:.6e}").parse().unwrap_or(number));
        match &self.unit {
            Some((unit, symbol)) => format!("{} {symbol}", short(unit.of_si(measured))),
            None => number_text(measured),
        }
    }
}

/// Equal to a relative 1e-6, or where one is zero, to the noise of arithmetic.
pub(super) fn compare(a: f64, b: f64) -> Ordering {
    let tolerance = if a == 0.0 || b == 0.0 { 1e-12 } else { 1e-6 * a.abs().max(b.abs()) };
    if tolerance.is_finite() && (a - b).abs() <= tolerance { Ordering::Equal } else { a.total_cmp(&b) }
}

pub(super) fn parse_unit(symbol: &str) -> Result<Unit, BindError> {
    Unit::parse(symbol).ok_or_else(|| {
        let known = data::symbols().chain(Measure::all().iter().map(|measure| measure.si_symbol));
        let hint = match nearest(symbol, known.filter(|known| !known.is_empty())) {
            Some(near) => format!("the closest is `{near}`"),
            None => "units are written like mm, m2, ft, kg, deg, % or W/m2K".into(),
        };
        unit_error(symbol, format!("there is no unit `{symbol}`: {hint}"))
    })
}

pub(super) fn unit_error(symbol: &str, message: String) -> BindError {
    BindError::new(SlipKind::Unit, symbol, message)
}

/// Warns that the verdict would depend on the model's units.
pub(super) fn lint_bare_number(binder: &mut Binder, name: &str, values: &Shape, number: &str) {
    let measure = |ty: &TypeId| Measure::of(binder.schema(), *ty).filter(|measure| measure.has_unit());
    let measures = values.types.iter().map(measure).collect::<Option<Vec<_>>>().unwrap_or_default();
    // Where the type is not known in this schema, the others decide.
    if !values.types.is_empty() {
        binder.look_up(SlipKind::Unit, number, measures.is_empty(), || {
            let Measure { name: measure, si_symbol, .. } = measures[0];
            let message = format!(
                "{name} is {}, and a bare number is in whatever unit the model has: give a unit such as [{si_symbol}]",
                with_article(measure)
            );
            (message, None)
        });
    }
}

/// "a length", "an IfcLabel".
fn kind(schema: &'static Schema, ty: TypeId) -> String {
    with_article(Measure::of(schema, ty).map_or(schema.named_type(ty).name, |measure| measure.name))
}

pub(super) fn unit_kind(unit: Unit) -> String {
    let measure = Measure::all().iter().find(|measure| measure.si().dimension == unit.dimension);
    measure.map_or("a measure that IFC does not have".into(), |measure| with_article(measure.name))
}
