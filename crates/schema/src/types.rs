//! The types of values.

use crate::EntityId;

/// A defined type, enumeration or select of one schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub u16);

/// An enumeration item of one schema. Enumerations that spell an item alike share its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub u16);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    /// At most `width` characters, or exactly that many if `fixed`.
    String {
        width: Option<u32>,
        fixed: bool,
    },
    Binary,
    Entity(EntityId),
    Named(TypeId),
    /// `min` and `max` count elements, also for an array. A set is always `unique`.
    Aggregate {
        kind: AggregateKind,
        min: u32,
        max: Option<u32>,
        unique: bool,
        element: Box<Type>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AggregateKind {
    List,
    Set,
    Array,
}

#[derive(Clone, Debug)]
pub struct NamedType {
    pub name: &'static str,
    pub definition: Definition,
}

#[derive(Clone, Debug)]
pub enum Definition {
    Alias(Type),
    Enumeration(Vec<&'static str>),
    /// Entities and named types, which may be selects again.
    Select(Vec<Type>),
}
