//! Lists and the values in them.

use super::keyword::Role;
use super::scanner::{Cause, Scan, Scanner};
use crate::cell::{Cell, Tag};

/// How deep lists and typed values may nest; IFC needs four levels. It bounds every recursion over a value.
pub(super) const NESTING_LIMIT: u32 = 64;

impl Scanner<'_> {
    /// `at` is after the opening bracket.
    pub(super) fn list(&mut self, mut at: usize, depth: u32) -> Scan<Cell> {
        if depth > NESTING_LIMIT {
            return Err(self.fail(at - 1, Cause::TooDeep));
        }
        let first = self.out.open.len();
        loop {
            let (cell, end) = match self.byte(at) {
                b'#' => self.name(at + 1)?,
                b'0'..=b'9' | b'-' | b'+' => self.number(at)?,
                b'$' => (Cell::UNSET, at + 1),
                b'(' => self.list(at + 1, depth + 1)?,
                b'\'' => self.string(at)?,
                b' ' | b'\t' | b'\n' | b'\r' | b'/' => {
                    at = self.blanks(at)?;
                    continue;
                }
                b')' if self.out.open.len() == first => return Ok((self.out.close_list(first), at + 1)),
                _ => self.rarer_value(at, depth)?,
            };
            self.out.open.push(cell);
            at = if matches!(self.byte(end), b',' | b')') { end } else { self.blanks(end)? };
            match self.byte(at) {
                b',' => at += 1,
                b')' => return Ok((self.out.close_list(first), at + 1)),
                _ => return Err(self.expected(at, "`,` or `)`")),
            }
        }
    }

    #[inline(never)]
    fn rarer_value(&mut self, at: usize, depth: u32) -> Scan<Cell> {
        match self.byte(at) {
            b'.' if self.byte(at + 1).is_ascii_digit() => self.number(at),
            b'.' => {
                let (item, end) = self.keyword(at + 1, Role::Item)?;
                if self.byte(end) == b'.' { Ok((item, end + 1)) } else { Err(self.expected(end, "`.` after the item")) }
            }
            b'*' => Ok((Cell::DERIVED, at + 1)),
            b'"' => self.binary(at),
            b'A'..=b'Z' | b'a'..=b'z' | b'!' => self.typed(at, depth),
            _ => Err(self.expected(at, "a value")),
        }
    }

    fn typed(&mut self, at: usize, depth: u32) -> Scan<Cell> {
        let (ty, at) = self.keyword(at, Role::Type)?;
        let at = self.expect(at, b'(', "`(` after the name of a type")?;
        let (list, end) = self.list(at, depth + 1)?;
        // The one value was read as a list, which is now the last thing in the cells.
        let cells = &mut self.out.cells;
        let is_long = list.tag() == Tag::LongList;
        let length = if is_long { cells[list.payload()].payload() } else { list.payload() & 15 };
        if length != 1 {
            return Err(self.expected(end - 1, "exactly one value in a typed value"));
        }
        let (value, offset) = (cells[cells.len() - 1], cells.len() - 1 - usize::from(is_long));
        cells.truncate(offset);
        cells.extend([ty, value]);
        Ok((Cell::new(Tag::Typed, offset), end))
    }
}
