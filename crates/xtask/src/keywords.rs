//! The table of Gherkin's keywords, from the `languages.json` of the `gherkin` crate, which does not export them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::in_workspace;

/// In the order of the engine's `Keyword`. Steps come first, so that no line ends in a space.
const COLUMNS: [&str; 11] =
    ["given", "when", "then", "and", "but", "feature", "background", "rule", "scenario", "scenarioOutline", "examples"];
const STEP_COLUMNS: usize = 5;
const CREDIT: &str = "# Gherkin's keywords, as Cucumber publishes them and the gherkin crate ships them (MIT licence).\n\
                      # Written by `cargo run -p xtask -- keywords`.\n";
/// The crate defines this dialect in its code.
const FORMAL: &str =
    "formal\tGiven \tWhen \tThen \tAnd \tBut \tSection\tContext\tRule\tProof|Evidence\tDemonstration\tExamples\n";

pub(crate) fn run() -> Result<()> {
    let languages: BTreeMap<String, Value> = serde_json::from_str(&languages_json()?)?;
    let mut table = format!("{CREDIT}# language\t{}\n", COLUMNS.join("\t"));
    for (code, language) in &languages {
        table += code;
        for column in COLUMNS {
            let mut keywords: Vec<String> = serde_json::from_value(language[column].clone())?;
            keywords.retain(|keyword| keyword != "* ");
            if !COLUMNS[..STEP_COLUMNS].contains(&column) {
                keywords = keywords.iter().map(|heading| heading.trim_end().to_owned()).collect();
            }
            // A Georgian keyword holds a soft hyphen and two Tamil ones end in two spaces, which nobody types.
            table += &format!("\t{}", keywords.join("|").replace('\u{AD}', "").replace("  ", " "));
        }
        table.push('\n');
    }
    Ok(fs::write(in_workspace("crates/engine/src/rule/keywords.tsv"), table + FORMAL)?)
}

fn languages_json() -> Result<String> {
    let output = Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output()?;
    let metadata: Value = serde_json::from_slice(&output.stdout).context("`cargo metadata` failed")?;
    let packages = metadata["packages"].as_array().context("`cargo metadata` lists no packages")?;
    let gherkin = packages.iter().find(|package| package["name"] == "gherkin");
    let manifest = gherkin.and_then(|package| package["manifest_path"].as_str()).context("no gherkin crate")?;
    Ok(fs::read_to_string(Path::new(manifest).with_file_name("src/languages.json"))?)
}
