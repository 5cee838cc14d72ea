//! Flat faces in space.

use super::area::triangulate;
use crate::{Mesh, Point, Point2, Vector};

/// Gathers faces into one mesh, whose points are not yet welded.
#[derive(Default)]
pub struct Faces {
    pub mesh: Mesh,
    /// Where each loop of the face in hand starts among the points.
    loops: Vec<usize>,
    flat: Vec<Point2>,
}

impl Faces {
    /// Starts a boundary, and gives the list that its points go into.
    pub fn next_loop(&mut self) -> &mut Vec<Point> {
        self.loops.push(self.mesh.points.len());
        &mut self.mesh.points
    }

    /// Makes a face of the loops since the last one. The largest is the outer one, and says which way it faces.
    pub fn close(&mut self) {
        let Mesh { points, triangles } = &mut self.mesh;
        let Some(&first) = self.loops.first() else { return };
        if self.loops.len() == 1 && points.len() - first == 3 {
            triangles.push([0, 1, 2].map(|corner| (first + corner) as u32));
            return self.loops.clear();
        }
        self.loops.push(points.len());
        let largest = self.loops.windows(2).map(|ends| normal(&points[ends[0]..ends[1]])).enumerate();
        let (outer, normal) =
            largest.max_by(|a, b| a.1.norm_squared().total_cmp(&b.1.norm_squared())).unwrap_or_default();
        if normal != Vector::zeros() {
            let (start, end) = (self.loops[outer], self.loops[outer + 1]);
            points[first..end].rotate_left(start - first);
            let holes = self.loops[..self.loops.len() - 1].iter().enumerate().filter(|(at, _)| *at != outer);
            let mut holes: Vec<u32> =
                holes.map(|(at, hole)| (hole - first + if at < outer { end - start } else { 0 }) as u32).collect();
            holes.retain(|hole| (*hole as usize) < points.len() - first);
            holes.dedup();
            // Seen along the axis that is nearest to the normal, from its front.
            let axis = normal.iamax();
            let [x, y] = if normal[axis] > 0.0 { [axis + 1, axis + 2] } else { [axis + 2, axis + 1] }.map(|it| it % 3);
            let origin = points[first];
            self.flat.clear();
            self.flat.extend(points[first..].iter().map(|it| Point2::new(it[x] - origin[x], it[y] - origin[y])));
            let known = triangles.len();
            triangulate(&self.flat, &holes, triangles);
            triangles[known..].iter_mut().flatten().for_each(|corner| *corner += first as u32);
        }
        self.loops.clear();
    }
}

/// As long as twice the area.
fn normal(ring: &[Point]) -> Vector {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(&(edge[1] - ring[0]))).sum()
}
