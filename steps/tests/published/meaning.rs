//! A phrase does what its words say, also where release 1.0.1 of the reference does not.

use ifcrules_report::Status;

use crate::support::{Rules, blamed, check, file, lint};

#[track_caller]
pub(crate) fn assert_blames(rule: &str, model: &str, expected: &[u64]) {
    let report = check(rule, model);
    let status = if expected.is_empty() { Status::Passed } else { Status::Failed };
    assert_eq!((report.status, blamed(&report).as_slice()), (status, expected), "{rule}");
}

#[test]
fn a_broken_root_hides_no_other() {
    let rule = "Given an .IfcWall.\nAnd its attribute .Name.\nThen its value ^starts^ with 'W'";
    assert_blames(rule, "#1=IFCWALL('',$,12);#2=IFCWALL('',$,'W');#3=IFCWALL('',$,'X');", &[1, 3]);
}

#[test]
fn a_later_then_is_skipped_only_for_the_root_that_failed() {
    let rule = "Given an .IfcWall.\nThen .Name. ^is not^ empty\nAnd .Description. ^is not^ empty";
    let report = check(rule, "#1=IFCWALL('',$,$,$);#2=IFCWALL('',$,'A',$);");
    let found: Vec<_> = report.findings.iter().map(|finding| (finding.instance, &*finding.cause)).collect();
    assert_eq!(found, [(Some(1), "Name is missing"), (Some(2), "Description is missing")]);
}

#[test]
fn an_integer_is_not_the_name_of_an_instance() {
    let rule =
        "Given an .IfcStairFlight.\nAnd its attribute .NumberOfRisers.\nThen the resulting value must be ^less than 2^";
    assert_blames(rule, "#1=IFCSTAIRFLIGHT('',$,$,$,$,$,$,$,2);#2=IFCSTAIRFLIGHT('',$,$,$,$,$,$,$,1);", &[1]);
}

#[test]
fn what_the_model_lacks_is_blamed_on_the_first_root() {
    let rule = "Given an .IfcBuilding.\nThen there must be at least 1 instance(s) of .IfcSite.";
    assert_blames(rule, "#50=IFCBUILDING('');#7=IFCBUILDING('');#900=IFCBUILDING('');", &[7]);
}

#[test]
fn zero_and_false_are_values() {
    let storeys = "#1=IFCBUILDINGSTOREY('',$,$,$,$,$,$,$,$,0.);#2=IFCBUILDINGSTOREY('',$,$,$,$,$,$,$,$,$);";
    assert_blames("Given an .IfcBuildingStorey.\nThen .Elevation. ^is^ empty", storeys, &[1]);
    assert_blames("Given an .IfcBuildingStorey.\nThen .Elevation. ^is^ 0", storeys, &[2]);
    let bounds = "#1=IFCFACEBOUND($,.F.);#2=IFCFACEBOUND($,.T.);";
    assert_blames("Given an .IfcFaceBound.\nThen .Orientation. ^is^ False", bounds, &[2]);
}

#[test]
fn only_the_far_end_of_a_relationship_is_checked() {
    let model = "#1=IFCPUMP('');#2=IFCDISTRIBUTIONPORT('');#3=IFCRELNESTS('',$,$,$,#1,(#2));\
                 #4=IFCPUMP('');#5=IFCSENSOR('');#6=IFCRELNESTS('',$,$,$,#4,(#5));";
    assert_blames(
        "Given an .IfcPump.\nThen a relationship .IfcRelNests. from .IfcAlignment. to .IfcPort.",
        model,
        &[4],
    );
}

#[test]
fn entity_names_ignore_letter_case() {
    let rule = "Given an .IfcCurve.\nThen [its entity type] ^is^ 'IfcIndexedPolycurve'";
    assert_blames(rule, "#1=IFCINDEXEDPOLYCURVE($);#2=IFCPOLYLINE(());", &[2]);
}

#[test]
fn unset_values_are_not_compared() {
    let model = "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#2,#3,#4));#2=IFCSHAPEREPRESENTATION($,$);\
                 #3=IFCSHAPEREPRESENTATION($,$);#4=IFCSHAPEREPRESENTATION($,'Body');";
    for relation in ["unique", "identical"] {
        let rule = format!(
            "Given an .IfcProductDefinitionShape.\nAnd its attribute .Representations.\n\
             And its attribute .RepresentationIdentifier.\nThen the values must be {relation} at depth 1"
        );
        assert_blames(&rule, model, &[]);
    }
}

#[test]
fn negations_alternatives_and_options_count() {
    let walls = "#1=IFCWALL('',$,'A');#2=IFCWALL('',$,'B');#3=IFCWALLSTANDARDCASE('',$,'C');";
    for (rule, expected) in [
        ("Given an .IfcWall.\nThen .Name. ^must be not^ 'A'", &[1][..]),
        ("Given an .IfcWall. ^excluding subtypes^\nThen .Name. ^is^ 'A'", &[2]),
        ("Given an .IfcWall.\nThen the value of attribute .Name. must be 'A' or 'B'", &[3]),
        ("Given an .IfcWall.\nAnd its attribute .Name.\nThen the value must be 'A' or 'B'", &[3]),
        ("Given an .IfcWall.\nAnd its attribute .Name.\nThen the value must not be 'A' or 'B'", &[1, 2]),
        ("Given a model with Schema Identifier 'IFC4X3_ADD2'\nAnd an .IfcWall.\nThen .Name. ^is^ 'A'", &[2, 3]),
    ] {
        assert_blames(rule, walls, expected);
    }
    let filter =
        Rules::new("Given an .IfcWall.\nAnd the value of attribute .Name. must be 'B'\nThen .Name. ^is^ empty");
    assert_eq!(blamed(&filter.check_as(walls, "")), [2]);
    let rule = "Given an .IfcCircle.\nThen the value of attribute .Radius. must be ^greater than or equal to 0^";
    assert_blames(rule, "#1=IFCCIRCLE($,0.);#2=IFCCIRCLE($,-1.);", &[2]);
}

#[test]
fn a_misspelt_word_is_reported() {
    for rule in [
        "Given an .IfcWal.\nThen .Name. ^is^ empty",
        "Given an .IfcWall.\nThen .Nmae. ^is^ empty",
        "Given an IFC model\nThen the Schema Identifer of the model must be 'IFC4'",
    ] {
        assert_eq!(lint(rule).len(), 1, "{rule}");
    }
}

#[test]
fn values_are_counted_for_each_root() {
    let rule = "Given an .IfcPerson.\nAnd its attribute .PrefixTitles.\nThen at least '1' value must be 'Dr'";
    assert_blames(rule, "#1=IFCPERSON($,$,$,$,('Prof','Dr'));#2=IFCPERSON($,$,$,$,('Prof'));", &[2]);
}

#[test]
fn an_unset_attribute_does_not_start_otherwise() {
    let rule = "Given an .IfcWall.\nAnd its .Name. attribute ^does not start^ with 'W'\nThen .Tag. ^is not^ empty";
    assert_blames(rule, "#1=IFCWALL('',$,$);#2=IFCWALL('',$,'X');", &[2]);
}

#[test]
fn a_table_that_the_schema_lacks_does_not_apply() {
    let rule = "Given an .IfcShapeRepresentation.\nAnd its attribute .RepresentationIdentifier.\n\
                Then the value must be in 'valid_ShapeRepresentationIdentifier.csv'";
    let statuses =
        ["IFC2X3", "IFC4"].map(|schema| check(rule, &file(schema, "#1=IFCSHAPEREPRESENTATION($,'X');")).status);
    assert_eq!(statuses, [Status::NotApplicable, Status::Failed]);
}

#[test]
fn a_building_is_on_the_site_of_the_building_that_it_is_part_of() {
    let model = "#1=IFCSITE('');#2=IFCBUILDING('');#3=IFCBUILDING('');#4=IFCBUILDING('');\
                 #5=IFCRELAGGREGATES('',$,$,$,#1,(#2));#6=IFCRELAGGREGATES('',$,$,$,#2,(#3));";
    assert_blames("Given an .IfcBuilding.\nThen it must be assigned to the .IfcSite.", model, &[4]);
}

#[test]
fn a_repeat_is_found_in_a_list_of_any_length() {
    let rule = "Given an .IfcPerson.\nAnd its attribute .MiddleNames.\nThen the values must be unique";
    for count in [1, 7, 8, 30] {
        let names: String = (0..count).map(|name| format!("'{name}',")).collect();
        let model = format!("#1=IFCPERSON($,$,$,({names}'x'));#2=IFCPERSON($,$,$,({names}'{}'));", count / 2);
        assert_blames(rule, &model, &[2]);
    }
}

#[test]
fn only_attributes_of_the_schema_make_an_instance_used() {
    let rule = "Given an .entity instance.\n\
                Then it must be referenced by an entity instance inheriting from IfcRoot directly or indirectly";
    let model = "#1=IFCGROUP('',$,$,$,$,#2);#2=IFCLOCALPLACEMENT($,$);\
                 #3=IFCRELAGGREGATES('',$,$,$,#1,(#4));#4=IFCSPACESHIP(#5);#5=IFCLOCALPLACEMENT($,$);";
    assert_blames(rule, model, &[2, 5]);
}
