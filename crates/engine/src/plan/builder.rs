//! Binds calls to nodes, following the leaves' possible types and depth through each scenario.

use std::path::Path;
use std::sync::Arc;

use ifcrules_schema::Schema;
use rustc_hash::FxHashMap;

use super::{Chain, Node, NodeId, PlannedRule, Role};
use crate::library::Match;
use crate::phrases::{Call, CallKind};
use crate::rule_set::RuleSet;
use crate::step::{Action, BindError, Binder, Defect, Depth, Operation, Roots, Scene, Scope, Shape};
use crate::table::TableSource;

pub(super) struct Builder<'a> {
    set: &'a RuleSet,
    schema: &'static Schema,
    nodes: Vec<Node>,
    shared: FxHashMap<Key<'a>, NodeId>,
    /// The source of scenarios that test the model without selecting anything.
    model: Option<NodeId>,
}

/// All that the binding of a step depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'a> {
    step: &'a Match,
    role: Role,
    parent: Option<NodeId>,
    notes: Vec<(&'static str, String)>,
    /// Only for a step that reads a table.
    file: Option<&'a Path>,
}

/// Where the planning of one scenario stands.
#[derive(Default)]
struct Cursor {
    selection: Option<NodeId>,
    notes: Vec<(&'static str, String)>,
    /// The phrases that are open: the selection before each, and whether it is used as a filter.
    phrases: Vec<(NodeId, bool)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(set: &'a RuleSet, schema: &'static Schema) -> Self {
        Self { set, schema, nodes: Vec::new(), shared: FxHashMap::default(), model: None }
    }

    pub(super) fn finish(self) -> Vec<Node> {
        self.nodes
    }

    pub(super) fn rule(&mut self, file: usize) -> PlannedRule {
        let resolved = &self.set.resolved[file];
        if resolved.broken.is_some() || self.set.files[file].defines_steps() {
            return PlannedRule::default();
        }
        let scenarios = resolved.scenarios.iter().map(|calls| self.chain(calls)).collect();
        let mut tests = resolved.scenarios.iter().flatten().filter(|call| call.asserts);
        let is_usage = tests.all(|call| self.is_usage(call));
        PlannedRule { scenarios, is_usage }
    }

    /// Binds the step on its own, since a gate may keep its scenario from being planned for this schema.
    fn is_usage(&self, call: &'a Call) -> bool {
        let CallKind::Step(step) = &call.kind else { return true };
        // It has no captures, which spares binding most other steps a second time.
        let bound = || self.bind(step, call, Role::Assert, &Cursor::default());
        step.captures.is_empty() && bound().is_ok_and(|(node, _)| matches!(node.operation.action, Action::Usage))
    }

    fn chain(&mut self, calls: &'a [Call]) -> Chain {
        let (mut chain, mut cursor) = (Chain::default(), Cursor::default());
        for (index, call) in calls.iter().enumerate() {
            let id = match self.link(call, &mut cursor) {
                Ok(Some(id)) => id,
                Ok(None) => continue,
                Err(error) => return Chain { stop: Some((index, error)), ..chain },
            };
            chain.links.push((id, index));
            let node = &self.nodes[id];
            let is_closed = matches!(node.operation.action, Action::Schema { holds: false, .. });
            if is_closed || (node.is_source() && node.shape.is_empty()) {
                break;
            }
        }
        chain
    }

    fn link(&mut self, call: &'a Call, cursor: &mut Cursor) -> Result<Option<NodeId>, BindError> {
        let id = match &call.kind {
            CallKind::Enter => {
                let base = cursor.selection.unwrap_or_else(|| self.model());
                cursor.phrases.push((base, !call.asserts));
                return Ok(None);
            }
            CallKind::Leave => {
                let (Some((base, _)), Some(parent)) = (cursor.phrases.pop(), cursor.selection) else { return Ok(None) };
                let (base, level) = (&self.nodes[base], self.nodes[parent].level + 1);
                let mut node = Node::new(Operation::new(Action::Resume(base.level)), Role::Select, base.scene.clone());
                (node.shape, node.mapped, node.parent, node.level) =
                    (base.shape.clone(), base.mapped, Some(parent), level);
                self.add(node)
            }
            CallKind::Step(step) => self.step(step, call, cursor)?,
        };
        let node = &self.nodes[id];
        if node.parent.is_none() && !cursor.phrases.is_empty() {
            return Err(BindError::invalid(
                "",
                "a phrase that tests cannot also choose the model or the roots: keep that step in the rule",
            ));
        }
        if node.parent.is_some() || node.is_source() {
            cursor.selection = Some(id);
        }
        if matches!(call.kind, CallKind::Step(_)) {
            cursor.notes.clone_from(&node.scene.notes);
        }
        Ok(Some(id))
    }

    fn step(&mut self, step: &'a Match, call: &'a Call, cursor: &Cursor) -> Result<NodeId, BindError> {
        let filter = cursor.phrases.iter().rev().find(|(_, filters)| *filters);
        let role = match (call.asserts, filter) {
            (false, _) => Role::Select,
            (true, None) => Role::Assert,
            (true, Some((base, _))) => Role::Reject(self.nodes[*base].level),
        };
        let file = Some(self.set.files[call.place.file].origin.path.as_path());
        let current = cursor.selection.unwrap_or_else(|| self.model());
        let mut key = Key { step, role, parent: None, notes: cursor.notes.clone(), file: None };
        for place in [(Some(current), None), (None, None), (Some(current), file), (None, file)] {
            (key.parent, key.file) = place;
            if let Some(&id) = self.shared.get(&key) {
                return Ok(id);
            }
        }
        let (mut node, uses_tables) = self.bind(step, call, role, cursor)?;
        self.attach(&mut node, current)?;
        (key.parent, key.file) = (node.parent, file.filter(|_| uses_tables));
        let id = self.add(node);
        self.shared.insert(key, id);
        Ok(id)
    }

    /// The node of a step, and whether it reads a table.
    fn bind(&self, step: &Match, call: &Call, role: Role, cursor: &Cursor) -> Result<(Node, bool), BindError> {
        let before = cursor.selection.map(|id| &self.nodes[id]);
        let mut scene =
            Scene { notes: cursor.notes.clone(), ..before.map(|node| node.scene.clone()).unwrap_or_default() };
        let nothing = Shape::default();
        let mut binder = Binder {
            schema: self.schema,
            captures: &step.captures,
            tables: TableSource { tables: &self.set.tables, origin: &self.set.files[call.place.file].origin },
            shape: before.map_or(&nothing, |node| &node.shape),
            scene: &mut scene,
            level: before.map_or(1, |node| node.level + 1),
            asserts: role != Role::Select,
            lints: self.set.lints,
            lookups: Vec::new(),
            uses_tables: false,
        };
        let operation = self.set.library.bind(step, &mut binder)?;
        let Binder { lookups, uses_tables, .. } = binder;
        Ok((Node { lookups, ..Node::new(operation, role, scene) }, uses_tables))
    }

    /// Gives the node its place after the current selection, unless it is a source or a gate.
    fn attach(&self, node: &mut Node, current: NodeId) -> Result<(), BindError> {
        let selects = node.role == Role::Select;
        match &node.operation.action {
            Action::Source(roots) if selects => {
                node.shape = Arc::new(self.shape_of(roots));
                node.scene.stack = vec![(0, node.shape.clone())];
                node.scene.stored.clear();
                return Ok(());
            }
            Action::Schema { .. } | Action::Model(_) | Action::Nothing if selects => return Ok(()),
            Action::Model(_) | Action::Schema { .. } if node.role != Role::Assert => return Ok(()),
            Action::Schema { holds, wanted } => node.operation.action = schema_test(*holds, wanted.clone()),
            Action::Source(_)
            | Action::Nothing
            | Action::Map(_)
            | Action::Up(_)
            | Action::Pick { .. }
            | Action::Pairs { .. }
                if !selects =>
            {
                return Err(BindError::invalid("", "this step selects and cannot fail, so it belongs under Given"));
            }
            Action::Model(_) | Action::Usage => {}
            _ if self.source_of(current) == self.model => {
                return Err(BindError::invalid(
                    "",
                    "nothing is selected yet: start with a step such as `Given an .IfcWall.`",
                ));
            }
            _ => {}
        }
        let parent = &self.nodes[current];
        (node.parent, node.level, node.mapped) = (Some(current), parent.level + 1, parent.mapped);
        node.shape = parent.shape.clone();
        if selects {
            node.mapped |=
                matches!(node.operation.action, Action::Map(_) | Action::TestOrMap(..) | Action::Pairs { .. });
            node.shape = shape_after(node, &parent.shape);
            node.scene.stack.push((node.level, node.shape.clone()));
        }
        Ok(())
    }

    fn shape_of(&self, roots: &Roots) -> Shape {
        match roots {
            Roots::Model => Shape::values(),
            Roots::Everything => Shape::any_instance(self.schema),
            Roots::Entities(ranges) => Shape::instances(ranges.iter().copied()),
            Roots::Where(range, _) => Shape::instances([*range]),
        }
    }

    fn source_of(&self, id: NodeId) -> Option<NodeId> {
        std::iter::successors(Some(id), |&id| self.nodes[id].parent).last()
    }

    fn model(&mut self) -> NodeId {
        let id = self.model.unwrap_or_else(|| {
            self.add(Node::new(Operation::source(Roots::Model).schema_free(), Role::Select, Scene::default()))
        });
        *self.model.insert(id)
    }

    fn add(&mut self, mut node: Node) -> NodeId {
        let id = self.nodes.len();
        if let Some(parent) = node.parent {
            node.whole = self.nodes[parent].whole || node.scope() == Some(Scope::SELECTION);
            self.nodes[parent].children.push(id);
        }
        self.nodes.push(node);
        id
    }
}

impl Node {
    fn new(operation: Operation, role: Role, scene: Scene) -> Self {
        Self {
            operation,
            role,
            parent: None,
            children: Vec::new(),
            level: 0,
            mapped: false,
            whole: false,
            keeps_gaps: false,
            lookups: Vec::new(),
            shape: Arc::default(),
            scene,
        }
    }
}

fn shape_after(node: &mut Node, before: &Arc<Shape>) -> Arc<Shape> {
    let Depth { least, most } = before.depth;
    let at = |shape: &Shape, least, most| Arc::new(Shape { depth: Depth { least, most }, ..shape.clone() });
    match (&node.operation.action, node.operation.shape.take()) {
        (Action::Map(_) | Action::TestOrMap(..), Some(shape)) => {
            at(&shape, least + shape.depth.least, most + shape.depth.most)
        }
        (Action::Up(level), _) => {
            let ancestors = node.scene.stack.iter().find(|(known, _)| known == level);
            at(ancestors.map_or(before, |(_, shape)| shape), least, most)
        }
        (Action::Pick { depth: 1.., .. }, _) => at(before, least.saturating_sub(1), most.saturating_sub(1)),
        (Action::Pairs { depth, as_lists }, _) => {
            at(before, depth + u32::from(*as_lists), depth + u32::from(*as_lists))
        }
        (_, Some(narrowed)) => at(&narrowed, least, most),
        (_, None) => before.clone(),
    }
}

/// A schema gate under `Then`.
fn schema_test(holds: bool, wanted: String) -> Action {
    Action::Model(Box::new(move |ifc, verdict| {
        if !holds {
            verdict.fail(|| {
                Defect::new("the model has another schema").expected(&*wanted).observed(ifc.model().schema_identifier())
            });
        }
    }))
}
