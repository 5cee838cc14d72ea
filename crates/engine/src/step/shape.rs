//! What planning knows about a selection before there is a model.

use ifcrules_schema::{Definition, EntityId, EntityRange, Schema, Type, TypeId};

/// What the leaves can be, and how many lists lie between a root and its leaves.
#[derive(Clone, Default)]
pub struct Shape {
    pub entities: EntitySet,
    /// Defined types and enumerations.
    pub types: Vec<TypeId>,
    /// Values without a named type, or whose type only the model tells.
    pub other_values: bool,
    pub depth: Depth,
    /// What messages call the leaves: mostly the attribute that they were read from.
    pub attribute: Option<String>,
}

/// The least and the greatest number of list levels.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Depth {
    pub least: u32,
    pub most: u32,
}

impl Shape {
    pub fn instances(ranges: impl IntoIterator<Item = EntityRange>) -> Self {
        Self { entities: ranges.into_iter().flat_map(|range| range.iter()).collect(), ..Self::default() }
    }

    /// Instances of the entities with these names that the schema has, subtypes included.
    pub fn named(schema: &Schema, names: &[&str]) -> Self {
        Self::instances(names.iter().filter_map(|name| Some(schema.entity(schema.find_entity(name)?).range)))
    }

    pub fn any_instance(schema: &Schema) -> Self {
        Self { entities: schema.entities().iter().map(|entity| entity.id).collect(), ..Self::default() }
    }

    pub fn values() -> Self {
        Self { other_values: true, ..Self::default() }
    }

    /// The leaves of a value of this type.
    pub fn of_type(schema: &Schema, ty: &Type) -> Self {
        match ty {
            Type::Entity(entity) => Self::instances([schema.entity(*entity).range]),
            Type::Aggregate { element, .. } => Self::of_type(schema, element).nested(),
            Type::Named(id) => match &schema.named_type(*id).definition {
                Definition::Select(members) => {
                    let member = |ty| match Self::of_type(schema, ty) {
                        // A typed list of numbers stays one leaf.
                        shape if shape.entities.is_empty() => Self { depth: Depth::default(), ..shape },
                        shape => shape,
                    };
                    members.iter().map(member).fold(Self::default(), Self::union)
                }
                Definition::Alias(ty @ Type::Aggregate { .. }) => match Self::of_type(schema, ty) {
                    shape if shape.entities.is_empty() => Self { types: vec![*id], ..shape },
                    shape => shape,
                },
                _ => Self { types: vec![*id], ..Self::default() },
            },
            _ => Self::values(),
        }
    }

    /// The same leaves inside one more list.
    pub fn nested(self) -> Self {
        Self { depth: Depth { least: self.depth.least + 1, most: self.depth.most + 1 }, ..self }
    }

    pub fn union(mut self, other: Self) -> Self {
        if self.is_empty() {
            return other;
        }
        if !other.is_empty() {
            self.entities.0.iter_mut().zip(other.entities.0).for_each(|(word, other)| *word |= other);
            self.types.extend(other.types);
            self.types.sort_unstable_by_key(|ty| ty.0);
            self.types.dedup_by_key(|ty| ty.0);
            self.other_values |= other.other_values;
            self.depth.least = self.depth.least.min(other.depth.least);
            self.depth.most = self.depth.most.max(other.depth.most);
        }
        self
    }

    /// Only the instances of the entities for which `keep` holds.
    pub fn retaining(&self, keep: impl Fn(EntityId) -> bool) -> Self {
        Self {
            entities: self.entities.iter().filter(|&entity| keep(entity)).collect(),
            depth: self.depth,
            ..Self::default()
        }
    }

    pub fn has_values(&self) -> bool {
        self.other_values || !self.types.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.entities.is_empty() && !self.has_values()
    }

    /// Its most general entities or its types, for a message.
    pub fn describe(&self, schema: &Schema) -> String {
        let is_top = |id: &EntityId| !schema.entity(*id).supertype.is_some_and(|above| self.entities.contains(above));
        let entities = self.entities.iter().filter(is_top).map(|id| schema.entity(id).name);
        let types = self.types.iter().map(|&id| schema.named_type(id).name);
        super::one_of(entities.chain(types).chain(self.other_values.then_some("a plain value")))
    }
}

/// A set of the entities of one schema.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct EntitySet([u64; 16]);

impl EntitySet {
    #[inline]
    pub fn contains(&self, entity: EntityId) -> bool {
        self.0.get(usize::from(entity.0 / 64)).is_some_and(|word| word >> (entity.0 % 64) & 1 == 1)
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 16]
    }

    pub fn iter(&self) -> impl Iterator<Item = EntityId> + use<> {
        (0..).zip(self.0).flat_map(|(word, bits): (u16, u64)| {
            let remaining = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            remaining.take_while(|&bits| bits != 0).map(move |bits| EntityId(word * 64 + bits.trailing_zeros() as u16))
        })
    }

    /// The set as ranges that do not overlap.
    pub fn ranges(&self) -> Vec<EntityRange> {
        let mut ranges: Vec<EntityRange> = Vec::new();
        for entity in self.iter() {
            match ranges.last_mut() {
                Some(range) if range.end == entity.0 => range.end += 1,
                _ => ranges.push(EntityRange::only(entity)),
            }
        }
        ranges
    }
}

impl FromIterator<EntityId> for EntitySet {
    fn from_iter<I: IntoIterator<Item = EntityId>>(entities: I) -> Self {
        let mut set = Self::default();
        for entity in entities {
            set.0[usize::from(entity.0 / 64)] |= 1 << (entity.0 % 64);
        }
        set
    }
}
