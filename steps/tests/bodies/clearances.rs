//! Free space and turning circles.

use crate::scene::{Scene, block, cube, limit, prism, scene};

const IN_FRONT: &str = "Given a door\nThen there must be 1200 mm of free space in front of it";

/// Its front is at y = 0. The wall is thicker than the door, and the screed lies higher than its sill.
fn door() -> Scene {
    scene([
        ("IfcDoor", block([0.0, -0.1, 0.0], [1.0, 0.1, 2.0])),
        ("IfcWall", block([-2.0, -0.2, 0.0], [5.0, 0.3, 3.0])),
        ("IfcOpeningElement", block([0.05, -0.2, 0.0], [0.9, 0.3, 1.95])),
        ("IfcSlab", block([-2.0, -3.0, -0.2], [5.0, 6.0, 0.25])),
    ])
    .related("IfcRelVoidsElement", "#2,#3")
    .related("IfcRelFillsElement", "#3,#1")
}

#[test]
fn free_space_is_a_box_of_its_width_and_height() {
    let column = |at| door().with("IfcColumn", [cube(at)]);
    limit(IN_FRONT, |y| column([0.5, y, 0.0]), [1.2, 1.198]);
    limit(IN_FRONT, |x| column([x, 0.5, 0.0]), [1.0, 0.998]);
    limit(IN_FRONT, |z| column([0.5, 0.5, z]), [2.0, 1.998]);
    assert_eq!(column([0.5, 0.7, 0.0]).observed(IN_FRONT), "700 mm");
    assert_eq!(door().with("IfcColumn", [block([-1.0; 3], [5.0; 3])]).observed(IN_FRONT), "0 mm");
}

#[test]
fn an_architrave_needs_no_free_space() {
    let beside = |stated, x| door().with_overall_width(stated).with("IfcColumn", [cube([x, 0.5, 0.0])]);
    limit(IN_FRONT, |x| beside(0.9, x), [0.95, 0.948]);
    for implausible in [0.1, 2.0] {
        limit(IN_FRONT, |x| beside(implausible, x), [1.0, 0.998]);
    }
}

#[test]
fn free_space_has_sides() {
    let behind = |gap: f64| door().with("IfcColumn", [cube([0.0, -1.1 - gap, 0.0])]);
    behind(0.5).passes(IN_FRONT);
    limit(&format!("{IN_FRONT} on both sides"), behind, [1.2, 1.198]);
    limit("Given a door\nThen there must be 1200 mm of free space behind it", behind, [1.2, 1.198]);
}

#[test]
fn a_step_is_in_the_way_but_a_room_is_not() {
    limit(IN_FRONT, |height| door().with("IfcSlab", [block([0.0, 0.5, 0.0], [1.0, 1.0, height])]), [0.19, 0.21]);
    door().with("IfcSpace", [block([0.0; 3], [3.0; 3])]).passes(IN_FRONT);
}

const CIRCLE: &str = "Given a space\nThen a circle of 1500 mm must fit in it";

#[test]
fn a_circle_fits_between_the_sides() {
    limit(CIRCLE, |width| scene([("IfcSpace", block([0.0; 3], [width, 4.0, 2.5]))]), [1.5, 1.498]);
    // The circle in a triangle with sides of 3, 4 and 5 has a diameter of 2.
    let triangle = |size: f64| scene([("IfcSpace", prism(&[[0.0, 0.0], [2.0 * size, 0.0], [0.0, 1.5 * size]], 2.5))]);
    limit(CIRCLE, triangle, [1.501, 1.498]);
}

#[test]
fn a_circle_keeps_clear_of_what_stands_there() {
    let room =
        || scene([("IfcSpace", block([0.0; 3], [2.0, 3.0, 2.5])), ("IfcCovering", block([0.0; 3], [2.0, 3.0, 0.02]))]);
    limit(CIRCLE, |depth| room().with("IfcFurniture", [block([0.0; 3], [depth, 3.0, 0.9])]), [0.5, 0.502]);
    limit(CIRCLE, |z| room().with("IfcBeam", [block([0.0, 0.0, z], [1.0, 3.0, 0.3])]), [2.002, 1.998]);
    limit(CIRCLE, |x| room().with("IfcWall", [block([x, -1.0, -1.0], [1.0, 5.0, 5.0])]), [1.5, 1.498]);
}
