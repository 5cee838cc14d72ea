//! The room that other bodies leave.

use std::collections::BinaryHeap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use nalgebra::Vector2;

use super::Contact;
use super::plan::{Contour, shadow};
use crate::polygon::{distance, is_within, sides};
use crate::triangle::clip;
use crate::{Body, Bounds, Piece, Place, Point, Point2, TOUCHING, Triangle};

/// Each is tried against each side of the floor.
const MOST_TRIALS: usize = 200_000_000;

/// Whether the body reaches into a box at this place. The length is how far up the box's y axis it is free.
pub fn reach_into(body: &Body, place: &Place, region: &Bounds) -> Option<Contact> {
    let (inner, mut polygon, mut nearest) = (region.grown(-TOUCHING), Vec::new(), None::<(Point, u32)>);
    for piece in body.pieces_in(inner.moved(place)) {
        let local = piece.moved(&place.inverse());
        let mut reached = Bounds::EMPTY;
        for Triangle(corners) in local.triangles().filter(|triangle| triangle.bounds().meets(&inner)) {
            polygon.clear();
            polygon.extend(corners);
            for axis in 0..3 {
                clip(&mut polygon, |point| point[axis] - inner.min[axis]);
                clip(&mut polygon, |point| inner.max[axis] - point[axis]);
            }
            reached = reached.union(&Bounds::of(polygon.iter().copied()));
        }
        let start = Point::new(inner.centre().x, inner.min.y, inner.centre().z);
        if piece.shape.core(0.0).holds(&local.place.inverse_transform_point(&start)) {
            reached = Bounds::of([start]);
        }
        if reached != Bounds::EMPTY && nearest.is_none_or(|(known, _)| reached.min.y < known.y) {
            nearest = Some((Point::new(reached.centre().x, reached.min.y, reached.centre().z), piece.owner));
        }
    }
    let (point, owner) = nearest?;
    let length = if point.y <= inner.min.y + crate::NOISE { 0.0 } else { point.y - region.min.y };
    Some(Contact { length, at: place * point, owners: [owner; 2] })
}

/// The diameter and centre of the largest circle on a room's floor, clear of what the obstacles have up to this
/// height over it. The search ends with the first that is `enough`.
pub fn largest_circle(room: &Body, obstacles: &[&Body], height: f64, enough: f64) -> (f64, Point) {
    let origin = Point::new(room.bounds().centre().x, room.bounds().centre().y, room.bounds().min.z);
    let undersides = room.triangles().filter(|it| it.bounds().min.z < origin.z + height);
    let floor: Vec<Contour> = undersides
        .filter(|it| !room.is_solid() || it.normal().z < 0.0)
        .filter_map(|it| shadow(&it.0, &origin))
        .collect();
    let pieces = obstacles.iter().flat_map(|body| body.pieces_in(*room.bounds()));
    let taken: Vec<Contour> = pieces.flat_map(|piece| footprint(piece, &origin, height)).collect();
    let free = floor.overlay(&taken, OverlayRule::Difference, FillRule::NonZero);
    let rim: Vec<_> = free.iter().flatten().flat_map(|ring| sides(ring.iter().copied().map(Point2::from))).collect();
    let (radius, centre) = farthest_from(&rim, room.bounds().size().xy().max() / 2.0, enough / 2.0);
    (2.0 * radius, origin + centre.coords.push(0.0))
}

/// What a piece covers, from just over the origin up to a height.
fn footprint(piece: &Piece, origin: &Point, height: f64) -> Vec<Contour> {
    let (mut seen, mut section, mut polygon) = (Vec::new(), Vec::new(), Vec::new());
    for triangle in piece.triangles() {
        polygon.clear();
        polygon.extend(triangle.0);
        clip(&mut polygon, |point| point.z - origin.z - TOUCHING);
        // Over a point within a solid, there is one face more that looks up than down.
        if let Some(mut ring) = shadow(&polygon, origin).filter(|_| piece.shape.is_solid()) {
            if triangle.normal().z < 0.0 {
                ring.reverse();
            }
            section.push(ring);
        }
        clip(&mut polygon, |point| origin.z + height - point.z);
        seen.extend(shadow(&polygon, origin).or_else(|| sliver(&polygon, origin).filter(|_| !piece.shape.is_solid())));
    }
    seen.extend(section.simplify_shape(FillRule::Positive).into_iter().flatten());
    seen
}

/// An upright surface is in the way too.
fn sliver(polygon: &[Point], origin: &Point) -> Option<Contour> {
    let far_from =
        |from: Point| polygon.iter().copied().max_by(|a, b| (a - from).xy().norm().total_cmp(&(b - from).xy().norm()));
    let start = far_from(*polygon.first()?)?;
    let end = far_from(start)?;
    let aside = (end - start).cross(&crate::Vector::z()).try_normalize(1e-9)? * (TOUCHING / 10.0);
    shadow(&[start - aside, end - aside, end + aside, start + aside], origin)
}

/// Quarters the squares in which a point may lie that is further from the rim than the best so far.
fn farthest_from(rim: &[[Point2; 2]], half_side: f64, enough: f64) -> (f64, Point2) {
    let (mut best, mut squares) = ((0.0, Point2::origin()), vec![(Point2::origin(), half_side)]);
    // By the most that a square can hold, in micrometres.
    let mut open = BinaryHeap::from([(i64::MAX, 0)]);
    while let Some((promise, at)) = open.pop() {
        let (promise, (centre, half)) = (promise as f64 * 1e-6, squares[at]);
        let precision = if promise < enough { 2.5 * TOUCHING } else { TOUCHING / 4.0 };
        if rim.is_empty()
            || best.0 >= enough
            || promise <= best.0 + precision
            || squares.len() * rim.len() > MOST_TRIALS
        {
            break;
        }
        for centre in quarters(centre, half) {
            let own = clearance(centre, rim);
            if own > best.0 {
                best = (own, centre);
            }
            open.push((((own + half / 2.0_f64.sqrt()) * 1e6) as i64, squares.len()));
            squares.push((centre, half / 2.0));
        }
    }
    if best.0 > 0.0 && best.0 < enough { refined(best, rim) } else { best }
}

/// Follows only the best few squares around a point, so that the figure does not depend on how the room is turned.
fn refined(mut best: (f64, Point2), rim: &[[Point2; 2]]) -> (f64, Point2) {
    let (mut kept, mut half) = (vec![best], 0.05);
    while half > TOUCHING / 100.0 {
        kept = kept.iter().flat_map(|(_, centre)| quarters(*centre, half)).map(|at| (clearance(at, rim), at)).collect();
        kept.sort_by(|a, b| b.0.total_cmp(&a.0));
        kept.truncate(16);
        if kept[0].0 > best.0 {
            best = kept[0];
        }
        half /= 2.0;
    }
    best
}

fn quarters(centre: Point2, half_side: f64) -> [Point2; 4] {
    [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].map(|(x, y)| centre + Vector2::new(x, y) * (half_side / 2.0))
}

/// It is negative outside.
fn clearance(at: Point2, rim: &[[Point2; 2]]) -> f64 {
    let nearest = rim.iter().map(|side| distance(at, side)).fold(f64::MAX, f64::min);
    if is_within(at, rim) { nearest } else { -nearest }
}
