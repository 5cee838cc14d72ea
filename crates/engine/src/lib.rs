//! From Gherkin to a plan, and from a plan and a model to a report. It defines what a step is, and contains none.
//! Internal to ifcrules, without a stable API.
//!
//! [`Rule::parse`] reads a feature file. A [`RuleSet`] matches its rules' steps against a [`Library`], plans them
//! once per schema, and checks models.

mod choice;
mod decode;
mod explain;
mod library;
mod nearest;
mod phrases;
mod plan;
mod resolved;
mod rule;
mod rule_set;
mod run;
mod step;
mod suggestion;
mod table;

pub use choice::{Choice, ChoiceError};
pub use decode::decode;
pub use explain::{RuleReading, ScenarioReading, StepReading};
pub use library::Library;
pub use nearest::nearest;
pub use rule::{Origin, Rule, Scenario, WrittenStep};
pub use rule_set::{Linting, RuleSet};
pub use run::RunOptions;
pub use step::{
    AttributeRef, AttributeValue, BindError, Binder, Bound, Defect, Depth, EntitySet, Example, Group, Leaf, Literal,
    Mark, Operation, Output, Roots, Scope, Shape, SlipKind, Step, Verdict, describe, number_text, one_of,
};
pub use table::{BuiltinTables, RuleFolder, Table};
