//! Triangles over a list of points.

use petgraph::unionfind::UnionFind;

use crate::{Bounds, Point, Triangle};

/// The triangles of a solid run anticlockwise, seen from outside.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub points: Vec<Point>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    #[inline]
    pub fn triangle(&self, index: usize) -> Triangle {
        Triangle(self.triangles[index].map(|corner| self.points[corner as usize]))
    }

    pub fn each_triangle(&self) -> impl Iterator<Item = Triangle> + Clone {
        (0..self.triangles.len()).map(|index| self.triangle(index))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.points.iter().copied())
    }

    pub fn append(&mut self, other: &Self) {
        let first = self.points.len() as u32;
        self.points.extend(&other.points);
        self.triangles.extend(other.triangles.iter().map(|corners| corners.map(|corner| corner + first)));
    }

    pub fn mapped(mut self, map: impl Fn(Point) -> Point) -> Self {
        self.points.iter_mut().for_each(|point| *point = map(*point));
        self
    }

    pub fn turn_inside_out(&mut self) {
        self.triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
    }

    /// Of a closed mesh; negative if it is inside out.
    pub fn volume(&self) -> f64 {
        let Some(apex) = self.points.first() else { return 0.0 };
        self.each_triangle().map(|triangle| triangle.volume_under(apex)).sum()
    }

    pub fn area(&self) -> f64 {
        self.each_triangle().map(|triangle| triangle.area()).sum()
    }

    /// For each point, one point that stands for all that hang together with it.
    pub(crate) fn components(&self) -> Vec<u32> {
        let mut sets = UnionFind::<u32>::new(self.points.len());
        for &[a, b, c] in &self.triangles {
            sets.union(a, b);
            sets.union(a, c);
        }
        sets.into_labeling()
    }
}
