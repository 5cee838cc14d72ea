//! Accepting the findings of models, without losing anything else that a baseline holds.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::apply::entries_for;
use super::{Baseline, Section};
use crate::{Entry, FileReport, Status};

/// One model's present findings, to be merged into a baseline.
#[derive(Debug)]
pub struct Recording {
    /// With the one section, under the model's path as it was given.
    accepted: Baseline,
    /// The rules that ran in full, so that what they did not find is fixed.
    settled: FxHashSet<String>,
}

impl Recording {
    /// Takes reasons from the `earlier` baselines, of which the first wins. An incomplete model gives no recording.
    ///
    /// Call it before [`FileReport::summarise`], which drops findings.
    pub fn of(file: &FileReport, earlier: &[Baseline]) -> Option<Self> {
        if file.obstacles().next().is_some() {
            return None;
        }
        let mut sections = earlier.iter().filter_map(|baseline| baseline.section_for(&file.path));
        let first = sections.next();
        let mut accepted = Vec::new();
        for rule in file.rules.iter().filter(|rule| rule.status != Status::Error) {
            append(&mut accepted, entries_for(rule, first));
        }
        accepted.sort_unstable();
        for section in sections {
            for (index, old) in successors(&section.accepted, &accepted) {
                accepted[index].reason = accepted[index].reason.take().or_else(|| old.reason.clone());
            }
        }
        // A house rule may have the code of a built-in one.
        let mut settled: FxHashSet<_> = file.rules.iter().map(|rule| rule.code.clone()).collect();
        for rule in file.rules.iter().filter(|rule| rule.status == Status::Error || rule.partial) {
            settled.remove(&rule.code);
        }
        let section = Section { path: file.path.clone(), first_faults_only: false, accepted };
        Some(Self { accepted: Baseline { sections: vec![section], ..Baseline::default() }, settled })
    }

    /// A baseline that accepts just these findings.
    pub fn as_baseline(&self) -> &Baseline {
        &self.accepted
    }

    fn section(&self) -> &Section {
        &self.accepted.sections[0]
    }

    /// The entries that follow `old`: with its reasons, and with those of its entries that were not looked for.
    fn succeed(mut self, old: &[Entry]) -> Vec<Entry> {
        let mut accepted = self.accepted.sections.swap_remove(0).accepted;
        for (index, old) in successors(old, &accepted) {
            accepted[index].reason.clone_from(&old.reason);
        }
        let mut dormant = Vec::new();
        for entry in old.iter().filter(|entry| !self.settled.contains(&*entry.rule)) {
            match position(&accepted, entry) {
                Some(index) => accepted[index].count = accepted[index].count.max(entry.count),
                None => dormant.push(entry.clone()),
            }
        }
        append(&mut accepted, dormant);
        accepted.sort_unstable();
        accepted
    }
}

impl Baseline {
    /// Gives each recorded model its new section, and keeps all others. The order of the recordings plays no part.
    ///
    /// Returns the sections that were kept although they may be a recorded model's under an earlier name, each with
    /// the path of the new one.
    pub fn merge(&mut self, mut recordings: Vec<Recording>) -> Vec<(String, String)> {
        recordings.sort_by(|a, b| a.section().path.cmp(&b.section().path));
        let (mut written, mut replaced, mut doubles) = (BTreeMap::new(), FxHashSet::default(), Vec::new());
        for recording in recordings {
            let model = recording.section().path.clone();
            let mut path = self.path_to_write(&model);
            let mut old = self.sections.iter().find(|section| section.path == path);
            if let Some(own) = old {
                replaced.insert(own.path.clone());
                if own.first_faults_only && !path.contains('*') {
                    path = self.new_path(&model);
                }
            } else if let Some(other) = self.section_for(&model)
                && shares_an_element(&other.accepted, &recording.section().accepted)
            {
                doubles.push((other.path.clone(), path.clone()));
                old = Some(other).filter(|other| !self.is_in_place(other));
            }
            written.insert(path, recording.succeed(old.map_or(&[], |old| &old.accepted)));
        }
        self.sections.retain(|section| !replaced.contains(&section.path) && !written.contains_key(&section.path));
        for (path, accepted) in written {
            self.sections.push(Section { path, first_faults_only: false, accepted });
        }
        self.sections.sort_by(|a, b| a.path.cmp(&b.path));
        doubles
    }
}

/// Moves the shorter list, as the longer may be most of the run's memory.
fn append(entries: &mut Vec<Entry>, mut more: Vec<Entry>) {
    if more.len() > entries.len() {
        std::mem::swap(entries, &mut more);
    }
    entries.append(&mut more);
}

/// Where the sorted new entries have the key of an old one.
fn position(new: &[Entry], old: &Entry) -> Option<usize> {
    let mut owners = old.elements.to_vec();
    owners.sort_unstable();
    let key = (&old.rule, &owners[..], old.entity.as_ref().filter(|_| owners.is_empty()), &old.cause);
    new.binary_search_by(|new| (&new.rule, &*new.elements, new.entity.as_ref(), &new.cause).cmp(&key)).ok()
}

fn shares_an_element(old: &[Entry], new: &[Entry]) -> bool {
    old.iter().any(|entry| !entry.elements.is_empty() && position(new, entry).is_some())
}

/// The old entries that have a reason, each with the place of the new entry that inherits it.
fn successors<'a>(old: &'a [Entry], new: &[Entry]) -> Vec<(usize, &'a Entry)> {
    let (mut pairs, mut by_owner) = (Vec::new(), FxHashMap::default());
    for entry in old.iter().rev().filter(|entry| entry.reason.is_some()) {
        match position(new, entry) {
            Some(index) => pairs.push((index, entry)),
            None => by_owner.extend(entry.elements.iter().map(|id| ((&entry.rule, &entry.cause, id), entry))),
        }
    }
    if by_owner.is_empty() {
        return pairs;
    }
    // The owners of shared geometry come and go.
    let exact: FxHashSet<usize> = pairs.iter().map(|(index, _)| *index).collect();
    for (index, entry) in new.iter().enumerate().filter(|(index, _)| !exact.contains(index)) {
        if let Some(old) = entry.elements.iter().find_map(|id| by_owner.get(&(&entry.rule, &entry.cause, id))) {
            pairs.push((index, *old));
        }
    }
    pairs
}
