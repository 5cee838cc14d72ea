//! Numbers too large for a double.

use ifcrules_model::{Instance, Model, Value};

/// Each instance that holds one, with the slot of the first attribute that does.
pub fn infinite_numbers(model: &Model) -> impl Iterator<Item = (Instance<'_>, usize)> {
    let suspects = model.may_have_infinite_number().then(|| model.instances()).into_iter().flatten();
    suspects.filter_map(|it| Some((it, it.attributes().tokens().position(|token| is_infinite(token.value()))?)))
}

/// The reader limits nesting, and with it this recursion.
fn is_infinite(value: Value<'_>) -> bool {
    value.number().is_some_and(f64::is_infinite) || value.items().any(is_infinite)
}
