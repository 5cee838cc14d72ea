//! The names of the sets, properties and classifications that a model has anywhere.

use std::collections::{BTreeMap, BTreeSet};

use ifcrules_model::{Instance, Model, entity};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sets::{self, name};
use super::{PropertyQuery, SetKind};
use crate::Ifc;
use crate::data::wildcard::{Pattern, fits};

/// Real complex properties nest two or three levels deep.
const DEEPEST: usize = 8;

/// For telling a name that the model nowhere has from one that an element lacks. All iterators are in order.
pub struct Names {
    /// The members of complex properties are `Complex.Name`. Sets without a name are under the empty one.
    sets: BTreeMap<(String, SetKind), BTreeSet<String>>,
    classifications: BTreeSet<String>,
}

impl Names {
    pub fn of(ifc: &Ifc) -> &Self {
        ifc.cached(0, || {
            let classifications = ifc.model().all(entity!(IfcClassification)).filter_map(name).map(str::to_owned);
            Self { sets: read_sets(ifc.model()), classifications: classifications.collect() }
        })
    }

    pub fn has_property(&self, query: &PropertyQuery) -> bool {
        let wanted = Pattern::new(query.name());
        let mut sets = self.sets.iter().filter(|((set, kind), _)| match &query.sets[..] {
            [] => query.kind().is_none_or(|wanted| wanted == *kind),
            patterns => patterns.iter().any(|pattern| fits(pattern, set)),
        });
        sets.any(|(_, names)| match wanted.literal() {
            Some(name) => names.contains(name),
            None => names.iter().any(|name| wanted.fits(Some(name))),
        })
    }

    pub fn has_set(&self, name: &str) -> bool {
        self.sets.keys().any(|(set, _)| fits(name, set))
    }

    pub fn has_classification(&self, name: &str) -> bool {
        self.classifications.iter().any(|system| fits(name, system))
    }

    pub fn property_names(&self) -> impl Iterator<Item = &str> {
        distinct(self.sets.values().flatten())
    }

    pub fn set_names(&self) -> impl Iterator<Item = &str> {
        distinct(self.sets.keys().map(|(set, _)| set))
    }

    pub fn classification_names(&self) -> impl Iterator<Item = &str> {
        distinct(self.classifications.iter())
    }

    /// The sets that have a property of exactly this name.
    pub fn sets_with<'a>(&'a self, property: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let sets: Vec<_> =
            self.sets.iter().filter(|(_, names)| names.contains(property)).map(|((set, _), _)| set).collect();
        distinct(sets.into_iter())
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> impl Iterator<Item = &'a str> {
    names.map(String::as_str).filter(|name| !name.is_empty()).collect::<BTreeSet<_>>().into_iter()
}

/// What the sets of one name hold.
#[derive(Default)]
struct Held<'m> {
    names: FxHashSet<&'m str>,
    paths: FxHashSet<String>,
    complex: FxHashSet<u32>,
}

impl<'m> Held<'m> {
    fn add_paths(&mut self, complex: Instance<'m>, path: &str, depth: usize) {
        let members = sets::inner_members(complex);
        if members.is_unset() || depth == DEEPEST || !self.complex.insert(complex.index()) {
            return;
        }
        for member in members.instances() {
            let path = format!("{path}.{}", name(member).unwrap_or_default());
            self.add_paths(member, &path, depth + 1);
            self.paths.insert(path);
        }
    }
}

fn read_sets(model: &Model) -> BTreeMap<(String, SetKind), BTreeSet<String>> {
    let mut by_set = FxHashMap::<(&str, SetKind), Held>::default();
    let kinds =
        [entity!(IfcPropertySetDefinition), entity!(IfcExtendedProperties), entity!(IfcExtendedMaterialProperties)];
    for set in kinds.into_iter().flat_map(|entity| model.all(entity)) {
        let held = by_set.entry((name(set).unwrap_or_default(), sets::kind(set))).or_default();
        for member in sets::members(set).instances() {
            let Some(name) = name(member) else { continue };
            held.names.insert(name);
            held.add_paths(member, name, 0);
        }
        if sets::is_predefined(set) {
            let attributes = || sets::stated_attributes(set).map(|(_, name)| name);
            held.names.extend(attributes());
            by_set.entry((set.entity_name(), SetKind::Properties)).or_default().names.extend(attributes());
        }
    }
    let owned = |held: Held| held.names.into_iter().map(str::to_owned).chain(held.paths).collect();
    by_set.into_iter().map(|((set, kind), held)| ((set.to_owned(), kind), owned(held))).collect()
}
