//! Whether two bodies still meet once each has lost a thin skin. That tells touching from overlapping, and since the
//! two skins differ, no faces are left that lie in one plane.

use std::cell::Cell;
use std::ops::ControlFlow;

use crate::shape::Core;
use crate::{Bounds, Piece, Place, Point, Triangle, Vector};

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
        let (first, second, place) = (self.core(0), self.core(1), self.relative(shift));
        let (reach, owners) = (Cell::new(first.margin() + second.margin()), self.pieces.map(|piece| piece.owner));
        let region = second.shape.bounds().grown(second.margin());
        let _ = first.shape.tree().pairs(second.shape.tree(), &place, &reach, &mut |own, others| {
            for triangle in own.iter().map(|index| first.triangle(*index as usize).moved(&place)) {
                let bounds = triangle.bounds();
                for other in others.iter().take_while(|_| bounds.meets(&region)) {
                    let other = second.triangle(*other as usize);
                    let Some(at) = triangle.crossing(&other) else { continue };
                    let back = &self.pieces[1].place;
                    found.push(Crossing {
                        triangles: [triangle.moved(back), other.moved(back)],
                        at: back * at,
                        owners,
                    });
                    if found.len() >= most {
                        return ControlFlow::Break(());
                    }
                }
            }
            ControlFlow::Continue(())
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
