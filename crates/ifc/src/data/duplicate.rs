//! Elements that stand twice in the same place.

use std::hash::{DefaultHasher, Hash, Hasher};

use ifcrules_model::{Instance, attr};
use ifcrules_schema::{EntityId, EntityRange};
use nalgebra::Vector3;
use rustc_hash::FxHashMap;

use super::{length_scale, type_object};
use crate::graph::Digests;
use crate::shape::representations;
use crate::{Ifc, placement};

/// Another product of the same entity, type and shape whose placement is within the tolerance, in metres. The axes
/// are compared by their tips, a metre from the origin. Without a shape or a placement nothing is a duplicate.
pub fn twin<'m>(ifc: &'m Ifc, product: Instance<'m>, tolerance: f64) -> Option<Instance<'m>> {
    let find = || twins(ifc, product.entity(), tolerance);
    let read = |twins: &FxHashMap<u32, u32>| twins.get(&product.index()).map(|index| ifc.model().instance(*index));
    ifc.data.twins.with((product.entity(), tolerance.to_bits()), find, read)
}

struct Candidate<'m> {
    product: Instance<'m>,
    /// The type object, and the shape once it is known.
    kind: (Option<u32>, u64),
    /// The origin in metres, and the x and z axes.
    frame: [Vector3<f64>; 3],
    /// The frame projected on a line, so that sorting brings near frames together.
    position: f64,
}

/// Oblique, because buildings line their elements up along the axes. Their lengths add up to less than 1.
const PROJECTION: [Vector3<f64>; 3] =
    [Vector3::new(0.2718, 0.3141, 0.1618), Vector3::new(0.1414, 0.1732, 0.0577), Vector3::new(0.0693, 0.1098, 0.2236)];

fn twins(ifc: &Ifc, entity: EntityId, tolerance: f64) -> FxHashMap<u32, u32> {
    // Placements that are equal on paper differ by rounding.
    let tolerance = tolerance * (1.0 + 1e-6) + 1e-9;
    let products = ifc.model().all(EntityRange::only(entity));
    let mut candidates: Vec<_> = products.filter_map(|product| candidate(ifc, product)).collect();
    // Comparing shapes is dear, so it is left for those that share a place.
    let mut crowded = pairs(&mut candidates, tolerance).into_iter();
    candidates.retain(|_| crowded.next().flatten().is_some());
    let mut digests = Digests::default();
    for candidate in &mut candidates {
        candidate.kind.1 = shape(candidate.product, &mut digests);
    }
    let found = pairs(&mut candidates, tolerance);
    let index = |at: usize| candidates[at].product.index();
    found.into_iter().enumerate().filter_map(|(at, other)| Some((index(at), index(other?)))).collect()
}

fn candidate<'m>(ifc: &Ifc, product: Instance<'m>) -> Option<Candidate<'m>> {
    representations(product).next()?;
    let world = placement::world(ifc, product.get(attr!(ObjectPlacement)).instance()?)?;
    let frame = [world.translation.vector * length_scale(ifc), world * Vector3::x(), world * Vector3::z()];
    let position: f64 = frame.iter().zip(&PROJECTION).map(|(vector, direction)| vector.dot(direction)).sum();
    let kind = (type_object(product).map(|ty| ty.index()), 0);
    position.is_finite().then_some(Candidate { product, kind, frame, position })
}

/// A pasted element gets a copy of its geometry, so shapes are compared by content; their order does not count.
fn shape<'m>(product: Instance<'m>, digests: &mut Digests<'m>) -> u64 {
    representations(product).fold(0, |sum: u64, representation| {
        let items = representation.get(attr!(Items)).instances();
        let mut hasher = DefaultHasher::new();
        items.fold(0, |sum: u64, item| sum.wrapping_add(digests.of(item))).hash(&mut hasher);
        sum.wrapping_add(hasher.finish())
    })
}

/// Sorts the candidates and finds for each another of its kind in its place.
fn pairs(candidates: &mut [Candidate], tolerance: f64) -> Vec<Option<usize>> {
    candidates.sort_by(|a, b| a.kind.cmp(&b.kind).then(a.position.total_cmp(&b.position)));
    let partner = |(at, this): (usize, &Candidate)| {
        let is_in_reach = |other: &usize| {
            candidates[*other].kind == this.kind && (candidates[*other].position - this.position).abs() <= tolerance
        };
        let mut near = (0..at).rev().take_while(is_in_reach).chain((at + 1..candidates.len()).take_while(is_in_reach));
        near.find(|other| this.frame.iter().zip(&candidates[*other].frame).all(|(a, b)| (a - b).norm() <= tolerance))
    };
    candidates.iter().enumerate().map(partner).collect()
}
