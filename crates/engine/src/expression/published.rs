//! What the published phrases need beside the plain language: their findings have fixed words, and those that run
//! on every instance ask the equality and the notion of "missing" without a tree.

use std::cmp::Ordering;
use std::mem::discriminant;

use ifcrules_model::Value;

use super::compile::selected;
use super::evaluate::Evaluator;
use super::{Clause, Equality, Item, Missing, Term, Truth};
use crate::step::{AttributeValue, Defect, Leaf, Literal, Operation};

impl Clause {
    /// A test of each leaf, which gives this defect where the clause is not true. A root that fails it skips the
    /// later `Then`s.
    pub fn compile_worded(self, defect: impl Fn(&Leaf<'_>) -> Defect + Send + Sync + 'static) -> Operation {
        Operation::test(move |leaf, verdict| {
            let (evaluator, item) = (Evaluator::new(leaf.ifc(), &[]), Item::new(leaf.value()));
            if evaluator.truth(&self, Some(&selected(&item, 0))) != Truth::True {
                verdict.fail(|| defect(leaf).off_by(evaluator.off_by(&self, true, Some(&selected(&item, 0)))));
            }
        })
    }
}

impl Term {
    /// Its first value for one leaf.
    pub fn value_for<'a>(&'a self, leaf: &Leaf<'a>) -> Item<'a> {
        Evaluator::new(leaf.ifc(), &[]).item(self, Some(&selected(&Item::new(leaf.value()), 0)))
    }
}

impl Missing {
    /// An inverse attribute is missing if it has no members.
    #[inline]
    pub fn covers_attribute(self, value: AttributeValue<'_>) -> bool {
        match value {
            AttributeValue::Inverse { .. } => value.instances().next().is_none(),
            AttributeValue::Absent | AttributeValue::Value(_) => self.covers(value.value()),
        }
    }
}

impl Equality {
    #[inline]
    pub fn is_among(self, value: Value<'_>, literals: &[Literal]) -> bool {
        literals.iter().any(|literal| self.holds(literal.value(), value))
    }

    /// Numbers are taken as written. Values of different kinds have no order.
    pub fn order(self, a: Value<'_>, b: Value<'_>) -> Option<Ordering> {
        if let Some((a, b)) = a.number().zip(b.number()) {
            return Some(self.tolerance.order(a, b));
        }
        let (a, b) = (self.key(a), self.key(b));
        (discriminant(&a) == discriminant(&b)).then(|| a.cmp(&b))
    }
}
