//! The checks of the file itself: what the findings say, beyond the verdicts of the catalogue's examples.

#[path = "../support/mod.rs"]
mod support;

use support::{blamed, check, file, lint};

const CONFORMS: &str = "Given an .entity instance.\nThen it must conform to its declaration in the schema";

/// Each finding as "message | expected | observed".
#[track_caller]
fn findings(rule: &str, model: &str) -> Vec<String> {
    let findings = check(rule, model).findings.into_iter();
    findings
        .map(|it| [it.message, it.expected.unwrap_or_default(), it.observed.unwrap_or_default()].join(" | "))
        .collect()
}

#[test]
fn a_syntax_finding_has_its_place_and_names_the_lost_record() {
    let report = check("Given an IFC model\nThen the file must follow the STEP syntax", "#7=IFCMATERIAL('a',,$);");
    let [finding] = &report.findings[..] else { panic!("{:?}", report.findings) };
    assert_eq!((finding.line, finding.column), (Some(8), Some(20)));
    assert_eq!(&*finding.message, "the record #7 is broken and was skipped: expected a value, found `,`");
}

#[test]
fn header_steps_run_on_an_unknown_schema() {
    let rule = "Given the header names a view\nThen each view in the header must be 'Ours'";
    let expected = "the model view 'ReferenceView' is not allowed for IFC9 | Ours | 'ReferenceView'";
    assert_eq!(findings(rule, &file("IFC9", "")), [expected]);
}

#[test]
fn a_misspelt_field_or_part_is_a_slip() {
    let slip = |rule: &str| lint(rule).remove(0).message;
    assert!(slip("Given an IFC model\nThen the header field .autor. must be a string").contains("try author"));
    let rule = "Given the header field .name. has the form 'Stem.Type'\nThen the header part 'Stm' must match /a/";
    assert!(slip(rule).contains("the part 'Stm'"));
}

#[test]
fn a_form_may_start_and_end_with_fixed_text() {
    let rule = "Given the header field .name. has the form '[Stem].Type!'\nThen the header part 'Type' must match /x/";
    let found = findings(rule, &file("IFC4", "").replace("example.ifc", "[a].b.c!"));
    assert!(matches!(&found[..], [only] if only.ends_with("| 'b.c'")), "{found:?}");
}

#[test]
fn a_fault_deep_in_a_list_is_given_with_its_path() {
    assert_eq!(
        findings(CONFORMS, "#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.),(1.,2)),$);"),
        ["IfcCartesianPointList2D.CoordList[3][2] has a value of the wrong type | IfcLengthMeasure: a real, with a \
          decimal point | the integer 2"]
    );
}

#[test]
fn a_wrongly_wrapped_value_is_told_as_that() {
    let found = findings(CONFORMS, "#1=IFCPROPERTYSINGLEVALUE(IFCIDENTIFIER('Width'),$,850.,$);");
    assert!(found.iter().any(|it| it.contains(".Name is no select")), "{found:?}");
    assert!(found.iter().any(|it| it.contains(".NominalValue is a select")), "{found:?}");
}

#[test]
fn an_entity_of_another_schema_is_told_as_that() {
    let expected = "IFCROAD is not an entity of IFC4 |  | an entity of IFC4X3_ADD2";
    assert_eq!(findings(CONFORMS, &file("IFC4", "#1=IFCROAD();")), [expected]);
}

#[test]
fn a_width_counts_characters_and_not_bytes() {
    let material = |letters| format!("#1=IFCMATERIAL('\\X2\\{}\\X0\\',$,$);", "58C1".repeat(letters));
    assert_eq!(findings(CONFORMS, &material(255)), [""; 0]);
    assert_eq!(findings(CONFORMS, &material(256)), ["IfcMaterial.Name is too long | at most 255 characters | 256"]);
}

#[test]
fn a_long_set_may_be_in_any_order_but_not_repeat() {
    let points: String = (1..=40).map(|name| format!("#{name}=IFCCARTESIANPOINT((0.,0.));\n")).collect();
    let members: String = (2..=40).rev().map(|name| format!("#{name},")).collect();
    assert_eq!(findings(CONFORMS, &format!("{points}#50=IFCGEOMETRICSET(({members}#1));")), [""; 0]);
    assert_eq!(
        findings(CONFORMS, &format!("{points}#50=IFCGEOMETRICSET(({members}#39,#40));")),
        [
            "IfcGeometricSet.Elements[40] repeats an element | each element once | #39 IfcCartesianPoint, as at position 2"
        ]
    );
}

#[test]
fn a_unique_rule_of_two_attributes_needs_both_to_agree() {
    let rule = "Given an IFC model\nThen the model must keep the UNIQUE rules of its schema";
    let model = "#1=IFCAPPLICATION($,'1','Modeller','a');\n#2=IFCAPPLICATION($,'2','Modeller','b');\n\
                 #3=IFCAPPLICATION($,'1','Modeller','c');\n#4=IFCAPPLICATION($,$,$,$);\n#5=IFCAPPLICATION($,$,$,$);";
    assert_eq!(blamed(&check(rule, model)), [1, 3]);
}

#[test]
fn a_long_chain_of_placements_is_no_cycle_until_it_closes() {
    let rule = "Given an .IfcLocalPlacement.\nThen its definition must not depend on itself";
    let chain: String = (1..20_000).map(|name| format!("#{name}=IFCLOCALPLACEMENT(#{},$);\n", name + 1)).collect();
    assert_eq!(blamed(&check(rule, &format!("{chain}#20000=IFCLOCALPLACEMENT($,$);"))), [0; 0]);
    assert_eq!(blamed(&check(rule, &format!("{chain}#20000=IFCLOCALPLACEMENT(#19999,$);"))), [19_999, 20_000]);
}

#[test]
fn a_dollar_inside_a_value_does_not_make_the_attribute_required() {
    let report = check(CONFORMS, "#1=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL($),$);#2=IFCCARTESIANPOINT((0.,$));");
    let messages: Vec<&str> = report.findings.iter().map(|finding| &*finding.message).collect();
    assert_eq!(
        messages,
        [
            "IfcPropertySingleValue.NominalValue holds a type without a value: give IFCLABEL($) a value, or write a plain $",
            "IfcCartesianPoint.Coordinates has $ in a list: give Coordinates[2] a value, or leave it out",
        ]
    );
    assert_eq!(&*report.findings[0].cause, "IfcPropertySingleValue.NominalValue is required but unset");
}

#[test]
fn a_fault_that_may_come_from_reading_an_earlier_edition_says_so() {
    let records = "#1=IFCMATERIAL('Steel',$,$,$);#2=IFCMATERIAL($,$,$);";
    let blames_edition = |schema| -> Vec<bool> {
        findings(CONFORMS, &file(schema, records)).iter().map(|it| it.contains("was read as IFC4X3_ADD2")).collect()
    };
    assert_eq!(blames_edition("IFC4X3"), [true, false]);
    assert_eq!(blames_edition("IFC4X3_ADD2"), [false, false]);
}
