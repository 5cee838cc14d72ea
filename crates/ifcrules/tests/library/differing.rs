//! A failed rule is said to differ from buildingSMART's verdict only where the reference may find none of its faults.

use serde_json::Value;

use crate::command;

/// Whether the example's own rule, which fails on it, may pass with the reference.
fn may_differ(example: &str) -> bool {
    let code = example[..6].to_uppercase();
    let path = format!("features/{}/examples/fail-{example}.ifc", &code[..3]);
    let report: Value = serde_json::from_str(&command(&["check", &path, "--select", &code, "--format=json"])).unwrap();
    let rules = report["files"][0]["rules"].as_array().unwrap();
    let rule = rules.iter().find(|rule| rule["code"] == code.as_str()).unwrap();
    assert_eq!(rule["status"], "failed", "{example}");
    let is_said = command(&["check", &path, "--select", &code]).contains("May differ");
    assert_eq!(rule["may_differ"], is_said, "{example}");
    is_said
}

#[test]
fn a_fault_that_the_reference_finds_too_is_not_said_to_differ() {
    for example in [
        "gem001-missing-triangle",
        "gem002-brep-without-footprint",
        "gem111-polyloop-repeats-its-start",
        "ifc102-general-flow-segment",
        "pjs001-rounded-degree",
        "pse001-unknown-set",
        "qty001-no-method",
        "sch001-bounds-width-and-duplicates",
        "sps007-flight-contained-too",
        "sps007-wall-in-nothing",
    ] {
        assert!(!may_differ(example), "{example}");
    }
}

#[test]
fn a_fault_that_only_we_find_is_said_to_differ() {
    for example in [
        "gem002-representation-without-identifier",
        "ifc102-elevation-of-zero",
        "pjs001-wrong-foot-with-offset",
        "pse001-beam-and-later-sets",
        "pse001-bounded-value-as-text",
        "sps007-annotation-nested-in-a-wall",
        "sps007-wall-in-a-spatial-zone",
    ] {
        assert!(may_differ(example), "{example}");
    }
}

#[test]
fn a_group_is_not_headed_by_a_cause_that_would_mislead() {
    let text =
        command(&["check", "features/QTY/examples/fail-qty001-neither-misprint-nor-correction.ifc", "--select=QTY001"]);
    assert!(text.contains("NetVolume is not an IfcQuantityVolume") && !text.contains("IfcQuantityCount"), "{text}");
}
