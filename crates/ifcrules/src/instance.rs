//! The model as a test written in Rust sees it.

use std::fmt;

use ifcrules_ifc::graph;
use ifcrules_model as model;
use ifcrules_schema::Slot;

/// An instance of the model that is being checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Instance<'m>(pub(crate) model::Instance<'m>);

/// The value of an attribute. A typed value, such as `IFCLABEL('A')`, reads as the value inside it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'m> {
    /// `$`, logical UNKNOWN, a reference to nothing, or an attribute that the entity lacks.
    Missing,
    Boolean(bool),
    /// In the file's units.
    Number(f64),
    /// Text, or an enumeration item without its dots.
    Text(&'m str),
    Instance(Instance<'m>),
    List(Vec<Value<'m>>),
}

impl<'m> Instance<'m> {
    /// The number after `#`.
    pub fn name(self) -> u64 {
        self.0.name()
    }

    /// Such as `IfcDoor`.
    pub fn entity(self) -> &'m str {
        self.0.entity_name()
    }

    /// Whether it is of this entity or a subtype.
    pub fn is_a(self, entity: &str) -> bool {
        let schema = self.0.model().schema();
        schema.find_entity(entity).is_some_and(|entity| self.0.is(schema.entity(entity).range))
    }

    /// An explicit, inverse or derived attribute.
    pub fn attribute(self, name: &str) -> Value<'m> {
        match self.0.model().schema().attribute(name).slot(self.0.entity()) {
            Slot::Absent => Value::Missing,
            Slot::Explicit(slot) => value(self.0.slot(slot.into())),
            Slot::Derived => value(graph::derived(self.0, name)),
            Slot::Inverse { source, slot } => {
                Value::List(self.0.referrers_by(source, slot).map(|member| value(member.into())).collect())
            }
        }
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

fn value(stored: model::Value<'_>) -> Value<'_> {
    match stored.plain() {
        model::Value::Instance(instance) => Value::Instance(Instance(instance)),
        model::Value::Boolean(boolean) => Value::Boolean(boolean),
        model::Value::Text(text) | model::Value::Enumeration(text) | model::Value::Binary(text) => Value::Text(text),
        model::Value::List(list) => Value::List(list.iter().map(value).collect()),
        other => other.number().map_or(Value::Missing, Value::Number),
    }
}
