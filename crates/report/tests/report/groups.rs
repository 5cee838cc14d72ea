use ifcrules_report::{Diagnostic, FileReport, Finding, Report, RuleReport, Severity, Status};

use crate::{door, file, finding, report, rule};

fn summarised(findings: Vec<Finding>, max_findings: usize) -> RuleReport {
    let mut file = file("a.ifc", vec![rule("DOR001", findings)]);
    file.summarise(max_findings);
    file.rules.remove(0)
}

fn summaries(rule: &RuleReport) -> Vec<&str> {
    rule.groups.iter().map(|group| group.summary.as_str()).collect()
}

#[test]
fn groups_cover_the_findings_that_are_not_listed() {
    let other_type = Finding { elements: [door(1, "D1")].into(), ..finding("FireRating is missing", &[1]) };
    let mut findings = vec![other_type, finding("it is open", &[]), finding("it is open", &[])];
    findings.extend((2..16).map(|n| finding("FireRating is missing", &[n])));
    let rule = summarised(findings, 2);
    assert_eq!(summaries(&rule), ["14 doors of type D2: FireRating is missing", "1 IfcPolyline instance: it is open"]);
    assert_eq!((rule.finding_count, rule.findings.len(), rule.group_count), (17, 2, 3));
    assert_eq!((rule.groups[0].example.instance, rule.groups[0].global_ids.len()), (Some(2), 14));
    assert_eq!([rule.findings[0].group, rule.findings[1].group], [None, Some(1)]);
}

#[test]
fn elements_are_counted_once_and_never_overstated() {
    let twice = summarised(vec![finding("x", &[1]), finding("x", &[1, 2])], 0);
    assert_eq!(summaries(&twice), ["2 doors of type D2: x"]);

    let shared = Finding { element_count: 500, ..finding("x", &[1, 2]) };
    assert_eq!(summaries(&summarised(vec![shared.clone()], 0)), ["500 elements, such as doors of type D2: x"]);
    assert_eq!(
        summaries(&summarised(vec![shared.clone(), shared], 0)),
        ["at least 500 elements, such as doors of type D2: x"]
    );

    let unlike = Finding { elements: [door(1, "D1"), door(2, "D2")].into(), ..finding("x", &[1, 2]) };
    assert_eq!(summaries(&summarised(vec![unlike], 0)), ["2 doors: x"]);
}

#[test]
fn the_exit_status_ranks_incomplete_above_errors_above_warnings() {
    let failed = || rule("DOR001", vec![finding("x", &[1])]);
    let status = |file| report(vec![file]).exit_status(false);
    assert_eq!(status(file("a.ifc", vec![rule("DOR001", vec![])])), 0);
    assert_eq!(status(file("a.ifc", vec![RuleReport { severity: Severity::Warning, ..failed() }])), 0);
    assert_eq!(status(file("a.ifc", vec![failed()])), 1);
    assert_eq!(status(file("a.ifc", vec![RuleReport { status: Status::Failed, ..rule("DOR001", vec![]) }])), 1);
    assert_eq!(status(file("a.ifc", vec![failed(), RuleReport { status: Status::Error, ..rule("B", vec![]) }])), 2);
    assert_eq!(status(FileReport { incomplete: true, ..file("a.ifc", vec![failed()]) }), 2);
    assert_eq!(status(FileReport { error: Some("it is a PDF".into()), ..file("a.ifc", vec![]) }), 2);
}

#[test]
fn a_slip_in_a_rule_file_counts_if_it_is_an_error_or_the_run_is_strict() {
    let with = |severity| Report {
        diagnostics: vec![Diagnostic { severity, ..crate::terminal::slip() }],
        ..Report::default()
    };
    assert_eq!([false, true].map(|strict| with(Severity::Warning).exit_status(strict)), [0, 2]);
    assert_eq!(with(Severity::Error).exit_status(false), 2);
}
