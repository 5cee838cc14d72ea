//! From what the steps found to each rule's verdict.

use std::time::Instant;

use ifcrules_report::{Finding, RuleReport, Status};
use rayon::prelude::*;

use super::findings::{self, Source};
use super::schedule::{End, is_schema_free};
use super::trace::Course;
use super::{Outcome, Run};
use crate::plan::Role;
use crate::rule_set::RuleSet;
use crate::step::BindError;

pub(super) fn report(set: &RuleSet, run: &Run<'_>, outcomes: &[Outcome]) -> Vec<RuleReport> {
    let can_run =
        |&file: &usize| run.ifc.model().has_known_schema() || is_schema_free(run.plan, &run.plan.rules[file].scenarios);
    let files: Vec<usize> = set.rule_indexes().filter(can_run).collect();
    let mut users = vec![0_u32; outcomes.len()];
    files
        .iter()
        .flat_map(|&file| courses(set, run, file))
        .flat_map(|course| course.ran())
        .for_each(|&(id, _)| users[id] += 1);
    files.into_par_iter().with_max_len(1).map(|file| rule_report(set, run, outcomes, &users, file)).collect()
}

fn courses<'a>(set: &'a RuleSet, run: &'a Run<'_>, file: usize) -> impl Iterator<Item = Course<'a>> {
    let scenarios = set.files[file].scenarios.iter().zip(&set.resolved[file].scenarios);
    let planned = run.plan.rules[file].scenarios.iter().zip(&run.schedule.extents[file]);
    scenarios.zip(planned).map(|((scenario, calls), (chain, extent))| Course { scenario, calls, chain, extent })
}

/// `users` counts the scenarios that share each node, and so its time.
fn rule_report(set: &RuleSet, run: &Run<'_>, outcomes: &[Outcome], users: &[u32], file: usize) -> RuleReport {
    let (rule, mut report) = (&set.files[file], set.entry(file, run.plan));
    if report.status == Status::Error {
        return report;
    }
    let started = Instant::now();
    let courses: Vec<Course<'_>> = courses(set, run, file).collect();
    let (mut sources, mut activated, mut seconds) = (Vec::new(), false, 0.0);
    for course in &courses {
        for &(id, call) in course.ran() {
            seconds += outcomes[id].seconds / f64::from(users[id]);
            if run.plan.nodes[id].role == Role::Assert {
                activated |= run.has_reached(id);
                let step = &course.scenario.steps[course.calls[call].written];
                sources.push(Source { defects: &outcomes[id].defects, scenario: course.scenario, step });
            }
        }
    }
    report.findings = findings::collect(run.ifc, &sources);
    let failure = courses.iter().find_map(|course| course.failure(outcomes));
    report.message = failure.map(|(line, reason)| format!("{}:{line}: {reason}", report.path));
    report.status = match () {
        () if report.message.is_some() => Status::Error,
        () if !report.findings.is_empty() => Status::Failed,
        () if activated && !rule.has_tag("no-activation") => Status::Passed,
        () => Status::NotApplicable,
    };
    if report.status == Status::NotApplicable && !activated {
        explain(&mut report, &courses, run, rule.has_tag("required"));
    } else if report.status == Status::Passed {
        report.message = courses.iter().find_map(|course| course.unchecked());
    }
    report.finding_count = report.findings.len();
    report.seconds = run.options.timings.then(|| seconds + started.elapsed().as_secs_f64());
    if run.options.trace {
        report.trace = courses.iter().map(|course| course.trace(run, outcomes)).collect();
    }
    report
}

/// Says which step left nothing, in the scenario that got furthest. For a required rule, that is its finding.
fn explain(report: &mut RuleReport, courses: &[Course<'_>], run: &Run<'_>, required: bool) {
    let ends = courses.iter().rev().filter_map(|course| Some((course, course.dead_end(run)?)));
    let end = ends
        .max_by_key(|(_, (call, _))| *call)
        .map(|(course, (call, how))| (course.scenario, &course.scenario.steps[course.calls[call].written], how));
    report.message = end.as_ref().map(|(_, step, how)| format!("line {}: `{}` {how}", step.line, step.text));
    if required {
        let cause = "the rule is required, but the model has nothing for it to check";
        let mut finding = Finding {
            cause: cause.into(),
            message: cause.into(),
            observed: report.message.take().map(Into::into),
            ..Finding::default()
        };
        if let Some((scenario, step, _)) = end {
            Source { defects: &[], scenario, step }.sign(&mut finding);
        }
        report.findings.push(finding);
        report.status = Status::Failed;
    }
}

impl<'a> Course<'a> {
    pub(super) fn ran(&self) -> &'a [(usize, usize)] {
        &self.chain.links[..self.extent.links]
    }

    /// The line and the reason of a step that could not be carried out.
    fn failure(&self, outcomes: &[Outcome]) -> Option<(usize, String)> {
        let undecided = self.ran().iter().find_map(|&(id, call)| Some((call, outcomes[id].undecided.as_ref()?)));
        let (call, reason) = undecided.or(match (&self.extent.end, &self.chain.stop) {
            (End::Undecided(reason), _) => Some((self.chain.links[self.extent.links].1, reason)),
            (_, Some((call, BindError::Broken { message, .. }))) => Some((*call, message)),
            _ => None,
        })?;
        Some((self.scenario.steps[self.calls[call].written].line, reason.clone()))
    }

    /// Says so if the scenario had something to check, but no table to check it with.
    fn unchecked(&self) -> Option<String> {
        match (&self.extent.end, &self.chain.stop) {
            (End::Complete, Some((_, BindError::NotApplicable(reason)))) => {
                Some(format!("\"{}\" does not apply: {reason}", self.scenario.name))
            }
            _ => None,
        }
    }
}
