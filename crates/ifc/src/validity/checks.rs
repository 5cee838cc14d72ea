//! A schema's declarations in the form that is quickest to hold values against, each compiled on first use.

use std::sync::OnceLock;

use ifcrules_schema::{Attribute, Definition, EntityId, EntityRange, Inverse, Schema, Type, TypeId};

pub(super) struct Checks {
    schema: &'static Schema,
    entities: Vec<OnceLock<EntityChecks>>,
    types: Vec<OnceLock<Check>>,
}

pub(super) struct EntityChecks {
    pub(super) is_abstract: bool,
    pub(super) attributes: Vec<(&'static Attribute, Check)>,
    /// Only those whose bounds can be broken.
    pub(super) inverses: Vec<&'static Inverse>,
}

#[derive(Clone)]
pub(super) struct Check {
    /// The type as the schema names it, for messages.
    pub(super) ty: Type,
    pub(super) kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    Binary,
    Text { min: usize, max: usize },
    GlobalId,
    Entity(EntityRange),
    Enumeration(IdSet),
    Select { entities: IdSet, types: IdSet },
    Aggregate { min: usize, max: usize, unique: bool, element: Box<Check> },
}

impl Checks {
    #[inline]
    pub(super) fn of(schema: &'static Schema) -> &'static Self {
        static ALL: [OnceLock<Checks>; 3] = [const { OnceLock::new() }; 3];
        ALL[schema.id() as usize].get_or_init(|| Self {
            schema,
            entities: schema.entities().iter().map(|_| OnceLock::new()).collect(),
            types: schema.types().iter().map(|_| OnceLock::new()).collect(),
        })
    }

    /// None for an unknown entity.
    #[inline]
    pub(super) fn entity(&self, id: EntityId) -> Option<&EntityChecks> {
        Some(self.entities.get(usize::from(id.0))?.get_or_init(|| {
            let entity = self.schema.entity(id);
            EntityChecks {
                is_abstract: entity.is_abstract,
                attributes: entity.attributes.iter().map(|attribute| (attribute, self.compile(attribute.ty))).collect(),
                inverses: entity.inverses.iter().filter(|inverse| inverse.min > 0 || inverse.max.is_some()).collect(),
            }
        }))
    }

    #[inline]
    pub(super) fn named(&self, id: TypeId) -> &Check {
        self.types[usize::from(id.0)].get_or_init(|| {
            let named = self.schema.named_type(id);
            let kind = match &named.definition {
                // The schema gives only its length; the standard's text gives its alphabet.
                _ if named.name == "IfcGloballyUniqueId" => Kind::GlobalId,
                Definition::Alias(ty) => self.compile(ty).kind,
                Definition::Enumeration(items) => {
                    Kind::Enumeration(items.iter().filter_map(|item| Some(self.schema.find_item(item)?.0)).collect())
                }
                Definition::Select(members) => self.select(members),
            };
            Check { ty: Type::Named(id), kind }
        })
    }

    fn compile(&self, ty: &Type) -> Check {
        let at_most = |bound: Option<u32>| bound.map_or(usize::MAX, |bound| bound as usize);
        let kind = match *ty {
            Type::Integer => Kind::Integer,
            Type::Real => Kind::Real,
            Type::Number => Kind::Number,
            Type::Boolean => Kind::Boolean,
            Type::Logical => Kind::Logical,
            Type::Binary => Kind::Binary,
            Type::String { width, fixed } => {
                Kind::Text { min: if fixed { at_most(width) } else { 0 }, max: at_most(width) }
            }
            Type::Entity(entity) => Kind::Entity(self.schema.entity(entity).range),
            Type::Named(id) => return self.named(id).clone(),
            Type::Aggregate { min, max, unique, ref element, .. } => Kind::Aggregate {
                min: min as usize,
                max: at_most(max),
                unique,
                element: Box::new(self.compile(element)),
            },
        };
        Check { ty: ty.clone(), kind }
    }

    /// Flattens the selects among the members.
    fn select(&self, members: &'static [Type]) -> Kind {
        let (mut entities, mut types, mut open) = (Vec::new(), Vec::new(), Vec::from_iter(members));
        while let Some(member) = open.pop() {
            match *member {
                Type::Entity(entity) => entities.extend(self.schema.entity(entity).range.iter().map(|id| id.0)),
                Type::Named(id) => match &self.schema.named_type(id).definition {
                    Definition::Select(members) => open.extend(members),
                    _ => types.push(id.0),
                },
                _ => {}
            }
        }
        Kind::Select { entities: entities.into_iter().collect(), types: types.into_iter().collect() }
    }
}

/// A set of entity, type or item ids.
#[derive(Clone)]
pub(super) struct IdSet(Vec<u64>);

impl IdSet {
    #[inline]
    pub(super) fn contains(&self, id: u16) -> bool {
        self.0.get(usize::from(id / 64)).is_some_and(|word| word >> (id % 64) & 1 == 1)
    }
}

impl FromIterator<u16> for IdSet {
    fn from_iter<I: IntoIterator<Item = u16>>(ids: I) -> Self {
        let mut words = Vec::new();
        for id in ids {
            let word = usize::from(id / 64);
            words.resize(words.len().max(word + 1), 0);
            words[word] |= 1 << (id % 64);
        }
        Self(words)
    }
}
