//! What a published condition is about, as a term of the expression tree.

use std::sync::Arc;

use ifcrules_engine::expression::{Clause, Item, Items, Missing, Naming, Noun, State, Term, Type};
use ifcrules_engine::{AttributeRef, AttributeValue, BindError, Binder, Leaf, Operation};
use ifcrules_ifc::Ifc;
use ifcrules_model::Value;

use super::Wording;

/// The selected value or one of its attributes, as the file writes it: a number has no unit, a list is one value,
/// and empty text is not missing.
#[derive(Clone)]
pub(super) enum Subject {
    Selected,
    Attribute(Arc<AttributeRef>),
}

impl Subject {
    const MISSING: Missing = Missing::Unset;

    pub(super) fn attribute(binder: &mut Binder<'_>, name: &str) -> Result<Self, BindError> {
        Ok(Self::Attribute(Arc::new(binder.attribute(name)?)))
    }

    pub(super) fn term(&self) -> Term {
        let name = if let Self::Attribute(attribute) = self { attribute.name() } else { "value" };
        let selected = Term::variable(0, &Type::default(), None);
        Term::noun(&selected, self.clone(), Naming::new(name, name), Type::number(None))
    }

    /// Fails where the clause about it is false or unknown.
    pub(super) fn test(self, clause: Clause, wording: Wording) -> Operation {
        clause.compile_worded(move |leaf: &Leaf<'_>| match (&self, leaf.instance()) {
            (Self::Selected, Some(instance)) => wording.defect(instance.to_string()),
            _ => wording.about(leaf, self.of(leaf.value()).describe()),
        })
    }

    fn of<'m>(&self, selected: Value<'m>) -> AttributeValue<'m> {
        match (self, selected) {
            (Self::Selected, _) => AttributeValue::Value(selected),
            (Self::Attribute(attribute), Value::Instance(instance)) => attribute.read(instance),
            (Self::Attribute(_), _) => AttributeValue::Absent,
        }
    }
}

impl Noun for Subject {
    fn read<'m>(&self, _: &'m Ifc, selected: &Item<'m>, items: &mut Items<'m>) {
        let value = self.of(selected.value()).value();
        match value.number() {
            // One that overflows in the file still lies beyond any limit.
            Some(number) if number.is_infinite() => items.push(Item::number(f64::MAX.copysign(number), None)),
            _ if Self::MISSING.covers(value) => {}
            _ => items.push(Item { state: State::Bare, ..Item::new(value) }),
        }
    }

    fn is_present(&self, _: &Ifc, selected: &Item<'_>) -> Option<bool> {
        Some(!Self::MISSING.covers_attribute(self.of(selected.value())))
    }
}
