//! What each step of a scenario left: the answer to "why did my rule not apply?".

use ifcrules_model::{Value, attr};
use ifcrules_report::{ScenarioTrace, StepTrace};

use super::scenario::ScenarioRun;
use super::{Outcome, Run};
use crate::phrases::CallKind;
use crate::step::{Leaf, describe};

const SAMPLES: usize = 3;

#[derive(Default)]
pub(super) struct Left {
    roots: usize,
    values: usize,
    samples: Vec<String>,
}

impl Left {
    pub(super) fn of(leaves: &[Leaf<'_>]) -> Self {
        let leaves = || leaves.iter().filter(|leaf| !leaf.is_absent());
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

pub(super) fn of(ran: &ScenarioRun<'_>, run: &Run<'_>, outcomes: &[Outcome]) -> ScenarioTrace {
    let (dead_end, nothing) = (ran.dead_end(run), Left::default());
    let calls = ran.calls.iter().enumerate().filter(|(_, call)| !matches!(call.kind, CallKind::Enter));
    let steps = calls.map(|(index, call)| {
        let written = ran.written(index);
        let nodes = || ran.progress.ran.iter().filter(|link| link.call == index).map(|link| link.node);
        let last = nodes().next_back();
        let note = match (&dead_end, last) {
            (Some(end), _) if end.call == index => Some(end.how.clone()),
            (_, None) => Some("not reached".to_owned()),
            (_, Some(id)) => run.plan.nodes[id].is_gate().then(|| "holds".to_owned()),
        };
        let left = last.map_or(&nothing, |id| &outcomes[id].left);
        StepTrace {
            line: written.line,
            text: format!("{} {}", if call.asserts { "Then" } else { "Given" }, call.text),
            phrase: (call.text != written.text).then(|| written.text.to_string()),
            reading: run.plan.reading(ran.chain, index).map(str::to_owned),
            roots: left.roots,
            values: left.values,
            samples: left.samples.clone(),
            findings: nodes().flat_map(|id| &outcomes[id].defects).map(|batch| batch.length).sum(),
            note,
        }
    });
    let scenario = ran.scenario;
    ScenarioTrace {
        name: scenario.name.to_string(),
        line: scenario.row.unwrap_or(scenario.line),
        steps: steps.collect(),
    }
}
