use std::collections::BTreeMap;

use ifcrules_geometry::shape::{Components, Direction, Edge, EdgeUses, Point, Side, Wireframe};
use proptest::prelude::*;

use crate::seeded;

fn wireframe(faces: &[Vec<u32>]) -> Wireframe {
    let mut wireframe = Wireframe::default();
    for (face, corners) in (0..).zip(faces) {
        let polygon: Vec<_> = corners.iter().map(|&x| wireframe.vertex_at(Point::new(x.into(), 0.0, 0.0))).collect();
        wireframe.add_polygon(&polygon, face);
    }
    wireframe
}

fn misuses(wireframe: &Wireframe, expected: usize, direction: Direction) -> Vec<usize> {
    let mut uses = EdgeUses::default();
    uses.count(wireframe);
    let mut counts: Vec<_> = uses.misuses(wireframe, expected, direction).iter().map(|it| it.uses.len()).collect();
    assert_eq!(uses.all_are(expected, direction), counts.is_empty());
    counts.sort_unstable();
    counts
}

fn components(wireframe: &Wireframe) -> usize {
    let mut components = Components::default();
    components.find(wireframe);
    components.count()
}

fn faces(vertices: u32) -> impl Strategy<Value = Vec<Vec<u32>>> {
    prop::collection::vec(prop::collection::vec(0..vertices, 1..5), 0..15)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn edge_uses_agree_with_a_plain_count(faces in faces(6), oriented: bool, expected in 1..3_usize) {
        let mut counts = BTreeMap::new();
        for face in &faces {
            for (&a, &b) in face.iter().zip(face.iter().cycle().skip(1)) {
                *counts.entry(if oriented { (a, b) } else { (a.min(b), a.max(b)) }).or_insert(0) += 1;
            }
        }
        let mut wrong: Vec<usize> = counts.into_values().filter(|&count| count != expected).collect();
        wrong.sort_unstable();
        let direction = if oriented { Direction::Counts } else { Direction::Ignored };
        prop_assert_eq!(misuses(&wireframe(&faces), expected, direction), wrong);
    }

    #[test]
    fn components_agree_with_merging_sets(faces in faces(40)) {
        let mut sets: Vec<Vec<u32>> = Vec::new();
        for face in &faces {
            let (touched, apart): (Vec<_>, _) = sets.into_iter().partition(|set| face.iter().any(|v| set.contains(v)));
            sets = apart;
            sets.push([touched.concat(), face.clone()].concat());
        }
        prop_assert_eq!(components(&wireframe(&faces)), sets.len());
    }
}

#[test]
fn two_curves_between_the_same_vertices_are_two_edges() {
    let mut lens = Wireframe::default();
    let [a, b] = [0, 1].map(|number| lens.vertex_numbered(number));
    for (face, number, forward) in [(0, 7, true), (0, 8, false), (1, 8, true), (1, 7, false)] {
        let (from, to) = if forward { (a, b) } else { (b, a) };
        lens.add(Side { from, to, edge: Edge::Numbered { number, forward }, face });
    }
    assert_eq!(misuses(&lens, 2, Direction::Ignored), []);
    assert_eq!(misuses(&lens, 1, Direction::Counts), []);
}

#[test]
fn the_loops_of_one_face_are_connected() {
    let mut ring = wireframe(&[vec![0, 1, 2]]);
    let hole = [5.0, 6.0, 7.0].map(|x| ring.vertex_at(Point::new(x, 0.0, 0.0)));
    ring.add_polygon(&hole, 0);
    assert_eq!(components(&ring), 1);
}

#[test]
fn zero_has_no_sign() {
    let mut wireframe = Wireframe::default();
    assert_eq!(wireframe.vertex_at(Point::new(0.0, -0.0, 1.0)), wireframe.vertex_at(Point::new(-0.0, 0.0, 1.0)));
}
