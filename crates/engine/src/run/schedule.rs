//! Which scenarios apply to a model, and the tasks that run them.

use std::borrow::Cow;
use std::ops::Range;

use ifcrules_ifc::Ifc;
use rustc_hash::FxHashSet;

use super::contained;
use crate::plan::{Chain, Node, NodeId, Plan, Role};
use crate::rule_set::RuleSet;
use crate::step::{Action, Roots, Verdict};

/// Few enough roots for their selections to stay in the cache, and many enough to make a step's set-up vanish.
const BATCH: usize = 512;
/// Few roots can be heavy ones, such as meshes, so even a short list is shared out.
const LEAST_BATCHES: usize = 32;

pub(super) struct Schedule<'a> {
    /// For each file and scenario.
    pub(super) extents: Vec<Vec<Extent>>,
    pub(super) roots: Vec<Option<RootList<'a>>>,
    pub(super) needs: Vec<Need>,
    pub(super) tasks: Vec<Task>,
}

/// How far a scenario gets on this model.
pub(super) struct Extent {
    /// How many links of its chain run.
    pub(super) links: usize,
    pub(super) end: End,
}

pub(super) enum End {
    Complete,
    /// The next link is a gate that does not hold, or a source without roots.
    Closed,
    /// The next link has a slip that leaves nothing to check.
    Cut,
    Undecided(String),
}

#[derive(Clone, Default)]
pub(super) struct Need {
    pub(super) in_batches: bool,
    pub(super) in_whole: bool,
    /// The usage steps that it serves. Once they have all seen something, it has no more to do...
    pub(super) usages: Vec<NodeId>,
    /// ...unless it serves something else too.
    pub(super) to_the_end: bool,
    prepared: bool,
}

impl Need {
    pub(super) fn is_needed(&self) -> bool {
        self.in_batches || self.in_whole
    }
}

pub(super) enum RootList<'a> {
    Model,
    Everything(usize),
    Listed(Cow<'a, [u32]>),
}

pub(super) enum Task {
    Prepare(NodeId),
    TestModel(NodeId),
    Batch(NodeId, Range<usize>),
    /// All roots of a source at once, for the steps that need that.
    Whole(NodeId),
}

impl<'a> Schedule<'a> {
    pub(super) fn new(set: &RuleSet, plan: &Plan, ifc: &'a Ifc, trace: bool) -> Self {
        let count = plan.nodes.len();
        let roots = (0..count).map(|_| None).collect();
        let mut schedule = Self { extents: Vec::new(), roots, needs: vec![Need::default(); count], tasks: Vec::new() };
        for (rule, resolved) in plan.rules.iter().zip(&set.resolved) {
            let runs =
                resolved.broken.is_none() && (ifc.model().has_known_schema() || is_schema_free(plan, &rule.scenarios));
            let chains = rule.scenarios.iter().zip(&resolved.usable).filter(|_| runs);
            let extents = chains.map(|(chain, &usable)| {
                let extent = schedule.extent(plan, ifc, chain, usable);
                schedule.mark(plan, &chain.links[..extent.links], trace);
                extent
            });
            let extents = extents.collect();
            schedule.extents.push(extents);
        }
        schedule.add_tasks(plan);
        schedule
    }

    fn extent(&mut self, plan: &Plan, ifc: &'a Ifc, chain: &Chain, usable: usize) -> Extent {
        for (links, &(id, call)) in chain.links.iter().enumerate() {
            let node = &plan.nodes[id];
            let open = match &node.operation.action {
                _ if call >= usable => return Extent { links, end: End::Cut },
                Action::Schema { holds, .. } => Ok(*holds),
                Action::Source(roots) => {
                    contained(|| self.roots[id].get_or_insert_with(|| RootList::new(roots, ifc)).len() > 0)
                }
                Action::Model(test) if node.parent.is_none() => {
                    let mut verdict = Verdict { quiet: true, ..Verdict::default() };
                    contained(|| test(ifc, &mut verdict))
                        .and_then(|()| verdict.undecided.map_or(Ok(!verdict.failed), Err))
                }
                _ => Ok(true),
            };
            match open {
                Ok(true) => {}
                Ok(false) => return Extent { links, end: End::Closed },
                Err(reason) => return Extent { links, end: End::Undecided(reason) },
            }
        }
        Extent { links: chain.links.len(), end: End::Complete }
    }

    /// Marks the nodes that lead to the scenario's tests, or for a trace, all of them.
    fn mark(&mut self, plan: &Plan, links: &[(NodeId, usize)], trace: bool) {
        for &(goal, _) in links.iter().filter(|&&(id, _)| trace || plan.nodes[id].role == Role::Assert) {
            let is_usage = matches!(plan.nodes[goal].operation.action, Action::Usage) && !trace;
            for id in std::iter::successors(Some(goal), |&id| plan.nodes[id].parent) {
                let need = &mut self.needs[id];
                *(if plan.nodes[goal].whole { &mut need.in_whole } else { &mut need.in_batches }) = true;
                need.usages.extend(is_usage.then_some(goal));
                need.to_the_end |= !is_usage;
                need.prepared |= plan.nodes[goal].operation.prepare.is_some();
            }
        }
    }

    /// Long tasks come first, and batches that would wait for a preparation last.
    fn add_tasks(&mut self, plan: &Plan) {
        let needed = |(id, _): &(NodeId, &Node)| self.needs[*id].is_needed();
        let (mut prepared, mut batches) = (FxHashSet::default(), [Vec::new(), Vec::new()]);
        for (id, node) in plan.nodes.iter().enumerate().filter(needed) {
            if node.operation.prepare.as_ref().is_some_and(|preparation| prepared.insert(preparation.identity)) {
                self.tasks.push(Task::Prepare(id));
            }
            if matches!(node.operation.action, Action::Model(_)) && node.parent.is_some() {
                self.tasks.push(Task::TestModel(id));
            }
            if node.is_source() {
                // Only the source that stands for no selection has not been looked at yet.
                let (need, count) = (&self.needs[id], self.roots[id].get_or_insert(RootList::Model).len());
                let size = count.div_ceil(LEAST_BATCHES).clamp(1, BATCH);
                let starts = (0..count).step_by(size).filter(|_| need.in_batches);
                self.tasks.extend(need.in_whole.then_some(Task::Whole(id)));
                batches[usize::from(need.prepared)]
                    .extend(starts.map(|start| Task::Batch(id, start..count.min(start + size))));
            }
        }
        self.tasks.extend(batches.into_iter().flatten());
    }
}

pub(super) fn is_schema_free(plan: &Plan, scenarios: &[Chain]) -> bool {
    scenarios.iter().flat_map(|chain| &chain.links).all(|&(id, _)| plan.nodes[id].operation.schema_free)
}

impl<'a> RootList<'a> {
    fn new(roots: &Roots, ifc: &'a Ifc) -> Self {
        let model = ifc.model();
        match roots {
            Roots::Model => Self::Model,
            Roots::Everything => Self::Everything(model.len()),
            Roots::Entities(ranges) => Self::Listed(match ranges[..] {
                [range] => model.indexes_of(range).into(),
                _ => ranges.iter().flat_map(|&range| model.indexes_of(range)).copied().collect(),
            }),
            Roots::Where(range, holds) => Self::Listed(
                model.indexes_of(*range).iter().copied().filter(|&index| holds(ifc, model.instance(index))).collect(),
            ),
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Model => 1,
            Self::Everything(count) => *count,
            Self::Listed(indexes) => indexes.len(),
        }
    }

    /// The instance at a place; none for the model.
    pub(super) fn get(&self, place: usize) -> Option<u32> {
        match self {
            Self::Model => None,
            Self::Everything(_) => Some(place as u32),
            Self::Listed(indexes) => Some(indexes[place]),
        }
    }

    /// The first root in `#name` order.
    pub(super) fn first(&self) -> Option<u32> {
        (0..self.len()).filter_map(|place| self.get(place)).min()
    }
}
