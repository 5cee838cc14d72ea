//! A `Then` that states the cause of its findings.

use ifcrules_report::RuleReport;

use crate::support::{Rules, check, lint};

const WALLS: &str = "#1=IFCWALL('',$,$);#2=IFCWALL('',$,'B');";

fn causes(report: &RuleReport) -> Vec<&str> {
    report.findings.iter().map(|finding| &*finding.cause).collect()
}

#[test]
fn it_replaces_every_cause_of_its_own_step_and_no_message() {
    let steps = "Given a wall\nThen its name must be 'A'\n| cause | misnamed |\nAnd it must have a tag";
    let (stated, own) = (check(steps, WALLS), check(&steps.replace("| cause | misnamed |\n", ""), WALLS));
    assert_eq!(causes(&stated), ["misnamed", "Tag is missing", "misnamed", "Tag is missing"]);
    assert!(stated.findings.iter().zip(&own.findings).all(|(stated, own)| stated.message == own.message));
}

#[test]
fn it_may_stand_before_or_after_a_message() {
    for under in ["| Cause | unnamed |\n```Name it.```", "```Name it.```\n| cause | unnamed |"] {
        let report = check(&format!("Given a wall\nThen it must have a name\n{under}"), WALLS);
        assert_eq!((causes(&report), &*report.findings[0].message), (vec!["unnamed"], "Name it."));
    }
}

#[test]
fn a_scenario_with_the_same_steps_keeps_its_own() {
    let rule = "Feature: T1\nScenario: a\nGiven a wall\nThen it must have a name";
    let other = "Feature: T2\nScenario: a\nGiven a wall\nThen it must have a name\n| cause | unnamed |";
    let report = Rules::with_files(rule, &[("other.feature", other)]).check_as(WALLS, "");
    assert_eq!(causes(&report), ["Name is missing"]);
}

#[test]
fn examples_fill_it() {
    let rule = "Feature: T1\nScenario Outline: s\nGiven a wall\nThen it must have a <noun>\n| cause | no <old> |\n\
                Examples:\n| noun | old |\n| name | label |\n| tag | mark |";
    assert_eq!(causes(&check(rule, WALLS)), ["no label", "no mark", "no mark"]);
    let slips = lint(&rule.replace("<old>", "<old> <odl>"));
    assert_eq!(slips.iter().map(|slip| (&*slip.kind, slip.line)).collect::<Vec<_>>(), [("unknown-placeholder", 5)]);
}

#[test]
fn that_of_a_use_wins_over_that_of_the_phrase() {
    let phrases =
        "@steps\nFeature: P\nScenario: it must show its <noun>\nThen it must have a <noun>\n| cause | no <noun> |";
    let rule = "Given a wall\nThen it must show its name\nAnd it must show its tag\n| cause | unmarked |";
    let report = Rules::with_files(rule, &[("phrases.feature", phrases)]).check_as(WALLS, "");
    assert_eq!(causes(&report), ["no name", "unmarked", "unmarked"]);
}
