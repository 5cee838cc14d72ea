//! The models that a project expects.

use std::path::{Path, PathBuf};

use crate::error::Reason;
use crate::wildcard;

/// A model that a project expects in each delivery, as `[[model]]` in `ifcrules.toml`.
///
/// Reports, baselines and BCF topics know it by its name, whatever its file is called this week.
#[derive(Clone, Debug)]
#[must_use]
pub struct NamedModel {
    pub(crate) name: String,
    pub(crate) pattern: PathBuf,
    pub(crate) assignee: Option<String>,
    pub(crate) select: Vec<String>,
    pub(crate) ignore: Vec<String>,
    /// As [`RulesBuilder`](crate::RulesBuilder) has them.
    pub(crate) ignore_if_present: Vec<String>,
}

impl NamedModel {
    /// The pattern, such as `*_ARC_*.ifc` or `ARC/*.ifc`, is matched against the end of each model's path.
    pub fn new(name: impl Into<String>, pattern: impl Into<PathBuf>) -> Self {
        Self {
            name: name.into(),
            pattern: pattern.into(),
            assignee: None,
            select: Vec::new(),
            ignore: Vec::new(),
            ignore_if_present: Vec::new(),
        }
    }

    /// Assigns its BCF topics to someone, as a rule by their e-mail address.
    pub fn assign(self, assignee: impl Into<String>) -> Self {
        Self { assignee: Some(assignee.into()), ..self }
    }

    /// Runs only the selected rules on this model, in place of those that are selected for all.
    pub fn select(mut self, entry: impl Into<String>) -> Self {
        self.select.push(entry.into());
        self
    }

    /// Leaves rules out for this model, beside those that are left out for all.
    pub fn ignore(mut self, entry: impl Into<String>) -> Self {
        self.ignore.push(entry.into());
        self
    }

    pub(crate) fn choice(&self) -> [&[String]; 3] {
        [&self.select, &self.ignore, &self.ignore_if_present]
    }

    pub(crate) fn fault(&self, cause: impl ToString) -> Reason {
        Reason::OfModel { name: self.name.clone(), cause: cause.to_string() }
    }
}

pub(crate) fn validate(models: &[NamedModel]) -> Result<(), Reason> {
    for (index, model) in models.iter().enumerate() {
        // It becomes the name of a file, on any system.
        let is_refused = |it: char| it.is_control() || r#"/\:*?"<>|"#.contains(it);
        if model.name.trim_matches([' ', '.']).is_empty() || model.name.contains(is_refused) {
            return Err(model.fault(r#"a name must not be empty, nor hold any of / \ : * ? " < > |"#));
        }
        if models[..index].iter().any(|other| other.name.to_lowercase() == model.name.to_lowercase()) {
            return Err(model.fault("two models have this name"));
        }
        if model.pattern.file_name().is_none() {
            return Err(model.fault("its path must end in the name of a file, such as `*_ARC_*.ifc`"));
        }
        if model.assignee.as_ref().is_some_and(|assignee| assignee.trim().is_empty()) {
            return Err(model.fault("it is assigned to an empty name"));
        }
    }
    Ok(())
}

/// The index of the model that a file is.
pub(crate) fn of_file(models: &[NamedModel], file: &Path) -> Result<Option<usize>, Reason> {
    let mut fitting = (0..models.len()).filter(|index| wildcard::fits_end(&models[*index].pattern, file));
    match (fitting.next(), fitting.next()) {
        (Some(first), Some(second)) => {
            Err(Reason::TwoNames { path: file.to_owned(), names: [first, second].map(|it| models[it].name.clone()) })
        }
        (only, _) => Ok(only),
    }
}
