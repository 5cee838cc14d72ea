//! Integers, reals and instance names.

use super::scanner::{Cause, Scan, Scanner, bytes_before, each};
use crate::ProblemKind;
use crate::cell::{Cell, PAYLOAD_LIMIT, POWERS_OF_TEN, Tag};

/// This many digits always fit into an `i64`.
const SAFE_DIGITS: usize = 18;

impl Scanner<'_> {
    /// `at` is after the `#`.
    #[inline(always)]
    pub(super) fn name(&mut self, at: usize) -> Scan<Cell> {
        let (name, end) = self.digits(at, 0);
        if (1..PAYLOAD_LIMIT as u64).contains(&name) && end - at <= SAFE_DIGITS {
            return Ok((Cell::new(Tag::Name, name as usize), end));
        }
        self.unusual_name(at, end)
    }

    fn unusual_name(&mut self, at: usize, end: usize) -> Scan<Cell> {
        match self.parsed::<u64>(at, end) {
            Some(name @ 1..) => Ok((self.out.number(Tag::WideName, name), end)),
            _ if at == end => Err(self.expected(at, "digits after `#`")),
            _ => Err(self.fail(end, Cause::NameOutOfRange)),
        }
    }

    #[inline(always)]
    pub(super) fn number(&mut self, start: usize) -> Scan<Cell> {
        let sign = self.byte(start);
        let (is_negative, first) = (sign == b'-', start + usize::from(sign == b'-' || sign == b'+'));
        let signed = |digits: u64| if is_negative { (digits as i64).wrapping_neg() } else { digits as i64 };
        let (whole, point) = self.digits(first, 0);
        if point == first {
            return self.unusual_number(start, first);
        }
        if self.byte(point) != b'.' {
            return match Cell::integer(signed(whole)) {
                Some(cell) if point - first <= SAFE_DIGITS && self.byte(point) | 0x20 != b'e' => Ok((cell, point)),
                _ => self.unusual_number(start, first),
            };
        }
        let (digits, mut end) = self.digits(point + 1, whole);
        let is_exact = end - first - 1 <= SAFE_DIGITS && digits < 1 << f64::MANTISSA_DIGITS;
        let mut scale = end - point - 1;
        if self.byte(end) | 0x20 == b'e' {
            let Some(found) = self.small_exponent(end, scale) else { return self.unusual_number(start, first) };
            (scale, end) = found;
        }
        if !is_exact || scale >= POWERS_OF_TEN.len() {
            return self.real(start, end);
        }
        // Only a double has a negative zero.
        if let Some(decimal) = Cell::decimal(signed(digits), scale).filter(|_| digits != 0 || !is_negative) {
            return Ok((decimal, end));
        }
        // Both operands are exact, so the quotient is correctly rounded.
        let magnitude = digits as i64 as f64 / POWERS_OF_TEN[scale];
        Ok((self.out.number(Tag::Real, magnitude.to_bits() | u64::from(is_negative) << 63), end))
    }

    /// Applies a well-formed exponent to the number of decimals, unless that leaves fewer than none.
    #[inline(always)]
    fn small_exponent(&self, letter: usize, scale: usize) -> Option<(usize, usize)> {
        let sign = self.byte(letter + 1);
        let first = letter + 1 + usize::from(sign == b'-' || sign == b'+');
        let (exponent, end) = self.digits(first, 0);
        if self.byte(letter) != b'E' || !(1..=4).contains(&(end - first)) {
            return None;
        }
        Some((if sign == b'-' { scale + exponent as usize } else { scale.checked_sub(exponent as usize)? }, end))
    }

    /// One with a large exponent, a large integer, or one that departs from the grammar. `first` is after the sign.
    fn unusual_number(&mut self, start: usize, first: usize) -> Scan<Cell> {
        let point = self.digits(first, 0).1;
        let has_point = self.byte(point) == b'.';
        let mut end = if has_point { self.digits(point + 1, 0).1 } else { point };
        if end - first == usize::from(has_point) {
            return Err(self.expected(end, "a digit"));
        }
        let letter = end;
        if self.byte(letter) | 0x20 == b'e' {
            let exponent = letter + 1 + usize::from(matches!(self.byte(letter + 1), b'+' | b'-'));
            end = self.digits(exponent, 0).1;
            if end == exponent {
                return Err(self.expected(end, "the digits of an exponent"));
            }
        }
        if end == point {
            // An integer beyond 64 bits is kept as the nearest real.
            return match self.parsed::<i64>(start, end) {
                Some(integer) => Ok((
                    Cell::integer(integer).unwrap_or_else(|| self.out.number(Tag::WideInteger, integer as u64)),
                    end,
                )),
                None => self.real(start, end),
            };
        }
        if !has_point || point == first {
            self.depart(start, ProblemKind::MalformedReal);
        }
        if self.byte(letter) == b'e' {
            self.depart(letter, ProblemKind::LowerCase);
        }
        self.real(start, end)
    }

    fn real(&mut self, start: usize, end: usize) -> Scan<Cell> {
        let real: f64 = fast_float2::parse(&self.bytes[start..end]).map_err(|_| self.expected(end, "a number"))?;
        self.out.has_infinite_number |= real.is_infinite();
        Ok((self.out.number(Tag::Real, real.to_bits()), end))
    }

    fn parsed<T: std::str::FromStr>(&self, start: usize, end: usize) -> Option<T> {
        str::from_utf8(self.bytes.get(start..end)?).ok()?.parse().ok()
    }

    /// Appends a run of digits to `value`, eight at a time. It wraps where there are too many.
    #[inline(always)]
    fn digits(&self, mut at: usize, mut value: u64) -> (u64, usize) {
        const SHIFTS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
        loop {
            let word = self.word(at) ^ each(b'0');
            let count = bytes_before((word.wrapping_add(each(0x76)) | word) & each(0x80));
            // Moving the digits to the top drops what follows them and gives them leading zeros.
            let digits = word.unbounded_shl(64 - 8 * count as u32);
            value = value.wrapping_mul(SHIFTS[count]).wrapping_add(eight_digits(digits));
            at += count;
            if count < 8 {
                return (value, at);
            }
        }
    }
}

/// The number whose digits are the bytes of `word`: neighbours are merged into pairs, fours and the whole.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = word.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}
