//! One schema's declarations, by id and by name.

use std::fmt;
use std::str::SplitAsciiWhitespace;

use rustc_hash::FxHashMap;

use crate::names::Names;
use crate::{
    AttributeTable, Definition, Entity, EntityId, EntityRange, ItemId, NamedType, SchemaId, Slot, Type, TypeId,
};

pub struct Schema {
    pub(crate) id: SchemaId,
    pub(crate) entities: Vec<Entity>,
    pub(crate) types: Vec<NamedType>,
    pub(crate) items: Vec<&'static str>,
    pub(crate) entity_names: Names<EntityId>,
    pub(crate) type_names: Names<TypeId>,
    pub(crate) item_names: Names<ItemId>,
    /// For each attribute name, the entities that declare it, supertypes first.
    pub(crate) declarations: FxHashMap<&'static str, Vec<(EntityRange, Slot)>>,
    /// The labels of the WHERE rules, by what declares them.
    pub(crate) rules: FxHashMap<&'static str, SplitAsciiWhitespace<'static>>,
}

pub(crate) static UNKNOWN_ENTITY: Entity = Entity {
    id: EntityId::UNKNOWN,
    name: "unknown entity",
    supertype: None,
    range: EntityRange::EMPTY,
    is_abstract: false,
    attributes: Vec::new(),
    inverses: Vec::new(),
    derived: Vec::new(),
    unique: Vec::new(),
};

impl Schema {
    #[inline]
    pub fn id(&self) -> SchemaId {
        self.id
    }

    /// In the order of their ids.
    pub fn entities(&self) -> &[Entity] {
        &self.entities
    }

    /// [`EntityId::UNKNOWN`] gives an entity that declares nothing.
    #[inline]
    pub fn entity(&self, id: EntityId) -> &Entity {
        self.entities.get(usize::from(id.0)).unwrap_or(&UNKNOWN_ENTITY)
    }

    /// In any letter case.
    pub fn find_entity(&self, name: &str) -> Option<EntityId> {
        self.entity_names.find(name)
    }

    /// In the order of their ids.
    pub fn types(&self) -> &[NamedType] {
        &self.types
    }

    #[inline]
    pub fn named_type(&self, id: TypeId) -> &NamedType {
        &self.types[usize::from(id.0)]
    }

    /// In any letter case.
    pub fn find_type(&self, name: &str) -> Option<TypeId> {
        self.type_names.find(name)
    }

    /// Whether `id` is `base` or is defined in terms of it, as IfcPositiveLengthMeasure is of IfcLengthMeasure.
    pub fn type_is(&self, mut id: TypeId, base: TypeId) -> bool {
        while id != base {
            let Definition::Alias(Type::Named(next)) = self.named_type(id).definition else { return false };
            id = next;
        }
        true
    }

    /// The items of all enumerations, each once, in the order of their ids.
    #[inline]
    pub fn items(&self) -> &[&'static str] {
        &self.items
    }

    /// In any letter case, without the dots.
    pub fn find_item(&self, name: &str) -> Option<ItemId> {
        self.item_names.find(name)
    }

    /// The labels of the WHERE rules that the entity, type or global rule of exactly this name declares.
    pub fn rule_labels(&self, owner: &str) -> impl Iterator<Item = &'static str> + use<> {
        self.rules.get(owner).cloned().into_iter().flatten()
    }

    /// All that declare WHERE rules, in no order.
    pub fn rule_owners(&self) -> impl Iterator<Item = &'static str> {
        self.rules.keys().copied()
    }

    /// The attribute of exactly this name in every entity. An unknown name is absent from all.
    pub fn attribute(&'static self, name: &str) -> AttributeTable {
        AttributeTable::new(name, self.declarations.get(name).map_or(&[], Vec::as_slice))
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id.identifier())
    }
}
