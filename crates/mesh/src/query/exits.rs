//! The moves that part two crossing triangles.

use std::borrow::Borrow;

use super::cores::Crossing;
use crate::Vector;
use crate::quick::{greater, lesser};

/// Two normals, and each edge across each other edge.
const MOST_EXITS: usize = 2 + 3 * 3;

pub(super) struct Exits {
    all: [Exit; MOST_EXITS],
    count: usize,
    /// An axis, and the length of the move.
    pub(super) shortest: (Vector, f64),
}

/// An axis, with how far the first triangle must go up it, or down.
#[derive(Clone, Copy, Default)]
struct Exit {
    axis: Vector,
    up: f64,
    down: f64,
}

impl Exits {
    pub(super) fn of(crossing: &Crossing) -> Self {
        let [first, second] = &crossing.triangles;
        let mut exits = Self { all: [Exit::default(); MOST_EXITS], count: 0, shortest: (Vector::z(), 0.0) };
        let mut axes = [first.normal(); MOST_EXITS];
        axes[1] = second.normal();
        let (edges, other_edges) = (first.edges(), second.edges());
        for (at, axis) in axes[2..].iter_mut().enumerate() {
            *axis = edges[at / 3].cross(&other_edges[at % 3]);
        }
        for axis in &axes {
            let length = axis.dot(axis).sqrt();
            if length <= 1e-14 {
                continue;
            }
            let axis = Vector::new(axis.x / length, axis.y / length, axis.z / length);
            let (own, other) = (first.span(&crossing.at, &axis), second.span(&crossing.at, &axis));
            exits.add(Exit { axis, up: other.1 - own.0, down: own.1 - other.0 });
        }
        exits
    }

    fn add(&mut self, exit: Exit) {
        let length = lesser(exit.up, exit.down);
        if self.count == 0 || length < self.shortest.1 {
            self.shortest = (exit.axis, length);
        }
        self.all[self.count] = exit;
        self.count += 1;
    }

    /// The move in this direction that parts them. It may stop at the first one that is short `enough`.
    fn along(&self, direction: &Vector, enough: f64) -> f64 {
        let mut least = f64::INFINITY;
        for exit in &self.all[..self.count] {
            let share = exit.axis.dot(direction);
            least = lesser(if share > 0.0 { exit.up } else { exit.down } / share.abs(), least);
            if least <= enough {
                break;
            }
        }
        least
    }
}

/// The move in this direction that parts every pair. None once it is too long to be of use.
pub(super) fn way_out_of_all(
    all: impl IntoIterator<Item = impl Borrow<Exits>>,
    direction: &Vector,
    is_useful: impl Fn(f64) -> bool,
) -> Option<f64> {
    let mut longest = 0.0;
    for exits in all {
        longest = greater(exits.borrow().along(direction, longest), longest);
        if !is_useful(longest) {
            return None;
        }
    }
    Some(longest)
}
