//! What a baseline and a trend learn from the words about bodies.

use crate::scene::{block, cube, scene, unbuildable};

#[test]
fn a_finding_knows_how_far_it_misses_its_limit() {
    let model = scene([
        ("IfcDoor", block([0.0, -0.1, 0.0], [1.0, 0.1, 2.0])),
        ("IfcColumn", cube([0.0, 0.7, 0.0])),
        ("IfcBeam", cube([0.95, 0.7, 0.0])),
        ("IfcSpace", block([20.0, 0.0, 0.0], [1.2, 4.0, 2.5])),
    ]);
    for (rule, metres) in [
        ("Given a column\nThen it must not intersect a beam by more than 10 mm", 0.04),
        ("Given a door\nThen it must be at least 1 m from a column", 0.3),
        ("Given a door\nThen it must be within 500 mm of a column", 0.2),
        ("Given a door\nThen the distance to a column must be at most 600 mm", 0.1),
        ("Given a door\nThen there must be 1200 mm of free space in front of it", 0.5),
        ("Given a space\nThen a circle of 1500 mm must fit in it", 0.3),
    ] {
        let off_by = model.report(rule).findings[0].off_by;
        assert!(off_by.is_some_and(|it| (it - metres).abs() < 1e-3), "{rule}: {off_by:?}");
    }
}

#[test]
fn a_root_that_is_not_judged_is_not_compliant() {
    let model = scene([("IfcWall", unbuildable()), ("IfcWall", cube([0.0; 3]))]);
    for rule in [
        "Given a wall\nThen its measured volume must be at least 0.5 m3",
        "Given a wall whose measured volume is at least 0.5 m3\nThen its top must be at most 900 m",
    ] {
        let report = model.report(rule);
        assert_eq!([report.checked_count, report.compliant_count], [2, 1], "{rule}");
    }
}
