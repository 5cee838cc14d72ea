//! Feature files that the Gherkin parser alone would misread.

use ifcrules_engine::{Origin, Rule};
use ifcrules_report::Status;

use crate::support::{Rules, blamed, check};

const SOUND: &str = "Feature: T1\nScenario: s\nGiven an .IfcWall.\nThen .Name. ^is not^ empty\n";
const WALL: &str = "#1=IFCWALL('',$,$,'W.1');";

#[test]
fn a_faulty_file_is_an_error_at_its_line() {
    let outline = SOUND.replace("Scenario", "Scenario Outline");
    let cases = [
        (SOUND.replace("Given", "Gven"), 3, "did you mean `Given`?"),
        (SOUND.replace("Given", "given"), 3, "did you mean `Given`?"),
        (SOUND.replace("Given ", ""), 3, "has no keyword"),
        (SOUND.replace("Then", "Thn"), 4, "did you mean `Then`?"),
        (SOUND.replace("Scenario", "Scenaro"), 2, "did you mean `Scenario:`?"),
        (SOUND.replace("Scenario:", "Scenario"), 3, "not under a `Scenario:` heading"),
        (SOUND.replace("Then", "And"), 2, "has no Then"),
        (SOUND.replace("Given an .IfcWall.\n", ""), 3, "nothing is selected"),
        ("Feature: T1\n  Only words.".to_owned(), 1, "has no scenario"),
        (format!("{SOUND}Some words"), 5, "not a step"),
        (format!("{SOUND}| a |"), 5, "no step takes a table"),
        (format!("{SOUND}Feature: T2"), 5, "only one Feature"),
        (format!("{SOUND}Background:"), 5, "before the scenarios"),
        (format!("{SOUND}@one two"), 5, "`two` is not a tag"),
        (format!("{SOUND}@one\nAnd .Tag. ^is^ empty"), 5, "tags must stand above"),
        (format!("{SOUND}Scenario two"), 5, "needs a colon"),
        (format!("{SOUND}```\nName it."), 5, "never closed"),
        (format!("{SOUND}  ```\n  Name it.\nAnd .Tag. ^is^ empty\n  ```"), 5, "never closed"),
        (format!("{SOUND}```\n```"), 5, "message is empty"),
        (format!("{SOUND}```One.```\n```Two.```"), 6, "only one message"),
        (SOUND.replace("Then", "```Walls.```\nThen"), 4, "only a Then can have a message"),
        (format!("{SOUND}| cause |"), 5, "a row of two cells"),
        (format!("{SOUND}| cause | |"), 5, "a row of two cells"),
        (format!("{SOUND}| cause | a | b |"), 5, "a row of two cells"),
        (format!("{SOUND}| cause | a |\n| cause | b |"), 6, "only one cause"),
        (SOUND.replace("Then", "| cause | a |\nThen"), 4, "only a Then can have a cause"),
        (format!("{outline}Examples:\n| a \\|"), 6, "must end with `|`"),
        (format!("{}\n{SOUND}", "@a ".repeat(101)), 1, "at most 100 tags"),
        (format!("{outline}Examples:\n|{}", " a |".repeat(1001)), 6, "at most 1000 columns"),
        (outline.clone(), 2, "needs `Examples:`"),
        (format!("{outline}Examples:\n| a |"), 5, "at least one row"),
        (format!("{outline}Examples:\n| a |\n| 1 | 2 |"), 7, "2 cells, but the header has 1"),
        (format!("{outline}Examples:\n| a |\n{}", "| 1 |\n".repeat(10_001)), 10_007, "at most 10000 scenarios"),
        (format!("# language: xx\n{SOUND}"), 1, "no language `xx`"),
    ];
    for (text, line, hint) in cases {
        let report = Rules::new(&text).check_as(WALL, "");
        let message = report.message.unwrap_or_default();
        assert!(
            report.status == Status::Error && message.contains(&format!(":{line}: ")) && message.contains(hint),
            "{hint}: {message}"
        );
    }
}

#[test]
fn prose_may_start_like_a_keyword() {
    let text = SOUND.replace(
        "Scenario: s",
        "Rules matter.\nExample models\nlack names.\n\nWhy: Given time.\nFix: Name it.\nScenario: s\nAn aside.",
    );
    let report = check(&text, WALL);
    assert_eq!(
        (report.description.as_str(), report.why.as_deref()),
        ("Rules matter. Example models lack names.", Some("Given time."))
    );
    assert_eq!(blamed(&report), [1]);
}

#[test]
fn a_star_and_a_leading_and_repeat_the_keyword_before() {
    let text = "Feature: T1\nBackground:\nGiven an .IfcWall.\nThen .Tag. ^is^ empty\nScenario: s\nAnd .Tag. ^is^ empty\n* .Name. ^is^ 'x'";
    assert_eq!(blamed(&check(text, WALL)), [1]);
}

#[test]
fn a_cell_may_hold_a_regex() {
    let text = "Feature: T1\nScenario Outline: s\nGiven an .IfcWall.\nThen .Description. must match /<the pattern>/\n\
                Examples:\n| the pattern |\n| (W\\|V)\\.\\d |";
    assert_eq!(check(text, WALL).status, Status::Passed);
}

#[test]
fn keywords_may_be_in_another_language() {
    let text = "# Feature: Wände\n# language: de \nFunktionalität: T1\nSzenario: s\nAngenommen an .IfcWall.\nDann .Name. ^is not^ empty";
    assert_eq!(blamed(&check(text, WALL)), [1]);
    let mistyped = Rules::new(&text.replace("Angenommen", "Angenomen")).check_as(WALL, "");
    assert!(mistyped.message.unwrap().contains(":5: `Angenomen` is not a keyword"));
}

#[test]
fn a_doc_string_under_a_then_is_its_message() {
    let forms = [
        "\"\"\"\n  Name <n>,\n\n  # as “agreed”.\n\"\"\"",
        "```text\nName <n>,\n# as “agreed”.```",
        "“”” Name <n>, # as “agreed”. “””",
    ];
    for form in forms {
        let text = format!("{SOUND}{form}\nAnd .Tag. ^is^ empty\nExamples:\n| n |\n| it |");
        let rule = Rule::parse(Origin::default(), text.as_bytes());
        let messages: Vec<_> = rule.scenarios[0].steps.iter().map(|step| step.message.as_deref()).collect();
        assert_eq!(messages, [None, Some("Name it, # as “agreed”."), None], "{form}");
    }
}

#[test]
fn values_patterns_and_cells_stay_as_typed() {
    let wall = r"#1=IFCWALL('',$,'Architect\X2\2019\X0\s\X\A0room');";
    for test in
        ["^is^\u{A0}‘<v>’", "^is^ '<v>'", "^is^ “<v>”", "^is^ \"it's\" or \"<v>\"", "must match /<v>/", "^is^ <q>"]
    {
        let value = "Architect’s\u{A0}room";
        let typed = test.replace("<v>", value).replace("<q>", &format!("‘{value}’"));
        assert_eq!(check(&format!("Given an .IfcWall.\nThen .Name. {typed}"), wall).status, Status::Passed, "{typed}");
        let outline = format!(
            "Feature: T1\nScenario Outline: <v> <q>\nGiven an .IfcWall.\nThen .Name. {test}\n\
             Examples:\n| v | q |\n| {value} | ‘{value}’ |"
        );
        assert_eq!(check(&outline, wall).status, Status::Passed, "{outline}");
    }
}
