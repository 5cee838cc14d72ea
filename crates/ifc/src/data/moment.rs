//! Days, times of day and durations as numbers, so that they can be put in order.

use super::is_date;

const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.2425 * DAY;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    /// Seconds from a fixed day. A day without a time is its start, and a time without a zone is in UTC.
    Date(f64),
    /// Seconds from midnight.
    Time(f64),
    /// Seconds, with months and years of their average length.
    Duration(f64),
}

impl Moment {
    /// Reads `2026-01-31`, `2026-01-31T12:00:00+01:00`, `12:00:00Z` or `P1DT2H`.
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(parts) = text.trim_start_matches(['+', '-']).strip_prefix('P') {
            let (days, time) = parts.split_once('T').unwrap_or((parts, ""));
            let days = sum(days, &[('Y', YEAR), ('M', YEAR / 12.0), ('W', 7.0 * DAY), ('D', DAY)])?;
            let seconds = days + sum(time, &[('H', 3600.0), ('M', 60.0), ('S', 1.0)])?;
            let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
            return parts.contains(|it: char| it.is_ascii_digit()).then_some(Self::Duration(sign * seconds));
        }
        if text.get(2..3) == Some(":") && is_date(&format!("2000-01-01T{text}")) {
            return clock(text).map(Self::Time);
        }
        if text.get(4..5) != Some("-") || !is_date(text) {
            return None;
        }
        let [year, month, day] = [0..4, 5..7, 8..10].map(|digits| text.get(digits)?.parse::<i32>().ok());
        Some(Self::Date(f64::from(days(year?, month?, day?)) * DAY + clock(text[10..].trim_start_matches('T'))?))
    }

    /// By how many seconds it is later or longer than another of its kind.
    pub fn after(self, other: Self) -> Option<f64> {
        match (self, other) {
            (Self::Date(a), Self::Date(b))
            | (Self::Time(a), Self::Time(b))
            | (Self::Duration(a), Self::Duration(b)) => Some(a - b),
            _ => None,
        }
    }
}

/// Years count from March, so that a leap day comes last.
fn days(year: i32, month: i32, day: i32) -> i32 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day
}

/// A time, a zone, both or neither.
fn clock(text: &str) -> Option<f64> {
    let seconds = |time: &str| -> Option<f64> {
        let parts = time.split(':').filter(|part| !part.is_empty()).zip([3600.0, 60.0, 1.0]);
        let part = |(part, size): (&str, f64)| {
            part.replace(',', ".").parse().ok().filter(|it| *it < 61.0).map(|it: f64| it * size)
        };
        parts.map(part).sum()
    };
    let (time, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let offset = seconds(zone.get(1..).unwrap_or_default())?;
    Some(seconds(time)? + if zone.starts_with('-') { offset } else { -offset })
}

/// Numbers that are each followed by one of these letters, in their order.
fn sum(mut text: &str, sizes: &[(char, f64)]) -> Option<f64> {
    let mut seconds = 0.0;
    for (letter, size) in sizes {
        if let Some((number, rest)) = text.split_once(*letter) {
            let is_number = number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            seconds += number.parse::<f64>().ok().filter(|_| is_number)? * size;
            text = rest;
        }
    }
    text.is_empty().then_some(seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(later: &str, earlier: &str) -> Option<f64> {
        Moment::parse(later)?.after(Moment::parse(earlier)?)
    }

    #[test]
    fn moments_of_one_kind_are_seconds_apart() {
        assert_eq!(after("2024-03-01", "2024-02-28"), Some(2.0 * DAY));
        assert_eq!(after("2101-01-01", "2100-01-01"), Some(365.0 * DAY));
        assert_eq!(after("2026-01-01T01:00:00+01:00", "2026-01-01"), Some(0.0));
        assert_eq!(after("18:06:12.5-01:00", "19:06:12Z"), Some(0.5));
        assert_eq!(after("P1DT12H", "PT90M"), Some(34.5 * 3600.0));
        assert_eq!(after("-PT1S", "P0D"), Some(-1.0));
    }

    #[test]
    fn what_is_no_moment_or_of_another_kind_has_no_order() {
        for text in ["P", "PT", "P1H", "P1D2Y", "2026-02-30", "25:00:00", "soon", "12:00:00", "P1D"] {
            assert_eq!(after(text, "2026-01-01"), None, "{text}");
        }
    }
}
