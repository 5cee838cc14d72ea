//! Which findings a format keeps when it cannot hold them all.

use crate::{FileReport, Finding, Report, RuleReport, State};

#[derive(Clone, Copy)]
pub(super) struct Listed<'a> {
    pub(super) file: &'a FileReport,
    pub(super) rule: &'a RuleReport,
    pub(super) finding: &'a Finding,
    /// Its place among all listed findings of the report.
    index: usize,
}

/// The listed findings that are `wanted`, the most urgent first: new before accepted, errors before warnings,
/// and new before open.
/// Within these, each rule of each model gives one in turn, so that a cut leaves no rule looking clean while there is room.
pub(super) fn by_urgency(report: &Report, wanted: fn(&Finding) -> bool) -> Vec<Listed<'_>> {
    let mut ranked = Vec::new();
    for file in &report.files {
        for rule in &file.rules {
            let mut turns = std::collections::BTreeMap::new();
            for finding in rule.findings.iter().filter(|finding| wanted(finding)) {
                let urgency = (finding.accepted, rule.severity_of(finding), finding.state == Some(State::Open));
                let turn = turns.entry(urgency).or_insert(0_usize);
                *turn += 1;
                ranked.push(((urgency, *turn), Listed { file, rule, finding, index: ranked.len() }));
            }
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, listed)| listed).collect()
}

pub(super) fn in_report_order<'a>(findings: &[Listed<'a>]) -> Vec<Listed<'a>> {
    let mut findings = findings.to_vec();
    findings.sort_unstable_by_key(|listed| listed.index);
    findings
}
