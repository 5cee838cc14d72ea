//! Broken content is for the schema checks to report. It hides no other instance's finding.

use ifcrules_report::Status;

use crate::support::{blamed, check};
use crate::{CLOSED_MESH, NO_DUPLICATES, SIMPLE_PROFILE, messages, points};

#[test]
fn a_mesh_with_a_bad_index_is_skipped() {
    for (index, redirection) in
        [("0", "$"), ("-1", "$"), ("4", "$"), ("4294967299", "$"), ("'3'", "$"), ("3", "(1,2,9)")]
    {
        let model = format!(
            "#1=IFCTRIANGULATEDFACESET(#3,$,.T.,((1,2,{index})),{redirection});
            #2=IFCTRIANGULATEDFACESET(#3,$,.T.,((1,2,3)),$);
            #3=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)),$);"
        );
        assert_eq!(blamed(&check(CLOSED_MESH, &model)), [2], "{index}");
    }
}

#[test]
fn a_polyline_with_a_bad_point_is_skipped() {
    for bad in ["1.E999,0.", "'one',0.", ""] {
        let model =
            format!("#1=IFCPOLYLINE((#3,#3,#4));#2=IFCPOLYLINE((#4,#4,#5));{}", points(3, &[bad, "1.,0.", "2.,0."]));
        assert_eq!(blamed(&check(NO_DUPLICATES, &model)), [2], "{bad}");
    }
}

#[test]
fn a_curve_that_contains_itself_is_skipped() {
    let model = "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);
        #2=IFCCOMPOSITECURVE((#3),.F.);
        #3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#2);";
    assert_eq!(messages(&check(SIMPLE_PROFILE, model)), [""; 0]);
}

#[test]
fn curves_nested_beyond_the_limit_are_refused() {
    let level = |n: u32| {
        format!(
            "#{n}=IFCCOMPOSITECURVE((#{0}),.F.);#{0}=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#{1});",
            n + 1,
            n + 2
        )
    };
    let levels: String = (2..2000).step_by(2).map(level).collect();
    let report = check(SIMPLE_PROFILE, &format!("#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);{levels}"));
    assert_eq!(report.status, Status::Error);
    assert!(report.message.unwrap().contains("32 levels"));
}
