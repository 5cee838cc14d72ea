use std::f64::consts::{PI, TAU};

use crate::text::{Z, at, brep, cube_faces, faces, list, point, polyline};
use crate::{CURVED, STRAIGHT, assert_size, assert_unbuilt};

#[test]
fn faceted_solids_and_surfaces() {
    let (cube, shell) = (cube_faces(), faces(&cube_faces()));
    assert_size(brep(&cube), 1.0, 6.0, STRAIGHT);
    assert_size(format!("IFCFACEBASEDSURFACEMODEL((IFCCONNECTEDFACESET({shell})))"), 1.0, 6.0, STRAIGHT);
    let open = |part: &[Vec<[f64; 3]>]| format!("IFCSHELLBASEDSURFACEMODEL((IFCOPENSHELL({})))", faces(part));
    assert_size(open(&cube[1..]), None, 5.0, STRAIGHT);
    assert_size(format!("{},{}", open(&cube[..2]), open(&cube[2..])), 1.0, 6.0, STRAIGHT);
    let mut cavity = cube_faces();
    cavity.iter_mut().flatten().flatten().for_each(|coordinate| *coordinate = 0.25 + *coordinate / 2.0);
    let hollow = format!("IFCFACETEDBREPWITHVOIDS(IFCCLOSEDSHELL({shell}),(IFCCLOSEDSHELL({})))", faces(&cavity));
    assert_size(hollow, 0.875, 7.5, STRAIGHT);
}

#[test]
fn faces_are_turned_outwards_and_stitched() {
    for count in [1, 6] {
        let mut cube = cube_faces();
        cube[..count].iter_mut().for_each(|face| face.reverse());
        assert_size(brep(&cube), 1.0, 6.0, STRAIGHT);
    }
    let mut cube = cube_faces();
    cube[0].insert(1, [0.0, 0.5, 0.0]);
    cube[1].push([0.0, 0.3, 1.0]);
    assert_size(brep(&cube), 1.0, 6.0, STRAIGHT);
}

#[test]
fn face_sets() {
    let points = "IFCCARTESIANPOINTLIST3D(((0m,0m,0m),(6m,0m,0m),(6m,6m,0m),(0m,6m,0m),(3m,3m,4m)),$)";
    let sides = "(1,2,5),(2,3,5),(3,4,5),(4,1,5)";
    assert_size(format!("IFCTRIANGULATEDFACESET({points},$,$,({sides},(1,3,2),(1,4,3)),$)"), 48.0, 96.0, STRAIGHT);
    let polygons =
        list(["1,2,5", "2,3,5", "3,4,5", "4,1,5", "4,3,2,1"], |it| format!("IFCINDEXEDPOLYGONALFACE(({it}))"));
    assert_size(format!("IFCPOLYGONALFACESET({points},$,{polygons},$)"), 48.0, 96.0, STRAIGHT);
    assert_unbuilt(format!("IFCTRIANGULATEDFACESET({points},$,$,({sides},(1,3,6)),$)"), "points for its indexes");
}

fn face(loops: &[(&str, &str)], surface: &str) -> String {
    let bounds = list(loops, |(ring, sense)| format!("IFCFACEBOUND({ring},{sense})"));
    format!("IFCADVANCEDFACE({bounds},{surface},.T.)")
}

fn circle(radius: f64, height: f64) -> String {
    let (vertex, centre) = (format!("IFCVERTEXPOINT({})", point([radius, 0.0, height])), at([0.0, 0.0, height]));
    let edge = format!("IFCEDGECURVE({vertex},{vertex},IFCCIRCLE({centre},{radius}m),.T.)");
    format!("IFCEDGELOOP((IFCORIENTEDEDGE(*,*,{edge},.T.)))")
}

fn advanced(faces: &[String]) -> String {
    format!("IFCADVANCEDBREP(IFCCLOSEDSHELL(({})))", faces.join(","))
}

/// From a radius of 1 on the ground to another at a height of 1.2.
fn drum(top_radius: f64, side: &str) -> String {
    let (bottom, top) = (circle(1.0, 0.0), circle(top_radius, 1.2));
    let plane = |height| format!("IFCPLANE({})", at([0.0, 0.0, height]));
    let side = face(&[(&bottom, ".T."), (&top, ".F.")], side);
    advanced(&[face(&[(&bottom, ".F.")], &plane(0.0)), face(&[(&top, ".T.")], &plane(1.2)), side])
}

#[test]
fn cylinders_and_cones_by_their_faces() {
    let origin = at([0.0; 3]);
    let extruded = format!("IFCSURFACEOFLINEAREXTRUSION(IFCCIRCLEPROFILEDEF(.CURVE.,$,$,1m),{origin},{Z},1.2m)");
    for side in [format!("IFCCYLINDRICALSURFACE({origin},1m)"), extruded] {
        assert_size(drum(1.0, &side), 1.2 * PI, 2.2 * TAU, 4e-3);
    }
    let upright = format!("IFCAXIS2PLACEMENT3D({},IFCDIRECTION((0.,-1.,0.)),$)", point([0.0; 3]));
    let line = format!("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{})", polyline(&[[1.0, 0.0], [0.5, 1.2]]));
    // As the standard has the axis, and as Revit has it.
    for axis in ["IFCDIRECTION((0.,1.,0.))", Z] {
        let side = format!("IFCSURFACEOFREVOLUTION({line},{upright},IFCAXIS1PLACEMENT({},{axis}))", point([0.0; 3]));
        assert_size(drum(0.5, &side), 0.7 * PI, 3.2 * PI, 5e-3);
    }
    assert_unbuilt(drum(1.0, &format!("IFCCYLINDRICALSURFACE({origin},2m)")), "do not enclose a part of its surface");
}

#[test]
fn spheres_and_tori_by_their_faces() {
    let (origin, rim) = (at([0.0; 3]), circle(0.3, 0.0));
    let dome = face(&[(&rim, ".T.")], &format!("IFCSPHERICALSURFACE({origin},0.3m)"));
    assert_size(
        advanced(&[dome, face(&[(&rim, ".F.")], &format!("IFCPLANE({origin})"))]),
        0.018 * PI,
        0.27 * PI,
        CURVED,
    );
    assert_size(format!("IFCTOROIDALSURFACE({origin},1m,0.2m)"), 0.04 * PI * TAU, 0.2 * TAU * TAU, CURVED);
}

#[test]
fn a_twisted_spline_surface_keeps_its_volume() {
    let mut block = cube_faces();
    block.iter_mut().flatten().filter(|corner| **corner == [1.0; 3]).for_each(|corner| corner[2] = 2.0);
    let top = block.remove(1);
    let controls = list([[top[0], top[3]], [top[1], top[2]]], |row| list(row, point));
    let knots = "(2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.";
    let surface = format!("IFCBSPLINESURFACEWITHKNOTS(1,1,{controls},.UNSPECIFIED.,.F.,.F.,.F.,{knots})");
    let ring = |corners: &[[f64; 3]]| format!("IFCPOLYLOOP({})", list(corners, |it| point(*it)));
    let mut all: Vec<_> = block.iter().map(|side| format!("IFCFACE((IFCFACEBOUND({},.T.)))", ring(side))).collect();
    all.push(face(&[(&ring(&top), ".T.")], &surface));
    assert_size(advanced(&all), 1.25, 7.280_789, 5e-3);
}
