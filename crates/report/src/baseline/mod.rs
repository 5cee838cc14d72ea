//! Accepted findings, keyed by what survives a new export: rule, cause and the owners' GlobalIds.

mod apply;
mod file;
mod ledger;
mod models;

use serde::Deserialize;

use apply::entries_for;
pub use file::BaselineError;
use ledger::Key;

use crate::{Entry, FileReport, RuleReport, Status};

#[derive(Clone, Debug, Default)]
pub struct Baseline {
    sections: Vec<Section>,
    /// The paths of the models being checked together; empty for a model on its own.
    run: Vec<String>,
}

/// What is accepted in one model.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Section {
    path: String,
    /// It was written in version 1, when a root that failed a `Then` was not judged by the later ones.
    #[serde(default)]
    first_faults_only: bool,
    #[serde(default)]
    accepted: Vec<Entry>,
}

impl Section {
    fn entries_of(&self, rule: &RuleReport) -> Vec<&Entry> {
        self.accepted.iter().filter(|entry| entry.rule == rule.code).collect()
    }

    /// Whether an element has the same accepted finding here and in `entries`.
    fn shares_an_element(&self, entries: &[Entry]) -> bool {
        let owned = self.accepted.iter().filter(|entry| !entry.elements.is_empty());
        let keys: rustc_hash::FxHashSet<_> = owned.map(Key::of_entry).collect();
        entries.iter().any(|entry| keys.contains(&Key::of_entry(entry)))
    }
}

impl Baseline {
    /// Accepts the model's present findings. Call it before [`FileReport::summarise`], which drops findings.
    ///
    /// From `previous` it keeps the reasons, the other models, and the entries of rules that did not run to the end.
    pub fn record(&mut self, file: &FileReport, previous: Option<&Baseline>) {
        if self.sections.is_empty() {
            self.sections = previous.map(|previous| previous.sections.clone()).unwrap_or_default();
        }
        if file.obstacles().next().is_some() {
            return;
        }
        let earlier = previous.and_then(|previous| previous.section_for(&file.path));
        let ran = || file.rules.iter().filter(|rule| rule.status != Status::Error);
        let mut accepted: Vec<Entry> = ran().flat_map(|rule| entries_for(rule, earlier)).collect();

        let mut path = models::portable(&file.path);
        if let Some(old) = earlier {
            // A section under another name is this model's only if it shows the same faults.
            let same_name = models::is_same_name(&old.path, &file.path);
            if same_name || old.shares_an_element(&accepted) {
                let dormant = old.accepted.iter().filter(|entry| ran().all(|rule| rule.code != entry.rule));
                accepted.extend(dormant.cloned());
                self.sections.retain(|section| section.path != old.path);
            }
            if same_name {
                path.clone_from(&old.path);
            }
        }
        accepted.sort();
        self.sections.retain(|section| section.path != path);
        self.sections.push(Section { path, first_faults_only: false, accepted });
        self.sections.sort_by(|a, b| a.path.cmp(&b.path));
    }
}
