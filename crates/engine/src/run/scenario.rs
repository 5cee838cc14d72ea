//! One scenario as it ran on one model.

use super::schedule::{End, Progress};
use super::{Outcome, Run};
use crate::phrases::Call;
use crate::plan::{Chain, Link, path_to_source};
use crate::rule::{Scenario, WrittenStep};
use crate::step::BindError;

pub(super) struct ScenarioRun<'a> {
    pub(super) scenario: &'a Scenario,
    pub(super) calls: &'a [Call],
    pub(super) chain: &'a Chain,
    pub(super) progress: &'a Progress,
}

/// The call at which a scenario ran out of things to check.
pub(super) struct DeadEnd {
    pub(super) call: usize,
    /// Such as "leaves nothing".
    pub(super) how: String,
    /// The scenario is meant for such a model, which merely has nothing for it.
    pub(super) applies: bool,
}

impl<'a> ScenarioRun<'a> {
    pub(super) fn written(&self, call: usize) -> &'a WrittenStep {
        &self.scenario.steps[self.calls[call].written]
    }

    /// Whether one of its tests had anything to test.
    pub(super) fn is_activated(&self, run: &Run<'_>) -> bool {
        self.progress.ran.iter().any(|link| run.plan.nodes[link.node].asserts() && run.has_reached(link.node))
    }

    pub(super) fn dead_end(&self, run: &Run<'_>) -> Option<DeadEnd> {
        let end = |call, how: &str, applies| Some(DeadEnd { call, how: how.to_owned(), applies });
        let selects = |link: &Link| {
            run.plan.nodes[link.node].parent.is_some()
                && run.schedule.demands[link.node].is_needed()
                && !self.calls[link.call].asserts
        };
        if let Some(link) = self.progress.ran.iter().find(|link| selects(link) && !run.has_reached(link.node)) {
            return end(link.call, "leaves nothing", true);
        }
        match (&self.progress.end, &self.chain.stop) {
            (End::NoRoots(link), _) => end(link.call, "finds nothing", true),
            (End::Closed(link), _) => end(link.call, "does not hold", false),
            (End::Alone(link, reason), _) => end(link.call, reason, true),
            (End::Slip(link), _) => end(link.call, "has a slip, and was not run", false),
            (End::Complete, Some((call, BindError::NotApplicable(reason)))) => {
                end(*call, &format!("does not apply: {reason}"), false)
            }
            (End::Complete | End::Undecided(..), _) => None,
        }
    }

    /// Such as "line 4: `an .IfcSlab.` finds nothing".
    pub(super) fn describe(&self, end: &DeadEnd) -> String {
        let step = self.written(end.call);
        format!("line {}: `{}` {}", step.line, step.text, end.how)
    }

    /// The line and the reason of a step that could not be carried out.
    pub(super) fn failure(&self, run: &Run<'_>, outcomes: &[Outcome]) -> Option<(usize, String)> {
        // The path of a `Then` that stands on its own can have nodes that are no links.
        let undecided = self.progress.ran.iter().find_map(|link| {
            let reason = path_to_source(&run.plan.nodes, link.node).find_map(|id| outcomes[id].undecided.as_ref());
            Some((link.call, reason?))
        });
        let (call, reason) = undecided.or(match (&self.progress.end, &self.chain.stop) {
            (End::Undecided(link, reason), _) => Some((link.call, reason)),
            (_, Some((call, BindError::Broken { message, .. }))) => Some((*call, message)),
            (_, Some((_, BindError::NotApplicable(_))) | None) => None,
        })?;
        Some((self.written(call).line, reason.clone()))
    }

    /// Says so if the scenario had something to check, but no table or other model to check it with.
    pub(super) fn unchecked(&self) -> Option<String> {
        if let End::Alone(link, reason) = self.progress.end {
            return Some(self.describe(&DeadEnd { call: link.call, how: reason.to_owned(), applies: true }));
        }
        let (End::Complete, Some((_, BindError::NotApplicable(reason)))) = (&self.progress.end, &self.chain.stop)
        else {
            return None;
        };
        Some(format!("\"{}\" does not apply: {reason}", self.scenario.name))
    }
}
