//! Shapes at their places.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use nalgebra::{Matrix3, Matrix4, Rotation3};

use crate::{Bounds, Mesh, Place, Point, Shape, Triangle};

#[derive(Clone, Debug)]
pub struct Piece {
    pub shape: Arc<Shape>,
    pub place: Place,
    /// Whose it is, in the caller's numbers.
    pub owner: u32,
}

impl Piece {
    pub fn new(shape: Shape) -> Self {
        Self { shape: Arc::new(shape), place: Place::identity(), owner: 0 }
    }

    pub fn moved(&self, place: &Place) -> Self {
        Self { place: place * self.place, ..self.clone() }
    }

    /// In the coordinates of a place, and rid of what placing both has added in rounding. So parts that are put
    /// together alike hash alike, wherever they stand.
    pub fn seen_from(&self, origin: &Place) -> Self {
        // Adding 0 makes one of the two zeros.
        let rounded = |number: f64, steps: f64| (number * steps).round() / steps + 0.0;
        let place = origin.inv_mul(&self.place);
        let shift = place.translation.vector.map(|length| rounded(length, 1e7));
        let turn = Rotation3::from_matrix_unchecked(place.rotation.matrix().map(|share| rounded(share, 1e12)));
        Self { shape: self.shape.clone(), place: Place::from_parts(shift.into(), turn), owner: 0 }
    }

    /// A matrix that scales or mirrors gives it a shape of its own.
    pub fn transformed(&self, matrix: &Matrix4<f64>) -> Self {
        let (linear, shift) = (matrix.fixed_view::<3, 3>(0, 0).into_owned(), matrix.column(3).xyz());
        let is_mirrored = linear.determinant() < 0.0;
        if !is_mirrored && (linear.transpose() * linear - Matrix3::identity()).amax() < 1e-9 {
            return self.moved(&Place::from_parts(shift.into(), Rotation3::from_matrix_unchecked(linear)));
        }
        let mut mesh = self.mesh().mapped(|point| linear * point);
        if is_mirrored {
            mesh.turn_inside_out();
        }
        let shape = Arc::new(Shape::new(mesh, self.shape.is_solid()));
        Self { shape, place: Place::translation(shift.x, shift.y, shift.z), owner: self.owner }
    }

    pub fn mesh(&self) -> Mesh {
        self.shape.mesh().clone().mapped(|point| self.place * point)
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.shape.mesh().points.iter().map(|point| self.place * point)
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> + Clone {
        self.shape.mesh().each_triangle().map(|triangle| triangle.moved(&self.place))
    }

    /// It may be larger than needed.
    pub fn rough_bounds(&self) -> Bounds {
        self.shape.bounds().moved(&self.place)
    }

    fn bounds(&self) -> Bounds {
        let is_upright = self.place.rotation.matrix().iter().filter(|entry| entry.abs() > 1e-12).count() == 3;
        if is_upright { self.rough_bounds() } else { Bounds::of(self.points()) }
    }
}

/// By its geometry alone.
impl Hash for Piece {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let place: [[f64; 4]; 4] = self.place.to_homogeneous().into();
        (self.shape.fingerprint(), place.map(|column| column.map(f64::to_bits))).hash(state);
    }
}

/// Its pieces may overlap.
#[derive(Clone, Debug)]
pub struct Body {
    pieces: Vec<(Piece, Bounds)>,
    bounds: Bounds,
}

impl Body {
    /// None if there is no triangle.
    pub fn new(pieces: impl IntoIterator<Item = Piece>) -> Option<Self> {
        let pieces = pieces.into_iter().filter(|piece| !piece.shape.mesh().triangles.is_empty());
        let mut pieces: Vec<_> = pieces.map(|piece| (piece, Bounds::EMPTY)).collect();
        pieces.iter_mut().for_each(|(piece, bounds)| *bounds = piece.bounds());
        pieces.shrink_to_fit();
        let bounds = pieces.iter().map(|(_, bounds)| *bounds).reduce(|all, one| all.union(&one))?;
        Some(Self { pieces, bounds })
    }

    pub fn moved(&self, place: &Place) -> Self {
        Self::new(self.pieces().map(|piece| piece.moved(place))).unwrap_or_else(|| self.clone())
    }

    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    pub fn pieces(&self) -> impl ExactSizeIterator<Item = &Piece> + Clone {
        self.pieces.iter().map(|(piece, _)| piece)
    }

    pub(crate) fn bounded_pieces(&self) -> &[(Piece, Bounds)] {
        &self.pieces
    }

    /// Those whose boxes meet this one.
    pub fn pieces_in(&self, region: Bounds) -> impl Iterator<Item = &Piece> {
        self.pieces.iter().filter(move |(_, bounds)| bounds.meets(&region)).map(|(piece, _)| piece)
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.pieces().flat_map(Piece::points)
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> + Clone {
        self.pieces().flat_map(Piece::triangles)
    }

    pub fn triangle_count(&self) -> usize {
        self.pieces().map(|piece| piece.shape.mesh().triangles.len()).sum()
    }

    pub fn is_solid(&self) -> bool {
        self.pieces().all(|piece| piece.shape.is_solid())
    }

    /// The pairs of pieces whose boxes are within reach.
    pub(crate) fn near_pieces<'a>(&'a self, other: &'a Self, reach: f64) -> Vec<(&'a Piece, &'a Piece)> {
        let mut pairs = Vec::new();
        for (piece, bounds) in self.pieces.iter().filter(|(_, bounds)| bounds.gap(&other.bounds) <= reach) {
            let near = other.pieces.iter().filter(|(_, others)| bounds.gap(others) <= reach);
            pairs.extend(near.map(|(other, _)| (piece, other)));
        }
        pairs
    }
}
