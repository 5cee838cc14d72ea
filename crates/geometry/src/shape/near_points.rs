//! Clusters of points that lie closer together than a tolerance, in linear time.
//!
//! Each point either joins an earlier *leader* that is near it or becomes a leader itself. Leaders keep their
//! distance, so a cell of a grid holds only a few, however many points coincide.

use rustc_hash::FxHashMap;

use super::Point;
use super::key::{Key, key};

/// Up to this many points, comparing all pairs is quicker than a grid.
const FEW: usize = 48;

/// Whether a curve may end where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    MayMeet,
    MustDiffer,
}

pub fn are_near(a: &Point, b: &Point, tolerance: f64) -> bool {
    (a.x - b.x).abs() < tolerance && (a - b).norm() < tolerance
}

/// The positions of the points in each cluster, in order. All of a cluster are near its first point.
///
/// There is a cluster exactly when some pair of points is near.
pub fn clusters(points: &[Point], tolerance: f64, ends: Ends) -> Vec<Vec<usize>> {
    let repeats = |earlier: usize, later: usize| {
        are_near(&points[earlier], &points[later], tolerance)
            && !(ends == Ends::MayMeet && earlier == 0 && later == points.len() - 1)
    };
    if points.len() <= FEW && !(1..points.len()).any(|later| (0..later).any(|earlier| repeats(earlier, later))) {
        return Vec::new();
    }
    let mut leaders = Grid::new(points.len(), tolerance);
    let mut pairs = Vec::new();
    for (position, point) in points.iter().enumerate() {
        match leaders.around(point).filter(|&leader| repeats(leader, position)).min() {
            Some(leader) => pairs.push((leader, position)),
            None => leaders.insert(point, position),
        }
    }
    pairs.sort_unstable();
    let members = |pairs: &[(usize, usize)]| [pairs[0].0].into_iter().chain(pairs.iter().map(|pair| pair.1)).collect();
    pairs.chunk_by(|a, b| a.0 == b.0).map(members).collect()
}

struct Grid {
    tolerance: f64,
    /// The latest point of each cell; `earlier` links it to the others.
    latest: FxHashMap<Key, usize>,
    earlier: Vec<Option<usize>>,
}

impl Grid {
    fn new(count: usize, tolerance: f64) -> Self {
        let latest = FxHashMap::with_capacity_and_hasher(count, Default::default());
        Self { tolerance, latest, earlier: vec![None; count] }
    }

    /// Cells are wide and centred on round numbers, so that most searches stay within one.
    fn cell(&self, coordinate: f64) -> f64 {
        let cell = (coordinate / (10.0 * self.tolerance) + 0.5).floor();
        if cell.is_finite() { cell } else { coordinate }
    }

    fn insert(&mut self, point: &Point, position: usize) {
        let cell = key([point.x, point.y, point.z].map(|coordinate| self.cell(coordinate)));
        self.earlier[position] = self.latest.insert(cell, position);
    }

    /// The points of the cells that reach to within the tolerance.
    fn around(&self, point: &Point) -> impl Iterator<Item = usize> {
        let [xs, ys, zs] = [point.x, point.y, point.z].map(|coordinate| {
            let (low, high) = (self.cell(coordinate - self.tolerance), self.cell(coordinate + self.tolerance));
            [low, high].into_iter().take(if low == high { 1 } else { 2 })
        });
        let columns = xs.flat_map(move |x| ys.clone().map(move |y| (x, y)));
        let cells = columns.flat_map(move |(x, y)| zs.clone().map(move |z| key([x, y, z])));
        cells.flat_map(|cell| std::iter::successors(self.latest.get(&cell).copied(), |&at| self.earlier[at]))
    }
}
