//! Fingerprints of what instances contain, whatever their `#names`.

use std::hash::{DefaultHasher, Hash, Hasher};

use ifcrules_model::{Instance, Value};
use rustc_hash::FxHashMap;

/// Equal fingerprints mean the same entity and attributes, with references followed to the end.
#[derive(Default)]
pub(super) struct Fingerprints<'m> {
    /// None while an instance waits for those that it refers to.
    known: FxHashMap<u32, Option<u64>>,
    stack: Vec<(Instance<'m>, bool)>,
}

impl<'m> Fingerprints<'m> {
    pub(super) fn of(&mut self, root: Instance<'m>) -> u64 {
        self.stack.push((root, false));
        while let Some((instance, is_ready)) = self.stack.pop() {
            if is_ready {
                let mut hasher = DefaultHasher::new();
                instance.entity().hash(&mut hasher);
                self.write(Value::List(instance.attributes()), &mut hasher);
                self.known.insert(instance.index(), Some(hasher.finish()));
            } else if let std::collections::hash_map::Entry::Vacant(entry) = self.known.entry(instance.index()) {
                entry.insert(None);
                self.stack.push((instance, true));
                self.stack.extend(instance.references().map(|target| (target, false)));
            }
        }
        self.get(root)
    }

    /// An instance on a cycle is like no other.
    fn get(&self, instance: Instance) -> u64 {
        self.known.get(&instance.index()).copied().flatten().unwrap_or(instance.index().into())
    }

    /// The reader limits how deep values nest.
    fn write(&self, value: Value, hasher: &mut DefaultHasher) {
        std::mem::discriminant(&value).hash(hasher);
        match value {
            Value::Unset | Value::Unknown => {}
            Value::Instance(instance) => self.get(instance).hash(hasher),
            Value::Integer(integer) => integer.hash(hasher),
            // Adding zero makes -0 and 0 alike.
            Value::Real(real) => (real + 0.0).to_bits().hash(hasher),
            Value::Boolean(boolean) => boolean.hash(hasher),
            Value::Text(text) | Value::Enumeration(text) | Value::Binary(text) => text.hash(hasher),
            Value::Typed(typed) => {
                typed.type_name().hash(hasher);
                self.write(typed.value(), hasher);
            }
            Value::List(list) => {
                list.len().hash(hasher);
                list.iter().for_each(|member| self.write(member, hasher));
            }
        }
    }
}
