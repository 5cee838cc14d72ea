//! An IDS file as data, in the terms of version 1.0.

use ifcrules_schema::SchemaId;

/// Where something is written. Lines and columns count from 1, and columns and the length in characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub length: usize,
}

/// A mistake in an IDS file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slip {
    pub place: Place,
    /// It leaves the meaning open, so the specification that has it does not run.
    pub is_fatal: bool,
    pub kind: &'static str,
    pub message: String,
    pub help: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Document {
    pub(crate) title: String,
    pub(crate) specifications: Vec<Specification>,
    /// Those outside any specification. None is fatal.
    pub(crate) slips: Vec<Slip>,
}

#[derive(Debug, Default)]
pub(crate) struct Specification {
    pub(crate) place: Place,
    pub(crate) name: String,
    pub(crate) identifier: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) instructions: Option<String>,
    /// Those that it is written for. They decide what is a slip, and never a verdict.
    pub(crate) schemas: Vec<SchemaId>,
    /// Whether the model must, may or must not have what it applies to.
    pub(crate) cardinality: Cardinality,
    pub(crate) applicability_place: Place,
    /// An entity facet comes first.
    pub(crate) applicability: Vec<Facet>,
    pub(crate) requirements_description: Option<String>,
    pub(crate) requirements: Vec<Facet>,
    pub(crate) slips: Vec<Slip>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Cardinality {
    #[default]
    Required,
    Optional,
    Prohibited,
}

#[derive(Debug)]
pub(crate) struct Facet {
    pub(crate) place: Place,
    pub(crate) cardinality: Cardinality,
    pub(crate) instructions: Option<String>,
    pub(crate) kind: FacetKind,
}

#[derive(Debug)]
pub(crate) enum FacetKind {
    Entity(Entity),
    Attribute {
        name: Constraint,
        value: Option<Constraint>,
    },
    /// Only drafts before 1.0 may leave out the system.
    Classification {
        system: Option<Constraint>,
        value: Option<Constraint>,
    },
    /// The data type is as written.
    Property {
        set: Constraint,
        name: Constraint,
        data_type: Option<String>,
        value: Option<Constraint>,
    },
    Material {
        value: Option<Constraint>,
    },
    /// Without a relationship, any will do.
    PartOf {
        whole: Entity,
        relationship: Option<Relationship>,
    },
}

#[derive(Debug)]
pub(crate) struct Entity {
    pub(crate) name: Constraint,
    pub(crate) predefined_type: Option<Constraint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relationship {
    Aggregation,
    Grouping,
    Containment,
    Nesting,
    /// Voiding and filling.
    Openings,
}

/// A simple value, which is an enumeration of one, or a restriction. A value must satisfy each part that is there.
#[derive(Debug, Default)]
pub(crate) struct Constraint {
    pub(crate) place: Place,
    /// Of a restriction, without its prefix: `string`, `double`.
    pub(crate) base: Option<String>,
    /// Any of them.
    pub(crate) values: Vec<Written>,
    /// Any of them.
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) bounds: Vec<(Bound, Written)>,
    pub(crate) least_length: Option<usize>,
    pub(crate) greatest_length: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) place: Place,
    pub(crate) text: String,
}

#[derive(Debug)]
pub(crate) struct Pattern {
    pub(crate) place: Place,
    /// The same in the syntax of rules, to stand between slashes.
    pub(crate) source: String,
    /// Takes the whole text.
    pub(crate) regex: regex::Regex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    AtLeast,
    AtMost,
    More,
    Less,
}

impl Constraint {
    /// The text, if only one will do.
    pub(crate) fn only(&self) -> Option<&str> {
        match &self.values[..] {
            [only] if self.allows(&only.text) => Some(&only.text),
            _ => None,
        }
    }

    /// Whether a name satisfies it. No name is within bounds.
    pub(crate) fn allows(&self, name: &str) -> bool {
        (self.values.is_empty() || self.values.iter().any(|value| value.text == name)) && self.allows_form(name)
    }

    /// Whether a name satisfies all but the enumeration.
    pub(crate) fn allows_form(&self, name: &str) -> bool {
        let length = name.chars().count();
        (self.patterns.is_empty() || self.patterns.iter().any(|pattern| pattern.regex.is_match(name)))
            && self.bounds.is_empty()
            && self.least_length.is_none_or(|least| length >= least)
            && self.greatest_length.is_none_or(|greatest| length <= greatest)
    }
}
