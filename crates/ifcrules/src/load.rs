//! Reading rules from files and from memory.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use ifcrules_engine::{Origin, Rule, RuleFolder};
use rayon::prelude::*;

use crate::error::Reason;
use crate::{find, rule_folder};

/// Stands for the built-in catalogue among the paths of rules.
pub(crate) const BUILTIN: &str = "builtin";

/// The rules in these files and folders; with none given, the built-in ones.
pub(crate) fn rules(paths: &[PathBuf]) -> Result<Vec<Rule>, Reason> {
    let mut sources = Vec::new();
    if paths.is_empty() || paths.iter().any(|path| path == Path::new(BUILTIN)) {
        let builtin = ifcrules_features::rules().map_err(Reason::unreadable(BUILTIN))?.into_iter();
        sources.extend(
            builtin.map(|(path, text)| (Origin { path: format!("{BUILTIN}/{path}").into(), folder: None }, text)),
        );
    }
    let mut seen = HashSet::new();
    for given in paths.iter().filter(|path| *path != Path::new(BUILTIN)) {
        let (folder, files) = match given.is_dir() {
            true => (given.as_path(), find::files_in(given, find::RULES)?),
            false => (given.parent().unwrap_or(given), vec![given.clone()]),
        };
        if files.is_empty() {
            return Err(Reason::NoneIn { what: ".feature files", path: given.clone() });
        }
        let tables = rule_folder::open(folder);
        for path in files.into_iter().filter(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone()))) {
            let text = fs::read(&path).map_err(Reason::unreadable(&path))?;
            sources.push((Origin { path, folder: Some(tables.clone()) }, Cow::Owned(text)));
        }
    }
    Ok(sources.into_par_iter().map(|(origin, text)| Rule::parse(origin, &text)).collect())
}

/// Feature files and tables that a program holds, each with its name.
#[derive(Clone, Default)]
pub(crate) struct InMemory {
    pub(crate) texts: Vec<(String, String)>,
    pub(crate) tables: Vec<(String, Vec<u8>)>,
}

impl InMemory {
    pub(crate) fn rules(&self) -> Result<Vec<Rule>, Reason> {
        if self.texts.is_empty() && !self.tables.is_empty() {
            return Err(Reason::TablesWithoutText);
        }
        let mut tables = HashMap::new();
        for (name, bytes) in &self.tables {
            // Where every rule looks, whatever folder its own name starts with.
            let mut path = Path::new("resources").join(name);
            if path.extension().is_none() {
                path.set_extension("csv");
            }
            if tables.insert(path, bytes.clone()).is_some() {
                return Err(Reason::NamedTwice(name.clone()));
            }
        }
        let folder = RuleFolder::in_memory(move |path| tables.get(path).cloned().map(Ok));
        // Diagnostics know a text by its name alone.
        let mut names = HashSet::new();
        if let Some((name, _)) = self.texts.iter().find(|(name, _)| !names.insert(name)) {
            return Err(Reason::NamedTwice(name.clone()));
        }
        let parse = |(name, text): &(String, String)| {
            Rule::parse(Origin { path: name.into(), folder: Some(folder.clone()) }, text.as_bytes())
        };
        Ok(self.texts.par_iter().map(parse).collect())
    }
}
