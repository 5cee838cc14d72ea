//! The baseline as TOML, with a line for each entry so that changes read well in a diff.

use serde::Deserialize;

use super::{Baseline, Section};
use crate::Entry;
use crate::text::{is_disruptive, plain};

const FORMAT_VERSION: u64 = 2;

const PREAMBLE: &str = "\
# Findings that ifcrules accepts. Delete a line to have it reported again, or add reason = \"...\" to it.
# --write-baseline keeps reasons, but not comments.
";

#[derive(Debug, thiserror::Error)]
pub enum BaselineError {
    #[error("line {line}, column {column}: {message}")]
    Malformed { line: usize, column: usize, message: String },
    #[error(
        "the baseline has format_version {0}, and this ifcrules reads up to version {FORMAT_VERSION}; update ifcrules"
    )]
    Newer(u64),
}

#[derive(Deserialize)]
struct Version {
    format_version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    format_version: u64,
    #[serde(default)]
    model: Vec<toml::Spanned<Section>>,
}

impl Baseline {
    pub fn parse(text: &str) -> Result<Baseline, BaselineError> {
        let text = text.trim_start_matches('\u{feff}');
        let document = toml::from_str::<Document>(text);
        // A newer format may have fields that we do not know, and its version is then the better explanation.
        let version = match &document {
            Ok(document) => Some(document.format_version),
            Err(_) => toml::from_str::<Version>(text).ok().map(|version| version.format_version),
        };
        if let Some(newer) = version.filter(|&version| version > FORMAT_VERSION) {
            return Err(BaselineError::Newer(newer));
        }
        let document =
            document.map_err(|error| malformed(text, error.span().map_or(0, |span| span.start), error.message()))?;

        let mut paths = rustc_hash::FxHashSet::default();
        if let Some(again) = document.model.iter().find(|section| !paths.insert(&section.get_ref().path)) {
            let message = format!("the model `{}` is listed twice", again.get_ref().path);
            return Err(malformed(text, again.span().start, &message));
        }
        let mut sections: Vec<Section> = document.model.into_iter().map(toml::Spanned::into_inner).collect();
        if document.format_version < 2 {
            sections.iter_mut().for_each(|section| section.first_faults_only = true);
        }
        Ok(Baseline { sections, run: Vec::new() })
    }

    pub fn to_text(&self) -> String {
        let mut text = format!("{PREAMBLE}format_version = {FORMAT_VERSION}\n");
        for section in &self.sections {
            text += &format!("\n[[model]]\npath = {}\n", quoted(&section.path));
            if section.first_faults_only {
                text += "first_faults_only = true\n";
            }
            text += "accepted = [\n";
            text.extend(section.accepted.iter().map(line));
            text += "]\n";
        }
        text
    }
}

fn malformed(text: &str, offset: usize, message: &str) -> BaselineError {
    let before = &text[..text.floor_char_boundary(offset)];
    BaselineError::Malformed {
        line: before.matches('\n').count() + 1,
        column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
        message: plain(message).into_owned(),
    }
}

fn line(entry: &Entry) -> String {
    let elements: Vec<_> = entry.elements.iter().map(|id| quoted(id)).collect();
    let fields = [
        ("rule", Some(quoted(&entry.rule))),
        ("elements", (!elements.is_empty()).then(|| format!("[{}]", elements.join(", ")))),
        ("entity", entry.entity.as_deref().map(quoted)),
        ("cause", Some(quoted(&entry.cause))),
        ("count", Some(entry.count.to_string())),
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
