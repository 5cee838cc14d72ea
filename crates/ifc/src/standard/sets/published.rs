//! buildingSMART's layout of set definitions: CSV with a row for each set.

use csv::{Reader, ReaderBuilder, StringRecord};
use ifcrules_schema::Schema;

use super::literal::Literal;
use super::{Applicable, Member, SetDefinition, Template};

/// Where the columns of a table are.
pub(super) struct Columns {
    delimiter: u8,
    name: usize,
    members: usize,
    template: Option<usize>,
    entities: Option<usize>,
    type_value: Option<usize>,
}

impl Columns {
    pub(super) fn of(text: &str) -> Result<Self, String> {
        let delimiter = text.bytes().find(|byte| b",;\t|".contains(byte)).unwrap_or(b',');
        let header = first_row(text, delimiter);
        let find = |name: &str| header.iter().position(|cell| cell.trim().eq_ignore_ascii_case(name));
        let require = |name| find(name).ok_or_else(|| format!("its first row has no column `{name}`"));
        Ok(Self {
            delimiter,
            name: require("Name")?,
            members: require("property_definitions")?,
            template: find("template_type"),
            entities: find("applicable_entities"),
            type_value: find("applicable_type_value"),
        })
    }

    /// The name of each set, with the offset of its row.
    pub(super) fn index(&self, text: &str) -> Vec<(String, usize)> {
        let mut reader = reader(text, self.delimiter);
        let mut row = StringRecord::new();
        let mut rows = Vec::new();
        // Reading cannot fail: the text is in memory and valid, and rows may have any length.
        while reader.read_record(&mut row).unwrap_or(false) {
            let start = row.position().map_or(0, |position| position.byte() as usize);
            rows.push((row.get(self.name).unwrap_or_default().trim().to_owned(), start));
        }
        rows.into_iter().skip(1).filter(|(name, _)| !name.is_empty()).collect()
    }

    /// Reads the row that `text` starts with.
    pub(super) fn read(&self, schema: &Schema, text: &str) -> Result<SetDefinition, String> {
        let row = first_row(text, self.delimiter);
        let cell = |column: Option<usize>| column.and_then(|column| row.get(column)).unwrap_or_default().trim();
        let entities = Literal::parse(cell(self.entities))?;
        let entities = entities.items().iter().filter_map(Literal::text);
        let mut applicable: Vec<_> = entities.map(|entity| Applicable::new(schema, entity)).collect();
        if let Some(predefined_type) = own_predefined_type(cell(self.type_value)) {
            applicable.iter_mut().for_each(|entry| entry.predefined_type = Some(predefined_type.to_owned()));
        }
        let records = Literal::parse(cell(Some(self.members)))?;
        let members = records.items().iter().map(|record| member(schema, record)).collect::<Result<_, _>>()?;
        Ok(SetDefinition { template: template(cell(self.template)), applicable, members })
    }
}

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

fn first_row(text: &str, delimiter: u8) -> StringRecord {
    reader(text, delimiter).into_records().next().and_then(Result::ok).unwrap_or_default()
}

fn template(cell: &str) -> Template {
    match cell.split_once('_').map_or(cell, |(_, driven)| driven) {
        "TYPEDRIVENONLY" => Template::Types,
        "OCCURRENCEDRIVEN" | "PERFORMANCEDRIVEN" => Template::Occurrences,
        _ => Template::Either,
    }
}

/// IFC2X3 writes `IfcCovering.PredefinedType=CEILING`. With `RelatedEntityIs:` in front, the condition is on
/// some other object, and the table does not say how that is related.
fn own_predefined_type(cell: &str) -> Option<&str> {
    let (entity, predefined_type) = cell.split_once(".PredefinedType=")?;
    let is_word = |text: &str| text.chars().all(|character| character.is_alphanumeric() || character == '_');
    (is_word(entity) && is_word(predefined_type)).then_some(predefined_type)
}

fn member(schema: &Schema, record: &Literal) -> Result<Member, String> {
    let name = record.field("property_name").text().ok_or("a member has no `property_name`")?;
    let entity = record.field("property_type").text();
    let data_type = record.field("data_type");
    let details: Vec<_> = match entity {
        Some(entity) if entity.eq_ignore_ascii_case(Member::ENUMERATED) => {
            data_type.field("values").items().iter().collect()
        }
        // The `instance` of a complex property is the name of its usage.
        Some("IfcComplexProperty") => Vec::new(),
        _ => data_type.items().iter().map(|data_type| data_type.field("instance")).collect(),
    };
    // A list with a gap is not known in full, so it constrains nothing.
    let details: Option<Vec<_>> = details.into_iter().map(Literal::text).collect();
    Ok(Member::new(schema, name, entity, details.into_iter().flatten()))
}
