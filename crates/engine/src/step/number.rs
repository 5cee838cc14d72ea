//! Numbers as findings write them.

/// Anything smaller is what arithmetic leaves of a zero.
const NOISE: f64 = 1e-12;

/// In decimals, to twelve significant digits, which hides the noise of unit conversion.
pub fn number_text(number: f64) -> String {
    decimal_from(1e-20, number)
}

/// A number with its unit's symbol, as people write it: `0.0002 mm` for 2e-7 m.
pub fn amount_text(number: f64, symbol: &str) -> String {
    let is_small = |limit: f64| number != 0.0 && number.abs() < limit;
    match symbol {
        "" => number_text(number),
        "m" if is_small(1e-3) => amount_text(number * 1e3, "mm"),
        _ if is_small(NOISE) => format!("almost 0 {symbol}"),
        _ => format!("{} {symbol}", number_text(number)),
    }
}

/// A rule's own number. It is part of causes, which key baselines, so its spelling cannot change.
pub(super) fn number_in_cause(number: f64) -> String {
    decimal_from(1e-4, number)
}

fn decimal_from(smallest: f64, number: f64) -> String {
    const DIGITS: usize = 12;
    if (smallest..1e15).contains(&number.abs()) {
        // Most numbers are short, and rounding costs thrice as much as writing them.
        let short = number.to_string();
        if short.bytes().filter(u8::is_ascii_digit).count() <= DIGITS {
            return short;
        }
    }
    let rounded: f64 = format!("{number:.11e}").parse().unwrap_or(number);
    if rounded == 0.0 || (smallest..1e15).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_amounts_have_no_exponent() {
        let cases = [
            (2e-7, "m", "0.0002 mm"),
            (-2.37e-7, "m", "-0.000237 mm"),
            (0.0005, "m", "0.5 mm"),
            (0.001, "m", "0.001 m"),
            (-0.0, "m", "0 m"),
            (1e-5, "mm", "0.00001 mm"),
            (3e-8, "ft", "0.00000003 ft"),
            (1.1e-16, "m", "almost 0 mm"),
            (1e-300, "m²", "almost 0 m²"),
            (1e-9, "", "0.000000001"),
        ];
        for (number, symbol, expected) in cases {
            assert_eq!(amount_text(number, symbol), expected);
        }
    }
}
