use std::f64::consts::TAU;

use ifcrules_geometry::shape::IntersectionKind::{self, Crosses, CrossesAnother, FoldsBack, Touches};
use ifcrules_geometry::shape::{Boundaries, Conic, Point, Vector};
use nalgebra::Isometry3;
use proptest::prelude::*;

use crate::{TOLERANCE, flat, motion, moved, seeded};

type Corner = [i32; 2];

fn kind_of(polygons: &[Vec<Point>]) -> Option<IntersectionKind> {
    let mut boundaries = Boundaries::default();
    boundaries.reset(TOLERANCE);
    polygons.iter().for_each(|polygon| boundaries.add_polygon(polygon));
    boundaries.intersection().map(|found| found.kind)
}

fn kind(polygons: &[&[Corner]], motion: &Isometry3<f64>) -> Option<IntersectionKind> {
    let points = |corners: &&[Corner]| flat(&corners.iter().map(|it| it.map(f64::from)).collect::<Vec<_>>());
    kind_of(&polygons.iter().map(|corners| moved(&points(corners), motion)).collect::<Vec<_>>())
}

/// Tries all pairs of edges in whole numbers.
fn is_simple(corners: &[Corner]) -> bool {
    let side =
        |a: Corner, b: Corner, c: Corner| ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum();
    let on = |a: Corner, b: Corner, c: Corner| side(a, b, c) == 0 && a.min(b) <= c && c <= a.max(b);
    let count = corners.len();
    (0..count).all(|i| {
        let [a, b, next] = [0, 1, 2].map(|step| corners[(i + step) % count]);
        let meets = |j: usize| {
            let (c, d) = (corners[j % count], corners[(j + 1) % count]);
            side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
                || on(a, b, c) | on(a, b, d) | on(c, d, a) | on(c, d, b)
        };
        !on(a, b, next) && !on(b, next, a) && !(i + 2..i + count - 1).any(meets)
    })
}

fn small_polygon() -> impl Strategy<Value = Vec<Corner>> {
    prop::collection::vec([0..5, 0..5], 3..7)
}

/// A star or a comb of up to 200 edges, with one corner nudged, so that there is at most one faulty place.
fn large_polygon() -> impl Strategy<Value = Vec<Corner>> {
    let lengths = prop::collection::vec(60..400, 45..200);
    (lengths, any::<bool>(), any::<prop::sample::Index>(), [-7..8, -7..8]).prop_map(|(lengths, star, pick, nudge)| {
        let count = lengths.len() as i32;
        let corner = |(i, length): (i32, i32)| {
            let (sin, cos) = (TAU * f64::from(i) / f64::from(count)).sin_cos();
            if star { [cos, sin].map(|it| (it * f64::from(length)) as i32) } else { [2 * i, length] }
        };
        let mut corners: Vec<_> = (0..).zip(lengths).map(corner).collect();
        if !star {
            corners.extend([[2 * count, 58], [-2, 58]]);
        }
        let picked = pick.get_mut(&mut corners);
        *picked = [picked[0] + nudge[0], picked[1] + nudge[1]];
        corners
    })
}

fn without_repeats(mut corners: Vec<Corner>) -> Vec<Corner> {
    corners.dedup();
    corners.pop_if({
        let first = corners[0];
        move |last| *last == first
    });
    corners
}

fn rectangle() -> impl Strategy<Value = [Corner; 2]> {
    ([0..4, 0..4], [1..4, 1..4]).prop_map(|(low, size)| [low, [low[0] + size[0], low[1] + size[1]]])
}

/// With a corner at every whole number, or at the four corners only.
fn outline([[x0, y0], [x1, y1]]: [Corner; 2], dense: bool) -> Vec<Corner> {
    let bottom = (x0..x1).map(|x| [x, y0]).chain((y0..y1).map(|y| [x1, y]));
    let top = bottom.clone().map(|[x, y]| [x0 + x1 - x, y0 + y1 - y]);
    bottom.chain(top).filter(|[x, y]| dense || [x0, x1].contains(x) && [y0, y1].contains(y)).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_polygons_agree_with_exact_arithmetic(corners in small_polygon(), motion in motion()) {
        let distinct = without_repeats(corners.clone());
        prop_assume!(distinct.len() > 1);
        prop_assert_eq!(kind(&[&corners], &Isometry3::identity()).is_none(), is_simple(&distinct));
        prop_assert_eq!(kind(&[&corners], &motion).is_none(), is_simple(&distinct));
    }

    #[test]
    fn rectangles_cross_only_if_they_overlap_in_part(a in rectangle(), b in rectangle(), dense: [bool; 2], motion in motion()) {
        let overlap = (0..2).all(|axis| a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis]);
        let holds = |a: [Corner; 2], b: [Corner; 2]| (0..2).all(|axis| a[0][axis] <= b[0][axis] && b[1][axis] <= a[1][axis]);
        let expected = (overlap && !holds(a, b) && !holds(b, a)).then_some(CrossesAnother);
        let mut hole = outline(b, dense[1]);
        hole.reverse();
        prop_assert_eq!(kind(&[&outline(a, dense[0]), &hole], &motion), expected);
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn large_polygons_agree_with_exact_arithmetic(corners in large_polygon(), motion in motion()) {
        prop_assert_eq!(kind(&[&corners], &motion).is_none(), is_simple(&without_repeats(corners.clone())));
    }
}

#[test]
fn each_kind_is_told_apart() {
    let still = Isometry3::identity();
    assert_eq!(kind(&[&[[0, 0], [2, 2], [2, 0], [0, 2]]], &still), Some(Crosses));
    assert_eq!(kind(&[&[[0, 0], [4, 0], [4, 2], [2, 0], [0, 2]]], &still), Some(Touches));
    assert_eq!(kind(&[&[[0, 0], [3, 0], [2, 0], [2, 2]]], &still), Some(FoldsBack));
    assert_eq!(kind(&[&[[0, 0], [3, 0]]], &still), Some(FoldsBack));
}

#[test]
fn folding_back_is_a_matter_of_distance_not_of_angle() {
    let spike = |length: f64, width: f64| {
        kind_of(&[flat(&[[0.0, 0.0], [length, 0.0], [0.0, width], [-1.0, 1.0], [-1.0, -1.0]])])
    };
    assert_eq!(spike(1000.0, 2.0 * TOLERANCE), None);
    assert!(spike(0.01, 0.5 * TOLERANCE).is_some());
}

#[test]
fn a_crossing_in_projection_only_is_none() {
    let saddle = [[0.0, 0.0, 0.0], [2.0, 2.0, 0.0], [2.0, 0.0, 0.1], [0.0, 2.0, 0.1]].map(Point::from);
    assert_eq!(kind_of(&[saddle.to_vec()]), None);
}

#[test]
fn a_small_overshoot_at_a_joint_is_no_crossing_but_a_large_one_is() {
    let with_overshoot = |by: f64| {
        let mut boundaries = Boundaries::default();
        boundaries.reset(TOLERANCE);
        boundaries.begin();
        boundaries.extend(flat(&[[0.0, 1.0], [0.0, 0.0], [1.0 + by, 0.0]]));
        boundaries.extend(flat(&[[1.0, -by], [1.0, 1.0], [0.0, 1.0]]));
        boundaries.intersection().map(|found| found.kind)
    };
    assert_eq!((with_overshoot(1e-4), with_overshoot(0.2)), (None, Some(Crosses)));
}

#[test]
fn a_round_hole_may_touch_a_round_outline_but_not_cross_it() {
    let with_hole_at = |distance: f64, angle: f64| {
        let mut boundaries = Boundaries::default();
        boundaries.reset(TOLERANCE);
        boundaries.allow_deflection(1e-3);
        for (centre, radius) in [(Point::origin(), 1.0), (Point::new(angle.cos(), angle.sin(), 0.0) * distance, 0.5)] {
            let mut points = Vec::new();
            Conic { centre, x: Vector::x() * radius, y: Vector::y() * radius }.flatten(
                [0.0; 2],
                true,
                1e-3,
                &mut points,
            );
            boundaries.add_polygon(&points);
        }
        boundaries.intersection().map(|found| found.kind)
    };
    for angle in (0..10).map(f64::from) {
        assert_eq!((with_hole_at(0.5, angle), with_hole_at(0.52, angle)), (None, Some(CrossesAnother)));
    }
}
