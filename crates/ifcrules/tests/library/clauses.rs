//! The schemas' WHERE rules: that each is stated, and what the less obvious ones make of small models.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use ifcrules::Rules;
use ifcrules_engine::{Linting, RuleSet};
use ifcrules_schema::SchemaId;

use crate::catalogue;

/// Every operand of a boolean has three dimensions, and an inverse set exists even where it is empty.
const NEVER_FALSE: [&str; 3] = ["IfcAppliedValue.WR1", "IfcBooleanResult.SameDim", "IfcBooleanResult.WR1"];

#[test]
fn every_label_of_the_three_schemas_is_stated_or_can_never_be_false() {
    let rules = catalogue::rules().into_iter().filter(|rule| !rule.is_disabled()).collect();
    let set = RuleSet::new(ifcrules_steps::library(), rules, Linting::UnlessBuiltin);
    let mut count = 0;
    for id in SchemaId::ALL {
        let (schema, stated) = (id.schema(), set.clauses(id));
        let labels = |owner| schema.rule_labels(owner).map(move |label| format!("{owner}.{label}"));
        let declared: Vec<String> = schema.rule_owners().flat_map(labels).collect();
        let is_left_out =
            |clause: &&String| !stated.contains(clause.as_str()) && !NEVER_FALSE.contains(&clause.as_str());
        assert_eq!(Vec::from_iter(declared.iter().filter(is_left_out)), [""; 0], "{}", id.family());
        count += declared.len();
    }
    assert_eq!(count, 1823);
}

const POINTS: &str = "#90=IFCCARTESIANPOINT((0.,0.,0.));#91=IFCAXIS2PLACEMENT3D(#90,$,$);#92=IFCPLANE(#91);
    #93=IFCCARTESIANPOINT((0.,0.));#94=IFCVERTEXPOINT(#90);#95=IFCVERTEXPOINT(#90);";

/// The clause and message of each finding on #1 or on the model, of those clauses that start with `owner`.
fn findings(schema: &str, records: &str, owner: &str) -> BTreeSet<(String, String)> {
    static RULES: LazyLock<Rules> = LazyLock::new(|| Rules::builder().select("WHR").ignore("DMG").build().unwrap());
    let text = format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('{schema}'));ENDSEC;DATA;{POINTS}#1={records};ENDSEC;END-ISO-10303-21;"
    );
    let report = RULES.check_bytes("model.ifc", text);
    assert_ne!(report.exit_status(), 2, "{records}");
    let own = report.findings().filter(|finding| finding.instance().is_none_or(|name| name == 1));
    let named = own.map(|finding| (finding.clause().unwrap().to_owned(), finding.message().to_owned()));
    named.filter(|(clause, _)| clause.starts_with(owner)).collect()
}

#[track_caller]
fn check(schema: &str, clause: &str, holds: &[&str], broken: &[&str]) {
    for (records, is_broken) in holds.iter().map(|it| (it, false)).chain(broken.iter().map(|it| (it, true))) {
        let found = findings(schema, records, clause);
        assert_eq!(found.iter().any(|(found, _)| found == clause), is_broken, "{clause} on {records}: {found:?}");
    }
}

#[test]
fn only_what_is_false_fails_and_values_are_taken_as_written() {
    check("IFC4", "IfcProject.HasName", &["IFCPROJECT('1',$,'')"], &["IFCPROJECT('1',$,$)"]);
    check(
        "IFC4",
        "IfcLShapeProfileDef.ValidThickness",
        &["IFCLSHAPEPROFILEDEF(.AREA.,$,$,9.,$,1.)", "IFCLSHAPEPROFILEDEF(.AREA.,$,$,1.,1.,0.9999999999)"],
        &["IFCLSHAPEPROFILEDEF(.AREA.,$,$,1.,$,1.)", "IFCLSHAPEPROFILEDEF(.AREA.,$,$,9.,1.,1.)"],
    );
    // The width is unknown, so the depth is the only fault.
    assert_eq!(findings("IFC4", "IFCLSHAPEPROFILEDEF(.AREA.,$,$,1.,$,2.)", "IfcLShape").len(), 1);
    let colour = |name| format!("IFCDRAUGHTINGPREDEFINEDCOLOUR('{name}')");
    check("IFC2X3", "IfcDraughtingPreDefinedColour.WR31", &[&colour("by layer")], &[&colour("BLACK"), &colour("")]);
}

#[test]
fn a_label_means_what_its_own_schema_says() {
    let (depth, thickness) = ("IFCDOORLININGPROPERTIES('1',$,$,$,1.,$)", "IFCDOORLININGPROPERTIES('1',$,$,$,$,1.)");
    check("IFC2X3", "IfcDoorLiningProperties.WR31", &[depth], &[thickness]);
    check("IFC4", "IfcDoorLiningProperties.WR31", &[thickness], &[depth]);
    let uneven =
        "IFCTABLE('T',(#2,#3));#2=IFCTABLEROW((IFCREAL(1.)),.F.);#3=IFCTABLEROW((IFCREAL(1.),IFCREAL(2.)),.F.)";
    let clauses = |schema| Vec::from_iter(findings(schema, uneven, "IfcTable").into_iter().map(|(clause, _)| clause));
    assert_eq!(clauses("IFC2X3"), ["IfcTable.WR1", "IfcTable.WR2"]);
    assert_eq!(clauses("IFC4"), ["IfcTable.WR1"]);
}

#[test]
fn a_type_is_checked_wherever_its_values_stand() {
    check(
        "IFC4",
        "IfcPositiveInteger.WR1",
        &["IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$)", "IFCPROPERTYSINGLEVALUE('P',$,IFCINTEGER(0),$)"],
        &[
            "IFCTRIANGULATEDFACESET($,$,$,((1,2,3),(2,0,3)),$)",
            "IFCINDEXEDPOLYCURVE($,(IFCLINEINDEX((0,1))),$)",
            "IFCPROPERTYLISTVALUE('P',$,(IFCPOSITIVEINTEGER(1),IFCPOSITIVEINTEGER(-1)),$)",
        ],
    );
    let site = |north, east| format!("IFCSITE('1',$,$,$,$,$,$,$,$,{north},{east})");
    let sign = "IfcCompoundPlaneAngleMeasure.ConsistentSign";
    check("IFC4", sign, &[&site("(50,1,2)", "(-8,0,-3,-1)")], &[&site("(50,1,2)", "(-8,0,-3,1)")]);
}

#[test]
fn slips_of_the_schemas_are_read_as_they_were_meant() {
    let typed = |ty| format!("IFCTRANSFORMER('1');#2={ty}('2',$,'T');#3=IFCRELDEFINESBYTYPE('3',$,$,$,(#1),#2)");
    check("IFC4", "IfcTransformer.CorrectTypeAssigned", &[&typed("IFCTRANSFORMERTYPE")], &[&typed("IFCFANTYPE")]);
    let clipped = |solid| format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#2,$);#2={solid}()");
    let first = "IfcBooleanClippingResult.FirstOperandType";
    check("IFC4", first, &[&clipped("IFCSWEPTDISKSOLID")], &[&clipped("IFCBLOCK")]);
    let void = |face| format!("IFCADVANCEDBREPWITHVOIDS($,(#2));#2=IFCCLOSEDSHELL((#3));#3={face}(())");
    let voids = "IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces";
    check("IFC4X3_ADD2", voids, &[&void("IFCADVANCEDFACE")], &[&void("IFCFACE")]);
    let capacitance = |name| format!("IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.{name}.)");
    check("IFC2X3", "IfcNamedUnit.WR1", &[&capacitance("FARAD")], &[&capacitance("HENRY")]);
    let factor = |name| format!("IFCSERVICELIFEFACTOR('1',$,{name},$,.USERDEFINED.)");
    check("IFC2X3", "IfcServiceLifeFactor.WR31", &[&factor("'Salt'")], &[&factor("$")]);
    let areas = |third| format!("IFCSURFACEREINFORCEMENTAREA($,(1.,1.,{third}))");
    check("IFC4", "IfcSurfaceReinforcementArea.NonnegativeArea1", &[&areas("0.")], &[&areas("-1.")]);
    let flat = |item| format!("IFCSHAPEREPRESENTATION($,'Surface','Surface2D',({item}))");
    check("IFC4", "IfcShapeRepresentation.CorrectItemsForType", &[&flat("#92")], &[&flat("#90")]);
    let grid = |lists| format!("IFCGRIDAXIS();#2=IFCGRID('2',$,$,$,$,$,$,{lists})");
    check("IFC4", "IfcGridAxis.WR2", &[&grid("(#1),$,$")], &[&grid("(#1),(#1),(#1)"), &grid("$,$,$")]);
    let contexts = |x| {
        format!(
            "IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#91);#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#3);\
             #3=IFCAXIS2PLACEMENT3D(#4,$,$);#4=IFCCARTESIANPOINT(({x},0.,0.))"
        )
    };
    check("IFC4", "IfcRepresentationContextSameWCS.WR1", &[&contexts("1.E-7")], &[&contexts("1.")]);
    let on = |surface| {
        format!(
            "IFCCOMPOSITECURVEONSURFACE((#2,#3));#2=IFCCOMPOSITECURVESEGMENT($,$,#4);#4=IFCPCURVE(#92);\
             #3=IFCCOMPOSITECURVESEGMENT($,$,#5);#5=IFCPCURVE({surface});#6=IFCPLANE(#91)"
        )
    };
    check("IFC4", "IfcCompositeCurveOnSurface.SameSurface", &[&on("#92")], &[&on("#6")]);
}

#[test]
fn calendars_knots_and_loops_are_computed() {
    let date = |day, month, year| format!("IFCCALENDARDATE({day},{month},{year})");
    let (real, unreal) =
        ([date(29, 2, 2000), date(31, 7, 2025)], [date(29, 2, 1900), date(29, 2, 2025), date(31, 4, 2025)]);
    check("IFC2X3", "IfcCalendarDate.WR21", &real.each_ref().map(|it| &**it), &unreal.each_ref().map(|it| &**it));
    let spline = |knots| format!("IFCBSPLINECURVEWITHKNOTS(1,(#90,#90,#90),$,$,$,{knots})");
    check(
        "IFC4",
        "IfcBSplineCurveWithKnots.ConsistentBSpline",
        &[&spline("(2,1,2),(0.,1.,2.)")],
        &[&spline("(2,1,1),(0.,1.,2.)"), &spline("(1,2,2),(0.,1.,2.)"), &spline("(2,1,2),(0.,1.,1.)")],
    );
    let edges = |sense| {
        format!(
            "IFCEDGELOOP((#2,#3));#2=IFCORIENTEDEDGE(*,*,#4,.T.);#3=IFCORIENTEDEDGE(*,*,#4,{sense});#4=IFCEDGE(#94,#95)"
        )
    };
    for clause in ["IfcEdgeLoop.IsClosed", "IfcEdgeLoop.IsContinuous"] {
        check("IFC4", clause, &[&edges(".F.")], &[&edges(".T.")]);
    }
}

#[test]
fn a_finding_says_what_is_wrong_with_the_values() {
    for (records, clause, message) in [
        (
            "IFCTRIANGULATEDFACESET($,$,$,((1,2,3),(2,0,3)),$)",
            "IfcPositiveInteger.WR1",
            "The value number 5 in the coord index of triangulated face set #1 is 0, but must be more than 0",
        ),
        (
            "IFCPOLYLINE((#90,#90,#93))",
            "IfcPolyline.SameDim",
            "The dimensionality of the Points of polyline #1 must be all the same, but is 3 for entry 1 and 2 for entry 3",
        ),
        (
            "IFCPROPERTYSET('1',$,'Asset',$,(#2,#3));#2=IFCPROPERTYSINGLEVALUE('A');#3=IFCPROPERTYSINGLEVALUE('A')",
            "IfcPropertySet.UniquePropertyNames",
            "The name 'A' stands more than once in property set \"Asset\"",
        ),
        (
            "IFCSHAPEREPRESENTATION($,'Body','Surface',(#92,#90))",
            "IfcShapeRepresentation.CorrectItemsForType",
            "The representation type 'Surface' allows only an IfcSurface, but shape representation #1 holds cartesian point #90",
        ),
    ] {
        assert_eq!(findings("IFC4", records, clause), [(clause.to_owned(), message.to_owned())].into());
    }
}
