use std::f64::consts::{PI, SQRT_2, TAU};

use crate::text::{flat_at, point, polygon, polyline, prism, rectangle};
use crate::{CURVED, STRAIGHT, assert_box, assert_size};

#[track_caller]
fn assert_profile(profile: &str, area: f64, perimeter: f64, share: f64) {
    assert_size(prism(profile), area, 2.0 * area + perimeter, share);
}

#[test]
fn rectangles_and_trapezia() {
    assert_profile(&rectangle(2.0, 3.0), 6.0, 10.0, STRAIGHT);
    assert_profile("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,2m,3m,0.5m,$,$)", 4.0, 16.0, STRAIGHT);
    assert_profile("IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,2m,3m,1m)", 2.0 + PI, 2.0 + TAU, 2e-3);
    let (area, perimeter) = (4.0 - (4.0 - PI) * (0.75 * 0.75 - 0.25 * 0.25), 8.0 + TAU);
    assert_profile("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,2m,3m,0.5m,0.25m,0.75m)", area, perimeter, 2e-3);
    assert_profile("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4m,2m,1m,1m)", 3.0, 6.0 + 2.0 * SQRT_2, STRAIGHT);
}

#[test]
fn circles_and_ellipses() {
    assert_profile("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1m)", PI / 100.0, TAU / 10.0, 7e-3);
    assert_profile("IFCCIRCLEPROFILEDEF(.AREA.,$,$,10m)", PI * 100.0, TAU * 10.0, 3e-4);
    assert_profile("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,1m,0.5m)", 0.75 * PI, 3.0 * PI, CURVED);
    assert_profile("IFCELLIPSEPROFILEDEF(.AREA.,$,$,2m,1m)", TAU, 9.688_448, 2e-3);
}

#[test]
fn steel_sections() {
    let sections = [
        ("IFCISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,0.1m,0.2m,$,$,$)", 1.16, 15.8),
        ("IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,0.1m,0.2m,$,1m,0.3m,$,$,$,$,$)", 1.05, 13.8),
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,$,$,$)", 0.59, 12.0),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,0.2m,$,$,$,$,$)", 0.78, 12.0),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,0.2m,$,$,$)", 1.16, 15.8),
        ("IFCCSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,0.5m,$)", 0.86, 17.4),
    ];
    for (profile, area, perimeter) in sections {
        assert_profile(profile, area, perimeter, STRAIGHT);
        assert_box(prism(profile), [-1.0, -2.0, 0.0], [1.0, 2.0, 1.0]);
    }
    assert_profile("IFCZSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,0.2m,$,$)", 1.16, 15.8, STRAIGHT);
}

#[test]
fn fillets_and_slopes_of_steel() {
    let (area, perimeter) = (1.16 + (4.0 - PI) * 0.04, 15.8 - (8.0 - TAU) * 0.2);
    assert_profile("IFCISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,0.1m,0.2m,0.2m,$,$)", area, perimeter, 1e-3);
    // Its flanges are 0.1 thick at the tip and 0.29 at the web.
    let sloping = format!("IFCUSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,0.2m,$,$,{})", 0.1_f64.atan());
    assert_profile(&sloping, 0.4 + 1.9 * 0.39, 11.62 + 3.8 * 1.01_f64.sqrt(), STRAIGHT);
}

#[test]
fn arbitrary_outlines() {
    let outer = polygon(&[[0.0, 0.0], [0.0, 3.0], [4.0, 0.0]]);
    assert_profile(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outer})"), 6.0, 12.0, STRAIGHT);
    let hole = format!("IFCCIRCLE({},0.5m)", flat_at([1.0, 1.0]));
    let holed = format!("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},({hole}))");
    assert_profile(&holed, 6.0 - PI / 4.0, 12.0 + PI, 2e-3);
    let band = format!("IFCCENTERLINEPROFILEDEF(.AREA.,$,{},0.2m)", polyline(&[[0.0, 0.0], [2.0, 0.0], [2.0, 1.0]]));
    assert_profile(&band, 0.6, 6.4, STRAIGHT);
}

#[test]
fn outlines_with_arcs() {
    let indexed = "IFCINDEXEDPOLYCURVE(IFCCARTESIANPOINTLIST2D(((1m,0m),(0m,1m),(-1m,0m)),$),\
                   (IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$)";
    let (circle, chord) = (format!("IFCCIRCLE({},1m)", flat_at([0.0; 2])), polyline(&[[1.0, 0.0], [-1.0, 0.0]]));
    let arc = format!("IFCTRIMMEDCURVE({circle},(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({PI})),.T.,.PARAMETER.)");
    let composite = format!(
        "IFCCOMPOSITECURVE((IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{arc}),\
         IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,{chord})),.F.)"
    );
    for curve in [indexed, &composite] {
        assert_profile(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"), PI / 2.0, PI + 2.0, 4e-3);
    }
}

#[test]
fn derived_and_composite_profiles() {
    let stretch = format!("IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM($,$,{},2.,3.)", point([5.0, 0.0]));
    let derived = format!("IFCDERIVEDPROFILEDEF(.AREA.,$,{},{stretch},$)", rectangle(1.0, 1.0));
    assert_profile(&derived, 6.0, 10.0, STRAIGHT);
    let mirrored = format!("IFCMIRROREDPROFILEDEF(.AREA.,$,{derived},*,$)");
    assert_profile(&mirrored, 6.0, 10.0, STRAIGHT);
    assert_box(prism(&mirrored), [-6.0, -1.5, 0.0], [-4.0, 1.5, 1.0]);
    assert_profile(&format!("IFCCOMPOSITEPROFILEDEF(.AREA.,$,({derived},{mirrored}),$)"), 12.0, 20.0, STRAIGHT);
}
