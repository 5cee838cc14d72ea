//! An attribute name, resolved for every entity at once.

use std::sync::Arc;

use crate::{EntityId, EntityRange};

/// Where an entity keeps an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Absent,
    Explicit(u8),
    Inverse {
        source: EntityRange,
        slot: u8,
    },
    /// Also an explicit attribute that the entity redeclares as derived.
    Derived,
}

/// The slot of one attribute name in each entity of a schema.
#[derive(Clone, Debug)]
pub struct AttributeTable {
    name: Arc<str>,
    slots: Arc<[Slot]>,
}

impl AttributeTable {
    /// Later declarations override earlier ones, as a subtype's do.
    pub(crate) fn new(name: &str, declarations: &[(EntityRange, Slot)]) -> Self {
        let end = declarations.iter().map(|(range, _)| range.end).max().unwrap_or(0);
        let mut slots = vec![Slot::Absent; end.into()];
        for (range, slot) in declarations {
            slots[range.start.into()..range.end.into()].fill(*slot);
        }
        Self { name: name.into(), slots: slots.into() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether any entity of the schema has the attribute.
    pub fn is_declared(&self) -> bool {
        !self.slots.is_empty()
    }

    #[inline]
    pub fn slot(&self, entity: EntityId) -> Slot {
        self.slots.get(usize::from(entity.0)).copied().unwrap_or(Slot::Absent)
    }
}
