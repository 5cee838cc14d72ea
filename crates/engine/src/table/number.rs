//! Numbers as spreadsheets write them in any country.

pub(super) const DECIMAL_MARKS: [char; 2] = ['.', ','];
const GROUP_MARKS: [char; 8] = ['.', ',', ' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

/// The cell's value if `decimal` is the decimal mark. Another mark may group the digits before it, in threes.
pub(super) fn read(cell: &str, decimal: char) -> Option<f64> {
    let (sign, unsigned) = match cell.strip_prefix(['-', '−']) {
        Some(unsigned) => ("-", unsigned),
        None => ("", cell.strip_prefix('+').unwrap_or(cell)),
    };
    let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let whole = ungrouped(whole)?;
    if !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    format!("{sign}{whole}.{fraction}e{exponent}").parse().ok().filter(|value: &f64| value.is_finite())
}

fn ungrouped(whole: &str) -> Option<String> {
    let Some(mark) = whole.chars().find(|character| GROUP_MARKS.contains(character)) else {
        return Some(whole.to_owned());
    };
    let mut groups = whole.split(mark);
    let first = groups.next()?;
    if !(1..=3).contains(&first.len()) || first.starts_with('0') || groups.any(|group| group.len() != 3) {
        return None;
    }
    Some(whole.replace(mark, ""))
}
