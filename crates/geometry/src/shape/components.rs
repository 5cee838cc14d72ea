//! The connected parts of a shell, by union-find with path halving.

use super::{Side, Wireframe};

/// Faces that share a vertex are connected, and so are all loops of one face. Can be filled again without allocating.
#[derive(Default)]
pub struct Components {
    parents: Vec<u32>,
    count: usize,
}

impl Components {
    pub fn find(&mut self, wireframe: &Wireframe) {
        self.count = wireframe.vertex_count();
        self.parents.clear();
        self.parents.extend(0..self.count as u32);
        for face in wireframe.sides().chunk_by(|a, b| a.face == b.face) {
            let mut previous = face[0].from;
            for side in face {
                self.join(previous, side.from);
                self.join(side.from, side.to);
                previous = side.to;
            }
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// A number that the sides of one component have in common.
    pub fn of(&mut self, side: &Side) -> u32 {
        self.root(side.from)
    }

    fn join(&mut self, a: u32, b: u32) {
        if a == b {
            return;
        }
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.parents[a.max(b) as usize] = a.min(b);
            self.count -= 1;
        }
    }

    fn root(&mut self, mut vertex: u32) -> u32 {
        while self.parents[vertex as usize] != vertex {
            let grandparent = self.parents[self.parents[vertex as usize] as usize];
            self.parents[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }
}
