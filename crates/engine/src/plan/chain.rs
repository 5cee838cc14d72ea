//! A scenario as a path through the plan's nodes.

use ifcrules_report::Text;

use super::node::NodeId;
use crate::expression::Message;
use crate::step::{BindError, Lookup, Needs, NotesFn, Remark};

pub(crate) type BindingId = usize;

#[derive(Default)]
pub(crate) struct PlannedRule {
    pub(crate) scenarios: Vec<Chain>,
    pub(crate) is_usage: bool,
}

#[derive(Default)]
pub(crate) struct Chain {
    pub(crate) links: Vec<Link>,
    /// The call that could not be bound, which ends the chain.
    pub(crate) stop: Option<(usize, BindError)>,
}

/// A node in a scenario. One call can have several in a row, such as a source and its filter.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) node: NodeId,
    pub(crate) call: usize,
    /// The end of a phrase has none.
    pub(crate) binding: Option<BindingId>,
}

/// A step, bound after one selection. It has what belongs to the wording, as nodes are shared between wordings.
pub(crate) struct Binding {
    pub(super) nodes: Vec<NodeId>,
    /// It is a `Then` that neither skips failed roots nor has later ones skip its own.
    pub(crate) on_its_own: bool,
    /// What it and the steps before it have noted for later steps.
    pub(super) notes: Vec<(&'static str, String)>,
    /// The text that its spans count in. Another that matches alike shares the binding.
    pub(super) text: Text,
    pub(super) lookups: Vec<Lookup>,
    pub(super) remarks: Vec<Remark>,
    pub(super) reading: Option<String>,
    /// The clause of the schema that the rest of the scenario states.
    pub(crate) clause: Option<Text>,
    pub(crate) message: Option<Message>,
    pub(crate) needs: Needs,
    pub(crate) models: Vec<String>,
    pub(crate) noting: Vec<Box<NotesFn>>,
}
