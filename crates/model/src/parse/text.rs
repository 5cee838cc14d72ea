//! Strings with their escapes (ISO 10303-21, 6.3.3), and binaries.

use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8, WINDOWS_1252,
    WINDOWS_1254,
};

use super::scanner::{Scan, Scanner, bytes_before, each, first_below};
use crate::ProblemKind;
use crate::cell::{Cell, Tag};

/// What `\PA\` to `\PI\` select. The Windows pages equal parts 1 and 9 of ISO 8859 wherever `\S\` reaches.
const PAGES: [&Encoding; 9] =
    [WINDOWS_1252, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8, WINDOWS_1254];

impl Scanner<'_> {
    /// `start` is at the opening quote.
    pub(super) fn string(&mut self, start: usize) -> Scan<Cell> {
        let (mut at, mut page, first_departure) = (start + 1, PAGES[0], self.out.departures.len());
        loop {
            at = self.plain_text(at);
            at = match self.byte(at) {
                b'\'' if self.byte(at + 1) != b'\'' => {
                    self.last_quoted = (start, at);
                    return Ok((self.out.end_text(Tag::Text), at + 1));
                }
                b'\'' => self.add_character('\'', at + 2),
                b'\\' => self.escape(at, &mut page, first_departure).unwrap_or_else(|| {
                    self.depart_once(at, ProblemKind::LoneBackslash, first_departure);
                    self.add_character('\\', at + 1)
                }),
                byte if byte == b'\n' || byte == b'\r' || at >= self.bytes.len() => {
                    self.last_quoted = (start, at);
                    return Err(self.expected(at, "a closing quote"));
                }
                _ => {
                    self.depart_once(at, ProblemKind::RawCharacter, first_departure);
                    self.raw_characters(at)
                }
            };
        }
    }

    /// Copies printable ASCII up to the next quote or backslash, eight bytes at a time.
    #[inline]
    fn plain_text(&mut self, mut at: usize) -> usize {
        loop {
            let word = self.word(at);
            let high = (word | word.wrapping_add(each(1))) & each(0x80);
            let equal = |byte| first_below(word ^ each(byte), 1);
            let count = bytes_before(first_below(word, b' ') | high | equal(b'\'') | equal(b'\\'));
            let length = self.out.text.len();
            self.out.text.extend_from_slice(&word.to_le_bytes());
            at += count;
            if count < 8 {
                self.out.text.truncate(length + count);
                return at;
            }
        }
    }

    /// Reads what is not ASCII as UTF-8 if it is that, and else as the Windows superset of Latin-1.
    fn raw_characters(&mut self, at: usize) -> usize {
        let end = self.end_of(at, |byte| !byte.is_ascii()).max(at + 1);
        let raw = &self.bytes[at..end];
        match str::from_utf8(raw) {
            Ok(_) => self.out.text.extend_from_slice(raw),
            Err(_) => self.add_decoded(WINDOWS_1252, raw),
        }
        end
    }

    /// None if the backslash at `at` starts no valid escape.
    fn escape(&mut self, at: usize, page: &mut &'static Encoding, first_departure: usize) -> Option<usize> {
        let (digits, width, closing): (_, _, &[u8]) = match self.bytes[at + 1..] {
            [b'\\', ..] => return Some(self.add_character('\\', at + 2)),
            [b'S', b'\\', low @ b' '..=b'~', ..] => {
                self.add_decoded(page, &[low | 0x80]);
                return Some(at + 4);
            }
            [b'P', letter @ b'A'..=b'I', b'\\', ..] => {
                *page = PAGES[usize::from(letter - b'A')];
                return Some(at + 4);
            }
            [b'X', b'\\', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                (at + 3..at + 5, 2, b"")
            }
            [b'X', size @ (b'2' | b'4'), b'\\', ..] => {
                let end = self.end_of(at + 4, |byte| byte.is_ascii_hexdigit());
                (at + 4..end, usize::from(size - b'0') * 2, b"\\X0\\")
            }
            _ => return None,
        };
        let (end, digits) = (digits.end, &self.bytes[digits]);
        if digits.is_empty() || digits.len() % width != 0 || !self.bytes[end..].starts_with(closing) {
            return None;
        }
        if digits.iter().any(u8::is_ascii_lowercase) {
            self.depart_once(at, ProblemKind::LowerCase, first_departure);
        }
        let value =
            |code: &[u8]| code.iter().fold(0, |sum, &digit| sum << 4 | char::from(digit).to_digit(16).unwrap_or(0));
        let codes = digits.chunks(width).map(value);
        let add = |character: Option<char>| _ = self.add_character(character.unwrap_or(char::REPLACEMENT_CHARACTER), 0);
        if width == 4 {
            // The standard means UCS-2, but exporters write surrogate pairs.
            char::decode_utf16(codes.map(|code| code as u16)).map(Result::ok).for_each(add);
        } else {
            codes.map(char::from_u32).for_each(add);
        }
        Some(end + closing.len())
    }

    /// Returns `next`.
    fn add_character(&mut self, character: char, next: usize) -> usize {
        self.out.text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        next
    }

    fn add_decoded(&mut self, encoding: &'static Encoding, bytes: &[u8]) {
        self.out.text.extend_from_slice(encoding.decode_without_bom_handling(bytes).0.as_bytes());
    }

    /// One problem of a kind for each string is enough.
    fn depart_once(&mut self, at: usize, kind: ProblemKind, first_departure: usize) {
        if !self.out.departures[first_departure..].iter().any(|&(_, other)| other == kind) {
            self.depart(at, kind);
        }
    }

    /// `start` is at the opening quote.
    pub(super) fn binary(&mut self, start: usize) -> Scan<Cell> {
        if !matches!(self.byte(start + 1), b'0'..=b'3') {
            return Err(self.expected(start + 1, "a digit from 0 to 3 at the start of a binary"));
        }
        let end = self.end_of(start + 1, |byte| byte.is_ascii_hexdigit());
        if self.byte(end) != b'"' {
            return Err(self.expected(end, "a hex digit or the `\"` that ends a binary"));
        }
        let digits = &self.bytes[start + 1..end];
        if digits.iter().any(u8::is_ascii_lowercase) {
            self.depart(start, ProblemKind::LowerCase);
        }
        Ok((self.out.upper_case_text(Tag::Binary, digits), end + 1))
    }
}
