use ifcrules_geometry::shape::{Ends, Point, clusters};
use proptest::prelude::*;

use crate::{TOLERANCE, flat, motion, moved, seeded};

/// On a lattice so fine that points up to two steps apart are near, but none is just on the limit.
fn cloud() -> impl Strategy<Value = Vec<Point>> {
    let step = |steps: i32| f64::from(steps) * 0.41 * TOLERANCE;
    let point = prop::array::uniform3(-25..25).prop_map(move |steps| Point::from(steps.map(step)));
    prop::collection::vec(point, 0..120)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn clusters_agree_with_all_pairs(mut points in cloud(), closed: bool, may_meet: bool, motion in motion()) {
        points.extend(points.first().copied().filter(|_| closed));
        let ends = if may_meet { Ends::MayMeet } else { Ends::MustDiffer };
        let near = |a: usize, b: usize| {
            (points[a] - points[b]).norm() < TOLERANCE && !(may_meet && (a, b) == (0, points.len() - 1))
        };
        let found = clusters(&points, TOLERANCE, ends);
        for cluster in &found {
            prop_assert!(cluster.len() > 1 && cluster[1..].iter().all(|&member| near(cluster[0], member)));
        }
        for (a, b) in (0..points.len()).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| near(a, b)) {
            prop_assert!(found.iter().any(|cluster| cluster.contains(&a) || cluster.contains(&b)));
        }
        prop_assert_eq!(clusters(&moved(&points, &motion), TOLERANCE, ends), found);
    }
}

#[test]
fn a_hundred_thousand_coincident_points_are_one_cluster() {
    let found = clusters(&vec![Point::new(1.0, 0.0, -0.0); 100_000], TOLERANCE, Ends::MustDiffer);
    assert_eq!(found.iter().map(Vec::len).collect::<Vec<_>>(), [100_000]);
}

#[test]
fn one_pair_is_found_among_many_points_of_an_axis_plane() {
    let mut points: Vec<_> = (0..50_000).map(|i| Point::new(0.0, f64::from(i % 200), f64::from(i / 200))).collect();
    points[40_000] = Point::new(0.0, 7.0 - 0.9 * TOLERANCE, 0.0);
    assert_eq!(clusters(&points, TOLERANCE, Ends::MustDiffer), [[7, 40_000]]);
}

#[test]
fn a_tolerance_far_below_the_coordinates_still_finds_equal_points() {
    let mut points: Vec<_> = (0..100).map(|i| Point::new(1e300 * f64::from(i), 0.0, 0.0)).collect();
    points.push(points[3]);
    assert_eq!(clusters(&points, 1e-300, Ends::MayMeet), [[3, 100]]);
}

#[test]
fn only_the_pair_of_first_and_last_may_meet() {
    let points = flat(&[[0.0, 0.0], [1.0, 0.0], [0.0, 0.0], [0.0, 1.0], [0.0, 0.0]]);
    assert_eq!(clusters(&points, TOLERANCE, Ends::MayMeet), [[0, 2]]);
    assert_eq!(clusters(&points, TOLERANCE, Ends::MustDiffer), [[0, 2, 4]]);
}
