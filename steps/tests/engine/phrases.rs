//! Phrases that users define.

use ifcrules_engine::{Linting, Origin, Rule, RuleSet};
use ifcrules_report::Status;

use crate::support::{Rules, blamed};

const PHRASES: &str = "@steps
Feature: Our phrases
  Scenario: a named <entity>
    Given an .<entity>.
    And .Name. ^is not^ empty
  Scenario: it is placed by an <placement>
    Given its attribute .ObjectPlacement.
    Then [its entity type] ^is^ '<placement>'
  Scenario: it is tidy
    Then it is placed by an IfcLocalPlacement
    And .Tag. ^is not^ empty
  Scenario: it is called <name>
    Given .Name. ^is^ <name>
  Scenario: Its entity type
    Given its attribute .Tag.
";
const WALLS: &str = "#1=IFCWALL('',$,'A',$,$,#5,$,'t');#2=IFCWALL('',$,'B',$,$,#6,$,'t');#3=IFCWALL('',$,$,$,$,#5);
                     #5=IFCLOCALPLACEMENT($,$);#6=IFCGRIDPLACEMENT($,$,$);";

fn blames(steps: &str) -> Vec<u64> {
    let rules = Rules::with_files(steps, &[("phrases.feature", PHRASES)]);
    assert_eq!(rules.set.diagnostics(), []);
    blamed(&rules.check_as(WALLS, ""))
}

#[test]
fn a_phrase_of_givens_selects() {
    assert_eq!(blames("Given a named IfcWall\nThen .Tag. ^is^ empty"), [1, 2]);
}

#[test]
fn a_phrase_that_tests_leaves_the_selection_where_it_was() {
    assert_eq!(
        blames("Given an .IfcWall.\nThen it is placed by an IfcLocalPlacement\nAnd .Name. ^is not^ empty"),
        [2, 3]
    );
}

#[test]
fn a_phrase_that_tests_filters_under_given() {
    assert_eq!(blames("Given an .IfcWall.\nAnd it is placed by an IfcLocalPlacement\nThen .Name. ^is^ 'x'"), [1, 3]);
    assert_eq!(blames("Given an .IfcWall.\nAnd it is tidy\nThen .Name. ^is^ 'x'"), [1]);
}

#[test]
fn a_phrase_of_filters_asserts_under_then() {
    assert_eq!(blames("Given an .IfcWall.\nThen it is called 'A' or 'B'"), [3]);
}

#[test]
fn a_users_phrase_wins_over_a_built_in_one() {
    assert_eq!(blames("Given an .IfcWall.\nAnd its entity type\nThen the value must be 't'"), [0; 0]);
}

#[test]
fn a_misspelt_argument_is_reported_where_it_is_written() {
    let rules = Rules::with_files("Given a named IfcWal\nThen it is tidy", &[("phrases.feature", PHRASES)]);
    let [slip] = rules.set.diagnostics() else { panic!("{:?}", rules.set.diagnostics()) };
    assert_eq!(
        (slip.path.ends_with("rule.feature"), slip.line, slip.help.as_deref()),
        (true, 3, Some("did you mean `IfcWall`?"))
    );
    assert_eq!(rules.check_as(WALLS, "").status, Status::Error);
}

#[test]
fn a_cycle_is_an_error() {
    let cycle = "@steps\nFeature: Loop\nScenario: ping <x>\nThen pong <x>\nScenario: pong <x>\nThen ping <x>";
    let report =
        Rules::with_files("Given an .IfcWall.\nThen ping 1", &[("phrases.feature", cycle)]).check_as(WALLS, "");
    assert_eq!(report.status, Status::Error);
    assert!(report.message.unwrap().contains("`ping <x>` uses `pong <x>` uses `ping <x>`"));
}

#[test]
fn phrases_that_multiply_are_refused() {
    let levels: String =
        (1..40).map(|level| format!("Scenario: level {level}\nThen level {0}\nAnd level {0}\n", level - 1)).collect();
    let bomb = format!("@steps\nFeature: Bomb\nScenario: level 0\nThen .Name. ^is^ empty\n{levels}");
    let report =
        Rules::with_files("Given an .IfcWall.\nThen level 39", &[("phrases.feature", &bomb)]).check_as(WALLS, "");
    assert!(report.message.unwrap().contains("at most 256 steps"));
}

#[test]
fn two_matching_phrases_are_an_error() {
    let twins = "@steps\nFeature: Twins\nScenario: it is <x>\nThen .Name. ^is^ empty\nScenario: it <y> fine\nThen .Tag. ^is^ empty";
    let report =
        Rules::with_files("Given an .IfcWall.\nThen it is fine", &[("phrases.feature", twins)]).check_as(WALLS, "");
    assert!(report.message.unwrap().contains("matches both `it is <x>` and `it <y> fine`"));
}

#[test]
fn a_users_phrase_does_not_reach_a_built_in_rule() {
    let rule = b"Feature: T1\nScenario: s\nGiven an .IfcWall.\nThen it must have a type";
    let phrase = b"@steps\nFeature: Ours\nScenario: it must have a <x>\nThen nonsense <x>";
    let is_reached = |origin| {
        let rules = vec![Rule::parse(origin, rule), Rule::parse(Origin::in_memory("ours", []), phrase)];
        !RuleSet::new(ifcrules_steps::library(), rules, Linting::Always).diagnostics().is_empty()
    };
    assert!(is_reached(Origin::in_memory("own", [])) && !is_reached(Origin::default()));
}
