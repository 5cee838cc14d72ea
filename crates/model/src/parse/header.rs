//! The entities of the header section (ISO 10303-21, clause 8).

use ifcrules_schema::{Schema, SchemaId};

use crate::cell::{Cell, Tag};
use crate::problem::Problems;
use crate::segment::Segment;
use crate::{Problem, ProblemKind};

/// Each with its number of fields. The first three must be there, once and in this order.
const ENTITIES: [(&str, usize); 6] = [
    ("FILE_DESCRIPTION", 2),
    ("FILE_NAME", 7),
    ("FILE_SCHEMA", 1),
    ("FILE_POPULATION", 3),
    ("SECTION_LANGUAGE", 2),
    ("SECTION_CONTEXT", 2),
];
const REQUIRED: usize = 3;

#[derive(Default)]
pub(crate) struct Header {
    /// The first of each of `ENTITIES`.
    entities: [Option<HeaderEntity>; ENTITIES.len()],
    pub(crate) schema_identifier: String,
}

pub(crate) struct HeaderEntity {
    pub(crate) segment: u32,
    pub(crate) fields: Cell,
    pub(crate) place: (u64, u64),
}

impl Header {
    pub(crate) fn find(&self, keyword: &str) -> Option<&HeaderEntity> {
        self.entities[position(keyword)?].as_ref()
    }

    pub(crate) fn schema_id(&self) -> Option<SchemaId> {
        SchemaId::from_identifier(&self.schema_identifier)
    }

    pub(crate) fn schema(&self) -> &'static Schema {
        self.schema_id().unwrap_or(SchemaId::Ifc4x3).schema()
    }

    pub(super) fn add(
        &mut self,
        keyword: String,
        fields: Cell,
        (number, segment): (usize, &Segment),
        place: (u64, u64),
        problems: &mut Problems,
    ) {
        let mut report = |kind, detail| problems.add(Problem::new(kind, place, detail));
        let Some(position) = position(&keyword) else {
            if !keyword.starts_with('!') {
                report(ProblemKind::UnknownHeaderEntity, keyword);
            }
            return;
        };
        let (expected, found) = (ENTITIES[position].1, &segment.cells[segment.children(fields)]);
        if found.len() != expected {
            let detail = format!("{keyword} must have {expected} fields, but has {}", found.len());
            report(ProblemKind::MalformedHeaderEntity, detail);
        }
        if self.entities[position].is_some() {
            if position < REQUIRED {
                report(ProblemKind::UnknownHeaderEntity, format!("a second {keyword}"));
            }
            return;
        }
        if position < REQUIRED && self.entities[position..].iter().any(Option::is_some) {
            let detail = "FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA must come first, in this order";
            report(ProblemKind::MalformedHeaderEntity, detail.to_owned());
        }
        if keyword == "FILE_SCHEMA" {
            let identifier = segment.cells[segment.descendants(fields)].iter().find(|cell| cell.tag() == Tag::Text);
            self.schema_identifier = identifier.map_or("", |&cell| segment.text(cell)).to_owned();
            if identifier.is_none() || !found[0].has_children() {
                report(ProblemKind::MalformedHeaderEntity, "FILE_SCHEMA must hold a list such as ('IFC4')".to_owned());
            }
        }
        self.entities[position] = Some(HeaderEntity { segment: number as u32, fields, place });
    }

    /// `place` is where the header ends.
    pub(super) fn check_complete(&self, place: (u64, u64), problems: &mut Problems) {
        for ((keyword, _), _) in ENTITIES.iter().zip(&self.entities).take(REQUIRED).filter(|(_, found)| found.is_none())
        {
            problems.add(Problem::new(ProblemKind::MissingHeaderEntity, place, *keyword));
        }
    }
}

fn position(keyword: &str) -> Option<usize> {
    ENTITIES.iter().position(|(known, _)| known.eq_ignore_ascii_case(keyword))
}
