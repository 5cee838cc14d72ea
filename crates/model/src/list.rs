//! Values that hold other values.

use std::fmt;

use ifcrules_schema::TypeId;

use crate::cell::{Cell, Tag};
use crate::{Model, Token, Value};

/// A list, set or array, or the attributes of a record.
#[derive(Clone, Copy)]
pub struct List<'m> {
    model: &'m Model,
    segment: u32,
    start: u32,
    end: u32,
}

impl<'m> List<'m> {
    #[inline]
    pub(crate) fn new(model: &'m Model, segment: u32, cell: Cell) -> Self {
        let range = model.graph.segments[segment as usize].children(cell);
        Self { model, segment, start: range.start as u32, end: range.end as u32 }
    }

    /// As written: references to nothing count.
    #[inline]
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// By its position as written, from 0; unset beyond the end.
    #[inline(always)]
    pub fn get(self, position: usize) -> Value<'m> {
        match self.token(position) {
            Some(token) => token.value(),
            None => Value::Unset,
        }
    }

    /// Leaves out references to nothing.
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Value<'m>> + Clone {
        self.tokens().filter(|token| !token.cell.is_name()).map(Token::value)
    }

    #[inline]
    pub fn token(self, position: usize) -> Option<Token<'m>> {
        self.cells().get(position).map(|&cell| Token { model: self.model, segment: self.segment, cell })
    }

    /// Every element as it is written.
    #[inline]
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Token<'m>> + ExactSizeIterator + Clone {
        self.cells().iter().map(move |&cell| Token { model: self.model, segment: self.segment, cell })
    }

    #[inline]
    fn cells(self) -> &'m [Cell] {
        &self.model.graph.segments[self.segment as usize].cells[self.start as usize..self.end as usize]
    }
}

/// A value with the name of its type, such as `IFCLABEL('A')`.
#[derive(Clone, Copy)]
pub struct Typed<'m>(pub(crate) Token<'m>);

impl<'m> Typed<'m> {
    /// None if the schema has no such type.
    #[inline]
    pub fn type_id(self) -> Option<TypeId> {
        let cell = self.cell(0);
        (cell.tag() == Tag::Count).then(|| TypeId(cell.payload() as u16))
    }

    /// As the schema spells it; an unknown type in upper case.
    pub fn type_name(self) -> &'m str {
        match self.type_id() {
            Some(id) => self.0.model.schema.named_type(id).name,
            None => self.0.segment().text(self.cell(0)),
        }
    }

    #[inline]
    pub fn value(self) -> Value<'m> {
        self.token().value()
    }

    #[inline]
    pub fn token(self) -> Token<'m> {
        Token { cell: self.cell(1), ..self.0 }
    }

    #[inline]
    fn cell(self, offset: usize) -> Cell {
        self.0.segment().cells[self.0.cell.payload() + offset]
    }
}

impl PartialEq for List<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other.iter())
    }
}

impl PartialEq for Typed<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.type_name() == other.type_name() && self.value() == other.value()
    }
}

impl fmt::Debug for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Value::List(*self), f)
    }
}

impl fmt::Debug for Typed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Value::Typed(*self), f)
    }
}
