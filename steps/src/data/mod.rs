//! What a model must contain: the phrases of house rules.
//!
//! Most are a subject (attribute, property, the value itself, predefined type) with a condition on its values.

#[macro_use]
mod wording;
#[macro_use]
mod samples;

mod attribute;
mod condition;
mod element;
mod location;
mod order;
mod predefined;
mod project;
mod property;
mod property_name;
mod range;
mod subject;
mod totals;
mod unique;
mod value;

use ifcrules_engine::Step;

pub(crate) const STEPS: &[&[Step]] = &[
    property::STEPS,
    attribute::STEPS,
    value::STEPS,
    predefined::STEPS,
    element::STEPS,
    location::STEPS,
    totals::STEPS,
    project::STEPS,
];
