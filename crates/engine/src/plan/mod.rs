//! The plan: all scenarios of a rule set, bound to one schema.
//!
//! Steps form a tree under each source, so scenarios that start alike, in any rules, share that work.

mod builder;
pub(crate) mod slips;

use std::sync::Arc;

use ifcrules_schema::{Schema, SchemaId};

use crate::rule_set::RuleSet;
use crate::step::{Action, BindError, Lookup, Operation, Scene, Scope, Shape};

pub(crate) type NodeId = usize;

pub(crate) struct Plan {
    pub(crate) schema: SchemaId,
    /// A parent comes before its children.
    pub(crate) nodes: Vec<Node>,
    /// One for each file of the set.
    pub(crate) rules: Vec<PlannedRule>,
}

#[derive(Default)]
pub(crate) struct PlannedRule {
    pub(crate) scenarios: Vec<Chain>,
    pub(crate) is_usage: bool,
}

/// One scenario as a path through the nodes.
#[derive(Default)]
pub(crate) struct Chain {
    /// Each node with the index of its call.
    pub(crate) links: Vec<(NodeId, usize)>,
    /// The call that could not be bound, which ends the chain.
    pub(crate) stop: Option<(usize, BindError)>,
}

pub(crate) struct Node {
    pub(crate) operation: Operation,
    pub(crate) role: Role,
    /// The node whose selection this one reads. Sources and gates have none.
    pub(crate) parent: Option<NodeId>,
    pub(crate) children: Vec<NodeId>,
    /// How many steps lie between it and its source.
    pub(crate) level: usize,
    /// Its leaves are no longer the roots.
    pub(crate) mapped: bool,
    /// It, or a step before it, needs all roots at once.
    pub(crate) whole: bool,
    /// A later step looks at whole lists, and so needs holes and empty lists.
    pub(crate) keeps_gaps: bool,
    pub(crate) lookups: Vec<Lookup>,
    shape: Arc<Shape>,
    scene: Scene,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Select,
    Assert,
    /// A `Then` in a phrase that is used as a filter: it drops the ancestors at this level of what fails.
    Reject(usize),
}

impl Plan {
    pub(crate) fn new(set: &RuleSet, schema: &'static Schema) -> Self {
        let mut builder = builder::Builder::new(set, schema);
        let rules = (0..set.files.len()).map(|file| builder.rule(file)).collect();
        let mut nodes = builder.finish();
        for id in (0..nodes.len()).rev() {
            if let Some(parent) = nodes[id].parent {
                nodes[parent].keeps_gaps |= nodes[id].keeps_gaps || nodes[id].scope().is_some();
            }
        }
        Self { schema: schema.id(), nodes, rules }
    }
}

impl Node {
    fn scope(&self) -> Option<Scope> {
        match self.operation.action {
            Action::Pick { depth, .. } | Action::Pairs { depth, .. } => Some(Scope::Depth(depth)),
            Action::Group(scope, _) => Some(scope),
            _ => None,
        }
    }

    pub(crate) fn is_source(&self) -> bool {
        matches!(self.operation.action, Action::Source(_))
    }
}
