//! Parses the statements of one window into a segment.

use std::mem;

use ifcrules_schema::{EntityId, Schema};

use super::builder::Builder;
use super::lines::Lines;
use super::recovery::{self, Broken, Retry};
use super::scanner::{Failed, Scanner};
use super::sections::{Mark, Section};
use super::statement::Statement;
use super::{Part, Record};
use crate::cell::{Cell, Tag};
use crate::problem::Problems;
use crate::{Problem, ProblemKind};

#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub(super) bytes: &'a [u8],
    /// Its position in the file.
    pub(super) start: u64,
    /// Whether the file ends with it.
    pub(super) is_last: bool,
}

/// Its places count from its own start, as [`Lines::place`] gives them.
pub(super) struct Chunk {
    pub(super) part: Part,
    pub(super) marks: Vec<(Mark, (u64, u64))>,
    pub(super) problems: Problems,
    pub(super) has_infinite_number: bool,
    pub(super) may_have_signature: bool,
    pub(super) start: u64,
    pub(super) end: u64,
    pub(super) end_place: (u64, u64),
    /// How far in the file any broken statement was followed.
    pub(super) scanned: u64,
    pub(super) ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// At the limit, or before a statement that the window does not hold whole.
    Open,
    EndOfHeader,
    EndMarker,
    EndOfFile,
}

/// Parses until a statement ends after the position `limit`. Without a schema it parses the header, up to the data.
pub(super) fn parse(
    window: Window,
    schema: Option<&'static Schema>,
    limit: u64,
    scanned: u64,
    builder: &mut Builder,
) -> Chunk {
    let mut parser = Parser {
        scanner: Scanner::new(window.bytes, schema, builder),
        window,
        lines: Lines::default(),
        marks: Vec::new(),
        problems: Problems::default(),
        needs_mark: true,
        highest_name: 0,
        scanned: scanned.saturating_sub(window.start) as usize,
        copy: Vec::new(),
    };
    let mut stop = None;
    while stop.is_none() && window.start + parser.lines.offset() as u64 <= limit {
        stop = parser.next_statement().err();
    }
    let Parser { lines, marks, problems, highest_name, scanned, .. } = parser;
    let (segment, records) = builder.finish();
    Chunk {
        part: Part { segment, records, highest_name, first_column: 0 },
        marks,
        problems,
        has_infinite_number: mem::take(&mut builder.has_infinite_number),
        may_have_signature: mem::take(&mut builder.may_have_signature),
        start: window.start,
        end: window.start + lines.offset() as u64,
        end_place: lines.place(),
        scanned: window.start + scanned as u64,
        ending: stop.unwrap_or(Ending::Open),
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    window: Window<'a>,
    /// At the start of the statement that is being read, or after the last one.
    lines: Lines,
    marks: Vec<(Mark, (u64, u64))>,
    problems: Problems,
    /// Whether the next instance is the first of a run.
    needs_mark: bool,
    highest_name: u64,
    scanned: usize,
    copy: Vec<u8>,
}

impl Parser<'_> {
    /// An error says why no further statement is read.
    #[inline]
    fn next_statement(&mut self) -> Result<(), Ending> {
        let (bytes, offset) = (self.window.bytes, self.lines.offset());
        match bytes[offset..] {
            [b'\n', b'#', ..] => self.lines.next_line_at(offset + 1),
            [b'\r', b'\n', b'#', ..] => self.lines.next_line_at(offset + 2),
            _ => self.pass_blanks()?,
        }
        let start = self.lines.offset();
        if self.scanner.schema.is_none() && bytes[start] == b'#' {
            return Err(Ending::EndOfHeader);
        }
        let checkpoint = self.scanner.out.checkpoint();
        self.scanner.may_span_lines = false;
        let (statement, end) = match self.scanner.statement(start) {
            Ok(parsed) => parsed,
            Err(Failed) => match recovery::retry(&mut self.scanner, self.window, start, checkpoint, &mut self.copy) {
                Retry::Parsed(statement, end) => (statement, end),
                Retry::Broken(broken) => return self.skip(&broken),
                Retry::CutOff => return Err(Ending::Open),
            },
        };
        match statement {
            Statement::Instance { name, entity, attributes } => {
                let number = self.add_instance(name, entity, attributes);
                self.pass(end, Some(number));
            }
            Statement::Empty => self.pass(end, None),
            Statement::Mark(mark) => {
                let ending = self.add_mark(*mark, end);
                if ending == Err(Ending::Open) {
                    self.scanner.out.roll_back(checkpoint);
                }
                return ending;
            }
        }
        Ok(())
    }

    fn pass_blanks(&mut self) -> Result<(), Ending> {
        let bytes = self.window.bytes;
        // A comment that fails is where the statement starts, which then fails in the same way.
        let start = self.scanner.blanks(self.lines.offset()).unwrap_or(self.scanner.last_quoted.0);
        if start == bytes.len() && !self.window.is_last {
            return Err(Ending::Open);
        }
        self.lines.advance_to(bytes, start);
        if start == bytes.len() { Err(Ending::EndOfFile) } else { Ok(()) }
    }

    /// Returns the number of its name.
    #[inline]
    fn add_instance(&mut self, name: Cell, entity: Cell, attributes: Cell) -> u64 {
        let (out, (line, column)) = (&mut *self.scanner.out, self.lines.place());
        let narrow = |number: u64| number.try_into().unwrap_or(u32::MAX);
        out.cells.extend_from_slice(&[Cell(narrow(line)), name]);
        let entity = if entity.tag() == Tag::Count {
            EntityId(entity.payload() as u16)
        } else {
            out.cells.push(entity);
            EntityId::UNKNOWN
        };
        out.records.push(Record { name, attributes, column: narrow(column), entity });
        if mem::take(&mut self.needs_mark) {
            self.marks.push((Mark::Instances, (line, column)));
        }
        let number = if name.tag() == Tag::Name { name.payload() as u64 } else { out.numbers[name.payload()] };
        self.highest_name = self.highest_name.max(number);
        number
    }

    #[cold]
    fn add_mark(&mut self, mark: Mark, end: usize) -> Result<(), Ending> {
        let (bytes, mut rest) = (self.window.bytes, None);
        let ending = match mark {
            Mark::Section(Section::Data) if self.scanner.schema.is_none() => Err(Ending::EndOfHeader),
            Mark::Section(Section::End) => {
                let blanks = self.scanner.blanks(end);
                let seen = blanks.as_ref().map_or(self.scanner.failure.offset, |&offset| offset);
                if seen >= bytes.len() && !self.window.is_last {
                    return Err(Ending::Open);
                }
                rest = Some(blanks.unwrap_or(end)).filter(|&offset| offset < bytes.len());
                Err(Ending::EndMarker)
            }
            _ => Ok(()),
        };
        self.marks.push((mark, self.lines.place()));
        self.needs_mark = true;
        self.pass(end, None);
        if let Some(offset) = rest {
            self.scanner.out.may_have_signature = true;
            self.lines.advance_to(bytes, offset);
            self.problems.add(Problem::new(ProblemKind::AfterEnd, self.lines.place(), ""));
        }
        ending
    }

    /// Moves over a statement that was read.
    #[inline]
    fn pass(&mut self, end: usize, name: Option<u64>) {
        if !self.scanner.out.departures.is_empty() {
            self.place_departures(name);
        }
        if self.scanner.may_span_lines {
            self.lines.advance_to(self.window.bytes, end)
        } else {
            self.lines.skip_to(end)
        }
    }

    #[cold]
    fn place_departures(&mut self, name: Option<u64>) {
        let bytes = self.window.bytes;
        for (offset, kind) in self.scanner.out.departures.drain(..) {
            self.lines.advance_to(bytes, offset);
            self.problems.add_with(kind, || Problem { name, ..Problem::new(kind, self.lines.place(), "") });
        }
    }

    /// Reports a broken statement and moves to the next one.
    #[cold]
    fn skip(&mut self, broken: &Broken) -> Result<(), Ending> {
        let (bytes, first) = (self.window.bytes, self.lines.offset());
        // The search for the next statement may run over the last comments of the file.
        self.scanner.out.may_have_signature |= self.window.is_last;
        // A string that is not closed swallows the records after it, so the search goes back to the broken one. It
        // never goes back over the same bytes twice, which keeps reading linear.
        let from = self.scanned.min(broken.reach).max(first + 1);
        let next = recovery::next_statement(self.window, from).ok_or(Ending::Open)?;
        let in_header = self.scanner.schema.is_none();
        let kind = if in_header { ProblemKind::MalformedHeaderEntity } else { ProblemKind::BrokenRecord };
        let (offset, explanation) = broken.explain(next);
        self.lines.advance_to(bytes, offset.min(next));
        self.problems.add_with(kind, || Problem {
            name: recovery::name_at(&bytes[first..]),
            ..Problem::new(kind, self.lines.place(), explanation.to_string())
        });
        self.lines.advance_to(bytes, next);
        self.scanned = self.scanned.max(broken.reach);
        Ok(())
    }
}
