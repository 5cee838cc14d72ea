//! Steps that compare a model with what standards define: property and quantity sets, units and EPSG codes.

mod georeference;
mod measures;
mod set_members;
mod sets;
mod units;

use ifcrules_engine::{BindError, Step};

pub(crate) const STEPS: &[&[Step]] =
    &[sets::STEPS, set_members::STEPS, units::STEPS, measures::STEPS, georeference::STEPS];

fn unusable_table(name: &str, reason: &str) -> BindError {
    BindError::invalid(name, format!("the table '{name}' cannot be used: {reason}"))
}
