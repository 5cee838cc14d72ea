//! How far a value misses its limit, by which a baseline knows that a finding has got worse.

use super::compare::side_by_side;
use super::evaluate::{Bindings, Evaluator};
use super::{Clause, Comparison, Item, Limit, State, Term, Test};

impl<'a> Evaluator<'a> {
    /// Of a comparison whose truth is not `wanted`: in SI units, or as written where the limit has no unit.
    pub(super) fn off_by(&self, clause: &'a Clause, wanted: bool, bindings: Bindings<'_, 'a>) -> Option<f64> {
        let Test::Compare { subject, limit, .. } = &*clause.test else { return None };
        let plain = |mut item: Item<'a>| {
            if let (State::In(unit), true) = (&mut item.state, subject.ty.is_difference) {
                unit.offset = 0.0;
            }
            item
        };
        let item = plain(self.item(subject, bindings));
        // The least and the most by which the value lies above a limit's values.
        let above = |term: &'a Term| {
            let bounds = self.items(term, bindings);
            let pairs = bounds.iter().filter_map(|bound| side_by_side(self.ifc, &item, &plain(*bound)).ok());
            let spans = pairs.map(|(value, bound)| (value - bound, value - bound));
            spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        };
        let outside = match limit {
            Limit::To(comparison, term) => {
                let (least, most) = above(term)?;
                return match if wanted { *comparison } else { comparison.opposite() } {
                    Comparison::AtLeast | Comparison::More => Some(-least),
                    Comparison::AtMost | Comparison::Less => Some(most),
                    Comparison::Equal => Some(most.max(-least)),
                    Comparison::Unequal => None,
                };
            }
            Limit::Between(lower, upper) => above(upper)?.1.max(-above(lower)?.0),
            Limit::Within(distance, target) => {
                let (least, most) = above(target)?;
                let target = plain(self.item(target, bindings));
                most.max(-least) - self.leeway(&item, &target, &self.item(distance, bindings)).ok()?
            }
        };
        Some(if wanted { outside } else { -outside })
    }
}
