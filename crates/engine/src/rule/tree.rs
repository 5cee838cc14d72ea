//! A feature file as it is written, before Backgrounds and Examples are applied.

use ifcrules_report::Text;

use super::keywords::Keyword;

#[derive(Default)]
pub(super) struct Feature {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) tags: Vec<Tag>,
    /// What stands directly under the Feature, then each `Rule:`.
    pub(super) sections: Vec<Section>,
    pub(super) prose: Vec<Prose>,
    /// The line of the next heading.
    pub(super) description_end: Option<usize>,
}

#[derive(Default)]
pub(super) struct Section {
    pub(super) tags: Vec<Tag>,
    pub(super) background: Vec<Step>,
    pub(super) scenarios: Vec<Block>,
}

/// A Scenario or a Scenario Outline.
#[derive(Default)]
pub(super) struct Block {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) tags: Vec<Tag>,
    pub(super) is_outline: bool,
    pub(super) steps: Vec<Step>,
    pub(super) examples: Vec<Examples>,
}

pub(super) struct Step {
    pub(super) keyword: Keyword,
    pub(super) text: Text,
    pub(super) line: usize,
    /// Its doc string.
    pub(super) message: Option<Wording>,
    /// Its row `| cause | … |`.
    pub(super) cause: Option<Wording>,
}

/// What stands under a step to word its findings.
pub(super) struct Wording {
    pub(super) text: Text,
    pub(super) line: usize,
}

pub(super) struct Examples {
    pub(super) line: usize,
    pub(super) tags: Vec<Tag>,
    /// The header is the first.
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

pub(super) struct Tag {
    /// Without the `@`.
    pub(super) name: String,
    pub(super) line: usize,
}

/// A line of description. It is an error if it turns out to be a step with a mistyped keyword.
#[derive(Clone)]
pub(crate) struct Prose {
    pub(crate) line: usize,
    pub(crate) in_scenario: bool,
}
