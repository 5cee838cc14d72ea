//! Boxes along the axes.

use crate::quick::{greater, lesser, placed};
use crate::{Place, Point, Vector};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    #[inline]
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.union(&Self { min: point, max: point }))
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        let mut both = *self;
        for axis in 0..3 {
            both.min[axis] = lesser(other.min[axis], self.min[axis]);
            both.max[axis] = greater(other.max[axis], self.max[axis]);
        }
        both
    }

    #[inline]
    pub fn grown(&self, margin: f64) -> Self {
        Self { min: self.min - Vector::repeat(margin), max: self.max + Vector::repeat(margin) }
    }

    /// Without a floor or a ceiling.
    pub fn column(&self) -> Self {
        let (mut min, mut max) = (self.min, self.max);
        (min.z, max.z) = (-f64::MAX, f64::MAX);
        Self { min, max }
    }

    #[inline]
    pub fn centre(&self) -> Point {
        nalgebra::center(&self.min, &self.max)
    }

    #[inline]
    pub fn size(&self) -> Vector {
        self.max - self.min
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (0..3)
            .fold(true, |meets, axis| meets & (self.min[axis] <= other.max[axis]) & (other.min[axis] <= self.max[axis]))
    }

    pub fn contains(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.min[axis] <= other.min[axis] && other.max[axis] <= self.max[axis])
    }

    /// The distance between the two.
    #[inline]
    pub fn gap(&self, other: &Self) -> f64 {
        self.squared_gap(other).sqrt()
    }

    #[inline]
    pub(crate) fn squared_gap(&self, other: &Self) -> f64 {
        let apart = |a: f64, b: f64| greater(greater(a, b), 0.0).powi(2);
        apart(other.min.x - self.max.x, self.min.x - other.max.x)
            + apart(other.min.y - self.max.y, self.min.y - other.max.y)
            + apart(other.min.z - self.max.z, self.min.z - other.max.z)
    }

    /// The shortest move along an axis that parts the two; negative if they are apart.
    #[inline]
    pub fn overlap(&self, other: &Self) -> f64 {
        let along = |axis: usize| lesser(self.max[axis] - other.min[axis], other.max[axis] - self.min[axis]);
        lesser(lesser(along(0), along(1)), along(2))
    }

    /// The box around this one, once it is moved.
    #[inline]
    pub fn moved(&self, place: &Place) -> Self {
        let (centre, half, turn) = (placed(place, &self.centre()), self.size() / 2.0, place.rotation.matrix());
        let reach =
            |row: usize| turn[(row, 0)].abs() * half.x + turn[(row, 1)].abs() * half.y + turn[(row, 2)].abs() * half.z;
        let half = Vector::new(reach(0), reach(1), reach(2));
        Self { min: centre - half, max: centre + half }
    }

    pub fn corners(&self) -> [Point; 8] {
        std::array::from_fn(|corner| {
            Point::from([0, 1, 2].map(|axis| if corner >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] }))
        })
    }
}
