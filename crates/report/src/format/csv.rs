//! A row for each finding, for a spreadsheet.

use std::io::{self, Write};

use crate::text::plain;
use crate::{Element, Entry, Finding, Gone, Report, Severity, State, Status};

const COLUMNS: [&str; 24] = [
    "model",
    "rule",
    "title",
    "severity",
    "status",
    "message",
    "cause",
    "check",
    "expected",
    "observed",
    "instance",
    "entity",
    "line",
    "global_id",
    "element_entity",
    "element_name",
    "tag",
    "type",
    "storey",
    "element_count",
    "reason",
    "related",
    "state",
    "earlier_observed",
];

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    // Without a byte order mark, Excel reads the file in a legacy code page.
    out.write_all("\u{feff}".as_bytes())?;
    let mut table = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(out);
    let mut row = |cells: &[&str]| {
        let padded = cells.iter().chain(std::iter::repeat(&"")).take(COLUMNS.len());
        table.write_record(padded.map(|text| cell(text))).map_err(|error| match error.into_kind() {
            // Keeps the kind, by which the caller knows a closed pipe.
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    };
    row(&COLUMNS)?;
    for slip in &report.diagnostics {
        let message = format!("{}:{}: {}", slip.path, slip.line, slip.message);
        row(&["", "", "", slip.severity.label(), "rule_file", &message])?;
    }
    for file in &report.files {
        for obstacle in file.obstacles() {
            row(&[
                file.label(),
                "",
                "",
                "error",
                if file.not_delivered { "not_delivered" } else { "not_checked" },
                obstacle,
            ])?;
        }
        for line in file.signature_lines() {
            row(&[file.label(), "", "", "note", "signature", &line])?;
        }
        if let Some(line) = file.progress_line() {
            row(&[file.label(), "", "", "note", "progress", &line])?;
        }
        for rule in &file.rules {
            let mut row = |severity: Severity, rest: &[&str]| {
                row(&[&[file.label(), &rule.code, &rule.title, severity.label()], rest].concat())
            };
            if rule.status == Status::Error {
                row(rule.severity, &["not_checked", &rule.failure_to_run()])?;
            }
            for finding in &rule.findings {
                row(rule.severity_of(finding), &cells(finding).each_ref().map(String::as_str))?;
            }
            if let Some(note) = rule.unlisted() {
                row(rule.severity, &["not_listed", &note])?;
            }
            for (state, gone) in rule.gone() {
                let (severity, mut cells) = match gone {
                    Gone::Finding(finding) => (rule.severity_of(finding), cells(finding)),
                    Gone::Entry(entry) => (rule.severity, entry_cells(entry)),
                };
                cells[0] = state.label().into();
                row(severity, &cells.each_ref().map(String::as_str))?;
            }
            if let Some(note) = rule.unlisted_gone() {
                row(rule.severity, &["not_listed", &note])?;
            }
        }
    }
    table.flush()
}

/// The columns from `status` on.
fn cells(finding: &Finding) -> [String; 20] {
    fn text(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let none = Element::default();
    let element = finding.elements.first().map_or(&none, |element| element);
    [
        if finding.accepted { "accepted" } else { "failed" }.into(),
        finding.message.to_string(),
        finding.cause.to_string(),
        finding.scenario.to_string(),
        text(finding.expected.as_ref()),
        text(finding.observed.as_ref()),
        text(finding.instance),
        text(finding.entity.as_ref()),
        text(finding.line),
        element.global_id.clone(),
        element.entity.to_string(),
        text(element.name.as_ref()),
        text(element.tag.as_ref()),
        text(element.type_name.as_ref()),
        text(element.storey.as_ref()),
        finding.element_count.to_string(),
        text(finding.reason.as_deref().map(str::to_owned).or_else(|| finding.worsening())),
        text(finding.involved(usize::MAX)),
        text(finding.state.map(State::label)),
        text(finding.earlier_observed.as_ref()),
    ]
}

/// The same for a baseline's entry, as far as it knows them.
fn entry_cells(entry: &Entry) -> [String; 20] {
    let element = |global_id: &String| {
        let name = entry.name.as_deref().map(str::to_owned);
        Element { global_id: global_id.clone(), name, ..Element::default() }.into()
    };
    cells(&Finding {
        message: entry.describe().into(),
        cause: entry.cause.clone(),
        entity: entry.entity.clone(),
        elements: entry.elements.first().map(element).into_iter().collect(),
        element_count: entry.elements.len(),
        reason: entry.reason.clone(),
        ..Finding::default()
    })
}

/// An apostrophe keeps a spreadsheet from evaluating the text, wherever a cell could start.
///
/// One that splits at semicolons does not heed our quotes, so a cell also starts after each of those. One that splits at
/// commas does, but may be set not to. Tabs and line breaks are written as escapes.
fn cell(text: &str) -> String {
    let mut cell = String::with_capacity(text.len());
    for part in plain(text).split_inclusive([',', ';']) {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}' | '\u{200b}'));
        let is_coordinate = cell.ends_with(',') && is_negative_number(start);
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_coordinate {
            cell.push('\'');
        }
        cell.push_str(part);
    }
    cell
}

/// Such as the parts of "(1, -2.5, -3) to …". A bracket that was never opened makes a formula invalid.
fn is_negative_number(part: &str) -> bool {
    let Some(number) = part.strip_prefix('-') else { return false };
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    rest.len() < number.len() && (rest == "," || rest.starts_with(')'))
}
