//! From the defects of a rule's steps to the tally of its findings.

use std::sync::Arc;

use ifcrules_report::tally::{Detail, Kind, Mark, NO_INDEX, Subject, Tally};
use ifcrules_report::{Finding, Severity, Text};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Run;
use super::batch::{Batch, Counted};
use super::names::Names;
use crate::expression::Message;
use crate::plan::NodeId;
use crate::rule::{Rule, Scenario, WrittenStep};
use crate::step::Pair;

/// Findings that are near each other share owners, so each worker takes many at a time.
const CHUNK: usize = 4096;

/// The defects of one step of one scenario.
pub(super) struct StepDefects<'a> {
    pub(super) node: NodeId,
    pub(super) batches: &'a [Batch],
    pub(super) scenario: &'a Scenario,
    pub(super) clause: Option<&'a Text>,
    pub(super) step: &'a WrittenStep,
    pub(super) message: Option<&'a Message>,
    /// The one that the rule states, in place of the defects' own.
    pub(super) cause: Option<&'a Text>,
    pub(super) severity: Severity,
    /// It tests the selection, and not the model.
    pub(super) tests_roots: bool,
    pub(super) on_its_own: bool,
}

impl StepDefects<'_> {
    /// Whether buildingSMART's reference may find none of them.
    pub(super) fn are_disputed(&self) -> bool {
        self.scenario.has_tag("differs") || self.batches.iter().all(|batch| batch.is_all_disputed)
    }
}

/// A rule's defects, numbered in the order of its steps. That number is a finding's origin.
pub(super) struct Origins<'a> {
    stretches: Vec<Stretch<'a>>,
    pub(super) count: u32,
}

pub(super) struct Stretch<'a> {
    first: u32,
    pub(super) step: &'a StepDefects<'a>,
    pub(super) batch: &'a Batch,
}

impl<'a> Origins<'a> {
    pub(super) fn new(steps: &'a [StepDefects<'a>]) -> Self {
        let (mut stretches, mut count) = (Vec::new(), 0);
        for step in steps {
            for batch in step.batches {
                stretches.push(Stretch { first: count, step, batch });
                count += batch.length as u32;
            }
        }
        Self { stretches, count }
    }

    /// With the defect's place in the batch.
    pub(super) fn find(&self, origin: u32) -> (&Stretch<'a>, usize) {
        let stretch = &self.stretches[self.stretches.partition_point(|stretch| stretch.first <= origin) - 1];
        (stretch, (origin - stretch.first) as usize)
    }
}

impl Stretch<'_> {
    fn numbered(&self) -> impl Iterator<Item = (u32, &Counted)> {
        (self.first..).zip(&self.batch.counted)
    }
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

/// In order of instance and step. A defect that was reached twice, or by two scenarios, is one finding, unless
/// they state different clauses.
pub(super) fn tally(run: &Run<'_>, origins: &Origins<'_>) -> Tally {
    let mut tally = Tally::default();
    add_marks(&mut tally, origins);
    tally.marks.par_sort_unstable_by_key(|mark| (mark.subject, mark.origin));
    let chunks = split_between_instances(&mut tally.marks);
    let settled: Vec<Chunk> = chunks.into_par_iter().map(|marks| Chunk::settle(run, origins, marks)).collect();
    let (mut start, mut merged) = (0, Vec::new());
    for mut chunk in settled {
        for mark in tally.marks[start..][..chunk.length].iter_mut().filter(|mark| mark.subject != NO_INDEX) {
            mark.subject += tally.subjects.len() as u32;
        }
        start += chunk.length;
        tally.subjects.append(&mut chunk.subjects);
        merged.append(&mut chunk.merged);
    }
    tally.marks.retain(|mark| mark.subject != NO_INDEX);
    tally.behind = first_defects(origins, &merged);
    tally.details = details(run, origins);
    if run.options.compares {
        tally.steps = steps(origins);
    }
    tally
}

fn details(run: &Run<'_>, origins: &Origins<'_>) -> Vec<Detail> {
    let (mut names, mut others) = (Names::new(run.ifc, &run.elements), FxHashMap::default());
    let mut details = Vec::with_capacity(origins.stretches.iter().map(|stretch| stretch.batch.details.len()).sum());
    for Stretch { first, batch, .. } in &origins.stretches {
        for detail in &batch.details {
            let other = detail.other.and_then(|other| run.ifc.numbered(other)).map(|other| {
                let name = || Arc::new(names.related(other));
                others.entry(other).or_insert_with(name).clone()
            });
            let (off_by, is_mutual, observed) = (detail.off_by, detail.is_mutual, detail.observed.clone());
            details.push(Detail { origin: first + detail.at, off_by, other, is_mutual, observed });
        }
    }
    details
}

fn steps(origins: &Origins<'_>) -> Vec<(u32, Finding)> {
    let signed = |stretches: &[Stretch<'_>]| {
        let Stretch { first, step, .. } = stretches[0];
        let mut finding = Finding { clause: step.clause.cloned(), ..Finding::default() };
        sign(&mut finding, step.scenario, step.step);
        (first, finding)
    };
    origins.stretches.chunk_by(|a, b| std::ptr::eq(a.step, b.step)).map(signed).collect()
}

/// Until they are settled, the marks have the blamed instance for a subject.
fn add_marks(tally: &mut Tally, origins: &Origins<'_>) {
    let mut numbers = FxHashMap::default();
    tally.marks.reserve_exact(origins.count as usize);
    let repeated = repeated_pairs(origins);
    for stretch in &origins.stretches {
        let (severity, mut kinds) = (stretch.step.severity, Vec::new());
        for context in &stretch.batch.contexts {
            // A clause outlasts any rewording of its scenario, and so keys baselines.
            let clause = stretch.step.clause.filter(|_| stretch.step.cause.is_none());
            let cause = stretch.step.cause.or(clause).unwrap_or(&context.cause);
            kinds.push(*numbers.entry((&**cause, context.heading.as_deref(), severity)).or_insert_with(|| {
                let broken = clause.map(|clause| format!("the schema's rule {clause} is broken").into());
                let cause = broken.unwrap_or_else(|| cause.clone());
                tally.kinds.push(Kind { cause, heading: context.heading.clone(), severity });
                tally.kinds.len() as u32 - 1
            }));
        }
        for (origin, counted) in stretch.numbered().filter(|(origin, _)| !repeated.contains(origin)) {
            tally.marks.push(Mark { kind: kinds[counted.context as usize], subject: counted.blamed, origin });
        }
    }
}

/// The defects that repeat another of their step. That of the parts themselves stays, and then that of the first.
fn repeated_pairs(origins: &Origins<'_>) -> FxHashSet<u32> {
    let mut repeated = FxHashSet::default();
    for step in origins.stretches.chunk_by(|a, b| std::ptr::eq(a.step, b.step)) {
        let mut pairs = Vec::new();
        for Stretch { first, batch, .. } in step {
            for &(at, Pair { elements, mut parts, is_mutual }) in &batch.pairs {
                let wholes = usize::from(elements[0] != parts[0]) + usize::from(elements[1] != parts[1]);
                if is_mutual {
                    parts.sort_unstable();
                }
                pairs.push(((parts, &batch.context(&batch.counted[at as usize]).cause), wholes, elements, first + at));
            }
        }
        pairs.sort_unstable();
        repeated.extend(pairs.chunk_by(|a, b| a.0 == b.0).flat_map(|same| &same[1..]).map(|pair| pair.3));
    }
    repeated
}

fn split_between_instances(mut marks: &mut [Mark]) -> Vec<&mut [Mark]> {
    let mut chunks = Vec::new();
    while !marks.is_empty() {
        let last = marks[CHUNK.min(marks.len()) - 1].subject;
        let chunk;
        (chunk, marks) = marks.split_at_mut(marks.partition_point(|mark| mark.subject <= last));
        chunks.push(chunk);
    }
    chunks
}

#[derive(Default)]
struct Chunk {
    length: usize,
    subjects: Vec<Subject>,
    /// The origin of each repeated defect, with that of the one which stands for it.
    merged: Vec<(u32, u32)>,
}

impl Chunk {
    /// Gives each mark the index of its subject in the chunk, and none to a repeated one.
    fn settle(run: &Run<'_>, origins: &Origins<'_>, marks: &mut [Mark]) -> Self {
        let mut chunk = Self { length: marks.len(), ..Self::default() };
        let (mut names, mut by_hash) = (Names::new(run.ifc, &run.elements), Vec::new());
        for marks in marks.chunk_by_mut(|a, b| a.subject == b.subject) {
            let (blamed, mut known_culprit) = (marks[0].subject.checked_sub(1), None);
            by_hash.clear();
            for (place, mark) in marks.iter_mut().enumerate() {
                let (stretch, at) = origins.find(mark.origin);
                let counted = &stretch.batch.counted[at];
                let culprit = stretch.batch.context(counted).culprit;
                if known_culprit.replace(culprit) != Some(culprit) {
                    chunk.subjects.push(names.subject(blamed, culprit));
                }
                mark.subject = chunk.subjects.len() as u32 - 1;
                by_hash.push(((counted.hash, stretch.step.clause), stretch.step.severity, place));
            }
            by_hash.sort_unstable();
            for equals in by_hash.chunk_by(|a, b| a.0 == b.0) {
                for &(.., place) in &equals[1..] {
                    marks[place].subject = NO_INDEX;
                    chunk.merged.push((marks[place].origin, marks[equals[0].2].origin));
                }
            }
        }
        chunk
    }
}

/// For each defect, the first that an earlier step of its scenario found on the same root.
fn first_defects(origins: &Origins<'_>, merged: &[(u32, u32)]) -> Vec<u32> {
    let mut behind = Vec::new();
    for scenario in origins.stretches.chunk_by(|a, b| std::ptr::eq(a.step.scenario, b.step.scenario)) {
        let steps: Vec<_> = scenario.chunk_by(|a, b| std::ptr::eq(a.step, b.step)).collect();
        if steps.len() == 1 || !scenario.iter().any(|stretch| stretch.step.on_its_own) {
            continue;
        }
        behind.resize(origins.count as usize, NO_INDEX);
        // A defect without a root is on the whole selection, and so on every root.
        let mut first: FxHashMap<Option<u32>, u32> = FxHashMap::default();
        for step in steps.into_iter().filter(|step| step[0].step.tests_roots) {
            for stretch in step {
                for (origin, counted) in stretch.numbered() {
                    let on_root = *first.entry(stretch.batch.root(counted)).or_insert(origin);
                    let earliest = on_root.min(first.get(&None).copied().unwrap_or(NO_INDEX));
                    if earliest < step[0].first {
                        behind[origin as usize] = earliest;
                    }
                }
            }
        }
    }
    if !behind.is_empty() && !merged.is_empty() {
        for &(repeated, kept) in merged {
            if behind[repeated as usize] == NO_INDEX {
                behind[kept as usize] = NO_INDEX;
            }
        }
        let kept: FxHashMap<u32, u32> = merged.iter().copied().collect();
        behind.iter_mut().for_each(|first| *first = kept.get(first).copied().unwrap_or(*first));
    }
    behind
}
