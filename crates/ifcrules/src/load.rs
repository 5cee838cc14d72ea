//! Reading rule files.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use ifcrules_engine::{Origin, Rule};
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
