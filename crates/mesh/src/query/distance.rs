//! How far two bodies are apart.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::Contact;
use super::cores::Cores;
use crate::{Body, NOISE, Piece, Point, Vector};

/// The least distance, if it is at most `reach`. Within a solid it is 0.
pub fn distance(first: &Body, second: &Body, reach: f64) -> Option<Contact> {
    let (reach, mut nearest) = (Cell::new(reach + NOISE), None);
    let pairs = first.near_pieces(second, reach.get());
    for &(piece, other) in &pairs {
        if let Some([from, to]) = nearest_points(piece, other, &reach) {
            let (length, owners) = ((to - from).norm(), [piece.owner, other.owner]);
            if length < NOISE {
                return Some(Contact { length: 0.0, at: from, owners });
            }
            nearest = Some(Contact { length, at: nalgebra::center(&from, &to), owners });
        }
    }
    let enclosed = pairs.into_iter().find_map(|(piece, other)| {
        let cores = Cores { pieces: [piece, other], insets: [0.0; 2] };
        let (side, _) = cores.enclosed(&Vector::zeros())?;
        Some(Contact { length: 0.0, at: cores.centre(side), owners: [piece.owner, other.owner] })
    });
    enclosed.or(nearest)
}

/// Shortens the reach to what it finds.
fn nearest_points(piece: &Piece, other: &Piece, reach: &Cell<f64>) -> Option<[Point; 2]> {
    let (place, mut nearest) = (other.place.inv_mul(&piece.place), None);
    let _ = piece.shape.tree().pairs(other.shape.tree(), &place, reach, &mut |own, others| {
        for triangle in own.iter().map(|index| piece.shape.mesh().triangle(*index as usize).moved(&place)) {
            let others = others.iter().map(|index| other.shape.mesh().triangle(*index as usize));
            for second in others.filter(|second| second.bounds().gap(&triangle.bounds()) <= reach.get()) {
                let points = triangle.nearest_pair(&second);
                let length = (points[1] - points[0]).norm();
                if length <= reach.get() {
                    // Parallel faces have many pairs that are just as near.
                    reach.set(length - NOISE);
                    nearest = Some(points);
                }
            }
        }
        if reach.get() < 0.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    Some(nearest?.map(|point| other.place * point))
}

/// Whether each body is everywhere within the tolerance of the other, however it is divided into pieces and faces.
pub fn coincide(first: &Body, second: &Body, tolerance: f64) -> bool {
    let tolerance = tolerance + NOISE;
    let is_covered = |body: &Body, by: &Body| {
        let is_near = |point: Point| {
            by.pieces_in(crate::Bounds::of([point]).grown(tolerance)).any(|piece| {
                let point = piece.place.inverse_transform_point(&point);
                piece.shape.distance(&point, tolerance).is_some() || piece.shape.core(0.0).holds(&point)
            })
        };
        by.bounds().grown(tolerance).contains(body.bounds())
            && body.points().chain(body.triangles().map(|triangle| triangle.centre())).all(is_near)
    };
    is_covered(first, second) && is_covered(second, first)
}
