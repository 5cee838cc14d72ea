//! What an IFC instance graph means; it knows no Gherkin. Internal to ifcrules, without a stable API.

pub mod alignment;
pub mod data;
pub mod graph;
pub mod placement;
pub mod shape;
pub mod validity;

use ifcrules_model::Model;

/// A model with the facts that many steps ask for, each computed once, on first use.
pub struct Ifc {
    model: Model,
    alignment: alignment::Facts,
    data: data::Facts,
    graph: graph::Facts,
    placement: placement::Facts,
    shape: shape::Facts,
    validity: validity::Facts,
}

impl Ifc {
    pub fn new(model: Model) -> Self {
        Self {
            model,
            alignment: Default::default(),
            data: Default::default(),
            graph: Default::default(),
            placement: Default::default(),
            shape: Default::default(),
            validity: Default::default(),
        }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }
}
