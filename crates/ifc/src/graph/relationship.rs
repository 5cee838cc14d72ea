//! The two ends of objectified relationships, taken from the schema.

use ifcrules_model::Instance;
use ifcrules_schema::{EntityRange, Schema};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Relating,
    Related,
}

/// A relationship entity with its subtypes, seen from one end.
pub struct Relationship {
    entities: EntityRange,
    /// For each entity, the slots of the near and the far end.
    slots: Vec<Option<(u8, u8)>>,
}

impl Relationship {
    pub fn new(schema: &Schema, entities: EntityRange, near: End) -> Self {
        let ends = |entity| {
            // The first such attribute: RelatedObjectsType and RelatingPriorities come later.
            let slot = |prefix| {
                schema.entity(entity).attributes.iter().position(|attribute| attribute.name.starts_with(prefix))
            };
            let (relating, related) = (slot("Relating")? as u8, slot("Related")? as u8);
            Some(if near == End::Relating { (relating, related) } else { (related, relating) })
        };
        Self { entities, slots: entities.iter().map(ends).collect() }
    }

    /// The relationship entity of this name; it relates nothing if the schema lacks it.
    pub fn named(schema: &Schema, name: &str, near: End) -> Self {
        Self::new(schema, schema.find_entity(name).map_or(EntityRange::EMPTY, |id| schema.entity(id).range), near)
    }

    pub fn has_ends(&self) -> bool {
        self.slots.iter().any(Option::is_some)
    }

    /// What is at the far end of the relationships that have the instance at their near end.
    pub fn others<'m>(&self, instance: Instance<'m>) -> impl Iterator<Item = Instance<'m>> + Clone {
        let far_ends = instance.referrers_in(self.entities).filter_map(|(relationship, slot)| {
            let (near, far) = self.slots[usize::from(relationship.entity().0 - self.entities.start)]?;
            (slot == near).then(|| relationship.slot(far.into()))
        });
        far_ends.flat_map(|end| end.instances())
    }
}
