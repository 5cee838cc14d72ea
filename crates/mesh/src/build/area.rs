//! A part of the plane, within one boundary and outside its holes.

use earcut::Earcut;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::WELD;
use crate::polygon::signed_area;
use crate::{Flaw, Point2};

/// The outer ring comes first and runs anticlockwise; the holes run clockwise.
#[derive(Clone, Debug)]
pub struct Area {
    pub(super) rings: Vec<Vec<Point2>>,
}

impl Area {
    /// A ring may repeat points, and run either way. A hole without an area is left out.
    pub fn new(outer: Vec<Point2>, holes: impl IntoIterator<Item = Vec<Point2>>) -> Result<Self, Flaw> {
        let outer = ring(outer, true).ok_or(Flaw::NoArea)?;
        Ok(Self { rings: [outer].into_iter().chain(holes.into_iter().filter_map(|hole| ring(hole, false))).collect() })
    }

    /// A band of this width along a line, with square ends and sharp corners.
    pub fn band(mut line: Vec<Point2>, width: f64) -> Result<Self, Flaw> {
        line.dedup_by(|a, b| (*a - *b).amax() < WELD);
        let normals: Vec<_> = line.windows(2).map(|leg| (leg[1] - leg[0]).normalize()).map(|it| it.yx()).collect();
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for (at, point) in line.iter().enumerate().filter(|_| !normals.is_empty()) {
            let (before, after) = (normals[at.saturating_sub(1)], normals[at.min(normals.len() - 1)]);
            if before.dot(&after) < -0.999 {
                return Err(Flaw::SharpTurn);
            }
            let mut aside = (before + after) * (width / 2.0 / (1.0 + before.dot(&after)));
            aside.x = -aside.x;
            left.push(point + aside);
            right.push(point - aside);
        }
        right.extend(left.into_iter().rev());
        Self::new(right, [])
    }

    /// The map may mirror it.
    pub fn mapped(&self, map: impl Fn(Point2) -> Point2) -> Result<Self, Flaw> {
        let mut rings = self.rings.iter().map(|ring| ring.iter().copied().map(&map).collect());
        Self::new(rings.next().unwrap_or_default(), rings)
    }

    pub fn points(&self) -> impl Iterator<Item = Point2> + Clone {
        self.rings.iter().flatten().copied()
    }

    pub fn outer(&self) -> &[Point2] {
        &self.rings[0]
    }

    /// Itself, or where its holes reach across its boundary or each other, what they leave of it.
    pub fn resolved(self) -> Result<Vec<Self>, Flaw> {
        if self.rings.len() == 1 || self.triangles().is_ok() {
            return Ok(vec![self]);
        }
        for ring in &self.rings {
            Self::new(ring.clone(), [])?.triangles()?;
        }
        let origin = self.rings[0][0];
        let plain = |ring: &Vec<Point2>| ring.iter().map(|point| (point - origin).into()).collect::<Vec<[f64; 2]>>();
        let holes: Vec<_> = self.rings[1..].iter().map(plain).collect();
        let left = plain(&self.rings[0]).overlay(&holes, OverlayRule::Difference, FillRule::NonZero);
        let areas = left.into_iter().filter_map(|rings| {
            let mut rings =
                rings.into_iter().map(|it| it.into_iter().map(|at| origin + Point2::from(at).coords).collect());
            Self::new(rings.next()?, rings).ok()
        });
        Some(areas.collect::<Vec<_>>()).filter(|areas| !areas.is_empty()).ok_or(Flaw::NoArea)
    }

    /// Anticlockwise, by the places of their corners among [`Self::points`].
    pub(super) fn triangles(&self) -> Result<Vec<[u32; 3]>, Flaw> {
        let origin = self.rings[0][0];
        let points: Vec<Point2> = self.points().map(|point| (point - origin).into()).collect();
        let ends = self.rings.iter().scan(0, |end, ring| {
            *end += ring.len() as u32;
            Some(*end)
        });
        let mut triangles = Vec::new();
        let covered = triangulate(&points, &ends.take(self.rings.len() - 1).collect::<Vec<_>>(), &mut triangles);
        let enclosed: f64 = self.rings.iter().map(|ring| signed_area(ring)).sum();
        if (covered - enclosed).abs() > 1e-3 * enclosed { Err(Flaw::CrossesItself) } else { Ok(triangles) }
    }
}

/// Adds anticlockwise triangles, and gives their area. `holes` are the places at which the rings after the first start.
pub(super) fn triangulate(points: &[Point2], holes: &[u32], triangles: &mut Vec<[u32; 3]>) -> f64 {
    if holes.is_empty() && is_convex(points) {
        triangles.extend((2..points.len() as u32).map(|corner| [0, corner - 1, corner]));
        return signed_area(points);
    }
    let (mut corners, mut area) = (Vec::new(), 0.0);
    Earcut::new().earcut(points.iter().map(|point| [point.x, point.y]), holes, &mut corners);
    for &[a, b, c] in corners.as_chunks::<3>().0 {
        let own = signed_area(&[a, b, c].map(|corner| points[corner as usize]));
        triangles.push(if own < 0.0 { [a, c, b] } else { [a, b, c] });
        area += own.abs();
    }
    area
}

/// It turns left at every corner, and once in all.
fn is_convex(ring: &[Point2]) -> bool {
    let count = ring.len();
    let (mut before, mut reversals) = (ring[0] - ring[count - 1], 0);
    for at in 0..count {
        let after = ring[(at + 1) % count] - ring[at];
        if before.perp(&after) <= 1e-9 * before.amax() * after.amax() {
            return false;
        }
        reversals += usize::from((before.x > 0.0) != (after.x > 0.0));
        before = after;
    }
    reversals <= 2
}

/// The first point stays first, as the sections of a loft are joined point by point.
fn ring(mut points: Vec<Point2>, is_anticlockwise: bool) -> Option<Vec<Point2>> {
    let are_one = |a: &Point2, b: &Point2| (a - b).amax() < 10.0 * WELD;
    points.dedup_by(|a, b| are_one(a, b));
    while points.len() > 1 && are_one(&points[0], &points[points.len() - 1]) {
        points.pop();
    }
    let area = Some(signed_area(&points)).filter(|area| area.is_finite() && area.abs() > 100.0 * WELD * WELD)?;
    if (area > 0.0) != is_anticlockwise {
        points[1..].reverse();
    }
    Some(points)
}
