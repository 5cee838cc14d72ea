//! Findings as a compiler would print them: all that are listed, or examples of the largest groups.

use std::io;

use rustc_hash::FxHashSet;

use super::page::{DIM, ERROR, GOOD, MARGIN, NORMAL, Page, severity_style};
use crate::text::{counted, unwrapped};
use crate::{FileReport, Finding, Group, Report, RuleReport, Status};

/// With the summary, so many examples fill about two screens.
const EXAMPLES: usize = 6;
/// The groups, or fixed entries, that get a line without an example.
const MENTIONS: usize = 3;

pub(super) fn write(page: &mut Page, report: &Report) -> io::Result<()> {
    let rules: Vec<_> = report.files.iter().flat_map(|file| file.rules.iter().map(move |rule| (file, rule))).collect();

    // A broken rule is broken in the same way for every model.
    let mut said = FxHashSet::default();
    for (_, rule) in &rules {
        if rule.status == Status::Error && said.insert((&rule.code, &rule.message)) {
            page.heading(ERROR, &format!("error[{}]", rule.code), &format!("the rule {}", rule.failure_to_run()))?;
            page.line(&[(MARGIN, "  --> "), (NORMAL, &rule.path)])?;
            page.blank()?;
        }
    }
    if page.options.verbose {
        rules.iter().try_for_each(|(file, rule)| all_findings(page, file, rule))?;
    } else {
        examples(page, &rules)?;
    }
    fixed(page, &rules)
}

fn all_findings(page: &mut Page, file: &FileReport, rule: &RuleReport) -> io::Result<()> {
    for (index, finding) in rule.findings.iter().enumerate() {
        heading(page, rule, finding, &finding.message)?;
        body(page, file, finding, &finding.message)?;
        page.note("step", &format!("{} ({}:{})", finding.step, rule.path, finding.step_line))?;
        if index + 1 == rule.findings.len() {
            rule.unlisted().map_or(Ok(()), |note| page.note("note", &note))?;
            advice(page, rule)?;
        }
        page.blank()?;
    }
    Ok(())
}

fn examples(page: &mut Page, rules: &[(&FileReport, &RuleReport)]) -> io::Result<()> {
    let failing = rules.iter().filter(|(_, rule)| rule.new_count() > 0);
    // Each rule gets its turn before any is shown for a second model.
    let mut codes = FxHashSet::default();
    let mut queue: Vec<_> = failing.map(|&(file, rule)| (!codes.insert(&rule.code), file, rule)).collect();
    queue.sort_by_key(|&(again, _, rule)| (again, rule.severity, rule.category));

    let per_rule = (EXAMPLES / queue.len().max(1)).max(1);
    let mut shown = 0;
    for &(_, file, rule) in queue.iter().take(EXAMPLES) {
        let groups: Vec<_> = rule.groups.iter().filter(|group| !group.accepted).collect();
        let (first, rest) = groups.split_at(per_rule.min(groups.len()));
        for (index, group) in first.iter().enumerate() {
            heading(page, rule, &group.example, &group.headline())?;
            body(page, file, &group.example, &group.cause)?;
            if index + 1 == first.len() {
                mention(page, rule, first, rest)?;
                advice(page, rule)?;
            }
            page.blank()?;
        }
        shown += first.len();
    }

    let new: usize = rules.iter().map(|(_, rule)| rule.new_count()).sum();
    if new > shown {
        let hint = format!("{} of {} shown.", shown, counted(new, "finding"));
        page.paragraph(
            &[],
            DIM,
            &format!("{hint} See more with --verbose, --select CODE or --output report.html."),
            0,
        )?;
        page.blank()?;
    }
    Ok(())
}

/// Names the next groups after those that were shown, and counts the rest.
fn mention(page: &mut Page, rule: &RuleReport, shown: &[&Group], rest: &[&Group]) -> io::Result<()> {
    let named = &rest[..rest.len().min(MENTIONS - 1)];
    let covered: usize = shown.iter().chain(named).map(|group| group.finding_count).sum();
    named.iter().try_for_each(|group| page.note("also", &group.headline()))?;
    match rule.new_count().saturating_sub(covered) {
        0 => Ok(()),
        more => page.note("also", &counted(more, "more finding")),
    }
}

fn heading(page: &mut Page, rule: &RuleReport, finding: &Finding, text: &str) -> io::Result<()> {
    let (style, label) =
        if finding.accepted { (DIM, "accepted") } else { (severity_style(rule.severity), rule.severity.label()) };
    page.heading(style, &format!("{label}[{}]", rule.code), text)
}

/// The finding's place and facts, and its message unless the heading has `said` it.
fn body(page: &mut Page, file: &FileReport, finding: &Finding, said: &str) -> io::Result<()> {
    let blamed = finding.blamed().map(|blamed| format!("  {blamed}")).unwrap_or_default();
    page.line(&[(MARGIN, "  --> "), (NORMAL, &file.place_of(finding)), (NORMAL, &blamed)])?;
    if finding.message != said {
        page.paragraph(&[(MARGIN, "   | ")], NORMAL, &finding.message, 5)?;
    }
    let max_elements = if page.options.verbose { usize::MAX } else { 1 };
    finding.details(max_elements).iter().try_for_each(|(label, fact)| page.note(label, fact))
}

fn advice(page: &mut Page, rule: &RuleReport) -> io::Result<()> {
    if let Some(fix) = &rule.fix {
        page.note("fix", &unwrapped(fix))?;
    }
    let Some(differs) = rule.differs.as_deref().map(unwrapped) else { return Ok(()) };
    match differs.split_once(". ").filter(|_| !page.options.verbose) {
        Some((first, _)) => page.note("differs", &format!("{first} (more: ifcrules rules {})", rule.code)),
        None => page.note("differs", &differs),
    }
}

fn fixed(page: &mut Page, rules: &[(&FileReport, &RuleReport)]) -> io::Result<()> {
    let entries: Vec<_> = rules.iter().flat_map(|(_, rule)| &rule.fixed).collect();
    let limit = if page.options.verbose { usize::MAX } else { MENTIONS };
    for entry in entries.iter().take(limit) {
        page.paragraph(&[(GOOD, &format!("fixed[{}]", entry.rule)), (NORMAL, ": ")], NORMAL, &entry.describe(), 4)?;
    }
    if entries.len() > limit {
        page.line(&[(DIM, "More were fixed; --verbose lists them.")])?;
    }
    if entries.is_empty() { Ok(()) } else { page.blank() }
}
