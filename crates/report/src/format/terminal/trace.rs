//! What each step left, and where the time went.

use std::io;

use super::page::{BOLD, DIM, MARGIN, NORMAL, Page};
use crate::text::{counted, number};
use crate::{FileReport, StepTrace};

/// The rules whose times are shown unless everything is asked for.
const SLOWEST: usize = 10;

pub(super) fn write_traces(page: &mut Page, file: &FileReport) -> io::Result<()> {
    for rule in file.rules.iter().filter(|rule| !rule.trace.is_empty()) {
        page.heading(MARGIN, &format!("trace[{}]", rule.code), &rule.title)?;
        page.line(&[(MARGIN, "  --> "), (NORMAL, &format!("{} on {}", rule.path, file.path))])?;
        for scenario in &rule.trace {
            page.line(&[(MARGIN, &format!("{:>4} | ", scenario.line)), (BOLD, "Scenario: "), (BOLD, &scenario.name)])?;
            for step in &scenario.steps {
                let phrase = step.phrase.as_ref().map(|phrase| format!("  (in \"{phrase}\")")).unwrap_or_default();
                page.line(&[(MARGIN, &format!("{:>4} |   ", step.line)), (NORMAL, &step.text), (DIM, &phrase)])?;
                let mut reading = step.reading.iter().flat_map(|reading| reading.lines());
                if let Some(sentence) = reading.next() {
                    page.paragraph(&[(MARGIN, "     |     "), (DIM, "read as: ")], NORMAL, sentence, 11)?;
                }
                reading.try_for_each(|remark| page.paragraph(&[(MARGIN, "     |     ")], DIM, remark, 11))?;
                page.paragraph(&[(MARGIN, "     |     ")], DIM, &outcome(step), 11)?;
            }
        }
        if let Some(message) = &rule.message {
            page.note("note", message)?;
        }
        page.blank()?;
    }
    Ok(())
}

fn outcome(step: &StepTrace) -> String {
    let more = if step.values > step.samples.len() { ", ..." } else { "" };
    let samples = if step.samples.is_empty() { String::new() } else { format!(": {}{more}", step.samples.join(", ")) };
    let values =
        if step.values == step.roots { String::new() } else { format!(", with {}", counted(step.values, "value")) };
    let selection = format!("{} selected{values}{samples}", number(step.roots));
    let parts = [
        (step.note.is_none() || step.roots > 0).then_some(selection),
        (step.findings > 0).then(|| counted(step.findings, "finding")),
        step.note.clone(),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

pub(super) fn write_timings(page: &mut Page, file: &FileReport) -> io::Result<()> {
    let mut rules: Vec<_> = file.rules.iter().filter_map(|rule| Some((rule.seconds?, rule))).collect();
    if file.timings.is_empty() && rules.is_empty() {
        return Ok(());
    }
    let milliseconds = |seconds: f64| format!("{:>10.1} ms  ", seconds * 1e3);
    page.heading(MARGIN, "timings", &file.path)?;
    for timing in &file.timings {
        page.line(&[(NORMAL, &milliseconds(timing.seconds)), (NORMAL, &timing.stage)])?;
    }
    rules.sort_by(|a, b| b.0.total_cmp(&a.0));
    rules.truncate(if page.options.verbose { usize::MAX } else { SLOWEST });
    if !rules.is_empty() {
        page.line(&[(DIM, "  The slowest rules, in processor time:")])?;
    }
    for (seconds, rule) in rules {
        page.line(&[(NORMAL, &milliseconds(seconds)), (NORMAL, &rule.code), (NORMAL, " "), (DIM, &rule.title)])?;
    }
    page.blank()
}
