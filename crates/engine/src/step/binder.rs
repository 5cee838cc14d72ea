//! What a step can ask while the plan is made. Each name that it resolves here is also checked for slips.

use std::sync::Arc;

use ifcrules_ifc::graph;
use ifcrules_schema::{Definition, EntityRange, Schema, Slot};
use regex::{Regex, RegexBuilder};

use super::pattern::Captures;
use super::{AttributeRef, Literal, Operation, Shape, literal};
use crate::nearest::nearest;
use crate::table::{Table, TableError, TableSource};

/// The most memory that a rule's regular expression may compile to.
const REGEX_BYTES: usize = 10 << 20;

pub type Bound = Result<Operation, BindError>;

#[derive(Clone)]
pub enum BindError {
    /// The rule cannot run. `at` is the part of the step's text to point at.
    Broken { kind: SlipKind, at: String, message: String },
    /// The scenario has nothing to check in this schema, for this reason.
    NotApplicable(String),
}

impl BindError {
    pub fn invalid(at: &str, message: impl Into<String>) -> Self {
        Self::Broken { kind: SlipKind::InvalidStep, at: at.to_owned(), message: message.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SlipKind {
    InvalidStep,
    UnknownEntity,
    UnknownAttribute,
    UnknownItem,
    UnknownProperty,
    UnknownWord,
    ImpossibleDepth,
    NeverMatches,
    MissingTable,
    Unit,
}

impl SlipKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::InvalidStep => "invalid-step",
            Self::UnknownEntity => "unknown-entity",
            Self::UnknownAttribute => "unknown-attribute",
            Self::UnknownItem => "unknown-item",
            Self::UnknownProperty => "unknown-property",
            Self::UnknownWord => "unknown-word",
            Self::ImpossibleDepth => "impossible-depth",
            Self::NeverMatches => "never-matches",
            Self::MissingTable => "missing-table",
            Self::Unit => "unit",
        }
    }
}

/// A name that a step resolved, or failed to. It is a slip only if it fails wherever that line is used.
#[derive(Clone)]
pub(crate) struct Lookup {
    pub(crate) kind: SlipKind,
    pub(crate) name: String,
    /// The message and the nearest right spelling.
    pub(crate) failure: Option<(String, Option<String>)>,
    /// The step can check nothing without this name.
    pub(crate) fatal: bool,
}

/// The state of a scenario before a step.
#[derive(Clone, Default)]
pub(crate) struct Scene {
    /// The selections so far that steps can look back to, each with its level.
    pub(crate) stack: Vec<(usize, Arc<Shape>)>,
    pub(crate) stored: Vec<(String, usize)>,
    pub(crate) notes: Vec<(&'static str, String)>,
}

pub struct Binder<'a> {
    pub(crate) schema: &'static Schema,
    pub(crate) captures: &'a Captures,
    pub(crate) tables: TableSource<'a>,
    pub(crate) shape: &'a Shape,
    pub(crate) scene: &'a mut Scene,
    /// The level of the selection that this step makes.
    pub(crate) level: usize,
    pub(crate) asserts: bool,
    /// Messages are costly, and are made only when slips are looked for.
    pub(crate) lints: bool,
    pub(crate) lookups: Vec<Lookup>,
    pub(crate) uses_tables: bool,
}

impl<'a> Binder<'a> {
    pub fn schema(&self) -> &'static Schema {
        self.schema
    }

    /// What the leaves can be before this step.
    pub fn shape(&self) -> &'a Shape {
        self.shape
    }

    /// Whether slips are looked for, which a step may ask to spare itself a costly search.
    pub fn lints(&self) -> bool {
        self.lints
    }

    /// Whether the step stands under `Then`.
    pub fn asserts(&self) -> bool {
        self.asserts
    }

    pub fn optional(&self, capture: &str) -> Option<&'a str> {
        self.captures.iter().find(|(name, _)| name == capture).map(|(_, text)| text.as_str())
    }

    pub fn has(&self, capture: &str) -> bool {
        self.optional(capture).is_some()
    }

    /// The capture as written; empty if it did not take part.
    pub fn text(&self, capture: &str) -> &'a str {
        self.optional(capture).unwrap_or_default()
    }

    /// The capture in lower case, for a choice of fixed words.
    pub fn word(&self, capture: &str) -> String {
        self.text(capture).to_ascii_lowercase()
    }

    pub fn quoted(&self, capture: &str) -> String {
        literal::unquote(self.text(capture))
    }

    pub fn values(&self, capture: &str) -> Vec<Literal> {
        Literal::list(self.text(capture))
    }

    /// The alternatives of a `values` capture, which must all be text.
    pub fn texts(&self, capture: &str) -> Result<Vec<String>, BindError> {
        let text = |literal| match literal {
            Literal::Text(text) => Ok(text),
            other => Err(BindError::invalid(self.text(capture), format!("{other} must be text in single quotes"))),
        };
        self.values(capture).into_iter().map(text).collect()
    }

    pub fn count(&self, capture: &str) -> Result<u32, BindError> {
        let text = self.text(capture);
        text.parse().map_err(|_| BindError::invalid(text, format!("{text} is too large")))
    }

    pub fn number(&self, capture: &str) -> Result<f64, BindError> {
        let text = self.text(capture);
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| BindError::invalid(text, format!("{text} is too large")))
    }

    /// Compiles a `regex` capture, anchored at the start of the text and, if `whole`, at its end.
    pub fn regex(&self, capture: &str, whole: bool) -> Result<Regex, BindError> {
        let written = self.text(capture);
        let source = written.strip_prefix('/').and_then(|text| text.strip_suffix('/')).unwrap_or(written);
        let build = |source: &str| RegexBuilder::new(source).size_limit(REGEX_BYTES).build();
        // On its own first, so that a stray bracket cannot close the group that anchors it.
        build(source).and_then(|_| build(&format!("^(?:{source}){}", if whole { "$" } else { "" }))).map_err(|error| {
            let reason = match &error {
                regex::Error::CompiledTooBig(_) => format!("it is beyond the limit of {} MiB", REGEX_BYTES >> 20),
                other => other.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned(),
            };
            BindError::invalid(written, format!("the regular expression cannot be used: {reason}"))
        })
    }

    /// Records that a name was looked up. `failure` gives the message and the nearest right spelling.
    pub fn look_up(
        &mut self,
        kind: SlipKind,
        name: &str,
        found: bool,
        failure: impl FnOnce() -> (String, Option<String>),
    ) {
        if self.lints {
            self.lookups.push(Lookup { kind, name: name.to_owned(), failure: (!found).then(failure), fatal: false });
        }
    }

    /// Says that the step can check nothing if the last `count` names that it looked up are all slips.
    pub fn needs_last(&mut self, count: usize) {
        let first = self.lookups.len().saturating_sub(count);
        if self.lookups[first..].iter().all(|lookup| lookup.failure.is_some()) {
            self.lookups[first..].iter_mut().for_each(|lookup| lookup.fatal = true);
        }
    }

    /// The entity with its subtypes, or an empty range if this schema lacks it.
    pub fn entity(&mut self, name: &str) -> EntityRange {
        self.entities(&[name])[0]
    }

    /// The same for alternatives, of which the step needs at least one.
    pub fn entities(&mut self, names: &[impl AsRef<str>]) -> Vec<EntityRange> {
        let ranges = names.iter().map(|name| self.optional_entity(name.as_ref())).collect();
        self.needs_last(names.len());
        ranges
    }

    /// The same for a name that the step can do without.
    pub fn optional_entity(&mut self, name: &str) -> EntityRange {
        let schema = self.schema;
        let entity = schema.find_entity(name);
        self.look_up(SlipKind::UnknownEntity, name, entity.is_some(), || match schema.find_type(name) {
            Some(_) => (format!("`{name}` is a type, not an entity, so it has no instances"), None),
            None => (
                format!("there is no entity `{name}`"),
                nearest(name, schema.entities().iter().map(|entity| entity.name)),
            ),
        });
        entity.map_or(EntityRange::EMPTY, |entity| schema.entity(entity).range)
    }

    /// An attribute of the present leaves.
    pub fn attribute(&mut self, name: &str) -> Result<AttributeRef, BindError> {
        let attribute = self.attribute_of(self.shape, name)?;
        if !self.shape.is_empty() {
            self.needs_last(1);
        }
        Ok(attribute)
    }

    /// An attribute of other leaves, or one that the step can do without.
    pub fn attribute_of(&mut self, leaves: &Shape, name: &str) -> Result<AttributeRef, BindError> {
        let schema = self.schema;
        let attribute = AttributeRef::new(schema, name, leaves);
        let is_derived = |entity| matches!(attribute.table().slot(entity), Slot::Derived);
        if !graph::can_derive(name) && leaves.entities.iter().any(is_derived) {
            return Err(BindError::invalid(
                name,
                format!("`{name}` is a derived attribute that ifcrules does not compute"),
            ));
        }
        if !leaves.is_empty() {
            self.look_up(SlipKind::UnknownAttribute, name, !attribute.shape().is_empty(), || {
                let names = leaves.entities.iter().map(|entity| schema.entity(entity)).flat_map(|entity| {
                    let explicit = entity.attributes.iter().map(|attribute| attribute.name);
                    explicit.chain(entity.inverses.iter().map(|inverse| inverse.name))
                });
                (
                    format!("there is no attribute `{name}` on {} or a subtype", leaves.describe(schema)),
                    nearest(name, names),
                )
            });
        }
        Ok(attribute)
    }

    /// Checks that values of this shape can be these texts, where they are all enumerations.
    pub fn enumeration_items<'t>(&mut self, shape: &Shape, texts: impl IntoIterator<Item = &'t str>) {
        let schema = self.schema;
        let items = shape.types.iter().map(|&ty| match &schema.named_type(ty).definition {
            Definition::Enumeration(items) => Some(items.as_slice()),
            _ => None,
        });
        let applies = self.lints && !shape.other_values && !shape.types.is_empty();
        let Some(items) = applies.then(|| items.collect::<Option<Vec<_>>>()).flatten() else { return };
        let items = items.concat();
        for text in texts {
            self.look_up(SlipKind::UnknownItem, text, items.contains(&text), || {
                (format!("`{text}` is not an item of {}", shape.describe(schema)), nearest(text, items.iter().copied()))
            });
        }
    }

    /// Checks that some leaf can be an instance of one of these entities, which the step is made for.
    pub fn expects(&mut self, entities: &[&str]) {
        if self.lints {
            let wanted = Shape::named(self.schema, entities).entities;
            let possible = self.shape.entities.iter().any(|entity| wanted.contains(entity));
            self.needs_leaves(possible, || super::one_of(entities));
        }
    }

    /// Checks that the step can apply to some leaf. `wanted` says what it applies to.
    pub fn needs_leaves(&mut self, possible: bool, wanted: impl FnOnce() -> String) {
        let (shape, schema) = (self.shape, self.schema);
        if !shape.is_empty() {
            self.look_up(SlipKind::NeverMatches, "", possible, || {
                (format!("this step needs {}, but the selection holds {}", wanted(), shape.describe(schema)), None)
            });
            self.needs_last(1);
        }
    }

    /// Reads a depth, and checks that there can be lists there.
    pub fn depth(&mut self, capture: &str) -> Result<u32, BindError> {
        let (depth, most) = (self.count(capture)?, self.shape.depth.most);
        if !self.shape.is_empty() {
            self.look_up(SlipKind::ImpossibleDepth, self.text(capture), depth <= most, || {
                (format!("there are no lists at depth {depth}: the deepest are at depth {most}"), None)
            });
            self.needs_last(1);
        }
        Ok(depth)
    }

    /// Checks a word that makes no difference, so that a near miss of the usual ones is reported.
    pub fn filler(&mut self, capture: &str, usual: &[&str]) {
        let word = self.word(capture);
        let near = usual.iter().find(|usual| strsim::osa_distance(&word, usual) == 1);
        if let Some(near) = near.filter(|_| !usual.contains(&word.as_str())) {
            let written = self.text(capture);
            self.look_up(SlipKind::UnknownWord, written, false, || {
                (format!("`{written}` looks misspelt"), Some((*near).to_owned()))
            });
        }
    }

    /// The table of this name, from beside the rule, its folder's `resources/` or the built-in ones.
    pub fn table(&mut self, name: &str) -> Result<Arc<Table>, BindError> {
        self.uses_tables = true;
        self.tables.find(name, self.schema.id()).map_err(|error| match error {
            TableError::OtherSchemas => {
                BindError::NotApplicable(format!("there is no table '{name}' for {}", self.schema.id().family()))
            }
            TableError::Unusable(message) => {
                BindError::Broken { kind: SlipKind::MissingTable, at: name.to_owned(), message }
            }
        })
    }

    /// The level of the selection `steps` up the stack, where 1 is the present one.
    pub fn level_up(&self, steps: usize) -> Option<usize> {
        let place = self.scene.stack.len().checked_sub(steps)?;
        self.scene.stack.get(place).map(|(level, _)| *level)
    }

    /// Names the selection that this step makes.
    pub fn store_as(&mut self, name: String) {
        self.scene.stored.push((name, self.level));
    }

    /// The level of the selection that an earlier step named.
    pub fn stored(&self, name: &str) -> Result<usize, BindError> {
        let level = self.scene.stored.iter().rev().find(|(stored, _)| stored == name).map(|(_, level)| *level);
        level.ok_or_else(|| BindError::invalid(name, format!("no earlier step has [stored as '{name}']")))
    }

    /// Leaves a note for the later steps of the scenario.
    pub fn leave_note(&mut self, key: &'static str, text: &str) {
        self.scene.notes.push((key, text.to_owned()));
    }

    pub fn note(&self, key: &str) -> Option<&str> {
        self.scene.notes.iter().rev().find(|(noted, _)| *noted == key).map(|(_, text)| text.as_str())
    }
}
