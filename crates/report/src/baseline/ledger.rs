//! Setting one rule's findings against its entries, each of which covers no more than its count.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Entry;
use crate::tally::{NO_INDEX, Tally};

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key<'a> {
    pub(super) cause: &'a str,
    /// Sorted GlobalIds.
    pub(super) owners: Vec<&'a str>,
    /// Only without owners.
    pub(super) entity: Option<&'a str>,
}

impl<'a> Key<'a> {
    pub(super) fn of_finding(tally: &'a Tally, index: usize) -> Self {
        let subject = tally.subject(index);
        let owners = subject.owners.first.iter().map(|element| &element.global_id);
        Key::new(&tally.kind(index).cause, owners, subject.entity.as_deref())
    }

    pub(super) fn of_entry(entry: &'a Entry) -> Self {
        Key::new(&entry.cause, entry.elements.iter(), entry.entity.as_deref())
    }

    fn new(cause: &'a str, owners: impl Iterator<Item = &'a String>, entity: Option<&'a str>) -> Self {
        let mut owners: Vec<_> = owners.map(String::as_str).filter(|id| !id.is_empty()).collect();
        owners.sort_unstable();
        owners.dedup();
        Key { cause, entity: entity.filter(|_| owners.is_empty()), owners }
    }
}

/// For each finding the index of the entry that accepts it, and for each entry the count left over.
pub(super) fn settle(entries: &[&Entry], tally: &Tally) -> (Vec<u32>, Vec<usize>) {
    let mut left: Vec<usize> = entries.iter().map(|entry| entry.count).collect();
    if entries.is_empty() {
        return (vec![NO_INDEX; tally.marks.len()], left);
    }
    let keys = || entries.iter().map(|entry| Key::of_entry(entry)).enumerate().rev();
    let mut by_key = Index::default();
    keys().for_each(|(entry, key)| by_key.add(&key, entry));
    let exact = (0..tally.marks.len()).map(|index| {
        let key = Key::of_finding(tally, index);
        by_key.draw(&key, &mut left, |entry| Key::of_entry(entries[entry]) == key).unwrap_or(NO_INDEX)
    });
    let mut matches: Vec<u32> = exact.collect();
    drop(by_key);

    // The owners of shared geometry come and go. One in common will do, but only after the exact matches.
    let mut by_owner = Index::default();
    for (entry, key) in keys().filter(|(entry, _)| left[*entry] > 0) {
        key.owners.iter().for_each(|owner| by_owner.add(&(key.cause, *owner), entry));
    }
    for (index, matched) in matches.iter_mut().enumerate().filter(|(_, matched)| **matched == NO_INDEX) {
        let cause = &*tally.kind(index).cause;
        let draw = |owner: &str| {
            by_owner.draw(&(cause, owner), &mut left, |entry| {
                let key = Key::of_entry(entries[entry]);
                key.cause == cause && key.owners.contains(&owner)
            })
        };
        let mut owners = tally.subject(index).owners.first.iter().map(|element| element.global_id.as_str());
        *matched = owners.find_map(draw).unwrap_or(NO_INDEX);
    }
    (matches, left)
}

/// Entries in a chain for each hash of a key. It holds no keys, which would take more memory than the entries do.
#[derive(Default)]
struct Index {
    heads: FxHashMap<u64, u32>,
    links: Vec<Link>,
}

struct Link {
    entry: u32,
    next: u32,
}

impl Index {
    /// It goes before those that were added earlier.
    fn add(&mut self, key: &impl Hash, entry: usize) {
        let next = self.heads.insert(FxBuildHasher.hash_one(key), self.links.len() as u32).unwrap_or(NO_INDEX);
        self.links.push(Link { entry: entry as u32, next });
    }

    /// Takes one from the first entry with this key that has any left. Spent entries are dropped, to stay linear.
    fn draw(&mut self, key: &impl Hash, left: &mut [usize], has_key: impl Fn(usize) -> bool) -> Option<u32> {
        let head = self.heads.get_mut(&FxBuildHasher.hash_one(key))?;
        while let Some(spent) = self.links.get(*head as usize).filter(|link| left[link.entry as usize] == 0) {
            *head = spent.next;
        }
        let chain = std::iter::successors(self.links.get(*head as usize), |link| self.links.get(link.next as usize));
        let entry = chain.map(|link| link.entry as usize).find(|entry| left[*entry] > 0 && has_key(*entry))?;
        left[entry] -= 1;
        Some(entry as u32)
    }
}
