//! How much of one body lies within another. The other is given as [`super::united`] has it.

use super::cores::Cores;
use super::united;
use crate::build::{Operator, combine};
use crate::{Body, Bounds, Flaw, NOISE, Piece, Point, TOUCHING, Triangle, Vector};

/// About so many points stand for a surface that has no volume.
const SAMPLES: f64 = 10_000.0;

/// It may stick out by as much as counts as touching.
pub fn is_wholly_inside(body: &Body, container: &[Piece]) -> bool {
    let is_in = |piece: &Piece, other: &Piece| {
        let (cores, mut crossings) = (Cores { pieces: [piece, other], insets: [0.0, -TOUCHING - NOISE] }, Vec::new());
        let (place, grown) = (other.place.inv_mul(&piece.place), other.shape.core(cores.insets[1]));
        if !piece.shape.core(0.0).seeds().all(|seed| grown.holds(&(place * seed))) {
            return false;
        }
        cores.cross(&Vector::zeros(), 1, &mut crossings);
        // A cavity of the container may lie within the piece.
        crossings.is_empty()
            && !grown.seeds().any(|it| piece.shape.core(0.0).holds(&place.inverse_transform_point(&it)))
    };
    body.pieces().all(|piece| container.iter().any(|other| is_in(piece, other)))
}

/// Of its volume, or if it has none, of its surface.
pub fn share_inside(body: &Body, container: &[Piece]) -> Result<f64, Flaw> {
    let solids = container.iter().filter(|other| other.shape.is_solid());
    let solids: Vec<&Piece> = solids.filter(|other| other.rough_bounds().meets(body.bounds())).collect();
    if solids.is_empty() {
        return Ok(0.0);
    }
    if is_wholly_inside(body, container) {
        return Ok(1.0);
    }
    if !body.is_solid() {
        return Ok(share_of_surface(body, &solids));
    }
    let (mut inside, mut whole) = (0.0, 0.0);
    for piece in united(body)? {
        whole += piece.shape.mesh().volume();
        for other in solids.iter().filter(|other| other.rough_bounds().overlap(&piece.rough_bounds()) > NOISE) {
            inside += combine(&piece, Operator::Intersection, &[(*other).clone()])?.shape.mesh().volume();
        }
    }
    Ok(inside / whole)
}

fn share_of_surface(body: &Body, solids: &[&Piece]) -> f64 {
    let holds = |point: Point| {
        let near = solids.iter().filter(|solid| solid.rough_bounds().grown(TOUCHING).meets(&Bounds::of([point])));
        near.into_iter().any(|it| it.shape.core(-TOUCHING).holds(&it.place.inverse_transform_point(&point)))
    };
    let whole: f64 = body.triangles().map(|triangle| triangle.area()).sum();
    let (mut open, mut inside): (Vec<Triangle>, f64) = (body.triangles().collect(), 0.0);
    while let Some(triangle) = open.pop() {
        if triangle.area() <= whole / SAMPLES {
            inside += if holds(triangle.centre()) { triangle.area() } else { 0.0 };
            continue;
        }
        let edges = triangle.edges();
        let longest = (0..3).max_by(|a, b| edges[*a].norm().total_cmp(&edges[*b].norm())).unwrap_or(0);
        let [a, b, c] = [0, 1, 2].map(|step| triangle.0[(longest + step) % 3]);
        let middle = nalgebra::center(&a, &b);
        open.extend([Triangle([a, middle, c]), Triangle([middle, b, c])]);
    }
    inside / whole
}
