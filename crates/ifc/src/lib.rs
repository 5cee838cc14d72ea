//! What an IFC instance graph means; it knows no Gherkin. Internal to ifcrules, without a stable API.

pub mod alignment;
pub mod body;
mod cache;
pub mod constructs;
pub mod data;
mod frame;
pub mod graph;
pub mod label;
pub mod placement;
pub mod shape;
pub mod standard;
pub mod survey;
pub mod validity;

use ifcrules_model::Model;

/// A model with the facts that many steps ask for, each computed once, on first use.
pub struct Ifc {
    model: Model,
    file_name: String,
    bodies: body::Shared,
    cache: cache::Cache,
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
            file_name: String::new(),
            bodies: Default::default(),
            cache: Default::default(),
            data: Default::default(),
            graph: Default::default(),
            placement: Default::default(),
            shape: Default::default(),
            validity: Default::default(),
        }
    }

    pub fn named(self, file_name: impl Into<String>) -> Self {
        Self { file_name: file_name.into(), ..self }
    }

    /// The name of the model's file, without its folder.
    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// What `make` gives, made once per model for each type and key. It may ask for other keys, but not use `rayon`.
    pub fn cached<T: Send + Sync + 'static>(&self, key: u64, make: impl FnOnce() -> T) -> &T {
        self.cache.get(key, make)
    }
}
