//! From the defects of a rule's steps to its findings.

use std::collections::hash_map::Entry;

use ifcrules_ifc::Ifc;
use ifcrules_report::{Finding, Severity};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::names::Names;
use crate::expression::Message;
use crate::rule::{Rule, Scenario, WrittenStep};
use crate::step::Defect;

/// Findings that are near each other share owners, so each worker takes many at a time.
const CHUNK: usize = 4096;

/// The defects of one step of one scenario.
pub(super) struct StepDefects<'a> {
    pub(super) defects: &'a [Vec<Defect>],
    pub(super) scenario: &'a Scenario,
    pub(super) step: &'a WrittenStep,
    pub(super) message: Option<&'a Message>,
    pub(super) severity: Severity,
    /// It tests the selection, and not the model.
    pub(super) tests_roots: bool,
    pub(super) on_its_own: bool,
}

#[derive(Clone, Copy)]
struct Found<'a> {
    defect: &'a Defect,
    step: &'a StepDefects<'a>,
    /// Its rank among all defects, in the order of the steps.
    number: u32,
    /// The number of the first defect that an earlier step of the scenario found on the same root.
    behind: Option<u32>,
}

pub(super) fn severity(rule: &Rule, scenario: &Scenario) -> Severity {
    // The Feature's tags are in the rule's severity already, which a configuration may have overridden.
    let has_own = |tag| scenario.has_tag(tag) && !rule.has_tag(tag);
    if has_own("warning") || has_own("industry-practice") { Severity::Warning } else { rule.severity }
}

pub(super) fn sign(finding: &mut Finding, scenario: &Scenario, step: &WrittenStep) {
    finding.scenario = scenario.name.clone();
    finding.outcome_code = scenario.outcome_code.clone();
    finding.step = step.text.clone();
    finding.step_line = step.line;
}

/// In order of instance and step. A defect that was reached twice, or by two scenarios, is one finding.
pub(super) fn collect(ifc: &Ifc, steps: &[StepDefects<'_>]) -> Vec<Finding> {
    let mut found = Vec::new();
    for scenario in steps.chunk_by(|a, b| std::ptr::eq(a.scenario, b.scenario)) {
        let first = found.len();
        for step in scenario {
            for defect in step.defects.iter().flatten() {
                found.push(Found { defect, step, number: found.len() as u32, behind: None });
            }
        }
        if scenario.len() > 1 && scenario.iter().any(|step| step.on_its_own) {
            link_to_first_defects(&mut found[first..]);
        }
    }
    found.par_sort_by_key(|found| found.defect.blamed);
    let (distinct, index_of) = merge_equal(&found);
    // Filled in parallel, because first touching this much memory takes a while.
    let mut findings: Vec<_> = distinct.par_iter().with_min_len(CHUNK).map(|_| None).collect();
    findings.par_chunks_mut(CHUNK).zip(distinct.par_chunks(CHUNK)).for_each(|(findings, found)| {
        let mut names = Names::new(ifc);
        for (finding, Found { defect, step, behind, .. }) in findings.iter_mut().zip(found) {
            let finding = finding.insert(names.finding(defect, step.scenario, step.step));
            if let Some(message) = step.message {
                let root = defect.root.or(defect.blamed).map(|index| ifc.model().instance(index));
                finding.message = message.about(ifc, root).into();
            }
            finding.severity = Some(step.severity);
            finding.behind = behind.map(|number| index_of[number as usize]);
        }
    });
    findings.into_iter().map(Option::unwrap_or_default).collect()
}

/// Sets `behind` in the defects of one scenario.
fn link_to_first_defects(found: &mut [Found<'_>]) {
    // A defect without a root is on the whole selection, and so on every root.
    let mut first: FxHashMap<Option<u32>, u32> = FxHashMap::default();
    for same_step in found.chunk_by_mut(|a, b| std::ptr::eq(a.step, b.step)).filter(|found| found[0].step.tests_roots) {
        for found in same_step.iter_mut() {
            found.behind = first.get(&found.defect.root).into_iter().chain(first.get(&None)).min().copied();
        }
        for found in same_step {
            first.entry(found.defect.root).or_insert(found.number);
        }
    }
}

/// The distinct defects, and for each number the index of its own among them.
fn merge_equal<'a>(sorted: &[Found<'a>]) -> (Vec<Found<'a>>, Vec<u32>) {
    let (mut distinct, mut index_of) = (Vec::<Found<'a>>::with_capacity(sorted.len()), vec![0; sorted.len()]);
    for same_instance in sorted.chunk_by(|a, b| a.defect.blamed == b.defect.blamed) {
        let mut seen = FxHashMap::default();
        for found in same_instance {
            let Defect { culprit, line_and_column, cause, message, observed, related, .. } = found.defect;
            let mut index = distinct.len();
            if same_instance.len() > 1 {
                match seen.entry((culprit, line_and_column, cause, message, observed, related)) {
                    Entry::Occupied(known) => index = *known.get(),
                    Entry::Vacant(new) => drop(new.insert(index)),
                }
            }
            index_of[found.number as usize] = index as u32;
            let Some(known) = distinct.get_mut(index) else {
                distinct.push(*found);
                continue;
            };
            if found.behind.is_none() {
                known.behind = None;
            }
            if found.step.severity < known.step.severity {
                known.step = found.step;
            }
        }
    }
    (distinct, index_of)
}
