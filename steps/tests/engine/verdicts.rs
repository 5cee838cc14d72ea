//! Which roots each Then judges, and what scenarios add to their rule's verdict.

use ifcrules_report::{Baseline, FileReport, Format, Options, Report, RuleReport, Severity, Status};

use crate::support::{Rules, check};

/// The first has neither a name nor a tag, the second only a name.
const WALLS: &str = "#1=IFCWALL('a');#2=IFCWALL('b',$,'B');";
const NAME: &str = "it must have the attribute .Name.";
const TAG: &str = "it must have the attribute .Tag.";
const PUBLISHED_NAME: &str = ".Name. ^is not^ empty";
const PUBLISHED_TAG: &str = ".Tag. ^is not^ empty";

/// Each finding's instance and the line of its step.
fn found(report: &RuleReport) -> Vec<(u64, usize)> {
    report.findings.iter().map(|finding| (finding.instance.unwrap(), finding.step_line)).collect()
}

fn file_of(rule: RuleReport) -> FileReport {
    FileReport { path: "m.ifc".into(), rules: vec![rule], ..FileReport::default() }
}

fn report_of(mut file: FileReport) -> Report {
    file.summarise(0);
    Report { files: vec![file], ..Report::default() }
}

fn text(report: &Report, format: Format) -> String {
    let mut bytes = Vec::new();
    ifcrules_report::write(report, format, &Options::default(), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn only_a_published_then_skips_what_failed_a_published_one() {
    let of = |first, second| found(&check(&format!("Given an .IfcWall.\nThen {first}\nAnd {second}"), WALLS));
    assert_eq!(of(PUBLISHED_NAME, PUBLISHED_TAG), [(1, 4), (2, 5)]);
    for (first, second) in [(NAME, TAG), (PUBLISHED_NAME, TAG), (NAME, PUBLISHED_TAG)] {
        assert_eq!(of(first, second), [(1, 4), (1, 5), (2, 5)], "{first}; {second}");
    }
    let around = format!("Given an .IfcWall.\nThen {PUBLISHED_NAME}\nAnd it must have a type\nAnd {PUBLISHED_TAG}");
    assert_eq!(found(&check(&around, WALLS)), [(1, 4), (1, 5), (2, 5), (2, 6)]);
    let filtered = format!("Given an .IfcWall.\nThen {PUBLISHED_NAME}\nGiven .GlobalId. ^is^ 'a'\nThen {TAG}");
    assert_eq!(found(&check(&filtered, WALLS)), [(1, 4), (1, 6)]);
}

#[test]
fn a_phrase_hides_nothing_but_still_filters() {
    let phrases = format!(
        "@steps\nFeature: Ours\nScenario: it is named\nThen {NAME}\nScenario: it has a name\nThen {PUBLISHED_NAME}\n\
         Scenario: its description is short\nGiven its attribute .Description.\nThen the value must be 'x'"
    );
    let of = |steps: String| {
        let rules = Rules::with_files(&format!("Given an .IfcWall.\n{steps}"), &[("ours.feature", &phrases)]);
        found(&rules.check_as(WALLS, ""))
    };
    assert_eq!(of(format!("Then it is named\nAnd {TAG}")), [(1, 4), (1, 5), (2, 5)]);
    assert_eq!(of(format!("Then it has a name\nAnd {TAG}")), [(1, 4), (1, 5), (2, 5)]);
    assert_eq!(of(format!("And it is named\nThen {TAG}")), [(2, 5)]);
    assert_eq!(of(format!("Then its description is short\nAnd {TAG}")), [(1, 5), (2, 5)]);
}

#[test]
fn a_first_version_baseline_covers_what_its_findings_hid() {
    let rule = || file_of(check(&format!("Given an .IfcWall.\nThen {NAME}\nAnd {TAG}"), WALLS));
    let cause = rule().rules[0].findings[0].cause.clone();
    let baseline = |version: u32, id: &str| {
        let entry = format!("{{ rule = 'T1', elements = ['{id}'], cause = '{cause}', count = 1 }}");
        Baseline::parse(&format!("format_version = {version}\n[[model]]\npath = 'm.ifc'\naccepted = [{entry}]"))
            .unwrap()
    };
    let new = |baseline: &Baseline| {
        let mut file = rule();
        file.apply_baseline(baseline);
        file.rules[0].findings.retain(|finding| !finding.accepted);
        found(&file.rules[0])
    };
    assert_eq!(new(&baseline(1, "a")), [(2, 5)]);
    assert_eq!(new(&baseline(2, "a")), [(1, 5), (2, 5)]);
    assert_eq!(new(&baseline(1, "b")), [(1, 4), (1, 5), (2, 5)]);

    let rewritten = |file: FileReport| {
        let mut written = baseline(1, "a");
        written.merge(Vec::from_iter(ifcrules_report::Recording::of(&file, &[])));
        written.to_text()
    };
    assert!(!rewritten(FileReport { path: "m.ifc".into(), ..rule() }).contains("first_faults_only"));
    let other = rewritten(FileReport { path: "other.ifc".into(), ..FileReport::default() });
    assert_eq!(new(&Baseline::parse(&other).unwrap()), [(2, 5)]);
}

fn outline(feature_tag: &str, scenario_tag: &str, entities: &[&str]) -> RuleReport {
    let rows = entities.join("|\n|");
    let steps = "Given an .<e>.\nThen .Tag. ^is^ empty";
    check(
        &format!("{feature_tag}\nFeature: T1\n{scenario_tag}\nScenario Outline: s\n{steps}\nExamples:\n|e|\n|{rows}|"),
        WALLS,
    )
}

#[test]
fn a_row_that_selects_nothing_is_noted() {
    let passed = outline("", "", &["IfcWall", "IfcDoor"]);
    let note = "the Examples row on line 10 checks nothing: `an .IfcDoor.` finds nothing";
    assert_eq!((passed.status, &passed.notes[..]), (Status::Passed, &[note.to_owned()][..]));
    let report = report_of(file_of(passed));
    for format in [Format::Terminal, Format::Json, Format::Html, Format::Junit, Format::Sarif] {
        assert!(text(&report, format).contains("on line 10 checks nothing"), "{format}");
    }
    let many = outline("", "", &["IfcDoor", "IfcWall", "IfcSlab", "IfcRoof", "IfcBeam"]);
    assert_eq!(many.notes, ["4 Examples rows check nothing, on lines 9, 11-13; --trace shows why"]);
    assert!(outline("", "", &["IfcDoor", "IfcSlab"]).notes.is_empty());
}

#[test]
fn a_required_row_that_selects_nothing_is_a_finding() {
    let causes = |report: RuleReport| report.findings.iter().map(|it| it.cause.to_string()).collect::<Vec<_>>();
    for (feature, scenario) in [("@required", ""), ("", "@required")] {
        let report = outline(feature, scenario, &["IfcWall", "IfcDoor"]);
        assert_eq!(causes(report), ["the scenario is required, but `an .IfcDoor.` finds nothing"]);
    }
    let whole = "the rule is required, but the model has nothing for it to check";
    assert_eq!(causes(outline("@required", "", &["IfcDoor", "IfcSlab"])), [whole]);
    assert_eq!(causes(outline("", "@required", &["IfcDoor"])), [whole]);
    let gated = "@required\nFeature: T1\nScenario: a\nGiven an .IfcWall.\nThen .Tag. ^is^ empty\n\
                 Scenario: b\nGiven a model with Schema 'IFC2X3'\nAnd an .IfcWall.\nThen .Tag. ^is^ empty";
    assert_eq!(check(gated, WALLS).status, Status::Passed);
}

#[test]
fn a_scenario_can_be_a_warning_alone() {
    let rule = format!(
        "Feature: T1\nBackground:\nGiven an .IfcWall.\n@warning\nScenario: a\nThen {TAG}\nScenario: b\nThen {NAME}"
    );
    let mixed = report_of(file_of(check(&rule, WALLS)));
    assert_eq!(mixed.exit_status(false), 1);
    assert!(text(&mixed, Format::Terminal).ends_with("Failed: 1 error, 2 warnings\n"));
    assert_eq!(text(&mixed, Format::Csv).matches("\"warning\"").count(), 2);
    assert_eq!(text(&mixed, Format::Sarif).matches("\"level\":\"warning\"").count(), 2);
    let warned = check(&rule, "#2=IFCWALL('b',$,'B');");
    assert_eq!((warned.status, warned.severity), (Status::Failed, Severity::Warning));
    assert_eq!(report_of(file_of(warned)).exit_status(false), 0);
    let twice = check(&rule.replace(TAG, NAME), WALLS);
    assert_eq!((twice.finding_count, twice.severity), (1, Severity::Error));
}
