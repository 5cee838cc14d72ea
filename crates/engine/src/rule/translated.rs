//! Rules that were written in another format, and are run as the Gherkin that says the same.

use std::sync::Arc;

use ifcrules_report::Diagnostic;

use super::{Origin, Rule};

/// A program may write a whole file on one line, and each diagnostic holds a copy of its line.
const MAX_LINE_LENGTH: usize = 400;

/// The lines of the file that rules were translated from.
#[derive(Clone)]
pub struct Source {
    pub(super) lines: Arc<[String]>,
    /// Of one rule among the file's.
    place: usize,
}

impl Source {
    pub fn new(text: &str) -> Self {
        let shown = |line: &str| line.trim_end().chars().take(MAX_LINE_LENGTH).collect();
        Self { lines: text.replace("\r\n", "\n").split(['\n', '\r']).map(shown).collect(), place: 0 }
    }

    /// For the rule at this place among the file's.
    pub fn at(&self, place: usize) -> Self {
        Self { lines: self.lines.clone(), place }
    }

    pub fn line(&self, number: usize) -> &str {
        self.lines.get(number.wrapping_sub(1)).map_or("", String::as_str)
    }
}

impl Rule {
    /// Reads Gherkin that comes with the source's line for each of its own. `slips` are what is wrong with the source.
    pub fn translated(origin: Origin, source: Source, lines: &[(usize, String)], slips: Vec<Diagnostic>) -> Self {
        let text = lines.iter().map(|(_, text)| text.as_str()).collect::<Vec<_>>().join("\n");
        let mut rule = Self::parse(origin, text.as_bytes());
        let in_source = |line: &mut usize| *line = lines.get(line.wrapping_sub(1)).map_or(1, |(line, _)| *line);
        in_source(&mut rule.line);
        for scenario in &mut rule.scenarios {
            in_source(&mut scenario.line);
            for step in &mut scenario.steps {
                [&mut step.line, &mut step.message_line, &mut step.cause_line].into_iter().for_each(in_source);
            }
        }
        rule.diagnostics.iter_mut().for_each(|found| in_source(&mut found.line));
        rule.diagnostics.extend(slips);
        rule.prose.clear();
        rule.source = Some(source);
        rule
    }

    pub fn is_translated(&self) -> bool {
        self.source.is_some()
    }

    pub(crate) fn place_in_file(&self) -> usize {
        self.source.as_ref().map_or(0, |source| source.place)
    }
}
