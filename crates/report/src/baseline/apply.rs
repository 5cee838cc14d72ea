//! Setting a model's findings against its section of a baseline.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::ledger::{self, Key};
use super::{Baseline, Section};
use crate::{Comparison, Entry, FileReport, Finding, RuleReport, Severity, Status, Text};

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

/// One entry for each key among the rule's findings.
pub(super) fn entries_for(rule: &RuleReport, earlier: Option<&Section>) -> Vec<Entry> {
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
