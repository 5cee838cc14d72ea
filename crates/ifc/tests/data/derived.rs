use ifcrules_ifc::graph::derived;
use ifcrules_model::Value;

use crate::{SCHEMAS, model, named};

const COMMON: &str = "#90=IFCCARTESIANPOINT((0.,0.));#91=IFCCARTESIANPOINT((0.,0.,0.));#92=IFCAXIS2PLACEMENT2D(#90,$);
    #93=IFCPOLYLINE((#90,#90));#94=IFCDIRECTION((0.,1.));#95=IFCBLOCK($,1.,1.,1.);";

fn text(value: Value) -> String {
    match value {
        Value::Unset => "$".into(),
        Value::Instance(instance) => format!("#{}", instance.name()),
        Value::Boolean(boolean) => boolean.to_string(),
        Value::List(list) => format!("({})", list.iter().map(text).collect::<Vec<_>>().join(",")),
        _ => value.number().unwrap().to_string(),
    }
}

/// The record is that of #1, and what is expected reads `Name=value Name=value`.
#[track_caller]
fn check(schemas: &[&str], records: &str, expected: &str) {
    for schema in schemas {
        let ifc = model(schema, &format!("{COMMON}#1={records};"));
        for (name, value) in expected.split(' ').map(|pair| pair.split_once('=').unwrap()) {
            assert_eq!(text(derived(named(&ifc, 1), name)), value, "{schema}: {name} of {records}");
        }
    }
}

#[test]
fn the_dimension_follows_the_schema() {
    for (record, dimension) in [
        ("IFCCARTESIANPOINT((1.))", "1"),
        ("IFCVECTOR(#94,1.)", "2"),
        ("IFCTRIMMEDCURVE(#2);#2=IFCCIRCLE(#92,1.)", "2"),
        ("IFCLINE(#91,$)", "3"),
        ("IFCOFFSETCURVE3D(#93)", "3"),
        ("IFCGEOMETRICCURVESET((#93))", "2"),
        ("IFCPOINTONCURVE(#93,0.)", "2"),
        ("IFCEXTRUDEDAREASOLID($,#92)", "3"),
        ("IFCBOOLEANRESULT(.UNION.,#2,#95);#2=IFCBOOLEANRESULT(.UNION.,#95,#95)", "3"),
        ("IFCBOOLEANRESULT(.UNION.,#93,#95)", "2"),
        ("IFCBOOLEANRESULT(.UNION.,$,#95)", "$"),
        ("IFCAXIS2PLACEMENT3D($,$,$)", "$"),
        ("IFCCARTESIANPOINT($)", "$"),
        ("IFCGEOMETRICSET(())", "$"),
        ("IFCTRIMMEDCURVE(#1)", "$"),
        ("IFCLINE(#2);#2=IFCWALL(^)", "$"),
        ("IFCWALL(^)", "$"),
    ] {
        check(&SCHEMAS, record, &format!("Dim={dimension}"));
    }
    check(&SCHEMAS[..1], "IFCPLANE(#92)", "Dim=2");
    check(&SCHEMAS[1..], "IFCPLANE(#92)", "Dim=3");
    check(&SCHEMAS[1..], "IFCINDEXEDPOLYCURVE(#2);#2=IFCCARTESIANPOINTLIST2D(((0.,0.)))", "Dim=2");
    check(&SCHEMAS[1..], "IFCSURFACECURVE(#93)", "Dim=$");
    check(&SCHEMAS[2..], "IFCPOLYNOMIALCURVE(#92,(1.),(1.),$)", "Dim=2");
    check(&SCHEMAS[2..], "IFCPOLYNOMIALCURVE($,(1.),(1.),$)", "Dim=3");
    check(&SCHEMAS[2..], "IFCPOLYNOMIALCURVE(#92,(1.),(1.),(1.))", "Dim=3");
}

#[test]
fn a_subcontext_takes_after_its_parent() {
    let context = |precision| {
        format!(
            "IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#2);#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,2,{precision},#92,#94)"
        )
    };
    check(
        &SCHEMAS,
        &context("0.01"),
        "Precision=0.01 CoordinateSpaceDimension=2 WorldCoordinateSystem=#92 TrueNorth=#94",
    );
    check(&SCHEMAS, &context("$"), "Precision=0.00001");
    let nested = format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,#3);#3={}", context("0.01"));
    check(&SCHEMAS, &nested, "Precision=0.01 TrueNorth=#94");
    check(&SCHEMAS, "IFCGEOMETRICREPRESENTATIONCONTEXT($,$,2,$,#92,$)", "Precision=$");
}

#[test]
fn edges_and_operators() {
    check(&SCHEMAS, "IFCORIENTEDEDGE(*,*,#2,.T.);#2=IFCEDGE(#90,#91)", "EdgeStart=#90 EdgeEnd=#91");
    check(&SCHEMAS, "IFCORIENTEDEDGE(*,*,#2,.F.);#2=IFCEDGE(#90,#91)", "EdgeStart=#91 EdgeEnd=#90");
    check(&SCHEMAS, "IFCORIENTEDEDGE(*,*,#2,.F.);#2=IFCORIENTEDEDGE(*,*,#3,.F.);#3=IFCEDGE(#90,#91)", "EdgeStart=#90");
    check(&SCHEMAS, "IFCORIENTEDEDGE(*,*,#1,.F.)", "EdgeStart=$");
    check(&SCHEMAS, "IFCEDGELOOP((#90,#91))", "Ne=2");
    check(&SCHEMAS, "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#91,$,$)", "Scl=1 Scl2=$ Dim=3");
    check(&SCHEMAS, "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#91,2.,$,$,4.)", "Scl=2 Scl2=2 Scl3=4");
    check(&SCHEMAS[1..], "IFCMIRROREDPROFILEDEF(.AREA.,$,$,*,$)", "Operator=#1");
}

#[test]
fn curves_and_surfaces() {
    let composite =
        |transition| format!("IFCCOMPOSITECURVE((#2),.F.);#2=IFCCOMPOSITECURVESEGMENT(.{transition}.,.T.,#93)");
    check(&SCHEMAS, &composite("CONTINUOUS"), "NSegments=1 ClosedCurve=true Dim=2");
    check(&SCHEMAS, &composite("DISCONTINUOUS"), "ClosedCurve=false");
    check(&SCHEMAS[..1], "IFCRATIONALBEZIERCURVE(1,(#90,#91),$,$,$,(1.,2.))", "Weights=(1,2) UpperIndexOnKnots=$");
    check(
        &SCHEMAS[1..],
        "IFCRATIONALBSPLINECURVEWITHKNOTS(1,(#90,#91),$,$,$,(2,1,2),(0.,1.,2.),$,(1.,2.))",
        "UpperIndexOnControlPoints=1 ControlPoints=(#90,#91) UpperIndexOnKnots=3 Weights=(1,2)",
    );
    check(
        &SCHEMAS[1..],
        "IFCBSPLINESURFACEWITHKNOTS(1,1,((#91,#91,#91),(#91,#91,#91)),$,$,$,$,$,$,(0.,1.),(0.,1.,2.),$)",
        "UUpper=1 VUpper=2 KnotUUpper=2 KnotVUpper=3",
    );
    check(&SCHEMAS[1..2], "IFCTRIANGULATEDFACESET($,$,$,((1,2,3),(2,3,4)),$)", "NumberOfTriangles=2 Dim=3");
}

#[test]
fn tables_and_layers() {
    check(
        &SCHEMAS,
        "IFCTABLE('T',(#2,#3,#3));#2=IFCTABLEROW((IFCREAL(1.),IFCREAL(1.),IFCREAL(1.)),.T.);#3=IFCTABLEROW($,.F.)",
        "NumberOfCellsInRow=3 NumberOfHeadings=1 NumberOfDataRows=2",
    );
    let layers =
        |second| format!("IFCMATERIALLAYERSET((#2,#3));#2=IFCMATERIALLAYER($,1.5);#3=IFCMATERIALLAYER($,{second})");
    check(&SCHEMAS, &layers("2."), "TotalThickness=3.5");
    check(&SCHEMAS, &layers("$"), "TotalThickness=$");
}
