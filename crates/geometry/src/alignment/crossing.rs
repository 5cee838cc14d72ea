//! Where the parallels of two curves cross, seen from above.

use nalgebra::{Matrix2, Point2, Point3, Vector2, Vector3};

use super::curve::Curve;

const SAMPLES: u32 = 16;
const MOST_STEPS: usize = 50;

/// A curve moved `offset` to its left.
#[derive(Clone, Copy)]
pub struct Parallel<'a> {
    pub curve: &'a Curve,
    pub offset: f64,
}

impl Parallel<'_> {
    fn at(&self, station: f64) -> Option<(Point2<f64>, Vector2<f64>)> {
        let frame = self.curve.frame(station)?;
        Some(((frame * Point3::new(0.0, self.offset, 0.0)).xy(), (frame * Vector3::x()).xy()))
    }

    fn samples(&self) -> Vec<(f64, Point2<f64>)> {
        let step = self.curve.path().length() / f64::from(SAMPLES);
        let stations = (0..=SAMPLES).map(|index| step * f64::from(index));
        stations.filter_map(|station| Some((station, self.at(station)?.0))).collect()
    }

    /// The point where the two cross, and the direction of this one there: Newton's method from the nearest samples.
    pub fn crossing(&self, other: &Self) -> Option<(Point2<f64>, Vector2<f64>)> {
        let (ours, theirs) = (self.samples(), other.samples());
        let pairs = ours.iter().flat_map(|a| theirs.iter().map(move |b| ((a.1 - b.1).norm(), Vector2::new(a.0, b.0))));
        let (_, mut stations) = pairs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        for _ in 0..MOST_STEPS {
            let ((point, tangent), (target, direction)) = (self.at(stations.x)?, other.at(stations.y)?);
            if (target - point).norm() <= 1e-13 * (point.coords.norm() + stations.norm()).max(1.0) {
                return Some((point, tangent));
            }
            // On a bend, a parallel is longer or shorter than its curve.
            let pace = |parallel: &Self, station: f64, from: Point2<f64>, along: Vector2<f64>| {
                let step = 1e-6 * parallel.curve.path().length();
                Some(along * ((parallel.at(station + step)?.0 - from).dot(&along) / step))
            };
            let paces = [pace(self, stations.x, point, tangent)?, -pace(other, stations.y, target, direction)?];
            if tangent.perp(&direction).abs() < 1e-9 {
                return None;
            }
            stations += Matrix2::from_columns(&paces).try_inverse()? * (target - point);
        }
        None
    }
}
