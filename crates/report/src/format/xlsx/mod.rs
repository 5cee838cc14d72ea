//! An Excel workbook: a summary, the problems, and a row for each finding.

mod findings;
mod sheet;
mod summary;

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use super::selection::{by_urgency, in_report_order};
use crate::{FileReport, Report, State};

/// Excel's rows, less one for the heading and one to say that rows were left out.
const MAX_ROWS: usize = (1 << 20) - 2;

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    out.write_all(&workbook(report, MAX_ROWS).map_err(io::Error::other)?)
}

fn workbook(report: &Report, max_rows: usize) -> Result<Vec<u8>, XlsxError> {
    let urgent = by_urgency(report, |_| true);
    let kept = in_report_order(&urgent[..urgent.len().min(max_rows)]);

    let mut workbook = Workbook::new();
    // The time of the run would make the bytes differ.
    let created = ExcelDateTime::from_ymd(1980, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_author("ifcrules").set_creation_datetime(&created));
    workbook.push_worksheet(summary::sheet(report, kept.len(), urgent.len(), max_rows)?);
    workbook.push_worksheet(findings::groups(report, max_rows)?);
    workbook.push_worksheet(findings::sheet(&kept, common_folder(report), max_rows)?);
    for state in [State::Fixed, State::Removed] {
        if let Some(sheet) = findings::gone(report, state, max_rows)? {
            workbook.push_worksheet(sheet);
        }
    }
    workbook.save_to_buffer()
}

/// The folder that holds all models. Without it, a narrow column shows what tells them apart.
fn common_folder(report: &Report) -> &str {
    let Some(first) = report.files.first() else { return "" };
    let mut folders = first.path.rmatch_indices(['/', '\\']).map(|(end, _)| &first.path[..=end]);
    folders.find(|folder| report.files.iter().all(|file| file.path.starts_with(folder))).unwrap_or_default()
}

fn model_name<'a>(file: &'a FileReport, folder: &str) -> &'a str {
    file.name.as_deref().unwrap_or(&file.path[folder.len()..])
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, read_to_string};

    use crate::{FileReport, Finding, Report, RuleReport, Severity, Status};

    #[test]
    fn a_full_sheet_keeps_the_errors_and_says_so() {
        let rule = |severity: Severity, count| RuleReport {
            status: Status::Failed,
            severity,
            finding_count: count,
            findings: (0..count)
                .map(|n| Finding { message: format!("{} {n}.", severity.label()).into(), ..Finding::default() })
                .collect(),
            ..RuleReport::default()
        };
        let mut rules = vec![rule(Severity::Warning, 30), rule(Severity::Error, 18)];
        rules.resize(40, RuleReport::default());
        let report = Report { files: vec![FileReport { rules, ..FileReport::default() }], ..Report::default() };
        let mut archive = zip::ZipArchive::new(Cursor::new(super::workbook(&report, 20).unwrap())).unwrap();
        let texts = read_to_string(archive.by_name("xl/sharedStrings.xml").unwrap()).unwrap();
        for words in ["error 17.", "warning 1.", "holds 20 of 48 findings", "rows are left out"] {
            assert!(texts.contains(words), "{words}");
        }
        assert!(!texts.contains("warning 2."));
    }
}
