//! What findings share: texts, elements and sets of owners. Each is stored once, and referred to by its index.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::runs::Runs;
use crate::Element;
use crate::text::{noun, plain, plural};

/// Index 0 is the empty text.
pub(super) struct Texts(FxHashMap<String, usize>);

impl Default for Texts {
    fn default() -> Self {
        Texts(FxHashMap::from_iter([(String::new(), 0)]))
    }
}

impl Texts {
    pub(super) fn index(&mut self, text: Option<&str>) -> usize {
        let text = plain(text.unwrap_or_default());
        let next = self.0.len();
        self.0.get(&*text).copied().unwrap_or_else(|| *self.0.entry(text.into_owned()).or_insert(next))
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut ordered = vec![""; self.0.len()];
        for (text, &index) in &self.0 {
            ordered[index] = text;
        }
        ordered.serialize(serializer)
    }
}

#[derive(Default, Serialize)]
pub(super) struct Owners {
    element_count: usize,
    /// The texts of the elements, in columns: entity, name, GlobalId, Tag, type and storey.
    columns: [Runs; 6],
    /// What one and several elements are called, by the text of their entity.
    nouns: BTreeMap<usize, [String; 2]>,
    set_count: usize,
    /// Where each set ends in `members`.
    ends: Runs,
    member_count: usize,
    members: Runs,
    #[serde(skip)]
    known: Known,
}

/// The indexes given so far, in one model.
#[derive(Default)]
struct Known {
    elements: FxHashMap<u64, usize>,
    /// The sets of one element, by its instance.
    singles: FxHashMap<u64, usize>,
    sets: FxHashMap<Vec<usize>, usize>,
    /// Saves reading the owners of a shared shape again for each of its findings.
    addresses: FxHashMap<*const Arc<Element>, usize>,
}

impl Owners {
    /// Instance names mean other elements in the next model.
    pub(super) fn start_model(&mut self) {
        self.known = Known::default();
    }

    fn element(&mut self, element: &Element, texts: &mut Texts) -> usize {
        if let Some(&index) = self.known.elements.get(&element.instance) {
            return index;
        }
        let fields = [
            Some(&*element.entity),
            element.name.as_deref(),
            Some(&*element.global_id),
            element.tag.as_deref(),
            element.type_name.as_deref(),
            element.storey.as_deref(),
        ];
        let fields = fields.map(|text| texts.index(text));
        for (column, text) in self.columns.iter_mut().zip(fields) {
            column.push(text);
        }
        self.nouns.entry(fields[0]).or_insert_with(|| {
            let one = noun(&plain(&element.entity));
            let several = plural(&one);
            [one, several]
        });
        self.known.elements.insert(element.instance, self.element_count);
        self.element_count += 1;
        self.element_count - 1
    }

    pub(super) fn set(&mut self, elements: &[Arc<Element>], texts: &mut Texts) -> usize {
        if let [only] = elements {
            if let Some(&set) = self.known.singles.get(&only.instance) {
                return set;
            }
            let member = self.element(only, texts);
            let set = self.add_set(&[member]);
            self.known.singles.insert(only.instance, set);
            return set;
        }
        if !elements.is_empty()
            && let Some(&set) = self.known.addresses.get(&elements.as_ptr())
        {
            return set;
        }
        let members: Vec<_> = elements.iter().map(|element| self.element(element, texts)).collect();
        let set = match self.known.sets.get(&members) {
            Some(&set) => set,
            None => {
                let set = self.add_set(&members);
                self.known.sets.insert(members, set);
                set
            }
        };
        if !elements.is_empty() {
            self.known.addresses.insert(elements.as_ptr(), set);
        }
        set
    }

    fn add_set(&mut self, members: &[usize]) -> usize {
        for &member in members {
            self.members.push(member);
        }
        self.member_count += members.len();
        self.ends.push(self.member_count);
        self.set_count += 1;
        self.set_count - 1
    }
}
