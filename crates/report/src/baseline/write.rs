//! The baseline as TOML, with a line for each entry so that changes read well in a diff.

use std::io::{self, BufWriter, Write};

use super::{Baseline, FORMAT_VERSION};
use crate::Entry;
use crate::text::is_disruptive;

const PREAMBLE: &str = "\
# Findings that ifcrules accepts. Delete a line to have it reported again, or add reason = \"...\" to it.
# --write-baseline keeps reasons, but not comments.
";

impl Baseline {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        writeln!(out, "{PREAMBLE}format_version = {FORMAT_VERSION}")?;
        for section in &self.sections {
            writeln!(out, "\n[[model]]")?;
            if let Some(name) = &section.name {
                writeln!(out, "name = {}", quoted(name))?;
            }
            writeln!(out, "path = {}", quoted(&section.path))?;
            if section.first_faults_only {
                writeln!(out, "first_faults_only = true")?;
            }
            writeln!(out, "accepted = [")?;
            section.accepted.iter().try_for_each(|entry| out.write_all(line(entry).as_bytes()))?;
            writeln!(out, "]")?;
        }
        out.flush()
    }

    pub fn to_text(&self) -> String {
        let mut bytes = Vec::new();
        self.write(&mut bytes).expect("memory takes every write");
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

fn line(entry: &Entry) -> String {
    let elements: Vec<_> = entry.elements.iter().map(|id| quoted(id)).collect();
    let amounts: Vec<_> = entry.off_by.iter().map(|amount| format!("{:?}", f32::from(*amount))).collect();
    let fields = [
        ("rule", Some(quoted(&entry.rule))),
        ("elements", (!elements.is_empty()).then(|| format!("[{}]", elements.join(", ")))),
        ("entity", entry.entity.as_deref().map(quoted)),
        ("cause", Some(quoted(&entry.cause))),
        ("with", entry.with.as_deref().map(quoted)),
        ("count", Some(entry.count.to_string())),
        ("off_by", (!amounts.is_empty()).then(|| format!("[{}]", amounts.join(", ")))),
        ("name", entry.name.as_deref().map(quoted)),
        ("reason", entry.reason.as_deref().map(quoted)),
    ];
    let fields: Vec<_> = fields.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?))).collect();
    format!("  {{ {} }},\n", fields.join(", "))
}

/// A TOML string that stays on one line, which the `toml` crate does not promise.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if is_disruptive(c) => quoted += &format!("\\u{:04X}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
