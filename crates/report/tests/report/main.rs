//! Reports made by hand, grouped, compared with baselines and written in each format.

mod baseline;
mod formats;
mod groups;
mod html;
mod previous;
mod terminal;

use std::sync::Arc;

use ifcrules_report::{Element, FileReport, Finding, Format, Options, Report, RuleReport, Status};

fn door(n: u64, type_name: &str) -> Arc<Element> {
    Arc::new(Element {
        instance: n,
        global_id: format!("{n:022}"),
        entity: "IfcDoor".into(),
        name: Some(format!("Door {n}")),
        tag: Some(format!("T{n}")),
        type_name: Some(type_name.into()),
        storey: Some("Ground".into()),
    })
}

/// A finding owned by these doors of type D2.
fn finding(cause: &str, doors: &[u64]) -> Finding {
    let instance = doors.first().copied().unwrap_or(900);
    Finding {
        instance: Some(instance),
        entity: Some(if doors.is_empty() { "IfcPolyline" } else { "IfcDoor" }.into()),
        line: Some(instance + 7),
        cause: cause.into(),
        message: cause.into(),
        elements: doors.iter().map(|&n| door(n, "D2")).collect(),
        element_count: doors.len(),
        ..Finding::default()
    }
}

fn rule(code: &str, findings: Vec<Finding>) -> RuleReport {
    RuleReport {
        code: code.into(),
        title: "Doors are rated".into(),
        status: if findings.is_empty() { Status::Passed } else { Status::Failed },
        finding_count: findings.len(),
        findings,
        ..RuleReport::default()
    }
}

fn file(path: &str, rules: Vec<RuleReport>) -> FileReport {
    FileReport { path: path.into(), schema: Some("IFC4".into()), instance_count: 1200, rules, ..FileReport::default() }
}

fn report(mut files: Vec<FileReport>) -> Report {
    for file in &mut files {
        file.summarise(0);
    }
    Report { files, ..Report::default() }
}

fn bytes(report: &Report, format: Format) -> Vec<u8> {
    let mut out = Vec::new();
    ifcrules_report::write(report, format, &Options::default(), &mut out).unwrap();
    out
}

fn text(report: &Report, format: Format) -> String {
    String::from_utf8(bytes(report, format)).unwrap()
}
