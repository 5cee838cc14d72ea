//! Each noun against a closed form.

use std::f64::consts::PI;

use crate::scene::{PLAIN, Scene, block, cube, prism, rod, scene, section};
use crate::support;

/// Of the first element, to a part in 10,000.
#[track_caller]
fn measures(scene: &Scene, noun: &str, value: f64, unit: &str) {
    let (given, slack) = (format!("Given an {} whose name is 'E1'", scene.first_entity()), 1e-4 * value.abs().max(1.0));
    scene.passes(&format!("{given}\nThen {noun} must be between {} and {} {unit}", value - slack, value + slack));
    scene.blames(&format!("{given}\nThen {noun} must be at least {} {unit}", value + 20.0 * slack), &[1]);
}

#[test]
fn a_block() {
    let wall = scene([("IfcWall", block([1.0, 2.0, 0.5], [4.0, 0.25, 3.0]))]);
    measures(&wall, "its measured volume", 3.0, "m3");
    measures(&wall, "its measured surface area", 27.5, "m2");
    measures(&wall, "its measured floor area", 1.0, "m2");
    measures(&wall, "its bottom", 0.5, "m");
    measures(&wall, "its top", 3.5, "m");
    measures(&wall, "its measured height", 3.0, "m");
    measures(&wall, "its measured length", 4.0, "m");
    measures(&wall, "its measured width", 0.25, "m");
    measures(&wall, "its measured thickness", 250.0, "mm");
    measures(&wall, "its measured slope", 0.0, "deg");
}

#[test]
fn a_measure_that_is_its_limit_keeps_it() {
    let wall = scene([("IfcWall", block([0.1, 0.7, 0.3], [2.1, 0.3, 2.7]))]);
    for (noun, value) in [("measured width", "300 mm"), ("top", "3 m"), ("measured volume", "1.701 m3")] {
        wall.passes(&format!(
            "Given a wall\nThen its {noun} must be at least {value}\nAnd its {noun} must be at most {value}"
        ));
    }
}

#[test]
fn an_outline_with_a_corner() {
    let space = scene([("IfcSpace", prism(&[[0., 0.], [5., 0.], [5., 2.], [2., 2.], [2., 3.], [0., 3.]], 2.5))]);
    measures(&space, "its measured floor area", 12.0, "m2");
    measures(&space, "its measured volume", 30.0, "m3");
    measures(&space, "its measured length", 5.0, "m");
    measures(&space, "its measured width", 3.0, "m");
}

#[test]
fn what_items_share_counts_once() {
    let wall = Scene::default().with("IfcWall", [cube([0.0; 3]), cube([0.5; 3])]);
    measures(&wall, "its measured volume", 1.875, "m3");
    measures(&wall, "its measured surface area", 10.5, "m2");
    measures(&wall, "its measured floor area", 1.75, "m2");
}

#[test]
fn openings_are_taken_away() {
    let wall = scene([("IfcWall", block([0.0; 3], [4.0, 0.2, 3.0])), ("IfcOpeningElement", cube([1.0, -0.4, 1.0]))]);
    measures(&wall.related("IfcRelVoidsElement", "#1,#2"), "its measured volume", 2.2, "m3");
}

#[test]
fn a_whole_has_the_bodies_of_its_parts() {
    let whole = Scene::default().with("IfcWall", []).with("IfcMember", [cube([0.0; 3])]);
    let whole = whole.with("IfcPlate", [cube([2.0, 0.0, 1.0])]).related("IfcRelAggregates", "#1,(#2,#3)");
    measures(&whole, "its measured volume", 2.0, "m3");
    measures(&whole, "its measured length", 3.0, "m");
    measures(&whole, "its top", 2.0, "m");
}

#[test]
fn a_cylinder_is_within_its_chords() {
    let volume = PI * 0.2 * 0.2 * 3.0;
    scene([("IfcColumn", rod([0.0; 3], [0.0, 3.0], 0.2))]).passes(&format!(
        "Given a column\nThen its measured volume must be between {} and {} m3",
        0.99 * volume,
        1.01 * volume
    ));
}

#[test]
fn slopes() {
    let ramp = scene([("IfcRamp", section(&[[0.0, 0.0], [6.0, 0.0], [6.0, 0.5]], 1.5))]);
    measures(&ramp, "its measured slope", (1.0_f64 / 12.0).atan().to_degrees(), "deg");
    ramp.passes(
        "Given a ramp\nThen its measured slope must be at most 1:12\nAnd its measured slope must be more than 8.3 %",
    );
    ramp.blames("Given a ramp\nThen its measured slope must be at most 1:12.1", &[1]);
    let pipe = scene([("IfcPipeSegment", rod([0.0; 3], [5.0, -0.1], 0.05))]);
    measures(&pipe, "its measured slope", 0.02_f64.atan().to_degrees(), "deg");
    measures(&scene([("IfcColumn", block([0.0; 3], [0.3, 0.3, 3.0]))]), "its measured slope", 90.0, "deg");
}

#[test]
fn distances() {
    let beams =
        scene([("IfcWall", cube([0.0; 3])), ("IfcBeam", cube([30.0, 0.0, 0.0])), ("IfcBeam", cube([3.0, 4.0, 7.0]))]);
    measures(&beams, "the distance to a beam", 7.0, "m");
    measures(&beams, "the distance to a beam whose name is 'E2'", 29.0, "m");
    beams.passes("Given a wall\nThen the distance to a column must be at least 1 km");
    let within = scene([("IfcWall", cube([1.0; 3])), ("IfcBeam", block([0.0; 3], [3.0; 3]))]);
    measures(&within, "the distance to a beam", 0.0, "m");
}

#[test]
fn the_distance_to_the_origin() {
    let model = scene([("IfcWall", cube([2.0, 3.0, 6.0]))]).text(PLAIN);
    let blamed = |limit| {
        support::blamed(&support::check(
            &format!("Given a wall\nThen the distance to the origin must be at most {limit}"),
            &model,
        ))
    };
    assert_eq!((blamed("7 m"), blamed("6999 mm")), (vec![], vec![1]));
}

#[test]
fn clear_heights() {
    let room = scene([
        ("IfcSpace", block([0.0; 3], [4.0, 4.0, 2.5])),
        ("IfcCovering", block([0.0; 3], [4.0, 4.0, 0.02])),
        ("IfcColumn", block([1.0, 1.0, 0.0], [0.3, 0.3, 3.0])),
        ("IfcFurniture", block([2.0, 2.0, 0.7], [1.0, 1.0, 0.05])),
        ("IfcSlab", block([0.0, 0.0, 3.0], [4.0, 4.0, 0.2])),
        ("IfcBeam", block([4.0, 0.0, 1.0], [0.2, 4.0, 0.3])),
    ]);
    measures(&room, "the clear height above it", 3.0, "m");
    let room = room.with("IfcBeam", [block([0.0, 3.0, 2.7], [4.0, 0.2, 0.3])]);
    measures(&room, "the clear height above it", 2.7, "m");
    measures(&room, "the clear height above it up to a slab", 3.0, "m");

    let stair = room.with("IfcStair", []).with("IfcRailing", [block([3.0, 0.0, 1.0], [0.05, 2.0, 0.05])]);
    let stair = stair.with("IfcStairFlight", [block([3.0, 0.0, 2.2], [1.0, 1.0, 0.2])]);
    let stair = stair.related("IfcRelAggregates", "#8,(#9,#10)");
    measures(&stair, "the clear height above it", 2.2, "m");
    measures(&stair, "the clear height above it up to a stair", 1.0, "m");

    let ramp = ("IfcRamp", section(&[[0.0, 0.0], [6.0, 0.0], [6.0, 0.6]], 1.5));
    measures(
        &scene([ramp.clone(), ("IfcBeam", block([-1.0, 2.0, 2.4], [4.0, 1.0, 0.3]))]),
        "the clear height above it",
        2.1,
        "m",
    );
    scene([ramp]).passes("Given a ramp\nThen the clear height above it must be at least 100 m");
}

#[test]
fn heights_are_measured_as_elevations_are() {
    let rule = "Given a door\nThen its bottom must be within 50 mm of the elevation of its storey";
    for levels in [[0.0, 3.0, 3.0], [120.0, 3.0, 3.0], [120.0, 0.0, 0.0], [-7.0, -3.0, -3.0]] {
        let door = |sill| scene([("IfcDoor", block([0.0, 0.0, sill], [0.9, 0.1, 2.1]))]).at_levels(levels);
        measures(&door(0.0), "its bottom", levels[2], "m");
        door(0.049).passes(rule);
        let model = door(0.051).text(PLAIN);
        assert_eq!(support::blamed(&support::check(rule, &model)), [1], "{levels:?}");
    }
}

#[test]
fn without_a_body_a_measure_is_missing() {
    let wall = Scene::default().with("IfcWall", []);
    assert_eq!(wall.observed("Given a wall\nThen its measured volume must be at least 1 m3"), "it has no body");
    wall.passes("Given a wall\nThen its measured volume must be at least 1 m3 if present");
}
