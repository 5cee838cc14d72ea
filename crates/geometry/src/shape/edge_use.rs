//! How often each edge of a shell is used. A closed, oriented surface uses each once in either direction.

use rustc_hash::FxHashMap;

use super::{Edge, Side, Wireframe};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The two directions of an edge are counted apart.
    Counts,
    Ignored,
}

/// An edge that is not used as often as it should be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Misuse {
    /// At least one.
    pub uses: Vec<Side>,
}

/// The uses of all edges, sorted. Can be filled again without allocating.
#[derive(Default)]
pub struct EdgeUses {
    keys: Vec<u64>,
}

impl EdgeUses {
    pub fn count(&mut self, wireframe: &Wireframe) {
        self.keys.clear();
        self.keys.extend(wireframe.sides().iter().filter_map(key));
        self.keys.sort_unstable();
    }

    pub fn all_are(&self, expected: usize, direction: Direction) -> bool {
        self.edges(direction).all(|(_, uses)| uses == expected)
    }

    /// The edges of the counted wireframe that are not used `expected` times, in the order of their first use.
    pub fn misuses(&self, wireframe: &Wireframe, expected: usize, direction: Direction) -> Vec<Misuse> {
        let wrong = self.edges(direction).filter(|&(_, uses)| uses != expected);
        let mut places: FxHashMap<u64, Option<usize>> = wrong.map(|(edge, _)| (edge, None)).collect();
        let mut misuses = Vec::new();
        for side in wireframe.sides() {
            if let Some(place) = key(side).and_then(|key| places.get_mut(&direction.edge(key))) {
                let place = *place.get_or_insert_with(|| {
                    misuses.push(Misuse::default());
                    misuses.len() - 1
                });
                misuses[place].uses.push(*side);
            }
        }
        misuses
    }

    fn edges(&self, direction: Direction) -> impl Iterator<Item = (u64, usize)> {
        let runs = self.keys.chunk_by(move |&a, &b| direction.edge(a) == direction.edge(b));
        runs.map(move |run| (direction.edge(run[0]), run.len()))
    }
}

impl Direction {
    fn edge(self, key: u64) -> u64 {
        if self == Self::Counts { key } else { key >> 1 }
    }
}

/// The edge, with the direction in the lowest bit.
fn key(side: &Side) -> Option<u64> {
    let (edge, forward) = match side.edge {
        Edge::Straight => {
            (u64::from(side.from.min(side.to)) << 31 | u64::from(side.from.max(side.to)), side.from < side.to)
        }
        Edge::Numbered { number, forward } => (1 << 62 | u64::from(number), forward),
        Edge::None => return None,
    };
    Some(edge << 1 | u64::from(forward))
}
