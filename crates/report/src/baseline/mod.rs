//! Accepted findings, keyed by what survives a new export: rule, cause and the owners' GlobalIds.

mod file;
mod ledger;
mod models;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

pub use file::BaselineError;
use ledger::Key;

use crate::{Comparison, Entry, FileReport, Finding, RuleReport, Severity, Status, Text};

#[derive(Clone, Debug, Default)]
pub struct Baseline {
    sections: Vec<Section>,
    /// The paths of the models being checked together; empty for a model on its own.
    run: Vec<String>,
}

/// What is accepted in one model.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Section {
    path: String,
    /// It was written in version 1, when a root that failed a `Then` was not judged by the later ones.
    #[serde(default)]
    first_faults_only: bool,
    #[serde(default)]
    accepted: Vec<Entry>,
}

impl Section {
    fn entries_of(&self, rule: &RuleReport) -> Vec<&Entry> {
        self.accepted.iter().filter(|entry| entry.rule == rule.code).collect()
    }

    /// Whether an element has the same accepted finding here and in `entries`.
    fn shares_an_element(&self, entries: &[Entry]) -> bool {
        let owned = self.accepted.iter().filter(|entry| !entry.elements.is_empty());
        let keys: rustc_hash::FxHashSet<_> = owned.map(Key::of_entry).collect();
        entries.iter().any(|entry| keys.contains(&Key::of_entry(entry)))
    }
}

impl FileReport {
    /// Marks the findings that the baseline accepts, puts the new ones first, and lists what was fixed.
    ///
    /// Call it before [`FileReport::summarise`], which drops findings.
    pub fn apply_baseline(&mut self, baseline: &Baseline) {
        let section = baseline.section_for(&self.path);
        let mut comparison = Comparison { model: section.map(|section| section.path.clone()), ..Comparison::default() };
        let whole = self.obstacles().next().is_none();
        for rule in &mut self.rules {
            let entries = section.map(|section| section.entries_of(rule)).unwrap_or_default();
            let (matches, unused) = ledger::settle(&entries, &rule.findings);
            let reasons: Vec<_> = entries.iter().map(|entry| entry.reason.as_deref().map(Arc::from)).collect();
            for (finding, entry) in rule.findings.iter_mut().zip(&matches) {
                finding.accepted = entry.is_some();
                finding.reason = entry.and_then(|entry| reasons[entry].clone());
            }
            if section.is_some_and(|section| section.first_faults_only) {
                accept_later_faults(&mut rule.findings, &matches);
            }
            rule.accepted_count = rule.findings.iter().filter(|finding| finding.accepted).count();
            let new = rule.findings.iter().filter(|finding| !finding.accepted);
            rule.warning_count = new.filter(|finding| rule.severity_of(finding) == Severity::Warning).count();
            if rule.accepted_count > 0 {
                // Or a limit on the listed findings could hide the new ones.
                rule.findings.sort_by_key(|finding| finding.accepted);
            }
            // Where the rule or the reader stopped short, a finding that is absent was not looked for.
            if whole && rule.status != Status::Error {
                let left = entries.iter().zip(unused).filter(|(_, count)| *count > 0);
                rule.fixed = left.map(|(&entry, count)| Entry { count, ..entry.clone() }).collect();
            }
            comparison.new += rule.new_count();
            comparison.open += rule.accepted_count;
            comparison.fixed = rule.fixed.iter().fold(comparison.fixed, |sum, entry| sum.saturating_add(entry.count));
        }
        self.baseline = Some(comparison);
    }
}

/// Accepts the findings that stand behind one with an entry, as the baseline's writer could not see them.
fn accept_later_faults(findings: &mut [Finding], matches: &[Option<usize>]) {
    let reason: Text = "the baseline dates from when an accepted finding hid this one; write it again".into();
    let has_entry = |index: u32| matches.get(index as usize).is_some_and(Option::is_some);
    for finding in findings.iter_mut().filter(|finding| !finding.accepted && finding.behind.is_some_and(has_entry)) {
        finding.accepted = true;
        finding.reason = Some(reason.clone());
    }
}

impl Baseline {
    /// Accepts the model's present findings. Call it before [`FileReport::summarise`], which drops findings.
    ///
    /// From `previous` it keeps the reasons, the other models, and the entries of rules that did not run to the end.
    pub fn record(&mut self, file: &FileReport, previous: Option<&Baseline>) {
        if self.sections.is_empty() {
            self.sections = previous.map(|previous| previous.sections.clone()).unwrap_or_default();
        }
        if file.obstacles().next().is_some() {
            return;
        }
        let earlier = previous.and_then(|previous| previous.section_for(&file.path));
        let ran = || file.rules.iter().filter(|rule| rule.status != Status::Error);
        let mut accepted: Vec<Entry> = ran().flat_map(|rule| entries_for(rule, earlier)).collect();

        let mut path = models::portable(&file.path);
        if let Some(old) = earlier {
            // A section under another name is this model's only if it shows the same faults.
            let same_name = models::is_same_name(&old.path, &file.path);
            if same_name || old.shares_an_element(&accepted) {
                let dormant = old.accepted.iter().filter(|entry| ran().all(|rule| rule.code != entry.rule));
                accepted.extend(dormant.cloned());
                self.sections.retain(|section| section.path != old.path);
            }
            if same_name {
                path.clone_from(&old.path);
            }
        }
        accepted.sort();
        self.sections.retain(|section| section.path != path);
        self.sections.push(Section { path, first_faults_only: false, accepted });
        self.sections.sort_by(|a, b| a.path.cmp(&b.path));
    }
}

/// One entry for each key among the rule's findings.
fn entries_for(rule: &RuleReport, earlier: Option<&Section>) -> Vec<Entry> {
    let earlier = earlier.map(|section| section.entries_of(rule)).unwrap_or_default();
    let (matches, _) = ledger::settle(&earlier, &rule.findings);
    let mut entries = BTreeMap::new();
    for (finding, matched) in rule.findings.iter().zip(matches) {
        let entry = entries.entry(Key::of_finding(finding)).or_insert_with_key(|key| Entry {
            rule: rule.code.clone(),
            elements: key.owners.iter().map(|&id| id.into()).collect(),
            entity: key.entity.map(Into::into),
            cause: key.cause.into(),
            count: 0,
            name: finding.elements.first().and_then(|element| element.name.clone()),
            reason: None,
        });
        entry.count += 1;
        if entry.reason.is_none() {
            entry.reason = matched.and_then(|index| earlier[index].reason.clone());
        }
    }
    entries.into_values().collect()
}
