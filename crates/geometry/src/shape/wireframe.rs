//! The vertices and edges of a shell or mesh.

use rustc_hash::FxHashMap;

use super::key::{Key, key};
use super::{Point, Segment};

/// Vertices are told apart by their exact coordinates. Can be cleared and filled again without allocating.
#[derive(Default)]
pub struct Wireframe {
    positions: Vec<Option<Point>>,
    vertices: FxHashMap<Key, u32>,
    /// Those of one face stand together.
    sides: Vec<Side>,
}

/// One use of an edge by a loop of a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    pub from: u32,
    pub to: u32,
    pub edge: Edge,
    /// The caller's number for the face.
    pub face: u32,
}

impl Side {
    /// It is straight and ends where it starts, as between a point and its duplicate.
    pub fn has_no_length(&self) -> bool {
        self.edge == Edge::Straight && self.from == self.to
    }
}

/// What makes two sides uses of the same edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// They have the same ends.
    Straight,
    /// They have the same number: several curves can join the same two vertices.
    Numbered { number: u32, forward: bool },
    /// No edge at all, but a loop that is a single vertex.
    None,
}

impl Wireframe {
    pub fn clear(&mut self) {
        // Clearing a map takes as long as it is wide, so one large shell would slow down all later ones.
        if self.vertices.capacity() > 1024.max(8 * self.vertices.len()) {
            *self = Self::default();
        }
        self.positions.clear();
        self.vertices.clear();
        self.sides.clear();
    }

    pub fn vertex_at(&mut self, point: Point) -> u32 {
        self.vertex(key(point.into()), Some(point))
    }

    /// A vertex without coordinates, known by the caller's number.
    pub fn vertex_numbered(&mut self, number: u32) -> u32 {
        self.vertex(key([f64::INFINITY, f64::from(number), 0.0]), None)
    }

    fn vertex(&mut self, key: Key, position: Option<Point>) -> u32 {
        *self.vertices.entry(key).or_insert_with(|| {
            self.positions.push(position);
            self.positions.len() as u32 - 1
        })
    }

    pub fn add(&mut self, side: Side) {
        self.sides.push(side);
    }

    /// Adds the straight sides of a closed polygon.
    pub fn add_polygon(&mut self, vertices: &[u32], face: u32) {
        let next = vertices.iter().skip(1).chain(vertices.first());
        self.sides.extend(vertices.iter().zip(next).map(|(&from, &to)| Side { from, to, edge: Edge::Straight, face }));
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.positions.len()
    }

    /// The straight line between its ends, if both have coordinates.
    pub fn segment(&self, side: &Side) -> Option<Segment> {
        Some(Segment { start: self.positions[side.from as usize]?, end: self.positions[side.to as usize]? })
    }
}
