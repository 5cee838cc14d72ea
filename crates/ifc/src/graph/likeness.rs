//! Instances that hold the same but for the rounding of their numbers.

use ifcrules_model::{Instance, Value};
use rustc_hash::FxHashSet;

use super::content::{Digest, Digests, kept};

/// Exporters write six decimals or more, so this is one in the last digit, with room for binary fractions.
const LAST_DECIMAL: f64 = 1.5e-6;

/// Others write seven significant digits.
const LAST_DIGIT: f64 = 1.5e-6;

pub(crate) struct Likeness<'m> {
    excluded: &'m [String],
    digests: Digests<'m>,
    /// No difference beyond this is rounding, however large the numbers are.
    pub(crate) slack: f64,
    known_alike: FxHashSet<(u32, u32)>,
}

impl<'m> Likeness<'m> {
    pub(crate) fn new(excluded: &'m [String], slack: f64) -> Self {
        let digests = Digests::excluding(excluded).ignoring_numbers();
        Self { excluded, digests, slack: slack.max(LAST_DECIMAL), known_alike: FxHashSet::default() }
    }

    /// Instances that are alike have the same hash, and means within the slack.
    pub(crate) fn digest(&mut self, instance: Instance<'m>) -> Digest {
        self.digests.digest(instance)
    }

    /// For instances with the same hash, which leaves only their numbers to compare.
    pub(crate) fn are_alike(&mut self, a: Instance<'m>, b: Instance<'m>) -> bool {
        let (mut pending, mut seen) = (vec![(Value::Instance(a), Value::Instance(b))], FxHashSet::default());
        while let Some((a, b)) = pending.pop() {
            if let Some((a, b)) = a.instance().zip(b.instance()) {
                let pair = (a.index(), b.index());
                if a != b && !self.known_alike.contains(&pair) && seen.insert(pair) {
                    pending.extend(kept(a, self.excluded).zip(kept(b, self.excluded)));
                }
            } else if let Some((a, b)) = a.number().zip(b.number()) {
                if (a - b).abs() > (LAST_DIGIT * a.abs().max(b.abs())).clamp(LAST_DECIMAL, self.slack) {
                    return false;
                }
            } else {
                pending.extend(a.items().zip(b.items()));
            }
        }
        self.known_alike.extend(seen);
        true
    }
}
