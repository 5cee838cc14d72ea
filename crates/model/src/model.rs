//! The instance graph.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use ifcrules_schema::{EntityRange, Schema};
use ifcrules_signature::Signature;

use crate::input::{Input, Stamp};
use crate::link::{Graph, link};
use crate::parse::{CHUNK_SIZE, Header, parse};
use crate::problem::Problems;
use crate::{EntityKey, Instance, Instances, List, Problem, ProblemKind, ReadError};

/// All that could be read of one file.
pub struct Model {
    pub(crate) schema: &'static Schema,
    pub(crate) graph: Graph,
    header: Header,
    problems: Problems,
    has_infinite_number: bool,
    signatures: Vec<Signature>,
}

impl Model {
    /// Reads a STEP file, which may be zipped or gzipped. Its content decides, not its name.
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Self::open_disturbed(path, || {})
    }

    /// For tests of a file that changes: `disturb` runs between opening the file and parsing it.
    #[doc(hidden)]
    pub fn open_disturbed(path: &Path, disturb: impl FnOnce()) -> Result<Self, ReadError> {
        let file = File::open(path)?;
        let before = Stamp::of(&file);
        let model = Input::from_file(file.try_clone()?).and_then(|input| {
            disturb();
            Self::read(input, CHUNK_SIZE)
        });
        let Some(change) = before.and_then(|before| before.change_in(&file)) else { return model };
        // What else went wrong may be gone once the file is written.
        let mut model = model.map_err(|_| ReadError::Changed)?;
        model.problems.add(change);
        model.problems.kept.rotate_right(1);
        Ok(model)
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ReadError> {
        Self::from_bytes_in_chunks(bytes, CHUNK_SIZE)
    }

    pub fn from_reader(reader: impl Read) -> Result<Self, ReadError> {
        Self::read(Input::from_reader(reader)?, CHUNK_SIZE)
    }

    /// For tests that the cuts between chunks change nothing.
    #[doc(hidden)]
    pub fn from_bytes_in_chunks(bytes: Vec<u8>, chunk_size: usize) -> Result<Self, ReadError> {
        Self::read(Input::from_bytes(bytes)?, chunk_size.max(1))
    }

    fn read(input: Input, chunk_size: usize) -> Result<Self, ReadError> {
        let file = parse(&input, chunk_size)?;
        drop(input);
        let (header, mut problems) = (file.header, file.problems);
        let graph = link(file.parts, header.schema(), &mut problems)?;
        problems.kept.sort_by_key(|problem| (problem.line, problem.column));
        let (has_infinite_number, signatures) = (file.has_infinite_number, file.signatures);
        Ok(Self { schema: header.schema(), graph, header, problems, has_infinite_number, signatures })
    }

    /// The schema that the instances were read in: IFC4X3 if the identifier is unknown.
    #[inline]
    pub fn schema(&self) -> &'static Schema {
        self.schema
    }

    pub fn has_known_schema(&self) -> bool {
        self.header.schema_id().is_some()
    }

    /// As `FILE_SCHEMA` gives it; empty if the header names no schema.
    pub fn schema_identifier(&self) -> &str {
        &self.header.schema_identifier
    }

    /// The fields of a header entity such as `FILE_NAME`.
    pub fn header(&self, entity: &str) -> Option<List<'_>> {
        self.header.find(entity).map(|found| List::new(self, found.segment, found.fields))
    }

    /// The line and column at which a header entity starts.
    pub fn header_place(&self, entity: &str) -> Option<(u64, u64)> {
        self.header.find(entity).map(|found| found.place)
    }

    /// The digital signatures, in the order of the file and each with its verdict.
    pub fn signatures(&self) -> &[Signature] {
        &self.signatures
    }

    /// In the order of the file: the first 100,000 of each kind.
    pub fn problems(&self) -> &[Problem] {
        &self.problems.kept
    }

    /// For each kind with more problems than [`problems`](Self::problems) lists, how many more.
    pub fn omitted_problems(&self) -> impl Iterator<Item = (ProblemKind, u64)> {
        self.problems.omitted()
    }

    /// Whether a record was lost or the file ends early.
    pub fn is_incomplete(&self) -> bool {
        self.problems.counts.keys().any(|kind| kind.loses_content())
    }

    /// The instances of an unknown entity, with the wrong number of attributes, or with a reference to nothing, in the
    /// order of the file. Linking meets them anyway.
    pub fn damaged_instances(&self) -> Instances<'_> {
        Instances::new(self, &self.graph.damaged)
    }

    /// False if no number in the file is too large for a double, which saves looking for one.
    pub fn may_have_infinite_number(&self) -> bool {
        self.has_infinite_number
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.graph.entities.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Indexes run from 0 to `len()`, in the order of the `#names`.
    #[inline]
    pub fn instance(&self, index: u32) -> Instance<'_> {
        Instance::new(self, index)
    }

    /// Every instance, those of unknown entities too, in the order of the `#names`.
    pub fn instances(&self) -> impl ExactSizeIterator<Item = Instance<'_>> + Clone {
        (0..self.len() as u32).map(|index| self.instance(index))
    }

    pub fn by_name(&self, name: u64) -> Option<Instance<'_>> {
        self.graph.names.index(name).map(|index| self.instance(index))
    }

    /// By entity, then by name.
    #[inline]
    pub fn indexes_of(&self, range: EntityRange) -> &[u32] {
        self.graph.by_entity.of(range)
    }

    /// The instances of an entity and its subtypes, by entity and then by name.
    pub fn all(&self, entity: impl EntityKey) -> Instances<'_> {
        Instances::new(self, self.indexes_of(entity.range(self.schema)))
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Model({}, {} instances)", self.schema_identifier(), self.len())
    }
}
