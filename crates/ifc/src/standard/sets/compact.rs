//! Our own layout of set definitions: a line for each set, so that one can be read without the others.

use ifcrules_schema::Schema;

use super::definition::range;
use super::{Applicable, Member, SetDefinition, Template};

pub(super) const LEGEND: &str = "\
# A line for each set, with tabs between: its name; `occurrences`, `types` or `either`; the entities that may own it
# (`Entity` or `Entity/PREDEFINEDTYPE`); then each member as `name:kind:details`. The details are the items of an
# enumerated value and otherwise the data types. Commas separate lists. What is left empty constrains nothing.
# A name or a kind may be `misprint|correction`, of which a model may use either.
";

const TEMPLATES: [(&str, Template); 3] =
    [("either", Template::Either), ("occurrences", Template::Occurrences), ("types", Template::Types)];

/// Short words for the usual kinds of member. Any other entity is written in full.
const KINDS: [(&str, &str); 13] = [
    ("single", "IfcPropertySingleValue"),
    ("enumerated", Member::ENUMERATED),
    ("bounded", "IfcPropertyBoundedValue"),
    ("list", "IfcPropertyListValue"),
    ("table", "IfcPropertyTableValue"),
    ("reference", "IfcPropertyReferenceValue"),
    ("complex", "IfcComplexProperty"),
    ("length", "IfcQuantityLength"),
    ("area", "IfcQuantityArea"),
    ("volume", "IfcQuantityVolume"),
    ("weight", "IfcQuantityWeight"),
    ("count", "IfcQuantityCount"),
    ("time", "IfcQuantityTime"),
];

/// The name of each set, with the offset of its line.
pub(super) fn index(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let starts = text.split_inclusive('\n').scan(0, |offset, line| {
        *offset += line.len();
        Some((line, *offset - line.len()))
    });
    starts
        .map(|(line, start)| (line.split_once('\t').map_or(line, |(name, _)| name).trim(), start))
        .filter(|(name, _)| !name.is_empty() && !name.starts_with('#'))
}

/// Reads the line that `text` starts with.
pub(super) fn read(schema: &Schema, text: &str) -> Result<SetDefinition, String> {
    let mut fields = text.lines().next().unwrap_or_default().split('\t').skip(1).map(str::trim);
    let word = fields.next().unwrap_or_default();
    let Some(&(_, template)) = TEMPLATES.iter().find(|(known, _)| *known == word) else {
        return Err(format!("its second field is `{word}`, not `occurrences`, `types` or `either`"));
    };
    let entities = fields.next().unwrap_or_default().split(',').filter(|entity| !entity.is_empty());
    let applicable = entities.map(|entity| Applicable::new(schema, entity)).collect();
    let members = fields.filter(|field| !field.is_empty()).map(|field| read_member(schema, field)).collect();
    Ok(SetDefinition { template, applicable, members })
}

fn read_member(schema: &Schema, field: &str) -> Member {
    let mut parts = field.splitn(3, ':');
    let mut part = || parts.next().unwrap_or_default();
    let (name, kind, details) = (part(), part(), part());
    let ((name, corrected_name), (kind, corrected_kind)) = (with_correction(name), with_correction(kind));
    let entity = Some(entity_of(kind)).filter(|entity| !entity.is_empty());
    Member {
        corrected_name: corrected_name.map(str::to_owned),
        corrected_entity: corrected_kind.map(entity_of).map(|entity| (entity.to_owned(), range(schema, entity))),
        ..Member::new(schema, name, entity, details.split(','))
    }
}

fn with_correction(text: &str) -> (&str, Option<&str>) {
    text.split_once('|').map_or((text, None), |(printed, meant)| (printed, Some(meant.trim())))
}

fn entity_of(kind: &str) -> &str {
    KINDS.iter().find(|(word, _)| *word == kind).map_or(kind, |(_, entity)| entity)
}

fn kind_of(entity: &str) -> &str {
    KINDS.iter().find(|(_, known)| *known == entity).map_or(entity, |(word, _)| word)
}

pub(super) fn write(name: &str, set: &SetDefinition) -> String {
    let template = TEMPLATES.iter().find(|(_, template)| *template == set.template).map_or("", |(word, _)| word);
    let applicable: Vec<_> = set.applicable.iter().map(Applicable::to_string).collect();
    let mut fields = vec![name.to_owned(), template.to_owned(), applicable.join(",")];
    fields.extend(set.members.iter().map(write_member));
    fields.join("\t")
}

fn write_member(member: &Member) -> String {
    let names: Vec<_> = std::iter::once(&member.name).chain(&member.corrected_name).map(String::as_str).collect();
    let kinds: Vec<_> =
        member.entity.iter().chain(&member.corrected_entity).map(|(entity, _)| kind_of(entity)).collect();
    let data_types = member.data_types.iter().map(|data_type| &data_type.name);
    let details: Vec<_> = member.items.iter().chain(data_types).map(String::as_str).collect();
    format!("{}:{}:{}", names.join("|"), kinds.join("|"), details.join(",")).trim_end_matches(':').to_owned()
}
