//! Rule files and tables as Windows editors, Word and spreadsheets save them.

use std::fs;

use ifcrules::{Report, Rules, Status};

const RULE: &str = "@warning\nFeature: ROOM1 - Räume\n  Scenario Outline: Names\n    Given an .IfcSpace.\n    And .Name. ^is not^ 'Büro 1'\n    \
                    And its attribute .Name.\n    Then <test>\n\n    Examples:\n      | test |\n      \
                    | the value must be in 'rooms.csv' |\n      | its value conforms to the expression /\\w+ \\d/ |\n";
const TABLE: &str = "Küche 2,kitchen\nBad 3,\"bath, small\"\n";
const MODEL: &str = r"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
    #1=IFCSPACE('',$,'B\X\FCro 1',$,$,$,$,$,$,$,$);#2=IFCSPACE('',$,'K\X\FCche 2',$,$,$,$,$,$,$,$);
    #3=IFCSPACE('',$,'Flur 4',$,$,$,$,$,$,$,$);ENDSEC;END-ISO-10303-21;";

fn check(rule: &[u8], table: &[u8]) -> Report {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in [("rule.feature", rule), ("rooms.csv", table), ("model.ifc", MODEL.as_bytes())] {
        fs::write(folder.path().join(name), contents).unwrap();
    }
    Rules::builder().rules(folder.path()).strict(true).build().unwrap().check(folder.path().join("model.ifc"))
}

fn forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n").trim_end().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|character| character as u8).collect(),
        marked.into(),
    ]
}

#[test]
fn every_form_of_a_rule_gives_the_same_verdict() {
    let from_word = RULE.replace(" '", " ‘").replace('\'', "’").replace("an .", "an\u{A0}.").replace(" - ", " – ");
    let indented = RULE.replace("Feature", "\tFeature").replace("Given an", "Given  an ");
    for rule in forms(RULE).into_iter().chain([from_word.into(), indented.into()]) {
        let report = check(&rule, TABLE.as_bytes());
        assert_eq!((report.exit_status(), report.blamed("ROOM1")), (0, vec![3]), "{report}");
    }
}

#[test]
fn every_form_of_a_table_gives_the_same_verdict() {
    let spreadsheets = [
        "Küche 2;kitchen\nBad 3;bath, small\n;\n",
        "sep=;\n\"Küche 2\";x\n",
        "Küche 2\tkitchen\n",
        "\n Küche 2\u{A0}\n",
    ];
    for table in forms(TABLE).into_iter().chain(spreadsheets.map(Vec::from)) {
        assert_eq!(check(RULE.as_bytes(), &table).blamed("ROOM1"), [3], "{table:?}");
    }
}

#[test]
fn a_document_that_is_not_text_is_named() {
    for report in [check(b"PK\x03\x04word", TABLE.as_bytes()), check(RULE.as_bytes(), b"PK\x03\x04excel")] {
        assert_eq!(report.status("rule").or(report.status("ROOM1")), Some(Status::Error));
        assert!(report.to_string().contains("Word or Excel document"), "{report}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_cannot_lead_out_of_the_rule_folder() {
    let (folder, outside) = (tempfile::tempdir().unwrap(), tempfile::NamedTempFile::new().unwrap());
    std::os::unix::fs::symlink(outside.path(), folder.path().join("rooms.csv")).unwrap();
    for (name, contents) in [("rule.feature", RULE), ("model.ifc", MODEL)] {
        fs::write(folder.path().join(name), contents).unwrap();
    }
    let report = Rules::builder().rules(folder.path()).build().unwrap().check(folder.path().join("model.ifc"));
    assert!(report.to_string().contains("a link to a file outside the rule folder"), "{report}");
}
