//! Entities and what they declare.

use crate::Type;

/// An entity of one schema. Ids follow the inheritance tree in pre-order, so subtypes form a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntityId(pub u16);

impl EntityId {
    /// The entity of an instance that the schema does not know. It is in no range.
    pub const UNKNOWN: Self = Self(u16::MAX);
}

/// An entity with its subtypes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntityRange {
    pub start: u16,
    pub end: u16,
}

impl EntityRange {
    pub const EMPTY: Self = Self { start: 0, end: 0 };

    /// The entity without its subtypes.
    pub fn only(entity: EntityId) -> Self {
        if entity == EntityId::UNKNOWN { Self::EMPTY } else { Self { start: entity.0, end: entity.0 + 1 } }
    }

    #[inline]
    pub fn contains(self, entity: EntityId) -> bool {
        self.start <= entity.0 && entity.0 < self.end
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }

    pub fn iter(self) -> impl Iterator<Item = EntityId> + Clone {
        (self.start..self.end).map(EntityId)
    }
}

#[derive(Clone, Debug)]
pub struct Entity {
    pub id: EntityId,
    pub name: &'static str,
    pub supertype: Option<EntityId>,
    pub range: EntityRange,
    pub is_abstract: bool,
    /// The explicit attributes in the order of a record: inherited ones first.
    pub attributes: Vec<Attribute>,
    /// Inherited ones too.
    pub inverses: Vec<Inverse>,
    /// Inherited ones too.
    pub derived: Vec<Derived>,
    /// Only the entity's own rules. Each holds over its whole `range`.
    pub unique: Vec<UniqueRule>,
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub name: &'static str,
    pub ty: &'static Type,
    pub optional: bool,
    /// The entity or a supertype redeclares it as derived, so a record holds `*` in its place.
    pub derived: bool,
}

/// The instances of `source` that refer to an instance in their attribute number `slot`.
#[derive(Clone, Copy, Debug)]
pub struct Inverse {
    pub name: &'static str,
    pub source: EntityRange,
    pub slot: u8,
    pub min: u32,
    pub max: Option<u32>,
    /// Declared as a set, not as exactly one instance.
    pub is_set: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Derived {
    pub name: &'static str,
    pub ty: &'static Type,
}

/// No two instances may agree in all of these attributes.
#[derive(Clone, Debug)]
pub struct UniqueRule {
    pub slots: Vec<u8>,
}
