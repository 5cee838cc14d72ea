//! The instances of an entity, by the text or enumeration item in one attribute.

use ifcrules_schema::{AttributeTable, EntityRange};
use rustc_hash::FxHashMap;

use crate::Ifc;
use crate::cache::key_of;

#[derive(Default)]
struct Index(FxHashMap<String, Vec<u32>>);

/// Their indexes. One pass serves all texts that are asked for.
pub fn with_text<'m>(ifc: &'m Ifc, range: EntityRange, attribute: &AttributeTable, text: &str) -> &'m [u32] {
    if ifc.model().indexes_of(range).is_empty() {
        return &[];
    }
    let index = ifc.cached(key_of((range, attribute.name())), || {
        let mut index = Index::default();
        for instance in ifc.model().all(range) {
            let Some(own) = instance.get(attribute).text() else { continue };
            match index.0.get_mut(own) {
                Some(holders) => holders.push(instance.index()),
                None => _ = index.0.insert(own.to_owned(), vec![instance.index()]),
            }
        }
        index
    });
    index.0.get(text).map_or(&[], Vec::as_slice)
}
