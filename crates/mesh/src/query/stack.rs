//! One body over another.

use super::{Contact, distance};
use crate::polygon::signed_area;
use crate::tree::Tree;
use crate::triangle::clip;
use crate::{Body, Bounds, NOISE, Point, TOUCHING, Triangle};

/// Which faces of a body are meant.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Top,
    /// The floor of a room.
    Bottom,
}

/// The heights of one face over another, where they overlap in plan.
struct Gap {
    least: f64,
    greatest: f64,
    /// Half-way up, where it is least.
    at: Point,
    owners: [u32; 2],
}

/// The two overlap in plan, and the first is the higher one there. The length is the least gap.
pub fn is_above(upper: &Body, lower: &Body) -> Option<Contact> {
    // What has sunk into the other is still above it.
    let is_higher =
        upper.bounds().min.z > lower.bounds().min.z + TOUCHING && upper.bounds().max.z > lower.bounds().max.z;
    least(gaps(upper, lower, Side::Top).into_iter().filter(|gap| is_higher || gap.least >= -TOUCHING))
}

pub fn rests_on(upper: &Body, lower: &Body) -> Option<Contact> {
    distance(upper, lower, TOUCHING)?;
    is_above(upper, lower).filter(|gap| gap.length <= TOUCHING + NOISE)
}

/// From that side of the lower body up to the upper one. None if that is not over it, or stands on it. A layer with a
/// `cover` does not count where it lies that close over the faces, but does elsewhere.
pub fn clear_height(lower: &Body, side: Side, upper: &Body, cover: Option<f64>) -> Option<Contact> {
    let gaps = gaps(upper, lower, side);
    if let Some(cover) = cover {
        return least(gaps.into_iter().filter(|gap| gap.greatest > cover));
    }
    if gaps.iter().any(|gap| gap.greatest.abs().max(gap.least.abs()) <= TOUCHING) {
        return None;
    }
    least(gaps.into_iter().filter(|gap| gap.greatest > TOUCHING))
}

fn least(gaps: impl Iterator<Item = Gap>) -> Option<Contact> {
    let gap = gaps.min_by(|a, b| a.least.total_cmp(&b.least))?;
    Some(Contact { length: gap.least.max(0.0), at: gap.at, owners: gap.owners })
}

/// Anticlockwise from above, with their owners. Both sides of a surface count.
fn faces(body: &Body, side: Side, region: &Bounds) -> Vec<(Triangle, u32)> {
    let mut faces = Vec::new();
    for piece in body.pieces_in(*region) {
        for Triangle([a, b, c]) in piece.triangles().filter(|triangle| triangle.bounds().meets(region)) {
            let normal = Triangle([a, b, c]).normal();
            let is_wanted = !piece.shape.is_solid() || (normal.z > 0.0) == (side == Side::Top);
            if is_wanted && normal.z.abs() > 1e-3 * normal.norm() {
                faces.push((Triangle(if normal.z > 0.0 { [a, b, c] } else { [a, c, b] }), piece.owner));
            }
        }
    }
    faces
}

/// From the undersides of the upper body down to that side of the lower one.
fn gaps(upper: &Body, lower: &Body, side: Side) -> Vec<Gap> {
    // Bodies that only touch in plan do not overlap there.
    let [upper_region, lower_region] = [upper, lower].map(|body| body.bounds().grown(-TOUCHING / 2.0).column());
    let (ceilings, floors) = (faces(upper, Side::Bottom, &lower_region), faces(lower, side, &upper_region));
    let tree = Tree::new(&floors.iter().map(|(floor, _)| floor.bounds()).collect::<Vec<_>>());
    let (mut gaps, mut polygon, mut shared_area, mut shared) = (Vec::new(), Vec::new(), 0.0, Bounds::EMPTY);
    for (ceiling, owner) in ceilings {
        let column = ceiling.bounds().column();
        tree.search(&|bounds| bounds.meets(&column), &mut |at| {
            let (floor, floor_owner) = floors[at];
            polygon.clear();
            polygon.extend(ceiling.0);
            for (start, edge) in floor.0.iter().zip(floor.edges()) {
                clip(&mut polygon, |point| edge.xy().perp(&(point - start).xy()));
            }
            let (area, bounds) =
                (signed_area(&polygon.iter().map(Point::xy).collect::<Vec<_>>()), Bounds::of(polygon.iter().copied()));
            if polygon.len() < 3 || area <= 10.0 * NOISE * bounds.size().xy().norm() {
                return;
            }
            (shared_area, shared) = (shared_area + area, shared.union(&bounds));
            let normal = floor.normal();
            let heights = polygon.iter().map(|point| ((point - floor.0[0]).dot(&normal) / normal.z, *point));
            let greatest = heights.clone().map(|it| it.0).fold(f64::MIN, f64::max);
            if let Some((least, mut at)) = heights.min_by(|a, b| a.0.total_cmp(&b.0)) {
                at.z -= least / 2.0;
                gaps.push(Gap { least, greatest, at, owners: [owner, floor_owner] });
            }
        });
    }
    // Nor do those that share no more than a thin strip.
    if shared_area < 0.1 * TOUCHING * shared.size().xy().norm() { Vec::new() } else { gaps }
}
