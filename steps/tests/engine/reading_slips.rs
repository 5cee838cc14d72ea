//! Slips that show in the text of a rule.

use ifcrules_report::Severity;

use crate::support::{Rules, lint};

fn slips(rule: &str) -> Vec<(usize, String)> {
    let found = lint(rule);
    assert!(found.iter().all(|slip| slip.severity == Severity::Warning), "{found:?}");
    found.into_iter().map(|slip| (slip.line, slip.kind)).collect()
}

#[test]
fn placeholders_and_columns_must_agree() {
    let outline = |name: &str, value: &str, examples: &str| {
        let steps = format!("Given an .IfcWall.\nThen .Name. ^is^ '{value}'");
        slips(&format!("Feature: T1\nScenario Outline: {name}\n{steps}\nExamples:\n{examples}"))
    };
    assert_eq!(slips("Given an .IfcWall.\nThen .Name. ^is^ '<name>'"), [(4, "unknown-placeholder".into())]);
    assert_eq!(outline("<b>", "<a>", "| a | b |\n| <Unnamed> | 2 |"), []);
    assert_eq!(outline("<b>", "<a>", "| a |\n| 1 |\n| 2 |"), [(2, "unknown-placeholder".into())]);
    assert_eq!(outline("s", "<a>", "| a | b |\n| 1 | 2 |"), [(6, "unused-placeholder".into())]);
    assert_eq!(outline("s", "<a>", "| a | a |\n| 1 | 2 |"), [(6, "duplicate-placeholder".into())]);
    assert_eq!(
        outline("s", "<a>", "| a |\n| 1 |\nExamples:\n| A |\n| 2 |"),
        [(4, "unknown-placeholder".into()), (9, "unused-placeholder".into())]
    );
    assert_eq!(slips("Given an .IfcWall.\nThen .Name. must match /(?<first>a)/"), []);
}

#[test]
fn a_phrase_must_use_the_placeholders_of_its_name() {
    let phrases = "@steps\nFeature: Ours\nScenario: it is called <name>\nThen .Name. ^is^ '<nmae>'";
    let rules = Rules::with_files("Given an .IfcWall.\nThen it is called A", &[("phrases.feature", phrases)]);
    let [unused, unknown] = rules.set.diagnostics() else { panic!("{:?}", rules.set.diagnostics()) };
    assert_eq!((unused.line, unknown.line, unknown.help.as_deref()), (3, 4, Some("did you mean `<name>`?")));
}

#[test]
fn a_requirement_under_given_is_a_slip() {
    let given = |step: &str| slips(&format!("Given an .IfcWall.\n{step}\nThen .Tag. ^is^ empty"));
    assert_eq!(given("And .Name. must be 'x'"), [(4, "must-under-given".into())]);
    assert_eq!(given("When .Name. must not match /x/"), [(4, "must-under-given".into())]);
    assert_eq!(given("And .Name. ^is^ 'it must be'\nAnd .Name. matches /it shall be/"), []);
}

#[test]
fn a_given_after_the_last_then_is_a_slip() {
    let steps = "Given an .IfcWall.\nThen .Tag. ^is^ empty\nGiven .Name. ^is^ 'x'\nAnd .Name. ^is^ 'y'";
    assert_eq!(slips(steps), [(5, "idle-given".into())]);
    assert_eq!(slips(&format!("{steps}\nThen .Tag. ^is^ empty")), []);
}

#[test]
fn a_sentence_that_is_a_step_may_describe_a_feature_but_is_a_slip_in_a_scenario() {
    let prose = "It must have a type\nAnd it must have a type\n* it must have a type\nthen it must have a type";
    let steps = "Given an .IfcWall.\nThen .Tag. ^is^ empty";
    assert_eq!(slips(&format!("Feature: T1\n{prose}\nBusiness Need: types\nScenario: s\n{steps}")), []);
    assert_eq!(slips(&format!("It must have a type\n{steps}")), [(3, "syntax".into())]);
}
