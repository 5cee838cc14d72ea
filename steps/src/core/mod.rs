//! The general steps: selecting, moving through attributes and relationships, and comparing what is found.

mod counting;
mod equality;
mod expression;
mod gates;
mod hierarchy;
mod lists;
mod maps;
mod products;
mod relationships;
mod sources;
mod text;
mod types;
mod values;

use ifcrules_engine::{Defect, Shape, Step};
use ifcrules_report::Text;

pub(crate) const SELECTING: &[&[Step]] = &[gates::STEPS, sources::STEPS, counting::STEPS];
pub(crate) const MOVING: &[&[Step]] = &[maps::STEPS];
pub(crate) const COMPARING: &[&[Step]] =
    &[equality::STEPS, types::STEPS, values::STEPS, expression::STEPS, lists::STEPS, text::STEPS];
pub(crate) const RELATING: &[&[Step]] = &[relationships::STEPS, hierarchy::STEPS, products::STEPS];

/// What [`Shape::attribute`] says of the leaves that `Its entity type` makes.
const ENTITY_TYPE: &str = "the entity type";

/// What to call the leaves in a message.
fn subject(shape: &Shape) -> &str {
    shape.attribute.as_deref().unwrap_or("the value")
}

/// The part of a defect that the rule's text decides, made once and shared by all findings.
struct Wording {
    cause: Text,
    expected: Text,
}

impl Wording {
    fn new(cause: String, expected: impl AsRef<str>) -> Self {
        Self { cause: cause.into(), expected: expected.as_ref().into() }
    }

    fn defect(&self, observed: impl Into<Text>) -> Defect {
        Defect::new(self.cause.clone()).expected(self.expected.clone()).observed(observed)
    }
}
