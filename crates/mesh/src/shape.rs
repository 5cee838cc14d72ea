//! A mesh that many bodies can share, with what questions about it need, made on first use.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

use nalgebra::Matrix3;

use crate::tree::Tree;
use crate::{Bounds, Mesh, Point, Triangle, Vector};

/// A sharp corner moves at most so many times as far as its faces.
pub(crate) const LONGEST_INSET: f64 = 3.0;
/// Along no edge or face that a building is likely to have.
const OBLIQUE: Vector = Vector::new(0.548_271_3, 0.361_940_7, 0.753_921_9);

#[derive(Debug)]
pub struct Shape {
    mesh: Mesh,
    is_solid: bool,
    bounds: Bounds,
    tree: OnceLock<Tree>,
    insets: OnceLock<Vec<Vector>>,
    seeds: OnceLock<Vec<u32>>,
    fingerprint: OnceLock<u64>,
}

impl Shape {
    /// A solid is closed and faces outwards. Anything else is a surface.
    pub fn new(mesh: Mesh, is_solid: bool) -> Self {
        let bounds = mesh.bounds();
        Self {
            mesh,
            is_solid,
            bounds,
            tree: OnceLock::new(),
            insets: OnceLock::new(),
            seeds: OnceLock::new(),
            fingerprint: OnceLock::new(),
        }
    }

    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    pub fn is_solid(&self) -> bool {
        self.is_solid
    }

    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The same for shapes with the same points and triangles.
    pub(crate) fn fingerprint(&self) -> u64 {
        *self.fingerprint.get_or_init(|| {
            let numbers = self.mesh.points.iter().flat_map(|point| point.coords.as_slice());
            let (bits, mut hasher) = (numbers.map(|number| number.to_bits()).collect::<Vec<_>>(), DefaultHasher::new());
            (bits, self.mesh.triangles.as_flattened(), self.is_solid).hash(&mut hasher);
            hasher.finish()
        })
    }

    pub(crate) fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| Tree::new(&self.mesh.each_triangle().map(|it| it.bounds()).collect::<Vec<_>>()))
    }

    /// The shape with its faces moved inwards by this much. A surface stays as it is.
    pub(crate) fn core(&self, inset: f64) -> Core<'_> {
        let has_insets = self.is_solid && inset != 0.0;
        Core { shape: self, inset, insets: has_insets.then(|| &self.insets.get_or_init(|| insets(&self.mesh))[..]) }
    }

    /// The distance to its surface, if that is at most `reach`.
    pub(crate) fn distance(&self, point: &Point, reach: f64) -> Option<f64> {
        let (least, at) = (Cell::new(f64::INFINITY), Bounds::of([*point]));
        self.tree().search(&|bounds| bounds.gap(&at) <= least.get().min(reach), &mut |index| {
            least.set(least.get().min((self.mesh.triangle(index).nearest(point) - point).norm()));
        });
        Some(least.get()).filter(|least| *least <= reach)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Core<'a> {
    pub(crate) shape: &'a Shape,
    inset: f64,
    insets: Option<&'a [Vector]>,
}

impl Core<'_> {
    /// How far it can stick out of the shape's boxes.
    pub(crate) fn margin(&self) -> f64 {
        if self.insets.is_some() { LONGEST_INSET * self.inset.abs() } else { 0.0 }
    }

    #[inline(always)]
    pub(crate) fn point(&self, index: u32) -> Point {
        let point = self.shape.mesh.points[index as usize];
        self.insets.map_or(point, |insets| point + insets[index as usize] * self.inset)
    }

    #[inline(always)]
    pub(crate) fn triangle(&self, index: usize) -> Triangle {
        let [a, b, c] = self.shape.mesh.triangles[index];
        Triangle([self.point(a), self.point(b), self.point(c)])
    }

    /// One point of each of its separate parts.
    pub(crate) fn seeds(&self) -> impl Iterator<Item = Point> {
        let seeds = self.shape.seeds.get_or_init(|| {
            let components = self.shape.mesh.components();
            let mut seeds: Vec<u32> = self.shape.mesh.triangles.iter().map(|it| components[it[0] as usize]).collect();
            seeds.sort_unstable();
            seeds.dedup();
            seeds.shrink_to_fit();
            seeds
        });
        seeds.iter().map(|seed| self.point(*seed))
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        if !self.shape.is_solid || !self.shape.bounds.grown(self.margin()).meets(&Bounds::of([*point])) {
            return false;
        }
        let mut windings = 0;
        self.cast(point, &OBLIQUE, |_, is_leaving| windings += if is_leaving { 1 } else { -1 });
        windings != 0
    }

    /// Tells each distance at which a ray passes the surface, and whether it leaves the solid there.
    pub(crate) fn cast(&self, origin: &Point, direction: &Vector, mut hit: impl FnMut(f64, bool)) {
        let (margin, slowness) = (self.margin() + crate::NOISE, direction.map(|part| 1.0 / part));
        let is_hit = |bounds: &Bounds| {
            let Bounds { min, max } = bounds.grown(margin);
            let [near, far] = [min, max].map(|corner| (corner - origin).component_mul(&slowness));
            near.inf(&far).max().max(0.0) <= near.sup(&far).min()
        };
        self.shape.tree().search(&is_hit, &mut |index| {
            if let Some((distance, is_leaving)) = self.triangle(index).hit(origin, direction) {
                hit(distance, is_leaving);
            }
        });
    }
}

/// For each point, the move that takes the faces around it inwards by one, as nearly as can be.
fn insets(mesh: &Mesh) -> Vec<Vector> {
    let mut sums = vec![(Matrix3::zeros(), Vector::zeros()); mesh.points.len()];
    for (corners, triangle) in mesh.triangles.iter().zip(mesh.each_triangle()) {
        // A sliver's normal is noise.
        let Some(normal) = triangle.normal().try_normalize(crate::NOISE * triangle.bounds().size().max()) else {
            continue;
        };
        let square = normal * normal.transpose();
        for corner in corners {
            let (squares, normals) = &mut sums[*corner as usize];
            (*squares, *normals) = (*squares + square, *normals + normal);
        }
    }
    let solved = |(squares, normals): (Matrix3<f64>, Vector)| {
        let steadied = squares + Matrix3::identity() * (1e-5 * squares.trace());
        steadied.try_inverse().map_or(Vector::zeros(), |inverse| (-inverse * normals).cap_magnitude(LONGEST_INSET))
    };
    sums.into_iter().map(solved).collect()
}
