//! Findings as a compiler would print them: all that are listed, or examples of the largest groups.

use std::io;

use rustc_hash::FxHashSet;

use super::page::{BOLD, DIM, ERROR, GOOD, MARGIN, NORMAL, Page, severity_style};
use super::sentence;
use crate::text::{counted, number, unwrapped};
use crate::{Category, FileReport, Finding, Group, Report, RuleReport, State, Status};

/// With the summary, so many examples fill about one screen.
const EXAMPLES: usize = 4;
/// The fixed findings, and the removed ones, that are named unless everything is asked for.
const GONE: usize = 3;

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
    gone(page, &rules, State::Fixed)?;
    gone(page, &rules, State::Removed)
}

fn all_findings(page: &mut Page, file: &FileReport, rule: &RuleReport) -> io::Result<()> {
    for (index, finding) in rule.findings.iter().enumerate() {
        heading(page, rule, finding, &finding.message)?;
        body(page, file, rule, finding, &finding.message)?;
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
    // The header is the exporter's doing, so it yields to faults that a user can mend.
    queue.sort_by_key(|&(again, _, rule)| {
        (
            again,
            rule.open_count >= rule.finding_count,
            rule.new_severity(),
            rule.category == Category::Header,
            rule.category,
        )
    });

    let per_rule = (EXAMPLES / queue.len().max(1)).max(1);
    let mut shown = 0;
    for &(_, file, rule) in queue.iter().take(EXAMPLES) {
        let groups: Vec<_> = rule.groups.iter().filter(|group| !group.accepted).collect();
        let (first, rest) = groups.split_at(per_rule.min(groups.len()));
        for (index, group) in first.iter().enumerate() {
            let example = &group.example;
            if group.finding_count == 1 && sentence::is_whole(example) {
                heading(page, rule, example, &example.message)?;
                body(page, file, rule, example, &example.message)?;
            } else {
                let is_mixed = (1..group.finding_count).contains(&group.new_count);
                let new = if is_mixed { format!(" ({} new)", number(group.new_count)) } else { String::new() };
                heading(page, rule, example, &(group.headline() + &new))?;
                body(page, file, rule, example, group.fault())?;
            }
            if index + 1 == first.len() {
                mention(page, rule, first, rest.first().copied())?;
                advice(page, rule)?;
            }
            page.blank()?;
        }
        shown += first.len();
    }

    let new: usize = rules.iter().map(|(_, rule)| rule.new_count()).sum();
    if new > shown {
        let hint = "See more with --verbose, --select CODE or --output report.html.";
        page.paragraph(&[], DIM, &format!("{shown} of {} shown. {hint}", counted(new, "finding")), 0)?;
        page.blank()?;
    }
    Ok(())
}

/// Names the group after those that were shown, and counts the rest.
fn mention(page: &mut Page, rule: &RuleReport, shown: &[&Group], next: Option<&Group>) -> io::Result<()> {
    let covered: usize = shown.iter().copied().chain(next).map(|group| group.finding_count).sum();
    let more = rule.new_count().saturating_sub(covered);
    let next = next.map(|next| match shown.last() {
        Some(last) if last.fault() == next.fault() => next.headline().replacen(&format!(": {}", next.fault()), "", 1),
        _ => next.headline(),
    });
    let parts: Vec<_> = next.into_iter().chain((more > 0).then(|| counted(more, "more finding"))).collect();
    if parts.is_empty() { Ok(()) } else { page.note("also", &parts.join(", and ")) }
}

fn heading(page: &mut Page, rule: &RuleReport, finding: &Finding, text: &str) -> io::Result<()> {
    let severity = rule.severity_of(finding);
    let (style, label) =
        if finding.accepted { (DIM, "accepted") } else { (severity_style(severity), severity.label()) };
    page.heading(style, &format!("{label}[{}]", rule.code), text)
}

/// The finding's place and facts, and what its message adds to what the heading has `said`.
fn body(page: &mut Page, file: &FileReport, rule: &RuleReport, finding: &Finding, said: &str) -> io::Result<()> {
    let blamed = finding.blamed().map(|blamed| format!("  {blamed}")).unwrap_or_default();
    page.line(&[(MARGIN, "  --> "), (NORMAL, &file.place_of(finding)), (NORMAL, &blamed)])?;
    let rest = unsaid(&finding.message, said);
    if !rest.is_empty() {
        page.paragraph(&[(MARGIN, "   | ")], NORMAL, rest, 5)?;
    }
    let mut details = finding.details(rule, !page.options.verbose);
    details.retain(|(label, fact)| !sentence::says(finding, label, fact));
    details.iter().try_for_each(|(label, fact)| page.note(label, fact))
}

/// What follows `said` in the message, after a colon or in brackets; else the whole message.
fn unsaid<'a>(message: &'a str, said: &str) -> &'a str {
    match message.strip_prefix(said) {
        Some("") => "",
        Some(rest) => rest.strip_prefix(": ").or_else(|| rest.strip_prefix(" (")?.strip_suffix(')')).unwrap_or(message),
        None => message,
    }
}

fn advice(page: &mut Page, rule: &RuleReport) -> io::Result<()> {
    if let Some(fix) = &rule.fix {
        page.note("fix", &unwrapped(fix))?;
    }
    // In brief, the summary names the rules whose verdict may differ.
    let differs = rule.differs.as_deref().filter(|_| page.options.verbose);
    differs.map_or(Ok(()), |differs| page.note("differs", &unwrapped(differs)))
}

fn gone(page: &mut Page, rules: &[(&FileReport, &RuleReport)], wanted: State) -> io::Result<()> {
    let all = rules.iter().flat_map(|(_, rule)| rule.gone().map(move |(state, gone)| (rule, state, gone)));
    let listed: Vec<_> = all.filter(|(_, state, _)| *state == wanted).collect();
    let (limit, label) = (if page.options.verbose { usize::MAX } else { GONE }, wanted.label());
    let style = if wanted == State::Fixed { GOOD } else { BOLD };
    for (rule, _, gone) in listed.iter().take(limit) {
        page.paragraph(&[(style, &format!("{label}[{}]", rule.code)), (NORMAL, ": ")], NORMAL, &gone.describe(), 4)?;
    }
    if listed.len() > limit {
        page.line(&[(DIM, &format!("More were {label}; --verbose lists them."))])?;
    }
    if listed.is_empty() { Ok(()) } else { page.blank() }
}
