//! Derives the built-in property and quantity set tables from buildingSMART's CSV files.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use ifcrules_ifc::standard::SetTable;
use ifcrules_schema::SchemaId;

const CREDIT: &str =
    "# Derived from the definitions of buildingSMART International by `xtask definitions`; do not edit.\n";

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
            fs::write(crate::in_workspace(&format!("features/resources/{name}.txt")), format!("{CREDIT}{compact}"))?;
        }
    }
    Ok(())
}
