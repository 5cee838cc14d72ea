//! The little grammar that sentences need.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::OnceLock;

use ifcrules_ifc::data::{Dimension, Measure};
use ifcrules_model::{Instance, attr};
use ifcrules_schema::{EntityId, Schema, SchemaId, TypeId};

use crate::step::listed;

/// "a storey", "an IfcWall".
pub fn with_article(noun: &str) -> String {
    let is_vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', 'I']);
    format!("{} {noun}", if is_vowel { "an" } else { "a" })
}

/// From "be empty" to "is empty" or "is not empty", and from "match /x/" to "matches /x/" or "does not match /x/".
pub fn finite(demand: &str, negated: bool) -> String {
    let (verb, rest) = demand.split_at(demand.find(' ').unwrap_or(demand.len()));
    match (verb, negated) {
        ("be", false) => format!("is{rest}"),
        ("be", true) => format!("is not{rest}"),
        // A participle, as in "have moved".
        ("have", true) if rest.ends_with("ed") && rest.rfind(' ') == Some(0) => format!("has not{rest}"),
        (_, true) => format!("does not {demand}"),
        ("have", false) => format!("has{rest}"),
        (_, false) if verb.ends_with(['h', 's']) => format!("{verb}es{rest}"),
        (_, false) => format!("{verb}s{rest}"),
    }
}

/// From "must not be empty" to "is not empty".
pub fn stated(words: &str) -> String {
    match (words.strip_prefix("must not "), words.strip_prefix("must ")) {
        (Some(demand), _) => finite(demand, true),
        (_, Some(demand)) => finite(demand, false),
        _ => words.to_owned(),
    }
}

/// `A`, `A and B`, `A, B and C`; a long list is cut short.
pub fn all_of<T: Display>(members: impl IntoIterator<Item = T>) -> String {
    listed(members, 6, "and")
}

/// `door "D12"`, or without a name, `door #550`.
pub fn thing_name(instance: Instance<'_>) -> String {
    const CHARACTERS: usize = 80;
    let kind = kind_of(instance);
    match instance.get(attr!(Name)).text().filter(|name| !name.trim().is_empty()) {
        Some(name) => match crate::step::cut_short(name, CHARACTERS) {
            Some(start) => format!("{kind} \"{start}…\""),
            None => [&kind, " \"", name, "\""].concat(),
        },
        None => format!("{kind} #{}", instance.name()),
    }
}

/// Each noun is made once, since every finding names a few things.
fn kind_of(instance: Instance<'_>) -> Cow<'static, str> {
    static NOUNS: [OnceLock<Vec<OnceLock<String>>>; SchemaId::ALL.len()] = [const { OnceLock::new() }; _];
    let noun = || match instance.entity_name() {
        "IfcBuildingStorey" => "storey".to_owned(),
        // Nobody has a word for a relationship.
        entity if entity.starts_with("IfcRel") => entity.to_owned(),
        entity => ifcrules_report::noun(entity),
    };
    if instance.entity() == EntityId::UNKNOWN {
        return noun().into();
    }
    let schema = instance.model().schema();
    let nouns = NOUNS[schema.id() as usize].get_or_init(|| vec![OnceLock::new(); schema.entities().len()]);
    nouns[usize::from(instance.entity().0)].get_or_init(noun).into()
}

/// "a length", "an IfcLabel".
pub fn type_kind(schema: &'static Schema, ty: TypeId) -> String {
    with_article(Measure::of(schema, ty).map_or(schema.named_type(ty).name, |measure| measure.name))
}

/// "an area".
pub fn dimension_name(dimension: Dimension) -> String {
    dimension.measure().map_or("a measure that IFC does not have".into(), |measure| with_article(measure.name))
}

pub(crate) fn capitalised(sentence: &str) -> String {
    let mut characters = sentence.chars();
    let mut capitalised = String::with_capacity(sentence.len());
    capitalised.extend(characters.next().into_iter().flat_map(char::to_uppercase));
    capitalised + characters.as_str()
}
