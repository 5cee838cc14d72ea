//! Whether two bodies still meet once each has lost a thin skin. That tells touching from overlapping, and since the
//! two skins differ, no faces are left that lie in one plane.

use std::cell::Cell;

use crate::shape::Core;
use crate::{Bounds, NOISE, Piece, Place, Point, Triangle, Vector};

/// Two triangles that pass through each other, in the bodies' coordinates.
pub(super) struct Crossing {
    pub(super) triangles: [Triangle; 2],
    pub(super) at: Point,
    pub(super) owners: [u32; 2],
}

/// Two pieces, each with how far its faces are moved inwards.
#[derive(Clone, Copy)]
pub(super) struct Cores<'a> {
    pub(super) pieces: [&'a Piece; 2],
    pub(super) insets: [f64; 2],
}

impl Cores<'_> {
    fn core(&self, side: usize) -> Core<'_> {
        self.pieces[side].shape.core(self.insets[side])
    }

    /// From the first one's coordinates to the second one's, once the first is moved.
    fn relative(&self, shift: &Vector) -> Place {
        let mut place = self.pieces[0].place;
        place.translation.vector += shift;
        self.pieces[1].place.inv_mul(&place)
    }

    /// No more than the shortest move along one of their axes that parts their boxes.
    pub(super) fn box_overlap(&self, shift: &Vector) -> f64 {
        let (place, [first, second]) = (self.relative(shift), self.pieces.map(|piece| piece.shape.bounds()));
        first.moved(&place).overlap(second).min(second.moved(&place.inverse()).overlap(first))
    }

    /// Adds crossings until there are `most`.
    pub(super) fn cross(&self, shift: &Vector, most: usize, found: &mut Vec<Crossing>) {
        // Each large triangle looks for the small ones near its plane. Its box alone would hold far more.
        let coarseness = |piece: &Piece| piece.shape.bounds().size().norm() / piece.shape.mesh().triangles.len() as f64;
        let is_first_coarse = coarseness(self.pieces[0]) >= coarseness(self.pieces[1]);
        let (mut place, mut back, mut sides) = (self.relative(shift), self.pieces[1].place, [0, 1]);
        if !is_first_coarse {
            (back, place, sides) = (back * place, place.inverse(), [1, 0]);
        }
        let (coarse, fine, room) = (self.core(sides[0]), self.core(sides[1]), Cell::new(most - found.len()));
        let (margin, owners) = (fine.margin(), [self.pieces[0].owner, self.pieces[1].owner]);
        let region = fine.shape.bounds().moved(&place.inverse()).grown(margin + coarse.margin());
        coarse.shape.tree().search(&|bounds| room.get() > 0 && bounds.meets(&region), &mut |index| {
            let large = coarse.triangle(index).moved(&place);
            let own_box = large.bounds().grown(NOISE);
            let reach = own_box.grown(margin);
            if room.get() == 0 || !reach.meets(fine.shape.bounds()) {
                return;
            }
            let normal = large.normal();
            let plane = Slab::around(&large, normal, margin);
            if !plane.meets(fine.shape.bounds()) {
                return;
            }
            // A long triangle is thin across its longest edge.
            let strip = Slab::around(&large, normal.cross(&large.longest_edge()), margin);
            let is_near = |it: &Bounds| it.meets(&reach) && plane.meets(it) && strip.meets(it) && room.get() > 0;
            fine.shape.tree().search(&is_near, &mut |index| {
                let small = fine.triangle(index);
                if room.get() > 0
                    && small.bounds().meets(&own_box)
                    && let Some(at) = small.crossing(&large)
                {
                    let triangles = [large.moved(&back), small.moved(&back)];
                    found.push(Crossing {
                        triangles: [triangles[sides[0]], triangles[sides[1]]],
                        at: back * at,
                        owners,
                    });
                    room.update(|room| room - 1);
                }
            });
        });
    }

    /// A point of one of them, given by its side, that lies within the other.
    pub(super) fn enclosed(&self, shift: &Vector) -> Option<(usize, Point)> {
        let there = self.relative(shift);
        [there, there.inverse()].into_iter().enumerate().find_map(|(side, place)| {
            let (own, other) = (self.core(side), self.core(1 - side));
            let mut seeds = own.seeds().take_while(|_| other.shape.is_solid()).map(|seed| place * seed);
            Some((side, seeds.find(|seed| other.holds(seed))?))
        })
    }

    /// How far the first must go on until that point, in the other's coordinates, is out of it.
    pub(super) fn way_out(&self, (side, point): (usize, Point), direction: &Vector) -> f64 {
        let local = self.pieces[1 - side].place.inverse_transform_vector(direction);
        let mut nearest = f64::INFINITY;
        self.core(1 - side).cast(&point, &if side == 0 { local } else { -local }, |it, _| nearest = nearest.min(it));
        nearest
    }

    /// The middle of the piece on this side.
    pub(super) fn centre(&self, side: usize) -> Point {
        Bounds::centre(&self.pieces[side].rough_bounds())
    }
}

/// The space between two parallel planes. Its lengths are doubled, which spares halving each box.
struct Slab {
    axis: Vector,
    spread: Vector,
    middle: f64,
    thickness: f64,
}

impl Slab {
    #[inline(always)]
    fn around(triangle: &Triangle, axis: Vector, margin: f64) -> Self {
        let (low, high) = triangle.span(&Point::origin(), &axis);
        Self {
            axis,
            spread: axis.abs(),
            middle: low + high,
            thickness: high - low + 2.0 * (margin + NOISE) * axis.dot(&axis).sqrt(),
        }
    }

    #[inline(always)]
    fn meets(&self, bounds: &Bounds) -> bool {
        let middle = (bounds.min.coords + bounds.max.coords).dot(&self.axis);
        (middle - self.middle).abs() <= self.thickness + bounds.size().dot(&self.spread)
    }
}
