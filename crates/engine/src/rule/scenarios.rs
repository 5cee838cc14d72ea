//! From a parsed feature to plain scenarios: Backgrounds put in front, Outlines expanded.

use std::sync::Arc;

use gherkin::{Feature, StepType};
use ifcrules_report::Text;

use super::{Fault, outcome_code};

const MAX_SCENARIOS: usize = 10_000;
const MAX_STEP_TEXT: usize = 32 << 20;

#[derive(Clone)]
pub struct Scenario {
    pub name: Text,
    pub steps: Vec<WrittenStep>,
    pub(crate) line: usize,
    /// The line of its Examples row.
    pub(crate) row: Option<usize>,
    pub(crate) outcome_code: Text,
    /// Those of its Examples, its own, its `Rule:`'s and the Feature's, in this order and without the `@`.
    pub tags: Arc<[String]>,
}

impl Scenario {
    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }
}

#[derive(Clone)]
pub struct WrittenStep {
    pub text: Text,
    /// It stands under `Then`.
    pub asserts: bool,
    /// The doc string under a Then, which words its findings.
    pub message: Option<Text>,
    pub(crate) line: usize,
    /// The line on which the message's text starts; without a message, the step's.
    pub(crate) message_line: usize,
}

/// The line at which the Feature's own description ends.
pub(super) fn first_heading(feature: &Feature) -> usize {
    let background = feature.background.iter().map(|background| background.position.line);
    let scenarios = feature.scenarios.iter().map(|scenario| scenario.position.line);
    background.chain(scenarios).chain(feature.rules.iter().map(|rule| rule.position.line)).min().unwrap_or(usize::MAX)
}

pub(super) fn expand(feature: &Feature, lines: &[String]) -> Result<Vec<Scenario>, Fault> {
    let sections = feature.rules.iter().map(|rule| (rule.background.as_ref(), &rule.scenarios, &rule.tags[..]));
    let mut expansion = Expansion { lines, scenarios: Vec::new(), text_size: 0 };
    for (background, scenarios, section_tags) in [(None, &feature.scenarios, &[][..])].into_iter().chain(sections) {
        for scenario in scenarios.iter().filter(|scenario| !scenario.tags.iter().any(|tag| tag == "disabled")) {
            let shared = feature.background.iter().chain(background).flat_map(|background| &background.steps);
            let tags: Arc<[String]> = [&scenario.tags, section_tags, &feature.tags].concat().into();
            let template = Scenario {
                name: scenario.name.as_str().into(),
                steps: written(shared.chain(&scenario.steps))?,
                line: scenario.position.line,
                row: None,
                outcome_code: outcome_code(&*tags),
                tags,
            };
            expansion.add_rows(scenario, &template)?;
        }
    }
    Ok(expansion.scenarios)
}

fn written<'a>(steps: impl Iterator<Item = &'a gherkin::Step>) -> Result<Vec<WrittenStep>, Fault> {
    let mut asserts = false;
    let step = |step: &gherkin::Step| {
        if step.table.is_some() {
            return Err(Fault::new(step.position.line, "no step takes a table or a doc string"));
        }
        // The parser forgets the last keyword at the end of a Background, and takes `*` for Given.
        if !["*", "And", "But"].contains(&step.keyword.trim()) {
            asserts = step.ty == StepType::Then;
        }
        let line = step.position.line;
        let message = step.docstring.as_ref().map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ").into());
        if message.is_some() && !asserts {
            return Err(Fault::new(line + 1, "only a Then can have a message"));
        }
        let message_line = if message.is_some() { line + 2 } else { line };
        Ok(WrittenStep { text: step.value.as_str().into(), asserts, message, line, message_line })
    };
    steps.map(step).collect()
}

struct Expansion<'a> {
    lines: &'a [String],
    scenarios: Vec<Scenario>,
    text_size: usize,
}

impl Expansion<'_> {
    fn add_rows(&mut self, parsed: &gherkin::Scenario, template: &Scenario) -> Result<(), Fault> {
        if parsed.examples.is_empty() {
            if matches!(parsed.keyword.as_str(), "Scenario Outline" | "Scenario Template") {
                return Err(Fault::new(template.line, "a Scenario Outline needs `Examples:`"));
            }
            return self.add(template, &[], None);
        }
        for examples in &parsed.examples {
            let Some([header, rows @ ..]) =
                examples.table.as_ref().map(|table| &table.rows[..]).filter(|rows| rows.len() > 1)
            else {
                return Err(Fault::new(examples.position.line, "Examples need a header and at least one row"));
            };
            let tags: Arc<[String]> = [&examples.tags, &*template.tags].concat().into();
            let template = &Scenario { outcome_code: outcome_code(&*tags), tags, ..template.clone() };
            let below = (1..).zip(self.lines).skip(examples.position.line);
            let row_lines = below.filter(|(_, line)| line.trim_start().starts_with('|')).skip(1);
            for (cells, (line, _)) in rows.iter().zip(row_lines) {
                let values: Vec<(&str, &str)> =
                    header.iter().zip(cells).map(|(name, cell)| (&**name, &**cell)).collect();
                self.add(template, &values, Some(line))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, template: &Scenario, values: &[(&str, &str)], row: Option<usize>) -> Result<(), Fault> {
        let line = row.unwrap_or(template.line);
        if self.scenarios.len() == MAX_SCENARIOS {
            return Err(Fault::new(
                line,
                format!("a rule may have at most {MAX_SCENARIOS} scenarios and Examples rows"),
            ));
        }
        let mut fill = |text: &Text| {
            let filled = substitute(text, values, MAX_STEP_TEXT.saturating_sub(self.text_size));
            // Each step costs memory beyond its text.
            self.text_size += filled.as_ref().map_or(0, |text| text.len() + 64);
            filled.ok_or_else(|| {
                Fault::new(line, format!("the rule expands to more than {} MiB of steps", MAX_STEP_TEXT >> 20))
            })
        };
        let name = fill(&template.name)?;
        let steps = template.steps.iter().map(|step| {
            Ok(WrittenStep {
                text: fill(&step.text)?,
                message: step.message.as_ref().map(&mut fill).transpose()?,
                ..*step
            })
        });
        let scenario = Scenario {
            name,
            steps: steps.collect::<Result<_, _>>()?,
            row,
            outcome_code: template.outcome_code.clone(),
            tags: template.tags.clone(),
            line: template.line,
        };
        self.scenarios.push(scenario);
        Ok(())
    }
}

/// Replaces each `<name>` by its value, unless the result would be longer than `limit`.
pub(crate) fn substitute(text: &Text, values: &[(&str, &str)], limit: usize) -> Option<Text> {
    let mut parts = text.split('<');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = part
            .split_once('>')
            .and_then(|(name, rest)| Some((values.iter().find(|(known, _)| *known == name)?.1, rest)));
        filled.extend(known.map_or(["<", part], |(value, rest)| [value, rest]));
        if filled.len() > limit {
            return None;
        }
    }
    (filled.len() <= limit).then(|| if filled == **text { text.clone() } else { filled.into() })
}
