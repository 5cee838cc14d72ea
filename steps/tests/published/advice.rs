//! Notes on phrases that surprise, and slips in the words that a pattern leaves open.

use crate::support::{Rules, lint};

/// The help of each note.
fn helps(steps: &str) -> Vec<String> {
    let rules = Rules::new(&format!("Given an .IfcWall.\n{steps}"));
    assert_eq!(rules.set.diagnostics(), [], "{steps}");
    rules.set.remarks().iter().filter_map(|note| note.help.clone()).collect()
}

#[test]
fn a_surprising_phrase_has_a_note_with_a_wording_that_has_none() {
    const NAME: &str = "And its attribute .Name.\n";
    for (before, keyword, phrase, plain) in [
        ("", "Then", ".Name. ^is not^ 'it''s'", ".Name. must not be 'it''s'"),
        ("", "And", ".Name. ^is not^ 'x'", ".Name. is not 'x'"),
        ("", "Then", ".Name. ^is not^ empty", ".Name. must not be empty"),
        ("", "Then", "the value of attribute .Name. must be 'A or B'", ".Name. must be 'A' or 'B'"),
        (NAME, "Then", "the value must be 'A or B'", "it must be 'A' or 'B'"),
        ("", "Then", "its .Name. attribute ^starts^ with 'A or B'", ".Name. must start with 'A' or 'B'"),
        ("", "Then", "there must be at most 1 instance(s) of .IfcWall.", "there must be at most 1 of them"),
        ("", "Then", "the element ^nests^ an .IfcWall.", "it must be nested in an IfcWall"),
        ("", "Then", "the element ^is nested by^ an .IfcPort.", "it must nest an IfcPort"),
        ("", "Then", "there must be one Body shape representation", "it must have a 'Body' representation"),
    ] {
        let last = if keyword == "And" { "\nThen .Tag. ^is^ 'T'" } else { "" };
        let found = helps(&format!("{before}{keyword} {phrase}{last}"));
        assert!(matches!(&found[..], [help] if help.ends_with(&format!("`{plain}`"))), "{phrase}: {found:?}");
        assert_eq!(helps(&format!("{before}{keyword} {plain}{last}")), [""; 0], "{plain}");
    }
}

#[test]
fn a_phrase_that_takes_in_more_than_it_understands_has_a_note() {
    for steps in [
        "And its attribute .Name.\nThen its value must conform to the expression /A/ or /B/",
        "And its attribute .Name.\nThen the values must be unique",
        "Then .Name. ^is^ 'A'\nScenario: parts\nGiven all parts of IfcStair\nThen .Name. ^is^ 'A'",
    ] {
        assert_eq!(helps(steps).len(), 1, "{steps}");
    }
}

#[test]
fn a_phrase_that_cannot_surprise_has_no_note() {
    for steps in [
        "Then .Name. ^is^ 'A or B'",
        "Then .Representation. ^is not^ empty",
        "And its entity type\nThen the value must be 'IfcWall'",
    ] {
        assert_eq!(helps(steps), [""; 0], "{steps}");
    }
}

#[test]
fn each_wrong_letter_in_an_open_word_is_reported() {
    const PLACED: &str = " of the container element established with IfcRelAggregates relationship";
    for (before, word, after) in [
        ("the value of attribute .Name. must be ^", "empty", "^"),
        ("the value of attribute .Name. must be ^", "not empty", "^"),
        ("the value of attribute .OverallWidth. must be ^", "greater than", " 0^"),
        ("the value of attribute .OverallWidth. must be ^", "at most", " 2^"),
        ("there must be one ", "Body", " shape representation"),
        ("the ", "FootPrint", " shape representation has RepresentationType \"Curve2D\""),
        ("the relative placement of that ", "IfcElement", " must be provided by an IfcLocalPlacement entity"),
        ("the PlacementRelTo attribute must point to the ", "IfcLocalPlacement", PLACED),
    ] {
        let slips = |word: &str| lint(&format!("Given an .IfcDoor.\nThen {before}{word}{after}")).len();
        assert_eq!(slips(word), 0, "{word}");
        for at in (0..word.len()).filter(|&at| word.as_bytes()[at] != b' ') {
            let wrong = format!("{}z{}", &word[..at], &word[at + 1..]);
            assert_eq!(slips(&wrong), 1, "{wrong}");
        }
    }
    assert_eq!(lint("Given an .IfcDoor.\nThen there must be one Swing shape representation"), []);
}
