//! Days and times of the calendar.

/// Whether the text is a real day in ISO 8601, with or without a time and a zone: `2025-01-31`, `20250131`,
/// `2025-01-31T12:00:00.5+01:00`.
pub fn is_date(text: &str) -> bool {
    read(&mut Digits(text)).is_some()
}

pub(crate) fn is_real_day(year: u32, month: u32, day: u32) -> bool {
    let days = match month {
        2 => 28 + u32::from(year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    (1..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days).contains(&day)
}

fn read(text: &mut Digits) -> Option<()> {
    let year = text.number(4, 9999)?;
    let is_extended = text.skip(&['-']);
    let month = text.number(2, 12)?;
    if text.skip(&['-']) != is_extended || !is_real_day(year, month, text.number(2, 31)?) {
        return None;
    }
    if text.skip(&['T']) {
        text.number(2, 23)?;
        if text.sixtieths()? && text.sixtieths()? && text.skip(&['.', ',']) {
            text.number(1, 9)?;
            text.0 = text.0.trim_start_matches(|c: char| c.is_ascii_digit());
        }
    }
    if !text.skip(&['Z']) && text.skip(&['+', '-']) {
        text.number(2, 14)?;
        text.sixtieths()?;
    }
    text.0.is_empty().then_some(())
}

/// The text that is left to read.
struct Digits<'a>(&'a str);

impl Digits<'_> {
    fn skip(&mut self, marks: &[char]) -> bool {
        let Some(rest) = self.0.strip_prefix(marks) else { return false };
        self.0 = rest;
        true
    }

    fn number(&mut self, length: usize, most: u32) -> Option<u32> {
        let (digits, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        digits.chars().try_fold(0, |number, digit| Some(number * 10 + digit.to_digit(10)?)).filter(|it| *it <= most)
    }

    /// Whether minutes or seconds followed; None if they are wrong.
    fn sixtieths(&mut self) -> Option<bool> {
        if !self.skip(&[':']) && !self.0.starts_with(|c: char| c.is_ascii_digit()) {
            return Some(false);
        }
        self.number(2, 59).map(|_| true)
    }
}
