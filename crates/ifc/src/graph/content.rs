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
    ignores_numbers: bool,
    /// `None` while an instance waits for those that it refers to.
    known: FxHashMap<u32, Option<Digest>>,
    pending: Vec<(Instance<'m>, bool)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Digest {
    pub(crate) hash: u64,
    /// A weighted mean of all its numbers, which differs between two instances by no more than their numbers do.
    pub(crate) mean: f64,
}

impl<'m> Digests<'m> {
    /// Leaves out the attributes with these names, at every level.
    pub fn excluding(excluded: &'m [String]) -> Self {
        Self { excluded, ..Self::default() }
    }

    /// All numbers hash alike, so that the caller can compare them with a tolerance.
    pub(crate) fn ignoring_numbers(self) -> Self {
        Self { ignores_numbers: true, ..self }
    }

    pub fn of(&mut self, start: Instance<'m>) -> u64 {
        self.digest(start).hash
    }

    pub(crate) fn digest(&mut self, start: Instance<'m>) -> Digest {
        self.pending.push((start, false));
        while let Some((instance, is_ready)) = self.pending.pop() {
            if is_ready {
                let mut hasher = DefaultHasher::new();
                instance.entity_name().hash(&mut hasher);
                let mean = mean(kept(instance, self.excluded).map(|value| self.write(value, &mut hasher)));
                self.known.insert(instance.index(), Some(Digest { hash: hasher.finish(), mean }));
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
    fn get(&self, instance: Instance<'_>) -> Digest {
        self.known
            .get(&instance.index())
            .copied()
            .flatten()
            .unwrap_or(Digest { hash: instance.index().into(), mean: 0.0 })
    }

    /// Returns the mean of the value's numbers. The reader limits nesting, and with it this recursion.
    fn write(&self, value: Value<'_>, hasher: &mut DefaultHasher) -> f64 {
        match value {
            Value::Unset => 0u8.hash(hasher),
            Value::Unknown => 1u8.hash(hasher),
            Value::Boolean(boolean) => (2u8, boolean).hash(hasher),
            Value::Instance(instance) => {
                let digest = self.get(instance);
                (3u8, digest.hash).hash(hasher);
                return digest.mean;
            }
            Value::Integer(_) | Value::Real(_) => {
                // `1` is `1.`, and adding zero makes -0 and 0 alike.
                let number = value.number().unwrap_or_default() + 0.0;
                (4u8, if self.ignores_numbers { 0 } else { number.to_bits() }).hash(hasher);
                return number;
            }
            Value::Text(text) | Value::Enumeration(text) | Value::Binary(text) => (5u8, text).hash(hasher),
            Value::Typed(typed) => {
                (6u8, typed.type_name()).hash(hasher);
                return self.write(typed.value(), hasher);
            }
            Value::List(list) => {
                (7u8, list.len()).hash(hasher);
                return mean(list.iter().map(|member| self.write(member, hasher)));
            }
        }
        0.0
    }
}

/// The weights are uneven, so that swapped coordinates give another mean.
fn mean(numbers: impl Iterator<Item = f64>) -> f64 {
    const WEIGHTS: [f64; 7] = [1.0, 1.6181, 1.2599, 1.8393, 1.4656, 1.1331, 1.7321];
    let weighted = numbers.zip(WEIGHTS.iter().cycle());
    let (sum, total) =
        weighted.fold((0.0, 0.0), |(sum, total), (number, weight)| (sum + number * weight, total + weight));
    if total > 0.0 { sum / total } else { 0.0 }
}

pub(super) fn kept<'m>(instance: Instance<'m>, excluded: &'m [String]) -> impl Iterator<Item = Value<'m>> {
    let attributes = &instance.model().schema().entity(instance.entity()).attributes;
    let is_excluded =
        |slot: usize| excluded.iter().any(|name| attributes.get(slot).is_some_and(|attribute| attribute.name == name));
    (0..instance.attributes().len()).filter(move |&slot| !is_excluded(slot)).map(move |slot| instance.slot(slot))
}
