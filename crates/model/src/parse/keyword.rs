//! The names of entities, types and enumeration items.

use rustc_hash::FxHashMap;

use super::scanner::{Scan, Scanner, bytes_before, first_below};
use crate::ProblemKind;
use crate::cell::{Cell, Tag};

/// No name in a schema is longer.
const LONGEST: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Entity,
    Type,
    Item,
}

/// The schema's names in upper case, entered as they are met. A hit needs no check of each letter.
#[derive(Default)]
pub(super) struct Vocabulary([FxHashMap<Box<[u8]>, Cell>; 3]);

impl Scanner<'_> {
    /// An entity or a type is a `Count` of its id, or a `Text` if the schema lacks it. An item is its value.
    #[inline]
    pub(super) fn keyword(&mut self, start: usize, role: Role) -> Scan<Cell> {
        // Whatever may follow a keyword in a valid file is below `0`.
        let mut end = start;
        loop {
            let count = bytes_before(first_below(self.word(end), b'0'));
            end += count;
            if count < 8 || end - start > LONGEST {
                break;
            }
        }
        match self.bytes.get(start..end).and_then(|word| self.out.vocabulary.0[role as usize].get(word)) {
            Some(&cell) => Ok((cell, end)),
            None => self.new_keyword(start, role),
        }
    }

    #[cold]
    fn new_keyword(&mut self, start: usize, role: Role) -> Scan<Cell> {
        let (word, end) = self.spelt_keyword(start, b"_")?;
        let name = str::from_utf8(word).unwrap_or_default();
        let known = match (role, word) {
            (Role::Item, b"T" | b"t") => Some(Cell::TRUE),
            (Role::Item, b"F" | b"f") => Some(Cell::FALSE),
            (Role::Item, b"U" | b"u") => Some(Cell::UNKNOWN),
            _ => self.schema.and_then(|schema| match role {
                Role::Entity => schema.find_entity(name).map(|id| Cell::new(Tag::Count, id.0.into())),
                Role::Type => schema.find_type(name).map(|id| Cell::new(Tag::Count, id.0.into())),
                Role::Item => schema.find_item(name).map(|id| Cell::new(Tag::Item, id.0.into())),
            }),
        };
        let Some(cell) = known else {
            let tag = if let Role::Item = role { Tag::UnknownItem } else { Tag::Text };
            return Ok((self.out.upper_case_text(tag, word), end));
        };
        if !word.iter().any(u8::is_ascii_lowercase) {
            self.out.vocabulary.0[role as usize].insert(word.into(), cell);
        }
        Ok((cell, end))
    }
}

impl<'a> Scanner<'a> {
    /// A keyword of letters, digits and `others`, as it is written. One that starts with `!` is user-defined.
    pub(super) fn spelt_keyword(&mut self, start: usize, others: &[u8]) -> Scan<&'a [u8]> {
        let first = start + usize::from(self.byte(start) == b'!');
        if !self.byte(first).is_ascii_alphabetic() && self.byte(first) != b'_' {
            return Err(self.expected(first, "a name that starts with a letter"));
        }
        let end = self.end_of(first, |byte| byte.is_ascii_alphanumeric() || others.contains(&byte));
        let word = &self.bytes[start..end];
        if word.iter().any(u8::is_ascii_lowercase) {
            self.depart(start, ProblemKind::LowerCase);
        }
        Ok((word, end))
    }
}
