mod flattening;
mod intersections;
mod near_points;
mod planes;
mod shells;

use ifcrules_geometry::shape::{Point, Vector};
use nalgebra::Isometry3;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TOLERANCE: f64 = 1e-5;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Any rotation, and a shift as far as map coordinates.
fn motion() -> impl Strategy<Value = Isometry3<f64>> {
    (prop::array::uniform3(-5e6..5e6), prop::array::uniform3(-3.0..3.0))
        .prop_map(|(shift, turn)| Isometry3::new(Vector::from(shift), Vector::from(turn)))
}

fn flat(points: &[[f64; 2]]) -> Vec<Point> {
    points.iter().map(|&[x, y]| Point::new(x, y, 0.0)).collect()
}

fn moved(points: &[Point], motion: &Isometry3<f64>) -> Vec<Point> {
    points.iter().map(|point| motion * point).collect()
}
