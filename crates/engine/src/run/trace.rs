//! What each step of a scenario left: the answer to "why did my rule not apply?".

use ifcrules_model::{Value, attr};
use ifcrules_report::{ScenarioTrace, StepTrace};

use super::schedule::{End, Extent};
use super::{Outcome, Run};
use crate::phrases::{Call, CallKind};
use crate::plan::Chain;
use crate::rule::Scenario;
use crate::step::{BindError, Leaf, describe};

const SAMPLES: usize = 3;

#[derive(Default)]
pub(super) struct Left {
    roots: usize,
    values: usize,
    samples: Vec<String>,
}

impl Left {
    pub(super) fn of(leaves: &[Leaf<'_>]) -> Self {
        let leaves = || leaves.iter().filter(|leaf| !leaf.is_gap());
        let mut last_root = None;
        Self {
            roots: leaves().filter(|leaf| last_root.replace(leaf.slot) != Some(leaf.slot)).count(),
            values: leaves().count(),
            samples: leaves().take(SAMPLES).map(sample).collect(),
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.roots += other.roots;
        self.values += other.values;
        self.samples.extend(other.samples.into_iter().take(SAMPLES - self.samples.len()));
    }
}

fn sample(leaf: &Leaf<'_>) -> String {
    match (leaf.pair(), leaf.value(), leaf.value().get(attr!(Name))) {
        (Some((first, second)), ..) => format!("{first} and {second}"),
        (_, Value::Unset, _) => (if leaf.root().is_some() { "no pair" } else { "the model" }).to_owned(),
        (_, value, name @ Value::Text(_)) => format!("{} {}", describe(value), describe(name)),
        (_, value, _) => describe(value),
    }
}

/// One scenario as it ran on one model.
pub(super) struct Course<'a> {
    pub(super) scenario: &'a Scenario,
    pub(super) calls: &'a [Call],
    pub(super) chain: &'a Chain,
    pub(super) extent: &'a Extent,
}

impl Course<'_> {
    /// The call at which the scenario ran out of things to check, and how.
    pub(super) fn dead_end(&self, run: &Run<'_>) -> Option<(usize, String)> {
        let ran = self.ran();
        let selects = |id: usize| run.plan.nodes[id].parent.is_some() && run.schedule.needs[id].is_needed();
        let emptied = ran.iter().find(|&&(id, call)| selects(id) && !self.calls[call].asserts && !run.has_reached(id));
        match (emptied, &self.extent.end, self.chain.links.get(self.extent.links), &self.chain.stop) {
            (Some(&(_, call)), ..) => Some((call, "leaves nothing".to_owned())),
            (_, End::Closed, Some(&(id, call)), _) => Some((
                call,
                (if run.plan.nodes[id].is_source() { "finds nothing" } else { "does not hold" }).to_owned(),
            )),
            (_, End::Cut, Some(&(_, call)), _) => Some((call, "has a slip, and was not run".to_owned())),
            (_, End::Complete, _, Some((call, BindError::NotApplicable(reason)))) => {
                Some((*call, format!("does not apply: {reason}")))
            }
            _ => None,
        }
    }

    pub(super) fn trace(&self, run: &Run<'_>, outcomes: &[Outcome]) -> ScenarioTrace {
        let dead_end = self.dead_end(run);
        let steps = self.calls.iter().enumerate().filter(|(_, call)| !matches!(call.kind, CallKind::Enter)).map(
            |(index, call)| {
                let written = &self.scenario.steps[call.written];
                let node = self.ran().iter().find(|(_, linked)| *linked == index).map(|&(id, _)| id);
                let is_gate =
                    node.is_some_and(|id| run.plan.nodes[id].parent.is_none() && !run.plan.nodes[id].is_source());
                let note = match &dead_end {
                    Some((end, how)) if *end == index => Some(how.clone()),
                    _ if node.is_none() => Some("not reached".to_owned()),
                    _ => is_gate.then(|| "holds".to_owned()),
                };
                let nothing = Outcome::default();
                let Outcome { left, defects, .. } = node.map_or(&nothing, |id| &outcomes[id]);
                StepTrace {
                    line: written.line,
                    text: format!("{} {}", if call.asserts { "Then" } else { "Given" }, call.text),
                    phrase: (call.text != written.text).then(|| written.text.to_string()),
                    roots: left.roots,
                    values: left.values,
                    samples: left.samples.clone(),
                    findings: defects.iter().map(Vec::len).sum(),
                    note,
                }
            },
        );
        ScenarioTrace {
            name: self.scenario.name.to_string(),
            line: self.scenario.row.unwrap_or(self.scenario.line),
            steps: steps.collect(),
        }
    }
}
