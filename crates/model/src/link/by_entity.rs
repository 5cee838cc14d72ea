//! The instances of each entity. Subtypes have adjacent ids, so "all IfcProduct" is one slice.

use ifcrules_schema::{EntityId, EntityRange};

/// More than any schema has.
pub(super) const ENTITY_LIMIT: usize = 1 << 10;

pub(crate) struct ByEntity {
    indexes: Vec<u32>,
    starts: Vec<u32>,
}

impl ByEntity {
    pub(super) fn new(entities: &[EntityId]) -> Self {
        let mut starts = vec![0; ENTITY_LIMIT + 1];
        for &entity in entities {
            starts[bounded(entity.0) + 1] += 1;
        }
        for entity in 0..ENTITY_LIMIT {
            starts[entity + 1] += starts[entity];
        }
        let (mut indexes, mut next) = (vec![0; entities.len()], starts.clone());
        for (index, &entity) in entities.iter().enumerate() {
            let position = &mut next[bounded(entity.0)];
            indexes[*position as usize] = index as u32;
            *position += 1;
        }
        Self { indexes, starts }
    }

    #[inline]
    pub(crate) fn of(&self, range: EntityRange) -> &[u32] {
        let (start, end) = (self.starts[bounded(range.start)], self.starts[bounded(range.end)]);
        self.indexes.get(start as usize..end as usize).unwrap_or_default()
    }
}

/// The unknown entity takes the last id, where no range reaches it.
#[inline]
pub(super) fn bounded(entity: u16) -> usize {
    usize::from(entity).min(ENTITY_LIMIT - 1)
}
