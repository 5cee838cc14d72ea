//! What stands between two semicolons.

use super::keyword::Role;
use super::scanner::{Cause, Failed, Scan, Scanner};
use super::sections::{Mark, Section};
use crate::ProblemKind;
use crate::cell::{Cell, Tag};

pub(super) enum Statement {
    /// The entity is as [`Scanner::keyword`] gives it. The attributes are the last cells.
    Instance {
        name: Cell,
        entity: Cell,
        attributes: Cell,
    },
    Mark(Box<Mark>),
    Empty,
}

impl Scanner<'_> {
    #[inline]
    pub(super) fn statement(&mut self, at: usize) -> Scan<Statement> {
        let (statement, end) = if self.byte(at) == b'#' { self.instance(at)? } else { self.mark(at)? };
        let end = self.expect(end, b';', "`;`")?;
        if self.out.is_overfull() { Err(self.fail(end - 1, Cause::TooLarge)) } else { Ok((statement, end)) }
    }

    #[inline]
    fn instance(&mut self, at: usize) -> Scan<Statement> {
        let (name, at) = self.name(at + 1)?;
        let mut at = self.expect(at, b'=', "`=`")?;
        at += usize::from(self.byte(at) == b' ');
        if !self.byte(at).is_ascii_uppercase() {
            at = self.blanks(at)?;
            if self.byte(at) == b'(' {
                return self.complex_instance(name, at + 1);
            }
        }
        let (entity, at) = self.keyword(at, Role::Entity)?;
        let at = self.expect(at, b'(', "`(` after the name of an entity")?;
        let (attributes, end) = self.list(at, 1)?;
        Ok((Statement::Instance { name, entity, attributes }, end))
    }

    /// `#1=(A(…)B(…));` is valid STEP that no IFC schema allows. Each part's list becomes one attribute.
    #[cold]
    fn complex_instance(&mut self, name: Cell, mut at: usize) -> Scan<Statement> {
        let mut keywords = Vec::new();
        at = self.blanks(at)?;
        while keywords.is_empty() || self.byte(at) != b')' {
            let (keyword, end) = self.spelt_keyword(at, b"_")?;
            let start = self.expect(end, b'(', "`(` after the name of an entity")?;
            let (list, end) = self.list(start, 2)?;
            keywords.push(keyword);
            self.out.open.push(list);
            at = self.blanks(end)?;
        }
        let entity = self.out.upper_case_text(Tag::Text, &keywords.join(&b'+'));
        Ok((Statement::Instance { name, entity, attributes: self.out.close_list(0) }, at + 1))
    }

    #[cold]
    fn mark(&mut self, start: usize) -> Scan<Statement> {
        const IN_DATA: &str = "a record that starts with `#`";
        let in_header = self.schema.is_none();
        match self.byte(start) {
            b';' => {
                self.depart(start, ProblemKind::StraySemicolon);
                return Ok((Statement::Empty, start));
            }
            b'A'..=b'Z' | b'a'..=b'z' | b'!' => {}
            b'/' if self.blanks(start).is_err() => return Err(Failed),
            _ => return Err(self.expected(start, if in_header { "a header entity" } else { IN_DATA })),
        }
        let (word, end) = self.spelt_keyword(start, b"_-")?;
        let keyword = String::from_utf8_lossy(word).to_ascii_uppercase();
        let next = self.blanks(end)?;
        let (mark, end) = match Section::from_keyword(&keyword) {
            // A data section may have a name and a schema.
            Some(Section::Data) if self.byte(next) == b'(' => (Mark::Section(Section::Data), self.list(next + 1, 1)?.1),
            Some(section) => (Mark::Section(section), end),
            None if in_header => {
                let first = self.expect(next, b'(', "`(` after the name of a header entity")?;
                let (fields, end) = self.list(first, 1)?;
                (Mark::HeaderEntity { keyword, fields }, end)
            }
            None => return Err(self.expected(next, IN_DATA)),
        };
        Ok((Statement::Mark(Box::new(mark)), end))
    }
}
