//! Reads a table. `tables/README.md` describes the format.
//!
//! The tables are generated and compiled in, so a malformed one is a bug of ours and panics.

use std::str::SplitAsciiWhitespace;

use rustc_hash::FxHashMap;

use crate::names::Names;
use crate::schema::UNKNOWN_ENTITY;
use crate::{
    AggregateKind, Attribute, Definition, Derived, Entity, EntityId, EntityRange, Inverse, ItemId, NamedType, Schema,
    SchemaId, Slot, Type, TypeId, UniqueRule,
};

/// Enough for the names of one kind in any schema, so that no map grows.
const NAMES: usize = 1500;

pub(crate) fn unpack(id: SchemaId, table: &'static str) -> Schema {
    let mut schema = Schema {
        id,
        entities: Vec::new(),
        types: Vec::new(),
        items: Vec::new(),
        entity_names: Names::with_capacity(NAMES),
        type_names: Names::with_capacity(NAMES),
        item_names: Names::with_capacity(NAMES),
        declarations: FxHashMap::with_capacity_and_hasher(NAMES, Default::default()),
        rules: FxHashMap::with_capacity_and_hasher(NAMES, Default::default()),
    };
    // Declarations refer to later ones, so all are named before any is filled in.
    let (mut types, mut members, mut inverses) = (Vec::new(), Vec::<Vec<_>>::new(), Vec::<Vec<_>>::new());
    for line in table.lines().filter(|line| !line.starts_with('#')) {
        let mut words = Words(line.split_ascii_whitespace());
        match words.word() {
            kind @ ("type" | "enum" | "select") => {
                let name = words.word();
                schema.type_names.add(name, TypeId(types.len() as u16));
                types.push((kind, name, words));
            }
            kind @ ("entity" | "abstract") => {
                schema.name_entity(kind == "abstract", words);
                members.push(Vec::new());
                inverses.push(Vec::new());
            }
            "rules" => _ = schema.rules.insert(words.word(), words.0),
            "inverse" => inverses[schema.entities.len() - 1].push(words),
            kind => members[schema.entities.len() - 1].push((kind, words)),
        }
    }
    for (kind, name, words) in types {
        let definition = schema.definition(kind, words);
        schema.types.push(NamedType { name, definition });
    }
    for (index, members) in members.into_iter().enumerate() {
        schema.add_members(index, members);
    }
    for (index, inverses) in inverses.into_iter().enumerate() {
        schema.add_inverses(index, inverses);
    }
    schema
}

impl Schema {
    fn name_entity(&mut self, is_abstract: bool, mut words: Words) {
        let (id, name) = (EntityId(self.entities.len() as u16), words.word());
        let supertype = words.0.next().and_then(|name| self.find_entity(name));
        let range = EntityRange::only(id);
        self.entity_names.add(name, id);
        self.entities.push(Entity { id, name, supertype, range, is_abstract, ..UNKNOWN_ENTITY.clone() });
        let mut ancestor = supertype;
        while let Some(id) = ancestor {
            let entity = &mut self.entities[usize::from(id.0)];
            entity.range.end = range.end;
            ancestor = entity.supertype;
        }
    }

    fn definition(&mut self, kind: &str, mut words: Words) -> Definition {
        match kind {
            "type" => Definition::Alias(self.parse_type(&mut words)),
            "select" => Definition::Select(words.0.map(|name| self.named(name)).collect()),
            _ => {
                let items: Vec<_> = words.0.collect();
                for item in &items {
                    let next = ItemId(self.items.len() as u16);
                    if self.item_names.add(item, next) == next {
                        self.items.push(item);
                    }
                }
                Definition::Enumeration(items)
            }
        }
    }

    fn supertype(&self, index: usize) -> &Entity {
        self.entity(self.entities[index].supertype.unwrap_or(EntityId::UNKNOWN))
    }

    fn add_members(&mut self, index: usize, members: Vec<(&str, Words)>) {
        let supertype = self.supertype(index);
        let (mut attributes, mut derived) = (supertype.attributes.clone(), supertype.derived.clone());
        for (kind, mut words) in members {
            if kind == "unique" {
                let slots = words.0.map(|name| slot_of(&attributes, name)).collect();
                self.entities[index].unique.push(UniqueRule { slots });
                continue;
            }
            let name = words.word();
            let ty = Box::leak(Box::new(self.parse_type(&mut words)));
            if kind == "derive" {
                attributes.iter_mut().filter(|inherited| inherited.name == name).for_each(|it| it.derived = true);
                derived.retain(|inherited| inherited.name != name);
                derived.push(Derived { name, ty });
                self.declare(index, name, Slot::Derived);
            } else {
                self.declare(index, name, Slot::Explicit(attributes.len() as u8));
                attributes.push(Attribute { name, ty, optional: kind == "may", derived: false });
            }
        }
        self.entities[index].attributes = attributes;
        self.entities[index].derived = derived;
    }

    fn add_inverses(&mut self, index: usize, own: Vec<Words>) {
        let mut inverses = self.supertype(index).inverses.clone();
        for mut words in own {
            let (name, count) = (words.word(), words.word());
            let is_set = count != "one";
            let (min, max) = if is_set { bounds(count) } else { (1, Some(1)) };
            let entity = self.entity(self.find_entity(words.word()).expect("an inverse names an entity"));
            let (source, slot) = (entity.range, slot_of(&entity.attributes, words.word()));
            inverses.push(Inverse { name, source, slot, min, max, is_set });
            self.declare(index, name, Slot::Inverse { source, slot });
        }
        self.entities[index].inverses = inverses;
    }

    fn declare(&mut self, index: usize, name: &'static str, slot: Slot) {
        self.declarations.entry(name).or_default().push((self.entities[index].range, slot));
    }

    fn parse_type(&self, words: &mut Words) -> Type {
        let word = words.word();
        let mut aggregate = |kind, unique| {
            let (min, max) = bounds(words.word());
            Type::Aggregate { kind, min, max, unique, element: Box::new(self.parse_type(words)) }
        };
        match word {
            "integer" => Type::Integer,
            "real" => Type::Real,
            "number" => Type::Number,
            "boolean" => Type::Boolean,
            "logical" => Type::Logical,
            "binary" => Type::Binary,
            "list" => aggregate(AggregateKind::List, false),
            "unique-list" => aggregate(AggregateKind::List, true),
            "set" => aggregate(AggregateKind::Set, true),
            "array" => aggregate(AggregateKind::Array, false),
            "string" => {
                let (min, width) = bounds(words.word());
                Type::String { width, fixed: Some(min) == width }
            }
            name => self.named(name),
        }
    }

    fn named(&self, name: &str) -> Type {
        let found = self.find_type(name).map(Type::Named).or_else(|| self.find_entity(name).map(Type::Entity));
        found.expect("a table declares every name that it uses")
    }
}

fn slot_of(attributes: &[Attribute], name: &str) -> u8 {
    attributes.iter().position(|attribute| attribute.name == name).expect("the entity has the attribute") as u8
}

fn bounds(word: &str) -> (u32, Option<u32>) {
    let (min, max) = word.split_once(':').expect("bounds are written MIN:MAX");
    (min.parse().expect("a lower bound is a number"), max.parse().ok())
}

struct Words(SplitAsciiWhitespace<'static>);

impl Words {
    fn word(&mut self) -> &'static str {
        self.0.next().expect("a line of a table is complete")
    }
}
