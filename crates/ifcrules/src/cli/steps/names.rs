//! The standard's entities, attributes, properties and quantities, which are words of the language too.

use std::collections::{BTreeMap, BTreeSet};

use ifcrules_ifc::standard::SetTable;
use ifcrules_schema::{Schema, SchemaId};

/// The names that are listed of each kind, and the owners of each name.
const NAMES: usize = 8;
const OWNERS: usize = 3;
/// Fewer letters are in too many names.
const LEAST_LETTERS: usize = 3;

pub(super) struct Section {
    pub(super) heading: &'static str,
    pub(super) lines: Vec<String>,
}

/// Each name with the entities or sets that have it.
type Names = BTreeMap<String, BTreeSet<String>>;

/// The names, in any schema, that hold all the words, which are in lower case.
pub(super) fn matching(words: &[&str]) -> Vec<Section> {
    if words.concat().len() < LEAST_LETTERS {
        return Vec::new();
    }
    let fits = |name: &str| words.iter().all(|word| has_part(name, word.trim_matches('.')));
    let (mut entities, mut attributes, mut members) = (Names::new(), Names::new(), Names::new());
    for schema in SchemaId::ALL.map(SchemaId::schema) {
        for entity in schema.entities() {
            if fits(entity.name) {
                entities.entry(entity.name.to_owned()).or_default();
            }
            let inherited = entity.supertype.map_or(0, |supertype| schema.entity(supertype).attributes.len());
            for attribute in entity.attributes[inherited..].iter().filter(|attribute| fits(attribute.name)) {
                attributes.entry(attribute.name.to_owned()).or_default().insert(entity.name.to_owned());
            }
        }
        for table in ["pset", "qto"].into_iter().filter_map(|kind| sets(schema, kind)) {
            for (set, definition) in table.names().filter_map(|set| Some((set, table.get(set)?.ok()?))) {
                for member in definition.members.iter().filter(|member| fits(&member.name)) {
                    members.entry(member.name.clone()).or_default().insert(set.to_owned());
                }
            }
        }
    }
    let kinds = [
        ("Entities, as in `Given a curtain wall` or `Given an IfcCurtainWall`", entities),
        ("Attributes, as in `its long name` or `.LongName.`", attributes),
        ("Standard properties and quantities, as in `its fire rating` or `the property 'Set.Name'`", members),
    ];
    let found = kinds.into_iter().filter(|(_, names)| !names.is_empty());
    found.map(|(heading, names)| Section { heading, lines: lines(names) }).collect()
}

/// `zone` starts a part of `IfcSpatialZone`, but none of `OzoneFormation`.
fn has_part(name: &str, word: &str) -> bool {
    let mut starts = name.match_indices(char::is_uppercase).map(|(at, _)| at);
    starts.any(|at| name.get(at..at + word.len()).is_some_and(|part| part.eq_ignore_ascii_case(word)))
}

fn sets(schema: &'static Schema, kind: &str) -> Option<SetTable> {
    let bytes = ifcrules_features::table(&format!("{}/{kind}_definitions.txt", schema.id().family()))?;
    SetTable::new(String::from_utf8(bytes.into_owned()).ok()?, schema).ok()
}

/// The shortest names first, as they are the closest.
fn lines(names: Names) -> Vec<String> {
    let mut names: Vec<_> = names.into_iter().collect();
    names.sort_by_key(|(name, _)| name.len());
    let mut lines: Vec<String> = names.iter().take(NAMES).map(|(name, owners)| line(name, owners)).collect();
    if names.len() > NAMES {
        lines.push(format!("and {} more; another word narrows the search", names.len() - NAMES));
    }
    lines
}

fn line(name: &str, owners: &BTreeSet<String>) -> String {
    let mut owners: Vec<&str> = owners.iter().map(String::as_str).collect();
    owners.sort_by_key(|owner| (!owner.ends_with("Common"), owner.len()));
    match owners.len() {
        0 => name.to_owned(),
        1..=OWNERS => format!("{name}: {}", owners.join(", ")),
        all => format!("{name}: {} and {} more", owners[..OWNERS].join(", "), all - OWNERS),
    }
}
