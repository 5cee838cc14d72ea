use std::fmt;

use ifcrules_report as report;

use super::{RuleResult, Severity};

/// One thing that a rule finds wrong with a model.
#[derive(Clone, Copy)]
pub struct Finding<'r> {
    pub(super) rule: RuleResult<'r>,
    pub(super) finding: &'r report::Finding,
}

/// What to open in the authoring tool.
#[derive(Clone, Copy, Debug)]
pub struct Element<'r>(&'r report::Element);

/// Another instance that is involved in a finding, such as the host or the twin.
#[derive(Clone, Copy, Debug)]
pub struct Related<'r>(&'r report::Related);

/// How a finding stands to the previous delivery.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum State {
    New,
    Open,
    /// It is gone, and its element is still there.
    Fixed,
    /// It is gone with its element, which is no progress.
    Removed,
}

impl<'r> Finding<'r> {
    pub fn rule(self) -> RuleResult<'r> {
        self.rule
    }

    /// Its scenario's, which may differ from its rule's.
    pub fn severity(self) -> Severity {
        Severity::of(self.rule.0.severity_of(self.finding))
    }

    /// What is wrong, with its particulars. Its words may change between releases.
    pub fn message(self) -> &'r str {
        &self.finding.message
    }

    /// What is wrong, without names or measured values. Like findings share it, and it keys baselines.
    pub fn cause(self) -> &'r str {
        &self.finding.cause
    }

    /// The schema's WHERE rule or global rule that is broken, such as `IfcWall.CorrectPredefinedType`.
    pub fn clause(self) -> Option<&'r str> {
        self.finding.clause.as_deref()
    }

    pub fn expected(self) -> Option<&'r str> {
        self.finding.expected.as_deref()
    }

    pub fn observed(self) -> Option<&'r str> {
        self.finding.observed.as_deref()
    }

    /// The number after `#` of the blamed instance; none for a finding on the whole model.
    pub fn instance(self) -> Option<u64> {
        self.finding.instance
    }

    /// The entity of the blamed instance, such as `IfcPolyline`.
    pub fn entity(self) -> Option<&'r str> {
        self.finding.entity.as_deref()
    }

    /// The line in the model file.
    pub fn line(self) -> Option<u64> {
        self.finding.line
    }

    /// Where the fault is, in metres in the project's coordinates.
    pub fn position(self) -> Option<[f64; 3]> {
        self.finding.position
    }

    /// The first few elements that own the instance.
    pub fn elements(self) -> impl Iterator<Item = Element<'r>> {
        self.finding.elements.iter().map(|element| Element(element))
    }

    /// All elements that own the instance, also those that are not listed.
    pub fn element_count(self) -> usize {
        self.finding.element_count
    }

    /// The first few other instances that are involved.
    pub fn related(self) -> impl Iterator<Item = Related<'r>> {
        self.finding.related.iter().map(Related)
    }

    /// The text of the step that failed.
    pub fn step(self) -> &'r str {
        &self.finding.step
    }

    /// None without a previous delivery.
    pub fn state(self) -> Option<State> {
        Some(match self.finding.state? {
            report::State::New => State::New,
            report::State::Open => State::Open,
            report::State::Fixed => State::Fixed,
            report::State::Removed => State::Removed,
        })
    }

    /// What the previous delivery observed, where that has changed.
    pub fn earlier_observed(self) -> Option<&'r str> {
        self.finding.earlier_observed.as_deref()
    }

    /// Whether the baseline accepts it.
    pub fn is_accepted(self) -> bool {
        self.finding.accepted
    }
}

/// Without the rule's other findings.
impl fmt::Debug for Finding<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.finding.fmt(formatter)
    }
}

impl<'r> Element<'r> {
    /// The number after `#`.
    pub fn instance(self) -> u64 {
        self.0.instance
    }

    pub fn global_id(self) -> &'r str {
        &self.0.global_id
    }

    /// Such as `IfcDoor`.
    pub fn entity(self) -> &'r str {
        &self.0.entity
    }

    pub fn name(self) -> Option<&'r str> {
        self.0.name.as_deref()
    }

    /// Most authoring tools keep their own number for the element here.
    pub fn tag(self) -> Option<&'r str> {
        self.0.tag.as_deref()
    }

    pub fn type_name(self) -> Option<&'r str> {
        self.0.type_name.as_deref()
    }

    /// The name of its storey.
    pub fn storey(self) -> Option<&'r str> {
        self.0.storey.as_deref()
    }
}

impl<'r> Related<'r> {
    /// The name of its model, or of that model's file, where that is not the finding's own.
    pub fn model(self) -> Option<&'r str> {
        self.0.model.as_deref()
    }

    /// The number after `#`.
    pub fn instance(self) -> u64 {
        self.0.instance
    }

    pub fn entity(self) -> &'r str {
        &self.0.entity
    }

    pub fn global_id(self) -> Option<&'r str> {
        self.0.global_id.as_deref()
    }

    pub fn name(self) -> Option<&'r str> {
        self.0.name.as_deref()
    }
}
