//! Depth, the stack, activation and blame.

use ifcrules_report::{Category, Severity, Status};

use crate::support::{Rules, blamed, check};

/// #1 has a Body and an Axis, #2 no representation, #3 two Bodies with one and two items.
const WALLS: &str = "#1=IFCWALL('',$,'A',$,$,$,#10);#2=IFCWALL('',$,$);#3=IFCWALL('',$,'C',$,$,$,#30);
    #10=IFCPRODUCTDEFINITIONSHAPE($,$,(#11,#12));#11=IFCSHAPEREPRESENTATION($,'Body','Brep',(#40));
    #12=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',(#41));
    #30=IFCPRODUCTDEFINITIONSHAPE($,$,(#31,#32));#31=IFCSHAPEREPRESENTATION($,'Body','Brep',(#40));
    #32=IFCSHAPEREPRESENTATION($,'Body','Brep',(#40,#41));#40=IFCFACETEDBREP($);#41=IFCPOLYLINE($);";
const SHAPES: &str = "Given an .IfcWall.\nAnd its attribute .Representation.\nAnd its attribute .Representations.\n";

#[track_caller]
fn expect(steps: &str, status: Status, names: &[u64]) {
    let report = check(&steps.replace("SHAPES\n", SHAPES), WALLS);
    assert_eq!((report.status, &blamed(&report)[..]), (status, names), "{report:#?}");
}

#[test]
fn the_root_is_blamed_and_the_leaf_is_the_culprit() {
    let report = check(&format!("{SHAPES}Then .RepresentationType. ^is^ 'Brep'"), WALLS);
    let finding = &report.findings[0];
    assert_eq!((finding.instance, finding.culprit.as_ref().map(|culprit| culprit.instance)), (Some(1), Some(12)));
    assert_eq!((finding.step_line, report.finding_count), (6, 1));
}

#[test]
fn a_hole_is_never_tested_and_activates_nothing() {
    expect(
        "Given an .IfcWall.\nAnd its attribute .Description.\nThen the value must be 'x'",
        Status::NotApplicable,
        &[],
    );
}

#[test]
fn depth_chooses_the_lists() {
    expect("SHAPES\nAnd its attribute .Items.\nThen the values must be unique at depth 2", Status::Passed, &[]);
    expect("SHAPES\nAnd its attribute .Items.\nThen the values must be unique", Status::Failed, &[3]);
    expect(
        "SHAPES\nAnd its attribute .Items.\nAnd its entity type\nThen the values must be identical at depth 2",
        Status::Failed,
        &[3],
    );
    expect("SHAPES\nAnd its attribute .Items.\nThen the values must be identical at depth 1", Status::Failed, &[1, 3]);
}

#[test]
fn the_final_element_may_be_a_hole() {
    let bodies = "SHAPES\nAnd .RepresentationIdentifier. ^is^ 'Body'\nAnd its final element at depth 1\n";
    expect(&format!("{bodies}Then .Items. ^is^ empty"), Status::Failed, &[3]);
}

#[test]
fn a_picked_list_moves_up_a_level() {
    let last_items = "SHAPES\nAnd its attribute .Items.\nAnd its final element at depth 1\n";
    expect(&format!("{last_items}Then the values must be identical at depth 1"), Status::Failed, &[3]);
}

#[test]
fn a_hole_parts_its_neighbours() {
    let model = "#1=IFCCOMPOSITECURVE((#2,#3,#2));#2=IFCCURVESEGMENT($);#3=IFCCOMPOSITECURVESEGMENT($);";
    let rule = "Given an .IfcCompositeCurve.\nAnd its attribute .Segments.\nAnd [its type] ^is^ 'IfcCurveSegment'\n\
                And each instance pair at depth 1\nThen the values must be unique at depth 2";
    assert_eq!(check(rule, model).status, Status::NotApplicable);
}

#[test]
fn a_test_of_lists_filters_too() {
    let repeating =
        "SHAPES\nAnd its attribute .RepresentationIdentifier.\nAnd the values must be identical at depth 1\n";
    let rules =
        crate::support::Rules::new(&format!("{repeating}Then the value must be 'x'").replace("SHAPES\n", SHAPES));
    assert_eq!(blamed(&rules.check_as(WALLS, "")), [3]);
}

#[test]
fn a_later_then_is_skipped_only_for_the_root_that_failed() {
    let report = check("Given an .IfcWall.\nThen .Name. ^is not^ empty\nAnd .Name. ^is^ 'A'", WALLS);
    let found: Vec<_> = report.findings.iter().map(|finding| (finding.instance.unwrap(), finding.step_line)).collect();
    assert_eq!(found, [(2, 4), (3, 5)]);
}

#[test]
fn a_given_after_a_then_carries_on() {
    expect(
        "Given an .IfcWall.\nThen .Name. ^is not^ 'A'\nGiven its attribute .Name.\nThen the value must be 'x'",
        Status::Failed,
        &[1, 3],
    );
}

#[test]
fn an_earlier_source_is_a_gate() {
    let after = |first| {
        Rules::new(&format!("Given an .{first}.\nAnd an .IfcWall.\nThen .Name. ^is not^ empty")).check_as(WALLS, "")
    };
    assert_eq!(after("IfcSlab").status, Status::NotApplicable);
    assert_eq!(blamed(&after("IfcPolyline")), [2]);
}

#[test]
fn a_whole_model_step_blames_the_surplus_or_the_first_root_or_nothing() {
    expect("Then there must be at most 1 instance(s) of .IfcWall.", Status::Failed, &[2, 3]);
    expect("Given an .IfcWall.\nThen there must be at least 1 instance(s) of .IfcSlab.", Status::Failed, &[1]);
    expect("Then there must be at least 1 instance(s) of .IfcSlab.", Status::Failed, &[]);
    expect("Given an .IfcWall.\nAnd its attribute .Description.\nThen assert existence", Status::Failed, &[1]);
}

#[test]
fn scenarios_that_start_alike_keep_their_own_findings() {
    let rule = "Feature: T1\nBackground:\nGiven an .IfcWall.\n@E00110\nScenario: a\nThen .Name. ^is not^ empty\nAnd .Name. ^is^ 'A'\n\
                Scenario: b\nThen the values must be identical at depth 0\nScenario: c\nThen .Representation. ^is not^ empty";
    let report = check(rule, WALLS);
    let found: Vec<_> = report
        .findings
        .iter()
        .map(|finding| (finding.instance.unwrap(), &*finding.scenario, &*finding.outcome_code))
        .collect();
    assert_eq!(
        found,
        [(2, "a", "E00110"), (2, "b", "E00020"), (2, "c", "E00020"), (3, "a", "E00110"), (3, "b", "E00020")]
    );
}

#[test]
fn tags_change_the_verdict() {
    let tagged = |tag, entity| {
        check(&format!("{tag}\nFeature: T1\nScenario: s\nGiven an .{entity}.\nThen .Tag. ^is^ empty"), WALLS)
    };
    assert_eq!(tagged("@no-activation", "IfcWall").status, Status::NotApplicable);
    assert_eq!(tagged("@required", "IfcWall").status, Status::Passed);
    assert_eq!(tagged("@warning", "IfcWall").severity, Severity::Warning);
    let missing = tagged("@required", "IfcSlab");
    assert_eq!(
        (missing.status, missing.findings[0].observed.as_deref()),
        (Status::Failed, Some("line 4: `an .IfcSlab.` finds nothing"))
    );
}

#[test]
fn a_rule_that_cannot_fail_tells_what_the_model_uses() {
    assert_eq!(
        check("Given an .IfcWall.\nThen the IFC model contains information on walls", WALLS).category,
        Category::Usage
    );
}

#[test]
fn derived_attributes_are_computed() {
    let model = "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$);#2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#1);
                 #3=IFCPOLYLINE((#4));#4=IFCCARTESIANPOINT((0.,0.));#5=IFCTRIMMEDCURVE(#3);";
    assert_eq!(
        check("Given an .IfcGeometricRepresentationSubContext.\nThen .Precision. ^is^ 1E-5", model).status,
        Status::Passed
    );
    assert_eq!(check("Given an .IfcCurve.\nThen .Dim. ^is^ 2", model).status, Status::Passed);
}

#[test]
fn shared_geometry_names_all_its_elements() {
    let finding = check("Given an .IfcPolyline.\nThen .Points. ^is not^ empty", WALLS).findings.remove(0);
    assert_eq!(
        finding.elements.iter().map(|element| element.name.as_deref()).collect::<Vec<_>>(),
        [Some("A"), Some("C")]
    );
}
