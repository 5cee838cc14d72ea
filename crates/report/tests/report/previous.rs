use ifcrules_report::{
    Baseline, FileReport, Finding, Format, Gone, Inventory, Previous, Progress, Related, Report, RuleReport, State,
    Status,
};
use serde_json::{Value, json};

use crate::formats::content;
use crate::{door, file, finding, report, rule, text};

/// A model with these doors.
pub(crate) fn delivery(path: &str, doors: impl IntoIterator<Item = u64>, findings: Vec<Finding>) -> FileReport {
    FileReport { inventory: Some(inventory(doors)), ..file(path, vec![rule("DOR001", findings)]) }
}

fn inventory(doors: impl IntoIterator<Item = u64>) -> Inventory {
    let ids: Vec<_> = doors.into_iter().map(|n| format!("{n:022}")).collect();
    Inventory::new(ids.iter().map(|id| (id.as_str(), true)))
}

pub(crate) fn between(blamed: u64, other: u64, model: Option<&str>) -> Finding {
    let (global_id, model) = (Some(format!("{other:022}")), model.map(Into::into));
    let related = vec![Related { instance: other, entity: "IfcDoor".into(), global_id, name: None, model }];
    Finding { related, ..finding("it clashes", &[blamed]) }
}

fn narrow(door: u64, width: &str) -> Finding {
    Finding { observed: Some(width.into()), ..finding("narrow", &[door]) }
}

fn kept(mut file: FileReport) -> Previous {
    file.summarise(0);
    Previous::of(file)
}

fn compared(before: FileReport, mut now: FileReport) -> FileReport {
    now.compare_with(&kept(before), 0);
    now
}

/// New, open, fixed and removed.
fn counts(file: &FileReport) -> [usize; 4] {
    let Progress { new, open, fixed, removed, .. } = file.progress.clone().unwrap();
    [new, open, fixed, removed]
}

/// Door 1 is as it was, 2 is narrower, 3 is fixed, 4 is removed and 5 is new.
fn week() -> FileReport {
    let before = delivery("w1.ifc", 1..=5, (1..=4).map(|n| narrow(n, "762 mm")).collect());
    let now = delivery("w2.ifc", [1, 2, 3, 5], vec![narrow(1, "762 mm"), narrow(2, "500 mm"), narrow(5, "700 mm")]);
    compared(before, FileReport { name: Some("ARC".into()), ..now })
}

#[test]
fn json_has_each_state_and_reads_back() {
    let written = text(&report(vec![week()]), Format::Json);
    let json: Value = serde_json::from_str(&written).unwrap();
    let (file, rule) = (&json["files"][0], &json["files"][0]["rules"][0]);
    let progress = json!({"previous": "w1.ifc", "new": 1, "open": 2, "fixed": 1, "removed": 1, "removed_elements": 1,
        "global_ids_changed": false});
    assert_eq!(file["progress"], progress);
    let brief = |it: &Value| json!([it["instance"], it["state"], it["earlier_observed"]]);
    let listed = |list: &str| rule[list].as_array().unwrap().iter().map(brief).collect::<Value>();
    assert_eq!(listed("findings"), json!([[5, "new", null], [1, "open", null], [2, "open", "762 mm"]]));
    assert_eq!((listed("fixed"), listed("removed")), (json!([[3, "fixed", null]]), json!([[4, "removed", null]])));
    assert_eq!((&rule["groups"][0]["new_count"], &rule["groups"][0]["example"]["instance"]), (&json!(1), &json!(5)));
    assert_eq!(text(&serde_json::from_str::<Report>(&written).unwrap(), Format::Json), written);
}

#[test]
fn the_other_formats_have_them_too() {
    let report = report(vec![week()]);
    let has = |format, parts: &[&str]| {
        let text = text(&report, format);
        parts.iter().for_each(|part| assert!(text.contains(part), "{part} is not in {text}"));
    };
    let totals = "since w1.ifc: 1 new, 2 open, 1 fixed, 1 removed; 1 element was removed";
    has(Format::Terminal, &[totals, "ARC (w2.ifc)", "fixed[DOR001]: \"Door 3\"", "removed[DOR001]: \"Door 4\""]);
    has(Format::Junit, &[totals, r#"<testsuite name="ARC""#, "state: open; it was 762 mm", "removed: &quot;Door 4"]);
    has(Format::Csv, &[totals, r#""open","762 mm""#, r#""ARC","DOR001","Doors are rated","error","removed""#]);
    let workbook = content(&report, Format::Xlsx);
    for part in [totals, r#"name="Fixed""#, r#"name="Removed""#, "<t>Door 4</t>", "<t>open</t>", "<t>ARC</t>"] {
        assert!(workbook.contains(part), "{part}");
    }
    let sarif: Value = serde_json::from_str(&text(&report, Format::Sarif)).unwrap();
    let states = sarif["runs"][0]["results"].as_array().unwrap().iter().map(|result| &result["baselineState"]);
    assert_eq!(states.collect::<Vec<_>>(), ["new", "unchanged", "updated"]);
}

#[test]
fn only_new_errors_fail_where_that_is_asked() {
    let status = |now: Vec<Finding>| {
        let mut report = report(vec![compared(delivery("a", 1..3, vec![narrow(1, "7")]), delivery("b", 1..3, now))]);
        let usual = report.exit_status(false);
        report.fail_on_new();
        (usual, report.exit_status(false), text(&report, Format::Junit).contains("<failure"))
    };
    assert_eq!(status(vec![narrow(1, "7")]), (1, 0, false));
    assert_eq!(status(vec![narrow(1, "7"), narrow(2, "7")]), (1, 1, true));
}

#[test]
fn a_pair_is_known_by_both_elements_whichever_is_blamed() {
    let before = || delivery("a", 1..=4, vec![between(1, 2, None)]);
    let after = |doors: &[u64], findings| counts(&compared(before(), delivery("b", doors.to_vec(), findings)));
    assert_eq!(after(&[1, 2, 3], vec![between(2, 1, None)]), [0, 1, 0, 0]);
    assert_eq!(after(&[1, 2, 3], vec![between(1, 3, None)]), [1, 0, 1, 0]);
    assert_eq!(after(&[1, 3], vec![]), [0, 0, 0, 1]);
}

#[test]
fn an_element_of_another_model_is_named_with_it_and_looked_for_there() {
    let beside = |name: &str, others: &[u64], findings| FileReport {
        inventory: Some(inventory([1]).beside([(name.to_owned(), inventory(others.to_vec()))])),
        ..delivery("a", [1], findings)
    };
    let before = || beside("STR", &[1, 2, 3], vec![between(1, 2, Some("STR"))]);
    let after = |name, others: &[u64]| counts(&compared(before(), beside(name, others, vec![])));
    assert_eq!((after("STR", &[2]), after("STR", &[3])), ([0, 0, 1, 0], [0, 0, 0, 1]));
    assert_eq!((after("renamed", &[3]), after("ARC", &[9])), ([0, 0, 0, 1], [0; 4]));
    let twins = beside("STR", &[1], vec![between(1, 1, Some("STR"))]);
    assert_eq!(counts(&compared(twins, beside("STR", &[7], vec![]))), [0, 0, 1, 0]);
    for format in [Format::Terminal, Format::Csv, Format::Junit, Format::Sarif] {
        assert!(text(&report(vec![before()]), format).contains("IfcDoor in STR (#2"), "{format:?}");
    }
}

#[test]
fn of_like_findings_on_one_element_the_unchanged_one_stays_open() {
    let file =
        compared(delivery("a", [1], vec![narrow(1, "7"), narrow(1, "8")]), delivery("b", [1], vec![narrow(1, "8")]));
    let [Gone::Finding(fixed)] = &file.rules[0].fixed[..] else { panic!("one is fixed") };
    assert_eq!(fixed.observed.as_deref(), Some("7"));
}

#[test]
fn what_was_not_looked_for_is_not_fixed_and_keeps_its_topic_open() {
    let clean = || delivery("b", [1], vec![]);
    let with = |rule| FileReport { rules: vec![rule], ..clean() };
    for now in [
        FileReport { incomplete: true, ..clean() },
        with(RuleReport { status: Status::Error, ..rule("DOR001", vec![]) }),
        with(RuleReport { lacks_models: true, ..rule("DOR001", vec![]) }),
        delivery("b", [1], vec![finding("it is not judged", &[1])]),
    ] {
        let file = compared(delivery("a", [1], vec![narrow(1, "7")]), now);
        assert_eq!((&counts(&file)[1..], file.rules[0].former_groups[0].open_count), (&[0, 0, 0][..], 1));
    }
}

#[test]
fn a_former_group_says_what_became_of_its_findings() {
    let before =
        vec![finding("a", &[1]), finding("a", &[2]), finding("b", &[1]), finding("b", &[3]), finding("c", &[1])];
    let retyped = Finding { elements: [door(1, "D9")].into(), ..finding("c", &[1]) };
    let file = compared(delivery("a", 1..=3, before), delivery("b", 1..=2, vec![finding("a", &[2]), retyped]));
    let former = file.rules[0].former_groups.iter();
    let former = former.map(|it| (&*it.group.cause, [it.open_count, it.fixed_count, it.removed_count]));
    assert_eq!(former.collect::<Vec<_>>(), [("b", [0, 1, 1]), ("c", [1, 0, 0])]);
}

#[test]
fn new_global_ids_are_told_from_deleted_elements() {
    let changed = |doors| compared(delivery("a", 1..11, vec![]), delivery("b", doors, vec![])).progress.unwrap();
    assert!(changed(9..19).global_ids_changed);
    assert_eq!((changed(1..3).global_ids_changed, changed(1..3).removed_elements), (false, 8));
}

#[test]
fn deliveries_add_up_to_a_trend() {
    let counted = |path, compliant_count| {
        file(path, vec![RuleReport { checked_count: 9, compliant_count, ..rule("DOR001", vec![]) }])
    };
    let file = compared(compared(counted("w1", 3), counted("w2", 6)), counted("w3", 9));
    let trend = file.earlier.iter().map(|it| (it.path.as_str(), it.rules[0].compliant_count));
    assert_eq!(trend.collect::<Vec<_>>(), [("w1", 3), ("w2", 6)]);
}

#[test]
fn a_baseline_combines_with_it() {
    let text = "format_version = 1\n[[model]]\npath = 'w1.ifc'\naccepted = [\n\
        { rule = 'DOR001', elements = ['0000000000000000000001'], cause = 'narrow', count = 2 }]";
    let mut file = week();
    file.apply_baseline(&Baseline::parse(text).unwrap());
    let file = &report(vec![file]).files[0];
    let last = file.rules[0].findings.last().unwrap();
    assert_eq!((last.instance, last.accepted, last.state), (Some(1), true, Some(State::Open)));
    assert!(matches!(file.rules[0].fixed[..], [Gone::Finding(_)]));
    assert_eq!(file.baseline.as_ref().unwrap().fixed, 1);
}

#[test]
fn a_model_that_is_not_delivered_does_not_pass() {
    let missing = FileReport { name: Some("MEP".into()), not_delivered: true, ..FileReport::default() };
    let report = report(vec![delivery("a", [1], vec![]), missing]);
    assert_eq!(report.exit_status(false), 2);
    for format in [Format::Terminal, Format::Csv, Format::Junit, Format::Sarif] {
        assert!(text(&report, format).contains("not delivered"), "{format:?}");
    }
}
