//! How code names entities and attributes without a look-up in its loops.

use std::sync::OnceLock;

use ifcrules_schema::{AttributeTable, EntityId, EntityRange, Schema, SchemaId, Slot};

/// An entity with its subtypes: an [`EntityRange`], or [`entity!`](crate::entity).
pub trait EntityKey: Copy {
    fn range(self, schema: &'static Schema) -> EntityRange;
}

/// An attribute: an [`AttributeTable`], or [`attr!`](crate::attr).
pub trait AttributeKey: Copy {
    fn slot_in(self, schema: &'static Schema, entity: EntityId) -> Slot;
}

/// The entity of this name in whichever schema a model has, resolved once. It matches nothing where it does not exist.
#[macro_export]
macro_rules! entity {
    ($name:ident) => {{
        static NAME: $crate::EntityName = $crate::EntityName::new(stringify!($name));
        &NAME
    }};
}

/// The attribute of this name in whichever schema a model has, resolved once.
#[macro_export]
macro_rules! attr {
    ($name:ident) => {{
        static NAME: $crate::AttributeName = $crate::AttributeName::new(stringify!($name));
        &NAME
    }};
}

/// What [`entity!`](crate::entity) refers to.
#[derive(Debug)]
pub struct EntityName {
    name: &'static str,
    ranges: [OnceLock<EntityRange>; 3],
}

/// What [`attr!`](crate::attr) refers to.
#[derive(Debug)]
pub struct AttributeName {
    name: &'static str,
    tables: [OnceLock<AttributeTable>; 3],
}

impl EntityName {
    pub const fn new(name: &'static str) -> Self {
        Self { name, ranges: [const { OnceLock::new() }; 3] }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }
}

impl AttributeName {
    pub const fn new(name: &'static str) -> Self {
        Self { name, tables: [const { OnceLock::new() }; 3] }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    #[inline]
    pub fn table(&self, schema: &'static Schema) -> &AttributeTable {
        self.tables[schema.id() as usize].get_or_init(|| {
            debug_assert!(in_any(schema, |it| it.attribute(self.name).is_declared()), "no attribute {}", self.name);
            schema.attribute(self.name)
        })
    }
}

impl EntityKey for EntityRange {
    #[inline]
    fn range(self, _: &'static Schema) -> EntityRange {
        self
    }
}

impl EntityKey for &EntityName {
    #[inline]
    fn range(self, schema: &'static Schema) -> EntityRange {
        *self.ranges[schema.id() as usize].get_or_init(|| {
            debug_assert!(in_any(schema, |it| it.find_entity(self.name).is_some()), "no entity {}", self.name);
            schema.find_entity(self.name).map_or(EntityRange::EMPTY, |id| schema.entity(id).range)
        })
    }
}

impl AttributeKey for &AttributeTable {
    #[inline]
    fn slot_in(self, _: &'static Schema, entity: EntityId) -> Slot {
        self.slot(entity)
    }
}

impl AttributeKey for &AttributeName {
    #[inline]
    fn slot_in(self, schema: &'static Schema, entity: EntityId) -> Slot {
        self.table(schema).slot(entity)
    }
}

/// Tries `first` first, because the others may not be unpacked yet.
fn in_any(first: &'static Schema, has: impl Fn(&'static Schema) -> bool) -> bool {
    has(first) || SchemaId::ALL.iter().any(|id| has(id.schema()))
}
