//! Which finding of today is which of the previous delivery.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::inventory::digest;
use crate::tally::{NO_INDEX, Tally};

/// What two findings must have in common, from the most to the least.
#[derive(Clone, Copy)]
enum Likeness {
    /// Of like findings on one element, those that have not changed find each other first.
    Value,
    Elements,
    /// Which of two elements is blamed may depend on their order in the file.
    Pair,
    /// The owners of shared geometry come and go.
    OneOwner,
}

/// For each present finding, the index of the earlier one that it is, or `NO_INDEX`.
pub(super) fn predecessors(earlier: &Tally, present: &Tally) -> Vec<u32> {
    let (mut earlier, mut present) = (Side::new(earlier), Side::new(present));
    for likeness in [Likeness::Value, Likeness::Elements, Likeness::Pair, Likeness::OneOwner] {
        let old_keys = earlier.keys(likeness);
        if old_keys.is_empty() {
            continue;
        }
        let mut old_keys = old_keys.into_iter().peekable();
        for (key, index) in present.keys(likeness) {
            let is_spent = |&(old_key, old): &(u64, u32)| old_key < key || earlier.partners[old as usize] != NO_INDEX;
            while old_keys.next_if(is_spent).is_some() {}
            if present.partners[index as usize] == NO_INDEX
                && let Some((_, old)) = old_keys.next_if(|(old_key, _)| *old_key == key)
            {
                (present.partners[index as usize], earlier.partners[old as usize]) = (old, index);
            }
        }
    }
    present.partners
}

struct Side<'a> {
    tally: &'a Tally,
    /// A digest for each kind, and one for each subject.
    causes: Vec<u64>,
    owners: Vec<u64>,
    partners: Vec<u32>,
}

impl<'a> Side<'a> {
    fn new(tally: &'a Tally) -> Self {
        let owners = tally.subjects.iter().map(|subject| {
            let digests = subject.owners.global_ids().map(digest);
            digests.reduce(u64::wrapping_add).unwrap_or_else(|| digest(subject.entity.as_deref().unwrap_or_default()))
        });
        Self {
            tally,
            causes: tally.kinds.iter().map(|kind| digest(&kind.cause)).collect(),
            owners: owners.collect(),
            partners: vec![NO_INDEX; tally.marks.len()],
        }
    }

    /// The sorted keys of the findings that have no partner yet, each with its finding's index.
    fn keys(&self, likeness: Likeness) -> Vec<(u64, u32)> {
        let mut keys = Vec::new();
        for (index, mark) in self.tally.marks.iter().enumerate().filter(|(index, _)| self.partners[*index] == NO_INDEX)
        {
            let (cause, owners) = (self.causes[mark.kind as usize], self.owners[mark.subject as usize]);
            let other = self.tally.other_id(index).map(digest);
            let mut add = |key: u64| keys.push((key, index as u32));
            match likeness {
                Likeness::Value => add(hash((cause, owners, other, self.tally.observed(index).map(|it| digest(it))))),
                Likeness::Elements => add(hash((cause, owners, other))),
                Likeness::Pair => {
                    let Some(other) = other else { continue };
                    // The cause of a mutual fault names the other's entity, so the step stands for it.
                    let step = self.tally.step(index).filter(|_| self.tally.is_mutual(index));
                    let fault = step.map_or(cause, |step| hash((&step.scenario, &step.step, step.step_line)));
                    add(hash((fault, owners.min(other), owners.max(other))));
                }
                Likeness::OneOwner => {
                    self.tally.subject(index).owners.global_ids().for_each(|id| add(hash((cause, digest(id), other))));
                }
            }
        }
        keys.sort_unstable();
        keys
    }
}

fn hash(key: impl Hash) -> u64 {
    FxBuildHasher.hash_one(key)
}
