//! The other verbs, just inside and just outside their limits.

use crate::scene::{block, cube, limit, prism, scene};

fn rule(demand: &str) -> String {
    format!("Given a column\nThen it must {demand}")
}

#[test]
fn distances() {
    let beside = |gap: f64| scene([("IfcColumn", cube([0.0; 3])), ("IfcSlab", cube([1.0 + gap, 0.3, 0.3]))]);
    limit(&rule("touch a slab"), beside, [0.0009, 0.0011]);
    limit(&rule("touch a slab"), beside, [-0.5, 0.5]);
    limit(&rule("not touch a slab"), beside, [0.0011, 0.0009]);
    limit(&rule("be within 2 m of a slab"), beside, [2.0, 2.0002]);
    limit(&rule("be at least 2 m from a slab"), beside, [2.0, 1.9998]);
    let diagonal =
        |gap: f64| scene([("IfcColumn", cube([0.0; 3])), ("IfcSlab", cube([1.0 + 0.6 * gap, 1.0 + 0.8 * gap, 0.0]))]);
    limit(&rule("be within 2 m of a slab"), diagonal, [1.9998, 2.0002]);
    assert_eq!(diagonal(0.5).observed(&rule("be at least 600 mm from a slab")), "500 mm");
}

#[test]
fn inside() {
    let sticking_out =
        |by: f64| scene([("IfcColumn", cube([3.0 + by, 0.0, 0.0])), ("IfcSpace", block([0.0; 3], [4.0; 3]))]);
    limit(&rule("be inside a space"), sticking_out, [0.5, 0.501]);
    limit(&rule("be inside a space"), sticking_out, [-1.0, 1.0]);
    limit(&rule("be wholly inside a space"), sticking_out, [0.0, 0.002]);
    limit(&rule("be wholly inside a space"), sticking_out, [0.0009, 0.0012]);
}

#[test]
fn the_box_of_a_room_is_not_the_room() {
    let room = ("IfcSpace", prism(&[[0., 0.], [6., 0.], [6., 2.], [2., 2.], [2., 6.], [0., 6.]], 3.0));
    let at = |xy| scene([("IfcColumn", cube([xy, xy, 1.0])), room.clone()]);
    // Three quarters of it are inside, and then 36%.
    limit(&rule("be inside a space"), at, [1.5, 1.8]);
    limit(&rule("be wholly inside a space"), at, [1.0, 1.1]);
}

#[test]
fn inside_a_storey_is_located_in_it() {
    scene([("IfcColumn", cube([0.0, 0.0, 50.0]))]).passes(&rule("be inside a storey"));
}

#[test]
fn one_over_another() {
    let at = |x, z| scene([("IfcColumn", cube([x, 0.0, z])), ("IfcSlab", block([0.0, 0.0, -0.2], [4.0, 4.0, 0.2]))]);
    limit(&rule("rest on a slab"), |z| at(1.0, z), [0.0009, 0.0011]);
    limit(&rule("rest on a slab"), |z| at(1.0, z), [-0.05, -1.2]);
    limit(&rule("rest on a slab"), |x| at(x, 0.0), [3.99, 4.0]);
    limit(&rule("be above a slab"), |x| at(x, 5.0), [3.99, 4.0]);
    limit(&rule("be above a slab"), |z| at(1.0, z), [0.0, -1.2]);
    limit(&rule("be below a slab"), |x| at(x, -5.0), [3.99, 4.0]);
    limit(&rule("be below a slab"), |z| at(1.0, z), [-1.2, 0.0]);
    assert_eq!(at(1.0, 5.0).observed(&rule("not be above a slab")), "5000 mm");
}

#[test]
fn things_can_be_restricted_and_counted() {
    let between =
        scene([("IfcColumn", cube([0.0; 3])), ("IfcSlab", cube([0.0, 0.0, -1.0])), ("IfcSlab", cube([0.0, 0.0, 1.0]))]);
    between.passes(&rule("touch exactly 2 slabs"));
    between.blames(&rule("touch at least 3 slabs"), &[1]);
    between.passes(&rule("rest on a slab whose name is 'E2'"));
    between.blames(&rule("rest on a slab whose name is 'E3'"), &[1]);
    between.blames("Given a slab that rests on a column\nThen it must not exist", &[3]);
}
