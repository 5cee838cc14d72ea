use crate::support::{blamed, check};
use crate::{CLOSED_MESH, messages, points};

const CORNERS: &str = "#9=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(0.,0.,1.)),$);";

fn mesh(triangles: &str) -> String {
    format!("#1=IFCTRIANGULATEDFACESET(#9,$,.T.,({triangles}),$);{CORNERS}")
}

#[test]
fn a_hole_is_one_finding_with_its_edges_as_evidence() {
    let report = check(CLOSED_MESH, &mesh("(1,2,4),(2,3,4),(3,1,4)"));
    let open = "the shell is open: edges have a face on one side only (3 edges, one of them in triangle 1)";
    assert_eq!(messages(&report), [open]);
    let faults = &report.findings[0].evidence.as_ref().unwrap().faults;
    assert_eq!(faults, &[[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 0.0]]]);
}

#[test]
fn the_face_that_is_turned_over_is_named() {
    let report = check(CLOSED_MESH, &mesh("(1,3,2),(1,2,4),(4,3,2),(3,1,4)"));
    assert!(matches!(messages(&report)[..], [only] if only.ends_with("(3 edges, one of them in triangle 3)")));
}

#[test]
fn vertices_are_matched_by_coordinates_not_by_index() {
    assert_eq!(blamed(&check(CLOSED_MESH, &mesh("(1,3,2),(1,2,4),(2,3,5),(3,1,5)"))), [0; 0]);
}

#[test]
fn a_face_that_is_listed_twice_counts_once() {
    let model = format!(
        "#1=IFCCLOSEDSHELL((#2,#5,#2));#4=IFCPOLYLOOP((#11,#12,#13));
        #2=IFCFACE((#3));#3=IFCFACEOUTERBOUND(#4,.T.);#5=IFCFACE((#6));#6=IFCFACEOUTERBOUND(#4,.F.);{}",
        points(11, &["0.,0.,0.", "1.,0.,0.", "0.,1.,0."])
    );
    assert_eq!(blamed(&check(&CLOSED_MESH.replace("IfcTessellatedFaceSet", "IfcClosedShell"), &model)), [0; 0]);
}

#[test]
fn a_polyloop_meets_the_straight_edges_of_an_edge_loop() {
    let rule = CLOSED_MESH.replace("IfcTessellatedFaceSet", "IfcClosedShell");
    let edge = |n: u32, next: u32| {
        format!("#2{n}=IFCVERTEXPOINT(#1{n});#3{n}=IFCEDGE(#2{n},#2{next});#4{n}=IFCORIENTEDEDGE(*,*,#3{n},.T.);")
    };
    let pillow = |orientation: &str| {
        format!(
            "#1=IFCCLOSEDSHELL((#2,#5));
            #2=IFCFACE((#3));#3=IFCFACEOUTERBOUND(#4,.T.);#4=IFCPOLYLOOP((#11,#12,#13));
            #5=IFCFACE((#6));#6=IFCFACEOUTERBOUND(#7,{orientation});#7=IFCEDGELOOP((#41,#42,#43));{}{}",
            points(11, &["0.,0.,0.", "1.,0.,0.", "0.,1.,0."]),
            [edge(1, 2), edge(2, 3), edge(3, 1)].concat()
        )
    };
    assert_eq!(blamed(&check(&rule, &pillow(".F."))), [0; 0]);
    assert_eq!(blamed(&check(&rule, &pillow(".T."))), [1]);
}

#[test]
fn a_repeated_point_is_not_taken_for_a_hole_or_a_turned_face() {
    let report = check(CLOSED_MESH, &mesh("(1,3,2),(1,2,4),(2,3,4),(3,1,4),(1,4,5)"));
    assert_eq!(
        messages(&report),
        ["edges have no length, as a face repeats a point: remove the repeated point from triangle 5"; 2]
    );
}

#[test]
fn a_hole_beside_a_repeated_point_is_still_a_hole() {
    let report = check(CLOSED_MESH, &mesh("(1,2,4),(2,3,4),(3,1,4),(1,4,5)"));
    let open = "the shell is open: edges have a face on one side only (3 edges, one of them in triangle 1)";
    assert!(messages(&report).contains(&open));
}
