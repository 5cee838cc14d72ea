//! Setting one rule's findings against its entries, each of which covers no more than its count.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::{Entry, Finding};

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key<'a> {
    pub(super) cause: &'a str,
    /// Sorted GlobalIds.
    pub(super) owners: Vec<&'a str>,
    /// Only without owners.
    pub(super) entity: Option<&'a str>,
}

impl<'a> Key<'a> {
    pub(super) fn of_finding(finding: &'a Finding) -> Self {
        Key::new(&finding.cause, finding.elements.iter().map(|element| &element.global_id), finding.entity.as_deref())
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

/// For each finding the entry that accepts it, and for each entry the count left over.
pub(super) fn settle(entries: &[&Entry], findings: &[Finding]) -> (Vec<Option<usize>>, Vec<usize>) {
    let mut left: Vec<usize> = entries.iter().map(|entry| entry.count).collect();
    if entries.is_empty() {
        return (vec![None; findings.len()], left);
    }
    let mut by_key = FxHashMap::<_, Vec<usize>>::default();
    let mut by_owner = FxHashMap::<_, Vec<usize>>::default();
    for (index, entry) in entries.iter().enumerate().rev() {
        let key = Key::of_entry(entry);
        for &owner in &key.owners {
            by_owner.entry((key.cause, owner)).or_default().push(index);
        }
        by_key.entry(key).or_default().push(index);
    }

    let exact = findings.iter().map(|finding| draw(&mut by_key, &Key::of_finding(finding), &mut left));
    let mut matches: Vec<_> = exact.collect();
    // The owners of shared geometry come and go. One in common will do, but only after the exact matches.
    for (finding, matched) in findings.iter().zip(&mut matches).filter(|(_, matched)| matched.is_none()) {
        let mut owners = finding.elements.iter().map(|element| (&*finding.cause, element.global_id.as_str()));
        *matched = owners.find_map(|owner| draw(&mut by_owner, &owner, &mut left));
    }
    (matches, left)
}

/// Takes one from the first entry under `key` that has any left. Spent entries are dropped, to stay linear.
fn draw<K: Eq + Hash>(index: &mut FxHashMap<K, Vec<usize>>, key: &K, left: &mut [usize]) -> Option<usize> {
    let candidates = index.get_mut(key)?;
    while candidates.pop_if(|entry| left[*entry] == 0).is_some() {}
    let entry = *candidates.last()?;
    left[entry] -= 1;
    Some(entry)
}
