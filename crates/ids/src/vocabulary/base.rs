//! The XML Schema types that IDS writes values in.

use ifcrules_schema::{Definition, Schema, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Base {
    Text,
    Boolean,
    Integer,
    Real,
    Date,
    DateTime,
    Time,
    Duration,
}

impl Base {
    /// `None` for what IDS cannot compare with a value: objects, lists, selects and binaries. Enumerations and
    /// logicals are text.
    pub(crate) fn of<'a>(schema: &'a Schema, mut ty: &'a Type) -> Option<Self> {
        while let Type::Named(id) = ty {
            let named = schema.named_type(*id);
            match (named.name, &named.definition) {
                ("IfcDate", _) => return Some(Self::Date),
                ("IfcDateTime", _) => return Some(Self::DateTime),
                ("IfcTime", _) => return Some(Self::Time),
                ("IfcDuration", _) => return Some(Self::Duration),
                ("IfcCountMeasure", _) => return Some(Self::Integer),
                (_, Definition::Enumeration(_)) => return Some(Self::Text),
                (_, Definition::Select(_)) => return None,
                (_, Definition::Alias(underlying)) => ty = underlying,
            }
        }
        match ty {
            Type::Integer => Some(Self::Integer),
            Type::Real | Type::Number => Some(Self::Real),
            Type::Boolean => Some(Self::Boolean),
            Type::Logical | Type::String { .. } => Some(Self::Text),
            _ => None,
        }
    }

    /// From the base of a restriction, without its prefix.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "string" | "normalizedString" | "token" | "anyURI" => Self::Text,
            "boolean" => Self::Boolean,
            "integer" | "int" | "long" | "short" | "nonNegativeInteger" | "positiveInteger" => Self::Integer,
            "double" | "float" | "decimal" => Self::Real,
            "date" => Self::Date,
            "dateTime" => Self::DateTime,
            "time" => Self::Time,
            "duration" => Self::Duration,
            _ => return None,
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Text => "xs:string",
            Self::Boolean => "xs:boolean",
            Self::Integer => "xs:integer",
            Self::Real => "xs:double",
            Self::Date => "xs:date",
            Self::DateTime => "xs:dateTime",
            Self::Time => "xs:time",
            Self::Duration => "xs:duration",
        }
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Real)
    }

    /// Whether the text has the form of such a value. Rust can parse each real that has.
    pub(crate) fn accepts(self, text: &str) -> bool {
        match self {
            Self::Text => true,
            Self::Boolean => matches!(text, "true" | "false" | "0" | "1"),
            Self::Integer => is_digits(unsigned(text)),
            Self::Real => {
                let is_word = unsigned(text).starts_with(char::is_alphabetic);
                if is_word { text == "NaN" || unsigned(text) == "INF" } else { text.parse::<f64>().is_ok() }
            }
            Self::Date => after(text, "0000-00-00").is_some_and(is_zone),
            Self::DateTime => after(text, "0000-00-00T").is_some_and(is_time),
            Self::Time => is_time(text),
            Self::Duration => is_duration(text),
        }
    }
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What follows a start of this shape, in which `0` is any digit.
fn after<'a>(text: &'a str, shape: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(shape.len())?;
    let fits = |(found, wanted): (u8, u8)| found == wanted || wanted == b'0' && found.is_ascii_digit();
    start.bytes().zip(shape.bytes()).all(fits).then_some(rest)
}

fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|it: char| it.is_ascii_digit())).filter(|rest| rest.len() < text.len())
}

fn after_fraction(text: &str) -> &str {
    text.strip_prefix('.').and_then(after_digits).unwrap_or(text)
}

fn is_zone(text: &str) -> bool {
    matches!(text, "" | "Z") || text.strip_prefix(['+', '-']).and_then(|offset| after(offset, "00:00")) == Some("")
}

fn is_time(text: &str) -> bool {
    after(text, "00:00:00").map(after_fraction).is_some_and(is_zone)
}

fn is_duration(text: &str) -> bool {
    let Some(parts) = unsigned(text).strip_prefix('P') else { return false };
    let (days, time) = parts.split_once('T').unwrap_or((parts, ""));
    has_only_parts(days, ['Y', 'M', 'D']) && has_only_parts(time, ['H', 'M', 'S'])
}

fn has_only_parts(mut text: &str, units: [char; 3]) -> bool {
    for unit in units {
        let end = after_digits(text).map(|rest| if unit == 'S' { after_fraction(rest) } else { rest });
        text = end.and_then(|end| end.strip_prefix(unit)).unwrap_or(text);
    }
    text.is_empty()
}

#[cfg(test)]
mod tests {
    use ifcrules_schema::SchemaId;

    use super::*;

    #[test]
    fn each_base_has_its_forms() {
        let cases: [(Base, &[&str], &[&str]); 7] = [
            (Base::Boolean, &["true", "0"], &["TRUE", ""]),
            (Base::Integer, &["-7", "+7"], &["7.", "7.0", "-", "1e3"]),
            (Base::Real, &["7", "7.", ".5", "-1.5E-3", "-INF"], &["", ".", "1,5", "inf", "nan", " 1"]),
            (Base::Date, &["2031-04-09", "2031-04-09+02:00"], &["2031-4-9", "2031-04-09T10:00:00", "2031-04-0é"]),
            (Base::DateTime, &["2031-04-09T10:00:00.5Z"], &["2031-04-09", "2031-04-09 10:00:00"]),
            (Base::Time, &["10:00:00-01:00"], &["10:00", "10:00:00."]),
            (Base::Duration, &["P1Y2D", "-PT5M1.5S"], &["1D", "P1H", "P2D1Y"]),
        ];
        for (base, taken, refused) in cases {
            taken.iter().for_each(|text| assert!(base.accepts(text), "{text}"));
            refused.iter().for_each(|text| assert!(!base.accepts(text), "{text}"));
        }
    }

    #[test]
    fn a_type_has_the_base_of_what_it_is_made_of() {
        let schema = SchemaId::Ifc4.schema();
        let of = |name| Base::of(schema, &Type::Named(schema.find_type(name).unwrap()));
        assert_eq!(of("IfcPositiveLengthMeasure"), Some(Base::Real));
        assert_eq!(of("IfcCountMeasure"), Some(Base::Integer));
        assert_eq!(of("IfcDate"), Some(Base::Date));
        assert_eq!(of("IfcWallTypeEnum"), Some(Base::Text));
        assert_eq!(of("IfcValue"), None);
    }
}
