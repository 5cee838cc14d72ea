//! Instances compared by what they hold instead of by their names.

use std::collections::hash_map::Entry;
use std::hash::{DefaultHasher, Hash, Hasher};

use ifcrules_model::{Instance, Value};
use rustc_hash::FxHashMap;

use super::reach::for_each_held;

/// Equal digests mean the same entity and explicit attributes, with references followed to the end. Each instance is
/// digested once, however many refer to it.
#[derive(Default)]
pub struct Digests<'m> {
    excluded: &'m [String],
    /// `None` while an instance waits for those that it refers to.
    known: FxHashMap<u32, Option<u64>>,
    pending: Vec<(Instance<'m>, bool)>,
}

impl<'m> Digests<'m> {
    /// Leaves out the attributes with these names, at every level.
    pub fn excluding(excluded: &'m [String]) -> Self {
        Self { excluded, ..Self::default() }
    }

    pub fn of(&mut self, start: Instance<'m>) -> u64 {
        self.pending.push((start, false));
        while let Some((instance, is_ready)) = self.pending.pop() {
            if is_ready {
                let mut hasher = DefaultHasher::new();
                instance.entity_name().hash(&mut hasher);
                kept(instance, self.excluded).for_each(|value| self.write(value, &mut hasher));
                self.known.insert(instance.index(), Some(hasher.finish()));
            } else if let Entry::Vacant(entry) = self.known.entry(instance.index()) {
                entry.insert(None);
                self.pending.push((instance, true));
                for value in kept(instance, self.excluded) {
                    for_each_held(value, &mut |held| self.pending.push((held, false)));
                }
            }
        }
        self.get(start)
    }

    /// An instance on a cycle is like no other.
    fn get(&self, instance: Instance<'_>) -> u64 {
        self.known.get(&instance.index()).copied().flatten().unwrap_or(instance.index().into())
    }

    /// The reader limits nesting, and with it this recursion.
    fn write(&self, value: Value<'_>, hasher: &mut DefaultHasher) {
        match value {
            Value::Unset => 0u8.hash(hasher),
            Value::Unknown => 1u8.hash(hasher),
            Value::Boolean(boolean) => (2u8, boolean).hash(hasher),
            Value::Instance(instance) => (3u8, self.get(instance)).hash(hasher),
            // `1` is `1.`, and adding zero makes -0 and 0 alike.
            Value::Integer(_) | Value::Real(_) => {
                (4u8, value.number().map(|number| (number + 0.0).to_bits())).hash(hasher)
            }
            Value::Text(text) | Value::Enumeration(text) | Value::Binary(text) => (5u8, text).hash(hasher),
            Value::Typed(typed) => {
                (6u8, typed.type_name()).hash(hasher);
                self.write(typed.value(), hasher);
            }
            Value::List(list) => {
                (7u8, list.len()).hash(hasher);
                list.iter().for_each(|member| self.write(member, hasher));
            }
        }
    }
}

fn kept<'m>(instance: Instance<'m>, excluded: &'m [String]) -> impl Iterator<Item = Value<'m>> {
    let attributes = &instance.model().schema().entity(instance.entity()).attributes;
    let is_excluded =
        |slot: usize| excluded.iter().any(|name| attributes.get(slot).is_some_and(|attribute| attribute.name == name));
    (0..instance.attributes().len()).filter(move |&slot| !is_excluded(slot)).map(move |slot| instance.slot(slot))
}
