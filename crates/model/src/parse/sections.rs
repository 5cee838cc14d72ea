//! The order of a file's sections.

use crate::cell::Cell;
use crate::problem::Problems;
use crate::{Problem, ProblemKind};

/// A statement that gives the file its structure.
pub(super) enum Mark {
    Section(Section),
    HeaderEntity {
        keyword: String,
        fields: Cell,
    },
    /// The first of a run of instances.
    Instances,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Start,
    Header,
    Close,
    Data,
    End,
}

impl Section {
    pub(super) fn from_keyword(keyword: &str) -> Option<Self> {
        [Self::Start, Self::Header, Self::Close, Self::Data, Self::End].into_iter().find(|it| it.keyword() == keyword)
    }

    fn keyword(self) -> &'static str {
        match self {
            Self::Start => "ISO-10303-21",
            Self::Header => "HEADER",
            Self::Close => "ENDSEC",
            Self::Data => "DATA",
            Self::End => "END-ISO-10303-21",
        }
    }
}

/// Where in the file the reader is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sections {
    #[default]
    AtStart,
    BeforeHeader,
    InHeader,
    BeforeData,
    InData,
    AfterData,
}

impl Sections {
    /// After a mark out of place it goes on as if that were right, so that one slip is one problem.
    pub(super) fn pass(&mut self, mark: &Mark, place: (u64, u64), problems: &mut Problems) {
        let (allowed, next): (&[Self], _) = match mark {
            Mark::Section(Section::Start) => (&[Self::AtStart], Self::BeforeHeader),
            Mark::Section(Section::Header) => (&[Self::BeforeHeader], Self::InHeader),
            Mark::HeaderEntity { .. } => (&[Self::InHeader], Self::InHeader),
            Mark::Section(Section::Close) if *self < Self::InData => (&[Self::InHeader], Self::BeforeData),
            Mark::Section(Section::Close) => (&[Self::InData], Self::AfterData),
            Mark::Section(Section::Data) => (&[Self::BeforeData, Self::AfterData], Self::InData),
            Mark::Instances => (&[Self::InData], Self::InData),
            Mark::Section(Section::End) => (&[Self::AfterData], Self::AfterData),
        };
        if !allowed.contains(self) {
            let found = match mark {
                Mark::Section(section) => section.keyword(),
                Mark::HeaderEntity { keyword, .. } => keyword,
                Mark::Instances => "an instance",
            };
            let detail = format!("expected {}; before {found}", self.due().keyword());
            problems.add(Problem::new(ProblemKind::MisplacedSection, place, detail));
        }
        *self = next;
    }

    fn due(self) -> Section {
        match self {
            Self::AtStart => Section::Start,
            Self::BeforeHeader => Section::Header,
            Self::InHeader | Self::InData => Section::Close,
            Self::BeforeData => Section::Data,
            Self::AfterData => Section::End,
        }
    }
}
