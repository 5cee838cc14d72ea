//! Whether a model conforms to its schema, and whether its content can be evaluated at all.

mod checks;
mod conformance;
mod cycles;
mod duplicates;
mod header;
mod indexes;
mod numbers;

use std::sync::OnceLock;

pub use conformance::{Fault, ValueFault, ValueFaultKind, for_each_fault};
pub use cycles::{next_on_cycle, prepare_cycles};
pub use duplicates::{Clash, unique_rule_clashes};
pub use header::{is_real_date_time, view_definitions};
pub use indexes::{BadIndexes, bad_indexes};
pub use numbers::infinite_numbers;

#[derive(Default)]
pub(crate) struct Facts {
    cycles: OnceLock<cycles::Cycles>,
}
