//! What planning finds without a model.

use ifcrules_report::Status;

use crate::support::{Rules, lint};

#[test]
fn each_kind_of_slip_is_found_at_its_line() {
    let cases = [
        ("Then .Name. ^is not^ emty", "unknown-step", "did you mean `empty`?"),
        ("Then .OverallWidth. ^is^ 0,85", "unknown-step", "write `0.85` for a decimal"),
        ("Then its tag mst be unique", "unknown-step", "did you mean `its tag must be unique`?"),
        ("Then its overal width must be at most 0.9 m", "unknown-step", "`overall width`?"),
        ("Then .OveralWidth. ^is not^ empty", "unknown-attribute", "`OverallWidth`"),
        ("Then .name. ^is not^ empty", "unknown-attribute", "`Name`"),
        ("Then [its type] ^is^ 'IfcDoorr'", "unknown-entity", "`IfcDoor`"),
        ("Then .PredefinedType. ^is^ 'gate'", "unknown-item", "`GATE`"),
        ("Then the values must be unique at depth 1", "impossible-depth", "deepest are at depth 0"),
        ("And [its type] ^is^ 'IfcWall'\nThen .Name. ^is^ empty", "never-matches", "holds IfcDoor"),
        ("Then .Representation. ^is^ 'Body'", "never-matches", "holds an instance"),
        ("Then the value must be in 'doors.csv'", "missing-table", "neither beside the rule"),
        ("Then the value must be in '../rooms.csv'", "missing-table", "inside its own rule folder"),
        ("Then the value must be in '/rooms.csv'", "missing-table", "inside its own rule folder"),
        ("Then its attribute .Name.", "invalid-step", "belongs under Given"),
        ("Then .Name. must match /(a/", "invalid-step", "unclosed group"),
        (r"Then .Name. must match /((\w{100}){100}){100}/", "invalid-step", "limit of 10 MiB"),
        ("And a model with Schema 'IFC44'\nThen .Name. ^is^ empty", "unknown-word", "`IFC4`"),
    ];
    for (steps, kind, hint) in cases {
        let found = lint(&format!("Given an .IfcDoor.\n{steps}"));
        let [slip] = &found[..] else { panic!("{steps}: {found:#?}") };
        assert_eq!((slip.line, slip.kind.as_str()), (4, kind), "{steps}");
        assert!(format!("{} {:?}", slip.message, slip.help).contains(hint), "{slip:#?}");
    }
}

#[test]
fn a_scenario_that_cannot_select_or_fail_is_a_slip() {
    let cases = [
        ("an .IfcDoor.\nAnd an .IfcWindow.\nThen it must have a type", 3, "discarded-selection"),
        (
            "an .IfcSite.\nAnd .Name. ^is^ 'A'\nAnd an .IfcBuilding.\nThen it must be assigned to the .IfcSite.",
            3,
            "discarded-selection",
        ),
        ("an .IfcDoor. ^except^ .IfcElement.\nThen it must have a type", 3, "never-matches"),
        ("an .IfcElement. ^without subtypes^\nThen it must have a type", 3, "never-matches"),
        ("an .IfcStair.\nThen there must be at least 1 instance(s) of .IfcStair.", 4, "never-fails"),
        ("an .IfcStair.\nThen there must be more than 0 instance(s) of .IfcElement.", 4, "never-fails"),
        ("an .IfcStair.\nThen assert existence", 4, "never-fails"),
    ];
    for (steps, line, kind) in cases {
        let found = lint(&format!("Given {steps}"));
        assert_eq!(found.iter().map(|slip| (slip.line, &*slip.kind)).collect::<Vec<_>>(), [(line, kind)], "{steps}");
    }
    for sound in [
        "Given an .IfcSite.\nAnd an .IfcBuilding.\nThen it must be assigned to the .IfcSite.",
        "Given an IFC model\nAnd an .IfcWall.\nThen it must have a type",
        "Given an .IfcDoor.\nThen it must have a type\nGiven an .IfcWindow.\nThen it must have a type",
        "Given an .IfcStair.\nThen there must be at least 2 instance(s) of .IfcStair.",
        "Given an .IfcElement.\nThen there must be at least 1 instance(s) of .IfcStair.",
        "Given an .IfcStair.\nAnd .Name. ^is^ 'A'\nThen assert existence",
        "@required\nFeature: T1\nScenario: s\nGiven an .IfcStair.\nThen assert existence",
    ] {
        assert_eq!(lint(sound), [], "{sound}");
    }
}

#[test]
fn a_misspelt_operator_is_not_taken_for_text_in_silence() {
    let slips =
        |condition| lint(&format!("Given an .IfcDoor.\nThen the value of attribute .Name. must be {condition}"));
    for (condition, hint) in [
        ("^greater then 0^", "`greater than 0`"),
        ("'greater then 0'", "`greater than 0`"),
        ("^less than or equals to 2.5^", "`less than or equal to 2.5`"),
        ("^>= 3^", "`at least 3`"),
        ("^not emty^", "`not empty`"),
        ("^at least 850 mm^", "a plain number"),
        ("^above 3^", "`at least`"),
    ] {
        let found = slips(condition);
        let [slip] = &found[..] else { panic!("{condition}: {found:#?}") };
        assert!(format!("{} {:?}", slip.message, slip.help).contains(hint), "{slip:#?}");
    }
    for sound in ["^greater than 0^", "^Door or Gate^", "^1 or 2^", "'Level 1'", "'emptied'"] {
        assert_eq!(slips(sound), [], "{sound}");
    }
}

#[test]
fn a_name_need_not_exist_in_every_schema_subtype_or_row() {
    assert_eq!(lint("Given an .IfcDoor.\nThen .OperationType. ^is^ empty"), []);
    assert_eq!(lint("Given an .IfcElement.\nThen .OverallWidth. ^is^ empty"), []);
    let outline = "Feature: T1\nScenario Outline: s\nGiven an .<e>.\nThen .IsTypedBy. ^is^ empty\nExamples:\n|e|\n|IfcDoor|\n|IfcDoorType|";
    assert_eq!(lint(outline), []);
}

#[test]
fn a_name_in_a_cell_is_reported_at_its_row() {
    let outline = "Feature: T1\nScenario Outline: s\nGiven an .<e>.\nThen .<a>. ^is^ empty\nExamples:\n|e|a|\n|IfcDoor|OverallWidth|\n|IfcWall|OverallWidth|";
    assert_eq!(lint(outline).iter().map(|slip| (slip.line, slip.column)).collect::<Vec<_>>(), [(8, 10)]);
}

#[test]
fn a_scenario_with_a_slip_is_left_out_and_the_others_give_the_verdict() {
    let rule = "Feature: T1\nBackground:\nGiven an .IfcWall.\nScenario: a\nThen .Nme. ^is not^ empty\nScenario: b\nThen .Tag. ^is^ empty";
    let mut rules = Rules::new(rule);
    assert_eq!((rules.set.diagnostics().len(), rules.check_as("#1=IFCWALL('');", "").status), (1, Status::Passed));
    rules.set.make_strict();
    assert_eq!(rules.check_as("#1=IFCWALL('');", "").status, Status::Error);
}

#[test]
fn duplicate_codes_and_near_tags_are_slips() {
    let other = "@requierd\nFeature: T1\nScenario: s\nGiven an .IfcWall.\nThen .Name. ^is^ empty";
    let rules = Rules::with_files("Given an .IfcWall.\nThen .Name. ^is^ empty", &[("other.feature", other)]);
    assert_eq!(
        rules.set.diagnostics().iter().map(|slip| slip.kind.as_str()).collect::<Vec<_>>(),
        ["unknown-tag", "duplicate-code"]
    );
}

#[test]
fn a_table_is_looked_for_beside_the_rule_then_by_schema_then_in_resources() {
    let places =
        [("names.csv", "beside"), ("resources/IFC4X3/names.csv", "schema"), ("resources/names.csv", "resources")];
    for (first, (_, name)) in places.iter().enumerate() {
        let rules = Rules::with_files(
            "Given an .IfcWall.\nAnd its attribute .Name.\nThen the value must be in 'names.csv'",
            &places[first..],
        );
        assert_eq!(rules.check_as(&format!("#1=IFCWALL('',$,'{name}');"), "").status, Status::Passed, "{name}");
    }
}

#[test]
fn a_misspelt_entity_in_a_composition_table_is_a_slip() {
    let table = [("parts.csv", "Part,Whole\nIfcSlab,IfcStair\nIfcRailng,IfcStair\nIfcBridgePart,IfcBridge")];
    let rules = Rules::with_files("Given an .IfcStair.\nThen it must be aggregated as per parts.csv", &table);
    let helps: Vec<_> = rules.set.diagnostics().iter().map(|slip| slip.help.as_deref()).collect();
    assert_eq!(helps, [Some("did you mean `IfcRailing`?")]);
}
