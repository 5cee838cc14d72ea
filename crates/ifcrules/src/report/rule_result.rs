use ifcrules_report as report;

use super::{Finding, Severity};

/// What one rule found in one model.
#[derive(Clone, Copy, Debug)]
pub struct RuleResult<'r>(pub(super) &'r report::RuleReport);

/// A rule's verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Passed,
    /// It has findings, even if they are warnings or a baseline accepts them all.
    Failed,
    NotApplicable,
    /// The rule could not run.
    Error,
}

impl<'r> RuleResult<'r> {
    /// Such as `GEM111`.
    pub fn code(self) -> &'r str {
        &self.0.code
    }

    pub fn title(self) -> &'r str {
        &self.0.title
    }

    pub fn status(self) -> Status {
        match self.0.status {
            report::Status::Passed => Status::Passed,
            report::Status::Failed => Status::Failed,
            report::Status::NotApplicable => Status::NotApplicable,
            report::Status::Error => Status::Error,
        }
    }

    pub fn severity(self) -> Severity {
        Severity::of(self.0.severity)
    }

    /// Why the rule could not run, or why it does not apply.
    pub fn message(self) -> Option<&'r str> {
        self.0.message.as_deref()
    }

    /// What to know whatever the status, such as a name that the model lacks or a scenario that checked nothing.
    pub fn notes(self) -> impl Iterator<Item = &'r str> {
        self.0.notes.iter().map(String::as_str)
    }

    /// The rule's `Why:` paragraph.
    pub fn why(self) -> Option<&'r str> {
        self.0.why.as_deref()
    }

    /// The rule's `Fix:` paragraph.
    pub fn fix(self) -> Option<&'r str> {
        self.0.fix.as_deref()
    }

    /// The first [`max_findings`](crate::RulesBuilder::max_findings) findings, new ones before accepted ones.
    pub fn findings(self) -> impl Iterator<Item = Finding<'r>> {
        self.0.findings.iter().map(move |finding| Finding { rule: self, finding })
    }

    /// All findings, also those that are not listed.
    pub fn finding_count(self) -> usize {
        self.0.finding_count
    }

    /// How many of all findings the baseline accepts.
    pub fn accepted_count(self) -> usize {
        self.0.accepted_count
    }

    /// The first findings of the previous delivery that are fixed, then those that are removed.
    pub fn gone(self) -> impl Iterator<Item = Finding<'r>> {
        self.0.gone().filter_map(move |(_, gone)| match gone {
            report::Gone::Finding(finding) => Some(Finding { rule: self, finding }),
            report::Gone::Entry(_) => None,
        })
    }

    /// The findings of the previous delivery, or else of the baseline, that are gone while their elements are there.
    pub fn fixed_count(self) -> usize {
        self.0.fixed_count
    }

    /// Those that are gone with their elements.
    pub fn removed_count(self) -> usize {
        self.0.removed_count
    }

    /// The instances that the rule tested.
    pub fn checked_count(self) -> usize {
        self.0.checked_count
    }

    /// Those of them that have no finding.
    pub fn compliant_count(self) -> usize {
        self.0.compliant_count
    }
}
