//! The sheets of groups, of findings and of what was fixed or removed.

use std::cmp::Reverse;

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::sheet::{Cell, Column, Sheet, Tone, optional, prose, text};
use super::{common_folder, model_name};
use crate::format::selection::Listed;
use crate::text::{counted, number, unwrapped};
use crate::{Element, Finding, Gone, Report, RuleReport, Severity, State};

/// Like findings together, the most pressing first.
pub(super) fn groups(report: &Report, max_rows: usize) -> Result<Worksheet, XlsxError> {
    const COLUMNS: [Column; 10] = [
        ("Model", 30),
        ("Status", 11),
        ("Rule", 12),
        ("Problem", 60),
        ("Findings", 11),
        ("Elements", 12),
        ("Fix", 60),
        ("Entity", 24),
        ("Type", 30),
        ("New", 9),
    ];
    let rules = || report.files.iter().flat_map(|file| file.rules.iter().map(move |rule| (file, rule)));
    let mut groups: Vec<_> =
        rules().flat_map(|(file, rule)| rule.groups.iter().map(move |it| (file, rule, it))).collect();
    groups.sort_by_key(|(_, rule, group)| {
        (group.accepted, rule.severity_of(&group.example), Reverse((group.element_count, group.finding_count)))
    });
    let folder = common_folder(report);
    let mut sheet = Sheet::table("Problems", &COLUMNS, max_rows)?;
    for (file, rule, group) in groups {
        sheet.add(&[
            prose(model_name(file, folder)),
            status(rule, &group.example),
            prose(&rule.code),
            prose(&group.summary),
            Cell::Count(group.finding_count),
            Cell::Count(group.element_count),
            prose(unwrapped(rule.fix.as_deref().unwrap_or_default())),
            optional(group.entity.as_ref()),
            optional(group.type_name.as_ref()),
            if file.progress.is_some() { Cell::Count(group.new_count) } else { Cell::Empty },
        ])?;
    }
    for (file, rule) in rules().filter(|(_, rule)| rule.group_count > rule.groups.len()) {
        let (listed, all) = (number(rule.groups.len()), counted(rule.group_count, "problem"));
        let note = format!("{listed} of {all} listed; --max-findings 0 lists all");
        sheet.add(&[prose(model_name(file, folder)), NOT_LISTED, prose(&rule.code), prose(note)])?;
    }
    sheet.finish()
}

const NOT_LISTED: Cell<'static> = Cell::Status("Not listed", Tone::Doubtful);

pub(super) fn sheet(findings: &[Listed<'_>], folder: &str, max_rows: usize) -> Result<Worksheet, XlsxError> {
    const COLUMNS: [Column; 28] = [
        ("Model", 30),
        ("Status", 11),
        ("Rule", 12),
        ("Message", 70),
        ("GlobalId", 27),
        ("Entity", 22),
        ("Name", 32),
        ("Type", 28),
        ("Storey", 18),
        ("Tag", 12),
        ("Expected", 32),
        ("Observed", 32),
        ("Title", 36),
        ("Check", 36),
        ("Cause", 44),
        ("Elements", 12),
        ("Shared with", 27),
        ("Related", 36),
        ("Instance", 11),
        ("Instance entity", 24),
        ("Line", 10),
        ("At fault", 32),
        ("X (m)", 13),
        ("Y (m)", 13),
        ("Z (m)", 10),
        ("Accepted because", 32),
        ("State", 9),
        ("Observed before", 32),
    ];
    let mut sheet = Sheet::table("Findings", &COLUMNS, max_rows)?;
    let mut room = max_rows.saturating_sub(findings.len());
    for of_rule in findings.chunk_by(|one, next| std::ptr::eq(one.rule, next.rule)) {
        of_rule.iter().try_for_each(|&listed| sheet.add(&finding_row(listed, folder)))?;
        // Whoever filters to the rule sees that its list is cut.
        let Listed { file, rule, .. } = of_rule[0];
        if let Some(note) = rule.unlisted().filter(|_| room > 0) {
            sheet.add(&[text(model_name(file, folder)), NOT_LISTED, text(&rule.code), text(note)])?;
            room -= 1;
        }
    }
    sheet.finish()
}

fn finding_row<'a>(Listed { file, rule, finding, .. }: Listed<'a>, folder: &str) -> [Cell<'a>; 28] {
    let of_element = |field: fn(&Element) -> Option<&str>| optional(finding.elements.first().and_then(|it| field(it)));
    let others: Vec<&str> = finding.elements.iter().skip(1).map(|element| &*element.global_id).collect();
    let more = if finding.element_count > finding.elements.len() { " and more" } else { "" };
    let coordinate = |axis: usize| finding.position.map_or(Cell::Empty, |point| Cell::Metres(point[axis]));
    [
        text(model_name(file, folder)),
        status(rule, finding),
        text(&rule.code),
        text(&*finding.message),
        of_element(|element| Some(&element.global_id)),
        of_element(|element| Some(&element.entity)),
        of_element(|element| element.name.as_deref()),
        of_element(|element| element.type_name.as_deref()),
        of_element(|element| element.storey.as_deref()),
        of_element(|element| element.tag.as_deref()),
        optional(finding.expected.as_deref()),
        optional(finding.observed.as_deref()),
        text(&rule.title),
        optional(finding.check(rule)),
        text(&*finding.cause),
        Cell::Count(finding.element_count),
        if others.is_empty() { Cell::Empty } else { text(others.join(" ") + more) },
        optional(finding.involved(usize::MAX)),
        finding.instance.map_or(Cell::Empty, Cell::Ordinal),
        optional(finding.entity.as_deref()),
        finding.line.map_or(Cell::Empty, Cell::Ordinal),
        optional(finding.at_fault()),
        coordinate(0),
        coordinate(1),
        coordinate(2),
        optional(finding.reason.as_deref()),
        optional(finding.state.map(State::label)),
        optional(finding.earlier_observed.as_deref()),
    ]
}

fn status(rule: &RuleReport, finding: &Finding) -> Cell<'static> {
    match rule.severity_of(finding) {
        _ if finding.accepted => Cell::Status("Accepted", Tone::Neutral),
        Severity::Error => Cell::Status("Error", Tone::Bad),
        Severity::Warning | Severity::Note => Cell::Status("Warning", Tone::Doubtful),
    }
}

/// The findings that are fixed, or those that are removed; none if there are none.
pub(super) fn gone(report: &Report, wanted: State, max_rows: usize) -> Result<Option<Worksheet>, XlsxError> {
    const COLUMNS: [Column; 8] = [
        ("Model", 30),
        ("Rule", 12),
        ("Cause", 70),
        ("GlobalId", 27),
        ("Name", 32),
        ("Findings", 11),
        ("Observed", 32),
        ("Related", 36),
    ];
    let rules = || report.files.iter().flat_map(|file| file.rules.iter().map(move |rule| (file, rule)));
    let has_any = |rule: &RuleReport| rule.gone().any(|(state, _)| state == wanted);
    if !rules().any(|(_, rule)| has_any(rule)) {
        return Ok(None);
    }
    let folder = common_folder(report);
    let mut sheet = Sheet::table(if wanted == State::Fixed { "Fixed" } else { "Removed" }, &COLUMNS, max_rows)?;
    for (file, rule) in rules().filter(|(_, rule)| has_any(rule)) {
        let lead = || [text(model_name(file, folder)), text(&rule.code)].into_iter();
        for (_, gone) in rule.gone().filter(|(state, _)| *state == wanted) {
            sheet.add(&lead().chain(gone_cells(gone)).collect::<Vec<_>>())?;
        }
        if let Some(note) = rule.unlisted_gone() {
            sheet.add(&lead().chain([text(note)]).collect::<Vec<_>>())?;
        }
    }
    sheet.finish().map(Some)
}

fn gone_cells(gone: &Gone) -> [Cell<'_>; 6] {
    match gone {
        Gone::Entry(entry) => [
            text(&*entry.cause),
            text(entry.elements.join(" ")),
            optional(entry.name.as_deref()),
            Cell::Count(entry.count),
            Cell::Empty,
            optional(entry.with.as_deref()),
        ],
        Gone::Finding(finding) => [
            text(&*finding.cause),
            text(finding.elements.iter().map(|element| &*element.global_id).collect::<Vec<_>>().join(" ")),
            optional(finding.elements.first().and_then(|element| element.name.as_deref())),
            Cell::Count(1),
            optional(finding.observed.as_deref()),
            optional(finding.involved(usize::MAX)),
        ],
    }
}
