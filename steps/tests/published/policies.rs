//! What the published phrases take for equal, missing and a member, and what their findings say.

use ifcrules_report::Status;

use crate::meaning::assert_blames;
use crate::support::{check, file};

#[test]
fn each_phrase_keeps_its_own_notion_of_missing() {
    let walls = "#1=IFCWALL('',$,$);#2=IFCWALL('',$,'');#3=IFCWALL('',$,' ');#4=IFCWALL('',$,'a');";
    for (then, expected) in [
        (".Name. ^is not^ empty", &[1, 2][..]),
        (".Name. ^is not^ 'a'", &[4]),
        ("the value of attribute .Name. must be ^not empty^", &[1]),
        ("the value of attribute .Name. must be ^empty^", &[2, 3, 4]),
        ("the value of attribute .Name. must be ''", &[1, 3, 4]),
        ("the value of attribute .Name. must be 'A'", &[1, 2, 3, 4]),
        ("the value of attribute .Name. must be ^not 0^", &[1, 2, 3, 4]),
        ("the value of attribute .Decomposes. must be ^empty^", &[]),
    ] {
        assert_blames(&format!("Given an .IfcWall.\nThen {then}"), walls, expected);
    }
}

#[test]
fn numbers_are_compared_exactly_and_as_written() {
    let circles = "#1=IFCCIRCLE($,2.);#2=IFCCIRCLE($,2.0000001);#3=IFCCIRCLE($,1.E999);#4=IFCCIRCLE($,2);";
    for (condition, expected) in [("^at most 2^", &[2, 3][..]), ("^greater than 2^", &[1, 4]), ("2", &[2, 3])] {
        let rule = format!("Given an .IfcCircle.\nThen the value of attribute .Radius. must be {condition}");
        assert_blames(&rule, circles, expected);
    }
}

#[test]
fn a_condition_that_fails_skips_the_later_thens() {
    let rule = "Given an .IfcWall.\nThen the value of attribute .Name. must be 'A'\nAnd .Tag. ^is not^ empty";
    assert_eq!(check(rule, "#1=IFCWALL('');").findings.len(), 1);
}

#[test]
fn a_formula_has_remainders_and_powers_and_skips_what_is_missing() {
    let profiles = "#1=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,2.);#2=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,$);\
                    #3=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,0.);";
    for (formula, expected) in
        [("YDim ** 3 ** 0 - 1", &[3][..]), ("( 0 - YDim ) % 3", &[3]), ("2 / YDim", &[3]), ("YDim / 2.2", &[1, 3])]
    {
        let rule = format!(
            "Given an .IfcRectangleProfileDef.\nThen the value of attribute .XDim. must be ^equal to^ the expression: [{formula}]"
        );
        assert_blames(&rule, profiles, expected);
    }
}

#[test]
fn an_entity_that_the_schema_lacks_is_its_counterpart() {
    let model = file(
        "IFC2X3",
        "#1=IFCFLOWTERMINAL('');#2=IFCFLOWTERMINAL('');#3=IFCLIGHTFIXTURETYPE('');\
         #4=IFCRELDEFINESBYTYPE('',$,$,$,(#1),#3);#5=IFCWALL('');",
    );
    for (given, expected) in [
        ("an .IfcLightFixture.", &[1][..]),
        ("all instances of IfcLightFixture without subtypes", &[1]),
        ("an .IfcFlowTerminal. ^except^ .IfcLightFixture.", &[2]),
        ("an .IfcBuiltElement. or .IfcLightFixture.", &[1, 5]),
    ] {
        assert_blames(&format!("Given {given}\nThen .Name. ^is not^ empty"), &model, expected);
    }
}

#[test]
fn to_be_assigned_to_a_group_is_to_be_a_member() {
    let model = "#1=IFCSPACE('');#2=IFCSPACE('');#3=IFCSPACE('');#4=IFCZONE('');#5=IFCSYSTEM('');#6=IFCGROUP('');\
                 #7=IFCRELASSIGNSTOGROUP('',$,$,$,(#1),$,#4);#8=IFCRELASSIGNSTOGROUP('',$,$,$,(#2),$,#6);\
                 #9=IFCRELASSIGNSTOGROUP('',$,$,$,(#6),$,#5);";
    for (group, expected) in [("IfcZone", &[2, 3][..]), ("IfcSystem", &[1, 3]), ("IfcGroup", &[3])] {
        assert_blames(&format!("Given an .IfcSpace.\nThen it must be assigned to the .{group}."), model, expected);
    }
}

#[test]
fn prefixes_are_split_at_or() {
    let walls = "#1=IFCWALL('',$,'A1');#2=IFCWALL('',$,'B1');#3=IFCWALL('',$,'C1');";
    assert_blames("Given an .IfcWall.\nThen its .Name. attribute ^starts^ with 'A or B'", walls, &[3]);
    assert_blames("Given an .IfcWall.\nThen its .Name. attribute ^does not start^ with 'A or B'", walls, &[1, 2]);
}

#[test]
fn a_plain_sentence_is_not_taken_for_a_published_phrase() {
    let library = ifcrules_steps::library();
    for text in ["all instances of doors", "all parts of stairs", "the elevation of the storey must be 0"] {
        assert_eq!(library.matching_phrases(text), [""; 0], "{text}");
    }
    let report = check("Given all instances of doors\nThen .Name. ^is not^ empty", "#1=IFCDOOR('');");
    assert_eq!(report.status, Status::Failed);
}

#[test]
fn a_message_names_the_values_and_the_cause_does_not() {
    let stored = "And its attribute .Name. [stored as 'own']\nAnd the instances '2' steps up\n\
                  And its attribute .Description. [stored as 'other']\nThen the value 'own' must be ^equal to^ the value 'other'";
    for (steps, cause, message) in [
        (
            "Then .Description. ^is^ empty",
            "Description must be empty",
            "Description of wall \"W\" is 'D', but must be empty",
        ),
        ("Then .Tag. ^is^ 'T'", "Tag must be 'T'", "Tag of wall \"W\" is missing, but must be 'T'"),
        (stored, "own must equal other", "for wall \"W\", own is 'W', but must equal other, which is 'D'"),
    ] {
        let report = check(&format!("Given an .IfcWall.\n{steps}"), "#1=IFCWALL('',$,'W','D');");
        assert_eq!((&*report.findings[0].cause, &*report.findings[0].message), (cause, message));
    }
}
