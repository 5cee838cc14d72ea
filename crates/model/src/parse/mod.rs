//! Parses the text in parallel chunks.
//!
//! Where a statement starts cannot be known without reading all before it: strings and comments may hold anything. So
//! each chunk guesses that one starts after its first semicolon. The guesses are confirmed in order, and a chunk is
//! parsed again where the one before it ends somewhere else.

mod builder;
mod chunk;
mod header;
mod keyword;
mod lines;
mod number;
mod recovery;
mod scanner;
mod sections;
mod signatures;
mod statement;
mod text;
mod values;

use std::io;

use ifcrules_schema::{EntityId, Schema};
use ifcrules_signature::Signature;
use rayon::prelude::*;

use crate::cell::Cell;
use crate::input::{Input, Source};
use crate::problem::Problems;
use crate::segment::Segment;
use crate::{Problem, ProblemKind};
use builder::Builder;
use chunk::{Chunk, Ending, Window};
pub(crate) use header::Header;
use sections::{Mark, Section, Sections};

/// With its cells, a chunk of this size stays in a core's own cache.
pub(crate) const CHUNK_SIZE: usize = 512 << 10;

/// A file whose references are still names.
#[derive(Default)]
pub(crate) struct ParsedFile {
    pub(crate) header: Header,
    pub(crate) parts: Vec<Part>,
    pub(crate) problems: Problems,
    pub(crate) has_infinite_number: bool,
    pub(crate) signatures: Vec<Signature>,
}

/// A segment with what only linking needs.
pub(crate) struct Part {
    pub(crate) segment: Segment,
    pub(crate) records: Vec<Record>,
    pub(crate) highest_name: u64,
    /// The column at which the part starts.
    pub(crate) first_column: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub(crate) name: Cell,
    pub(crate) attributes: Cell,
    /// From 0 at the start of its line or of the part, whichever is later.
    pub(crate) column: u32,
    pub(crate) entity: EntityId,
}

pub(crate) fn parse(input: &Input, chunk_size: usize) -> io::Result<ParsedFile> {
    let (source, chunk_size) = (&input.source, chunk_size as u64);
    let mut reader = Reader::new(input);
    while reader.ending == Ending::Open {
        reader.read_on(None, reader.position + chunk_size.min(4096))?;
    }
    reader.file.header.check_complete(reader.header_end.unwrap_or(reader.place), &mut reader.file.problems);
    let schema = reader.file.header.schema();
    let first = reader.position;
    let cuts: Vec<u64> = (first..source.len()).step_by(chunk_size as usize).collect();
    let guess = |scratch: &mut Scratch, &cut: &u64| scratch.guess(source, schema, cut == first, cut, cut + chunk_size);
    let guesses: Vec<_> = cuts.par_iter().map_init(Scratch::default, guess).collect::<io::Result<_>>()?;
    for (cut, mut guess) in cuts.into_iter().zip(guesses) {
        while reader.position <= cut + chunk_size && !reader.is_done() {
            // A guess knows nothing of a broken record whose string ran on into its chunk.
            match guess.take_if(|chunk| chunk.start == reader.position && reader.scanned <= chunk.start) {
                Some(chunk) => reader.accept(chunk),
                None => reader.read_on(Some(schema), cut + chunk_size)?,
            }
        }
    }
    if reader.ending != Ending::EndMarker {
        reader.file.problems.add(Problem::new(ProblemKind::EarlyEnd, reader.place, ""));
    }
    if let Some((start, place)) = reader.signed_tail {
        reader.file.signatures = signatures::verify(source, start, place)?;
    }
    Ok(reader.file)
}

/// Goes through the file in order.
struct Reader<'a> {
    source: &'a Source,
    scratch: Scratch,
    file: ParsedFile,
    sections: Sections,
    position: u64,
    /// The line and column of `position`.
    place: (u64, u64),
    /// The place of the first `ENDSEC`.
    header_end: Option<(u64, u64)>,
    /// How far any broken statement was followed.
    scanned: u64,
    ending: Ending,
    /// The position and place of the first chunk that may have a signature. Most files have none, and pay nothing.
    signed_tail: Option<(u64, (u64, u64))>,
}

impl<'a> Reader<'a> {
    fn new(input: &'a Input) -> Self {
        let mut file = ParsedFile::default();
        if let Some(kind) = input.encoding_problem {
            file.problems.add(Problem::new(kind, (1, 1), ""));
        }
        let (scratch, sections) = Default::default();
        let (source, position) = (&input.source, input.start);
        Self {
            source,
            scratch,
            file,
            sections,
            position,
            place: (1, 1),
            header_end: None,
            scanned: 0,
            ending: Ending::Open,
            signed_tail: None,
        }
    }

    fn is_done(&self) -> bool {
        matches!(self.ending, Ending::EndMarker | Ending::EndOfFile)
    }

    /// Reads at least one statement, in a window that doubles until it holds one. Without a schema, it is the header.
    fn read_on(&mut self, schema: Option<&'static Schema>, limit: u64) -> io::Result<()> {
        let mut length = (limit - self.position + 1) * 9 / 8;
        loop {
            let range = self.position..self.position + length;
            let chunk = self.scratch.parse(self.source, schema, range, limit, self.scanned)?;
            if chunk.end > chunk.start || chunk.ending != Ending::Open {
                self.accept(chunk);
                return Ok(());
            }
            length *= 2;
        }
    }

    fn accept(&mut self, mut chunk: Chunk) {
        let first = self.place;
        let in_file = |place| lines::in_file(first, place);
        if chunk.may_have_signature {
            self.signed_tail.get_or_insert((chunk.start, first));
        }
        for problem in &mut chunk.problems.kept {
            (problem.line, problem.column) = in_file((problem.line, problem.column));
        }
        let ParsedFile { header, parts, problems, has_infinite_number, .. } = &mut self.file;
        problems.append(chunk.problems);
        for (mark, place) in chunk.marks {
            self.sections.pass(&mark, in_file(place), problems);
            match mark {
                Mark::HeaderEntity { keyword, fields } => {
                    header.add(keyword, fields, (parts.len(), &chunk.part.segment), in_file(place), problems);
                }
                Mark::Section(Section::Close) => self.header_end = self.header_end.or(Some(in_file(place))),
                _ => {}
            }
        }
        (chunk.part.segment.first_line, chunk.part.first_column) = self.place;
        parts.push(chunk.part);
        *has_infinite_number |= chunk.has_infinite_number;
        self.place = in_file(chunk.end_place);
        (self.position, self.scanned, self.ending) = (chunk.end, chunk.scanned, chunk.ending);
    }
}

/// What a thread reuses from chunk to chunk.
#[derive(Default)]
struct Scratch {
    buffer: Vec<u8>,
    builder: Builder,
}

impl Scratch {
    /// Parses from the first semicolon after `cut` to the first after `limit`, and never further.
    fn guess(
        &mut self,
        source: &Source,
        schema: &'static Schema,
        is_first: bool,
        cut: u64,
        limit: u64,
    ) -> io::Result<Option<Chunk>> {
        let start = if is_first { Some(cut) } else { source.after_semicolon(cut..limit, &mut self.buffer)? };
        let Some(start) = start else { return Ok(None) };
        let end = source.after_semicolon(limit..source.len(), &mut self.buffer)?.unwrap_or(source.len());
        self.parse(source, Some(schema), start..end, limit, 0).map(Some)
    }

    fn parse(
        &mut self,
        source: &Source,
        schema: Option<&'static Schema>,
        range: std::ops::Range<u64>,
        limit: u64,
        scanned: u64,
    ) -> io::Result<Chunk> {
        let (start, is_last) = (range.start, range.end >= source.len());
        let window = Window { bytes: source.read(range, &mut self.buffer)?, start, is_last };
        Ok(chunk::parse(window, schema, limit, scanned, &mut self.builder))
    }
}
