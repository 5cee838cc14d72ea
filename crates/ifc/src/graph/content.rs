//! Instances compared by what they hold instead of by their names.

use std::hash::{DefaultHasher, Hash, Hasher};

use ifcrules_model::{Instance, Value};
use rustc_hash::FxHashMap;

/// A digest of the entity and the explicit attributes, with references expanded and some attributes left out.
pub fn content_digest(start: Instance<'_>, excluded: &[String]) -> u64 {
    let mut digests: FxHashMap<Instance<'_>, u64> = FxHashMap::default();
    let mut pending = vec![(start, false)];
    while let Some((instance, is_expanded)) = pending.pop() {
        if is_expanded {
            let mut hasher = DefaultHasher::new();
            instance.entity_name().hash(&mut hasher);
            kept(instance, excluded).for_each(|value| hash(value, &mut hasher, &mut |held| digests[&held]));
            digests.insert(instance, hasher.finish());
        } else if !digests.contains_key(&instance) {
            // What an instance on a cycle reads as, until it is finished.
            digests.insert(instance, 0);
            pending.push((instance, true));
            let mut meet = |held| {
                pending.push((held, false));
                0
            };
            kept(instance, excluded).for_each(|value| hash(value, &mut DefaultHasher::new(), &mut meet));
        }
    }
    digests[&start]
}

fn kept<'m>(instance: Instance<'m>, excluded: &[String]) -> impl Iterator<Item = Value<'m>> {
    let entity = instance.model().schema().entities().get(usize::from(instance.entity().0));
    let is_excluded = move |slot: usize| {
        let attribute = entity.and_then(|entity| entity.attributes.get(slot));
        attribute.is_some_and(|attribute| excluded.iter().any(|name| name == attribute.name))
    };
    (0..instance.attributes().len()).filter(move |&slot| !is_excluded(slot)).map(move |slot| instance.slot(slot))
}

/// The reader limits nesting, and with it this recursion.
fn hash<'m>(value: Value<'m>, hasher: &mut DefaultHasher, digest: &mut impl FnMut(Instance<'m>) -> u64) {
    match value {
        Value::Instance(instance) => ("instance", digest(instance)).hash(hasher),
        Value::Typed(typed) => {
            typed.type_name().hash(hasher);
            hash(typed.value(), hasher, digest);
        }
        Value::List(list) => {
            ("list", list.len()).hash(hasher);
            list.iter().for_each(|item| hash(item, hasher, digest));
        }
        _ => (value.number().map(|number| (number + 0.0).to_bits()), value.text(), value.boolean(), value.is_unset())
            .hash(hasher),
    }
}
