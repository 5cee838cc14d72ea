//! Derives the built-in property and quantity set tables from buildingSMART's CSV files.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use ifcrules_ifc::standard::SetTable;
use ifcrules_schema::SchemaId;

const CREDIT: &str =
    "# Derived from the definitions of buildingSMART International by `xtask definitions`; do not edit.\n";
const CORRECTIONS: &str = include_str!("../set_corrections.tsv");

/// The one argument is a folder with a subfolder for each schema, such as `IFC4/pset_definitions.csv`.
pub(crate) fn run(args: &[String]) -> Result<()> {
    let [folder] = args else { bail!("usage: xtask definitions DIR") };
    for schema in SchemaId::ALL {
        // IFC2X3 has no standard quantity sets.
        let kinds: &[&str] = if schema == SchemaId::Ifc2x3 { &["pset"] } else { &["pset", "qto"] };
        for kind in kinds {
            let name = format!("{}/{kind}_definitions", schema.family());
            let source = Path::new(folder).join(format!("{name}.csv"));
            let text = fs::read_to_string(&source).with_context(|| format!("cannot read {}", source.display()))?;
            let compact = SetTable::new(text, schema.schema())
                .and_then(|table| table.to_compact())
                .map_err(|reason| anyhow!("{}: {reason}", source.display()))?;
            let compact = corrected(&compact, &name)?;
            fs::write(crate::in_workspace(&format!("features/resources/{name}.txt")), format!("{CREDIT}{compact}"))?;
        }
    }
    Ok(())
}

/// The table with what `set_corrections.tsv` adds to it.
fn corrected(table: &str, name: &str) -> Result<String> {
    let mut sets: Vec<Vec<String>> = table.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect();
    for row in CORRECTIONS.lines().filter(|row| row.split('\t').next() == Some(name)) {
        let [_, set, member, part, addition] = row.split('\t').collect::<Vec<_>>()[..] else {
            bail!("the correction `{row}` does not have five fields");
        };
        let (place, separator) = match part {
            "name" => (0, '|'),
            "kind" => (1, '|'),
            "items" => (2, ','),
            _ => bail!("the correction `{row}` is not of a `name`, a `kind` or `items`"),
        };
        let mut members = sets.iter_mut().filter(|fields| fields[0] == set).flat_map(|fields| &mut fields[3..]);
        let field = members.find(|field| field.split([':', '|']).next() == Some(member));
        let field = field.with_context(|| format!("{name} has no {set}.{member} to correct"))?;
        let mut parts: Vec<String> = field.splitn(3, ':').map(str::to_owned).collect();
        let text = parts.get_mut(place).with_context(|| format!("{set}.{member} has no {part} to correct"))?;
        *text = format!("{text}{separator}{addition}");
        *field = parts.join(":");
    }
    Ok(sets.iter().map(|fields| fields.join("\t") + "\n").collect())
}
