//! Runs a plan on a model.
//!
//! [`schedule`] finds the scenarios that apply and cuts their roots into tasks, [`walk`] takes one task's roots
//! through the tree of steps, and [`verdicts`] turns what the steps found into each rule's entry of the report.

mod findings;
mod reshape;
mod schedule;
mod selection;
mod trace;
mod verdicts;
mod walk;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use ifcrules_ifc::Ifc;
use ifcrules_report::RuleReport;
use rayon::prelude::*;

use self::schedule::Schedule;
use self::walk::Walk;
use crate::plan::{NodeId, Plan};
use crate::rule_set::RuleSet;
use crate::step::Defect;

#[derive(Clone, Copy, Default)]
pub struct RunOptions<'a> {
    pub trace: bool,
    pub timings: bool,
    /// Is told how many tasks are done, and how many there are.
    pub progress: Option<&'a (dyn Fn(usize, usize) + Sync)>,
}

/// What one step found, in one task or in all.
#[derive(Default)]
struct Outcome {
    /// Task by task.
    defects: Vec<Vec<Defect>>,
    /// Why the step could not be carried out.
    undecided: Option<String>,
    seconds: f64,
    left: trace::Left,
}

struct Run<'a> {
    plan: &'a Plan,
    ifc: &'a Ifc,
    options: &'a RunOptions<'a>,
    schedule: Schedule<'a>,
    /// For each node: whether it left anything, or for a test, had anything to test.
    reached: Vec<AtomicBool>,
}

pub(crate) fn run(set: &RuleSet, plan: &Plan, ifc: &Ifc, options: &RunOptions<'_>) -> Vec<RuleReport> {
    let schedule = Schedule::new(set, plan, ifc, options.trace);
    let run =
        Run { plan, ifc, options, schedule, reached: plan.nodes.iter().map(|_| AtomicBool::new(false)).collect() };
    let outcomes = run.work();
    let reports = verdicts::report(set, &run, &outcomes);
    rayon::spawn(move || drop(outcomes));
    reports
}

impl Run<'_> {
    /// Workers take the tasks in order, and their results are merged in that order, so threads change nothing.
    fn work(&self) -> Vec<Outcome> {
        let tasks = &self.schedule.tasks;
        let next = AtomicUsize::new(0);
        let worker = |_| {
            let (mut walk, mut results) = (Walk::new(self), Vec::new());
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(task) = tasks.get(index) else { return results };
                results.extend(walk.perform(task).map(|(node, outcome)| (index, node, outcome)));
                self.options.progress.inspect(|progress| progress(index, tasks.len()));
            }
        };
        let workers = (0..rayon::current_num_threads()).into_par_iter().with_max_len(1);
        let mut results: Vec<(usize, NodeId, Outcome)> = workers.flat_map_iter(worker).collect();
        results.sort_by_key(|(task, ..)| *task);
        let mut outcomes: Vec<Outcome> = self.plan.nodes.iter().map(|_| Outcome::default()).collect();
        for (_, node, part) in results {
            let outcome = &mut outcomes[node];
            outcome.defects.extend(part.defects);
            outcome.undecided = outcome.undecided.take().or(part.undecided);
            outcome.seconds += part.seconds;
            outcome.left.add(part.left);
        }
        outcomes
    }

    /// Whom a finding on the whole selection blames.
    fn first_root(&self, id: NodeId) -> Option<u32> {
        let source = std::iter::successors(Some(id), |&id| self.plan.nodes[id].parent).last()?;
        self.schedule.roots[source].as_ref()?.first()
    }

    fn has_reached(&self, node: NodeId) -> bool {
        self.reached[node].load(Ordering::Relaxed)
    }
}

/// A bug in one step makes the rules that use it `error`, and the others still run.
fn contained<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        format!("internal error: {}", text.unwrap_or("the step panicked"))
    })
}
