use crate::{check, support};

#[test]
fn a_misspelt_word_is_reported_at_its_place() {
    for (step, slip) in [
        ("the alignment layouts must include [1 horiz] or [1 horiz and 1 vret]", "1 vret"),
        (
            "a representation by .IfcGradientCurv. requires the ^absence^ of .IfcAlignmentCant. in the business logic",
            "IfcGradientCurv",
        ),
        (
            "a representation by .IfcGradientCurve. requires the ^absence^ of .IfcAlignmentCent. in the business logic",
            "IfcAlignmentCent",
        ),
    ] {
        let diagnostics = support::lint(&format!("Given an .IfcAlignment.\nThen {step}"));
        let [diagnostic] = &diagnostics[..] else { panic!("{step}: {diagnostics:?}") };
        assert_eq!(&diagnostic.source_line[diagnostic.column - 1..][..diagnostic.length], slip);
    }
}

#[test]
fn the_first_segment_of_another_type_is_named_and_the_others_are_counted() {
    let report = check(
        "Given an .IfcAlignmentHorizontal.\nAnd its attribute .Representation.\nAnd its attribute .Representations.\n\
         And its attribute .Items.\n\
         Then each segment must have the same geometry type as its corresponding segment in the horizontal layout",
        "#1=IFCALIGNMENTHORIZONTAL('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,#2);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
         #3=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',(#4));#4=IFCCOMPOSITECURVE((#5,#5,#5),.F.);
         #5=IFCCURVESEGMENT(.CONTINUOUS.,#91,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(50.),#92);
         #6=IFCRELNESTS('1u4wgLe6n0ABVaiXyikbkA',$,$,$,#1,(#7,#8));
         #7=IFCALIGNMENTSEGMENT('2u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,#9);
         #8=IFCALIGNMENTSEGMENT('3u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,#10);
         #9=IFCALIGNMENTHORIZONTALSEGMENT($,$,#90,0.,0.,0.,50.,$,.LINE.);
         #10=IFCALIGNMENTHORIZONTALSEGMENT($,$,#90,0.,0.,300.,100.,$,.HELMERTCURVE.);",
    );
    let [finding] = &report.findings[..] else { panic!("{report:?}") };
    assert_eq!(
        &*finding.message,
        "#8 IfcAlignmentSegment is designed as HELMERTCURVE, but #5 IfcCurveSegment has another kind of parent curve \
         (segment 2 of #4 IfcCompositeCurve, and 1 more after it)"
    );
    assert_eq!(finding.expected.as_deref(), Some("IfcSecondOrderPolynomialSpiral"));
}
