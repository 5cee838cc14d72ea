//! What the report says of rules, scenarios and Examples rows that had nothing to check.

use ifcrules_report::{Finding, RuleReport};

use super::Run;
use super::findings::{severity, sign};
use super::scenario::{DeadEnd, ScenarioRun};
use crate::rule::Rule;

const REQUIRED_RULE: &str = "the rule is required, but the model has nothing for it to check";
/// More scenarios than this share one note.
const MAX_NOTES: usize = 3;
const MAX_LINES_IN_NOTE: usize = 20;

/// A scenario that is meant for this model, and selected nothing in it.
pub(super) struct Idle<'a> {
    ran: &'a ScenarioRun<'a>,
    end: Option<DeadEnd>,
}

pub(super) fn find<'a>(scenarios: &'a [ScenarioRun<'a>], run: &Run<'_>) -> Vec<Idle<'a>> {
    let idle = scenarios.iter().filter(|ran| !ran.is_activated(run)).map(|ran| Idle { ran, end: ran.dead_end(run) });
    idle.filter(|idle| idle.end.as_ref().is_none_or(|end| end.applies)).collect()
}

/// Says which step left nothing, in the scenario that got furthest. For a required rule, that is its finding.
pub(super) fn explain_rule(report: &mut RuleReport, rule: &Rule, scenarios: &[ScenarioRun<'_>], run: &Run<'_>) {
    let ends = scenarios.iter().rev().filter_map(|ran| Some((ran, ran.dead_end(run)?)));
    let furthest = ends.max_by_key(|(_, end)| end.call);
    report.message = furthest.as_ref().map(|(ran, end)| ran.describe(end));
    if rule.has_tag("required") {
        let mut finding = Finding {
            cause: REQUIRED_RULE.into(),
            message: REQUIRED_RULE.into(),
            observed: report.message.take().map(Into::into),
            severity: Some(rule.severity),
            ..Finding::default()
        };
        if let Some((ran, end)) = furthest {
            sign(&mut finding, ran.scenario, ran.written(end.call));
        }
        // One scenario that is no mere warning makes it an error.
        finding.severity = scenarios.iter().map(|ran| severity(rule, ran.scenario)).min().or(finding.severity);
        report.findings.push(finding);
    }
}

impl Idle<'_> {
    pub(super) fn is_required(&self) -> bool {
        self.ran.scenario.has_tag("required")
    }

    pub(super) fn finding(&self, rule: &Rule, is_rule_idle: bool) -> Finding {
        let call = self.end.as_ref().map_or(0, |end| end.call);
        let step = self.ran.written(call);
        let cause = match &self.end {
            _ if is_rule_idle => REQUIRED_RULE.to_owned(),
            Some(end) => format!("the scenario is required, but `{}` {}", step.text, end.how),
            None => "the scenario is required, but the model has nothing for it to check".to_owned(),
        };
        let mut finding = Finding {
            message: cause.as_str().into(),
            cause: cause.into(),
            observed: Some(self.note().into()),
            severity: Some(severity(rule, self.ran.scenario)),
            ..Finding::default()
        };
        sign(&mut finding, self.ran.scenario, step);
        finding
    }

    fn line(&self) -> usize {
        self.ran.scenario.row.unwrap_or(self.ran.scenario.line)
    }

    fn note(&self) -> String {
        let scenario = self.ran.scenario;
        let name = match (scenario.row, scenario.name.is_empty()) {
            (Some(_), _) => "the Examples row".to_owned(),
            (None, true) => "the scenario".to_owned(),
            (None, false) => format!("the scenario \"{}\"", scenario.name),
        };
        let reason = self.end.as_ref().map(|end| format!(": `{}` {}", self.ran.written(end.call).text, end.how));
        format!("{name} on line {} checks nothing{}", self.line(), reason.unwrap_or_default())
    }
}

pub(super) fn notes(idle: &[Idle<'_>]) -> Vec<String> {
    if idle.len() <= MAX_NOTES {
        return idle.iter().map(Idle::note).collect();
    }
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for line in idle.iter().map(Idle::line) {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == line => *last = line,
            _ => runs.push((line, line)),
        }
    }
    let text =
        |&(first, last): &(usize, usize)| if first == last { first.to_string() } else { format!("{first}-{last}") };
    let lines: Vec<String> = runs.iter().take(MAX_LINES_IN_NOTE).map(text).collect();
    let more = if runs.len() > MAX_LINES_IN_NOTE { " and more" } else { "" };
    let rows = idle.iter().filter(|idle| idle.ran.scenario.row.is_some()).count();
    let kind = match rows {
        0 => "scenarios",
        _ if rows == idle.len() => "Examples rows",
        _ => "scenarios and Examples rows",
    };
    vec![format!("{} {kind} check nothing, on lines {}{more}; --trace shows why", idle.len(), lines.join(", "))]
}
