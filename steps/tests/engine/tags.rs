//! Tags below the Feature, and choosing rules and scenarios.

use ifcrules_engine::{Choice, Linting, Origin, Rule, RuleSet};

use crate::support::{check, lint};

const TAGGED: &str = "@house\nFeature: T1
Background:\nGiven an .IfcWall.
Scenario: plain\nThen .Name. ^is^ 'x'
@fire @E00010\nRule: r
@early\nScenario Outline: <n>\nThen .Name. ^is^ '<n>'
@late @E00050\nExamples:\n| n |\n| a |
@disabled\nExamples:\n| n |\n| off |
Examples:\n| n |\n| b |
@disabled\nRule: off\nScenario: off\nThen .Name. ^is^ 'x'";

fn own(text: &str) -> Rule {
    Rule::parse(Origin::in_memory("own.feature", []), text.as_bytes())
}

fn choice(select: &[&str], ignore: &[&str]) -> Choice {
    let owned = |entries: &[&str]| entries.iter().map(|&entry| entry.to_owned()).collect();
    Choice { select: owned(select), ignore: owned(ignore) }
}

#[test]
fn a_tag_applies_to_all_that_stands_under_it() {
    let tags: Vec<String> = own(TAGGED).scenarios.iter().map(|scenario| scenario.tags.join(" ")).collect();
    assert_eq!(tags, ["house", "late E00050 early fire E00010 house", "early fire E00010 house"]);
    let report = check(TAGGED, "#1=IFCWALL('',$,'y');");
    let mut codes: Vec<_> = report.findings.iter().map(|found| (&*found.scenario, &*found.outcome_code)).collect();
    codes.sort_unstable();
    assert_eq!(codes, [("a", "E00050"), ("b", "E00010"), ("plain", "E00020")]);
}

#[test]
fn a_tag_selects_or_leaves_out_its_scenarios() {
    let chosen = |select: &[&str], ignore: &[&str]| {
        let rules = choice(select, ignore).apply(vec![own(TAGGED)]).unwrap();
        let names = |rule: &Rule| rule.scenarios.iter().map(|scenario| &*scenario.name).collect::<Vec<_>>().join(" ");
        rules.iter().map(names).collect::<Vec<_>>()
    };
    assert_eq!(chosen(&["@fire"], &[]), ["a b"]);
    assert_eq!(chosen(&["@fire"], &["@late"]), ["b"]);
    assert_eq!(chosen(&["@late", "T1"], &[]), ["plain a b"]);
    assert_eq!(chosen(&[], &["@early"]), ["plain"]);
    assert_eq!(chosen(&["@late"], &["@fire"]), [""; 0]);
    let error = choice(&["@fier"], &[]).apply(vec![own(TAGGED)]).err().unwrap();
    assert!(error.to_string().ends_with("did you mean `@fire`?"));
}

#[test]
fn a_preview_runs_only_when_asked_for_and_displaces_nothing() {
    let chosen = |select: &[&str]| {
        let rule = |tags: &str, code: &str| own(&format!("@house {tags}\nFeature: {code}\nScenario: s\nGiven a wall"));
        let rules = vec![rule("", "T1"), rule("@preview @version2", "T1"), rule("@preview", "T2"), rule("", "T3")];
        let rules = choice(select, &[]).apply(rules).unwrap();
        rules.iter().map(|rule| format!("{}@{}", rule.code, rule.version)).collect::<Vec<_>>().join(" ")
    };
    for general in [&[][..], &["T"], &["@house"]] {
        assert_eq!(chosen(general), "T1@1 T3@1");
    }
    assert_eq!(chosen(&["T1", "T2"]), "T1@1 T2@1");
    assert_eq!(chosen(&["T1@2"]), "T1@2");
    assert_eq!(chosen(&["@preview"]), "T1@2 T2@1");
    assert_eq!(chosen(&["@preview", "T"]), "T1@2 T2@1 T3@1");
    assert!(lint("@review\nFeature: T1\nScenario: s\nGiven a wall\nThen it must have a name").is_empty());
}

#[test]
fn a_broken_file_is_selected_by_its_tags() {
    let rules = vec![own(TAGGED), own(&format!("{}\nThn x", TAGGED.replace("T1", "T2")))];
    assert_eq!(choice(&["@fire"], &[]).apply(rules).unwrap().len(), 2);
}

#[test]
fn a_tag_that_cannot_work_is_a_slip_at_any_level() {
    let cases = [
        ("steps", "misplaced-tag", "above the Feature"),
        ("version2", "misplaced-tag", "above the Feature"),
        ("industry-practice", "misplaced-tag", "above the Feature"),
        ("requierd", "unknown-tag", "`@required`"),
        ("Warning,", "unknown-tag", "`@warning`"),
        ("verison2", "unknown-tag", "`@version2`"),
        ("E0020", "unknown-tag", "`@E00020`"),
    ];
    for (tag, kind, help) in cases {
        for (place, line) in [("@fire", 7), ("@early", 9), ("@late", 12)] {
            let slips = lint(&TAGGED.replace(place, &format!("@{tag}")));
            let [slip] = &slips[..] else { panic!("{tag}: {slips:?}") };
            assert!(slip.kind == kind && slip.line == line && slip.help.as_ref().unwrap().contains(help), "{slip:?}");
        }
    }
}

#[test]
fn a_house_rule_runs_beside_the_built_in_rule_with_its_code() {
    let text =
        |version| format!("@version{version}\nFeature: T1\nScenario: s\nGiven an .IfcWall.\nThen .Name. ^is^ 'x'");
    for version in 1..=3 {
        let rules = vec![own(&text(version)), Rule::parse(Origin::default(), text(2).as_bytes())];
        let set = RuleSet::new(ifcrules_steps::library(), choice(&["T1"], &[]).apply(rules).unwrap(), Linting::Always);
        let slips: Vec<_> = set.diagnostics().iter().map(|slip| (&*slip.path, &*slip.kind)).collect();
        assert_eq!((set.entries().len(), slips), (2, vec![("own.feature", "duplicate-code")]));
    }
}
