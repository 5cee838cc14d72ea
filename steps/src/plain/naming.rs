//! Names that are given by a list or by patterns: `named 'A' or 'B'`, `matching /A.*/`.

use std::sync::Arc;

use ifcrules_engine::compile_regex;
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader};
use regex::Regex;

use super::scan::literals::{either, strings};

pub(super) const JOINTS: &[Form] =
    &[Form::new("naming", "(named|called) {texts}|matching {pattern} (and {pattern})*", Bind::Words)];

#[derive(Clone)]
pub(super) struct NameTest {
    /// Any of them, exactly; empty for any name.
    names: Arc<[String]>,
    /// All of them.
    patterns: Arc<[Regex]>,
    /// "named 'A' or 'B'".
    pub(super) words: String,
}

impl NameTest {
    pub(super) fn read(reader: &mut Reader, naming: &Part) -> Read<Self> {
        let Some(reading) = naming.reading() else { return Err(reader.decline("a name is missing")) };
        if let Some(texts) = reading.get("texts") {
            let names = strings(reader.line, &texts.tokens)?;
            return Ok(Self { words: format!("named {}", either(&names)), names: names.into(), patterns: [].into() });
        }
        let (mut patterns, mut written) = (Vec::new(), Vec::new());
        for part in reading.all("pattern") {
            let source = format!("/{}/", reader.line.tokens[part.tokens.start].text);
            patterns.push(reader.at(part, |_| compile_regex(&source, true))?);
            written.push(source);
        }
        Ok(Self { names: [].into(), patterns: patterns.into(), words: format!("matching {}", written.join(" and ")) })
    }

    pub(super) fn passes(&self, name: &str) -> bool {
        (self.names.is_empty() || self.names.iter().any(|own| own == name))
            && self.patterns.iter().all(|pattern| pattern.is_match(name))
    }
}
