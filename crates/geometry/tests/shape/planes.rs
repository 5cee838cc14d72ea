use ifcrules_geometry::shape::{Arc, Plane, Point, Warp};
use proptest::prelude::*;

use crate::{TOLERANCE, flat, motion, moved, seeded};

fn warp(points: &[Point]) -> Option<Warp> {
    Plane::of_polygon(points)?.warp(points, TOLERANCE)
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Small whole numbers give many figures of eight whose area cancels, and many points on one line.
    #[test]
    fn a_flat_polygon_is_flat_anywhere(corners in prop::collection::vec([0..3, 0..3], 3..8), motion in motion()) {
        let corners: Vec<_> = corners.into_iter().map(|corner| corner.map(f64::from)).collect();
        prop_assert_eq!(warp(&moved(&flat(&corners), &motion)), None);
    }

    #[test]
    fn a_lifted_corner_of_a_square_is_a_quarter_of_the_lift_off(lift in 1e-4..1e-2, motion in motion()) {
        let mut square = flat(&[[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]]);
        square[2].z = lift;
        prop_assert!((warp(&moved(&square, &motion)).unwrap().distance - lift / 4.0).abs() < 1e-8);
    }

    #[test]
    fn an_arc_is_colinear_by_its_distance_from_the_chord(bulge in 0.0..2e-5_f64, motion in motion()) {
        prop_assume!((bulge - TOLERANCE).abs() > 1e-8);
        let points = moved(&flat(&[[0.0, 0.0], [0.3, bulge], [1.0, 0.0]]), &motion);
        let found = Arc { start: points[0], middle: points[1], end: points[2] }.colinear(TOLERANCE);
        prop_assert_eq!(found.is_some(), bulge < TOLERANCE);
    }
}

#[test]
fn a_warped_loop_without_area_is_still_warped() {
    let there = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 1.0, 1.0]].map(Point::from);
    let and_back: Vec<_> = there.iter().chain(there[1..3].iter().rev()).copied().collect();
    assert!(warp(&and_back).is_some_and(|warp| warp.distance > 0.1));
}
