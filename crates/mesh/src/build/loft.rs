//! Solids and surfaces that pass through a row of sections.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Unit};

use super::{Area, GREATEST_SAG, WELD, chord_count, mend, twist};
use crate::polygon::sides;
use crate::{Flaw, Mesh, Point, Point2, Vector};

const MOST_POINTS: usize = 2_000_000;
/// A side that is twisted by more gets a point in its middle, which keeps its volume.
const FLAT: f64 = 1e-5;
const MOST_TWIST_STEPS: f64 = 64.0;

/// An area in space, which may lie between two others.
#[derive(Clone, Copy)]
pub struct Section {
    pub origin: Point,
    pub x: Vector,
    pub y: Vector,
    /// The place of its area in the list: 1.5 is half-way between the second and the third.
    pub area: f64,
}

impl Section {
    pub fn at(&self, point: Point2) -> Point {
        self.origin + self.x * point.x + self.y * point.y
    }
}

/// From an area in the xy plane to another that is moved by `offset`.
pub fn extrude(areas: &[Area], offset: Vector) -> Result<Mesh, Flaw> {
    let start = Section { origin: Point::origin(), x: Vector::x(), y: Vector::y(), area: 0.0 };
    let section = |share: f64| Section { origin: (offset * share).into(), area: share, ..start };
    let [from, to] = areas else { return loft(areas, &[start, section(1.0)], false) };
    let sides = sides(from.outer().iter().copied()).zip(sides(to.outer().iter().copied()));
    let twists =
        sides.map(|([a, b], [c, d])| twist([start.at(a), start.at(b), section(1.0).at(c), section(1.0).at(d)]));
    let steps = (twists.fold(0.0, f64::max) / GREATEST_SAG).ceil().clamp(1.0, MOST_TWIST_STEPS);
    loft(areas, &(0..=steps as u32).map(|step| section(f64::from(step) / steps)).collect::<Vec<_>>(), false)
}

/// Turns an area in the xy plane about an axis, while it changes to the second one, if there is one.
pub fn revolve(areas: &[Area], origin: Point, axis: Vector, angle: f64) -> Result<Mesh, Flaw> {
    let radius = |point: Point2| (Point::new(point.x, point.y, 0.0) - origin).cross(&axis).norm();
    let is_whole = angle.abs() > TAU - 1e-4;
    let angle = if is_whole { TAU } else { angle };
    let steps = chord_count(areas.iter().flat_map(Area::points).map(radius).fold(0.0, f64::max), angle);
    let steps = if is_whole { steps.next_multiple_of(4) } else { steps };
    let section = |step| {
        let share = step as f64 / steps as f64;
        let turn = Rotation3::from_axis_angle(&Unit::new_normalize(axis), angle * share);
        Section { origin: origin - turn * origin.coords, x: turn * Vector::x(), y: turn * Vector::y(), area: share }
    };
    let is_ring = is_whole && areas.len() == 1;
    let sections: Vec<_> = (0..steps + usize::from(!is_ring)).map(section).collect();
    // Points on the axis have met.
    Ok(mend(loft(areas, &sections, is_ring)?).0)
}

/// A ring has no ends: its last section is joined to the first.
pub fn loft(areas: &[Area], sections: &[Section], is_ring: bool) -> Result<Mesh, Flaw> {
    let alike = made_alike(areas)?;
    let areas = alike.as_deref().unwrap_or(areas);
    let size = areas[0].points().count();
    if size * sections.len() > MOST_POINTS {
        return Err(Flaw::TooIntricate);
    }
    let mut mesh = Mesh { points: Vec::with_capacity(size * sections.len()), triangles: Vec::new() };
    let area_at = |place: f64| &areas[(place as usize).min(areas.len() - 1)];
    for section in sections {
        let (from, to) = (area_at(section.area), area_at(section.area.ceil()));
        let blended = from.points().zip(to.points()).map(|(from, to)| from + (to - from) * section.area.fract());
        mesh.points.extend(blended.map(|point| section.at(point)));
    }
    let (size, count) = (size as u32, sections.len() as u32);
    mesh.triangles.reserve_exact(2 * (size * count) as usize + 4 * areas[0].rings.len());
    let may_twist = areas.len() > 1 || sections.iter().any(|it| (it.x, it.y) != (sections[0].x, sections[0].y));
    for step in 0..if is_ring { count } else { count - 1 } {
        let (mut near, mut far) = (step * size, (step + 1) % count * size);
        for length in areas[0].rings.iter().map(|ring| ring.len() as u32) {
            for (at, next) in (0..length).map(|at| (at, (at + 1) % length)) {
                let corners @ [a, b, c, d] = [near + at, near + next, far + at, far + next];
                let points = corners.map(|corner| mesh.points[corner as usize]);
                if may_twist && twist(points) > FLAT {
                    let middle = mesh.points.len() as u32;
                    mesh.points.push((points.iter().map(|point| point.coords).sum::<Vector>() / 4.0).into());
                    mesh.triangles.extend([[a, b, middle], [b, d, middle], [d, c, middle], [c, a, middle]]);
                } else {
                    mesh.triangles.extend([[a, b, d], [a, d, c]]);
                }
            }
            (near, far) = (near + length, far + length);
        }
    }
    if !is_ring {
        let start = area_at(sections[0].area).triangles()?;
        mesh.triangles.extend(start.iter().map(|&[a, b, c]| [a, c, b]));
        let end = if areas.len() == 1 { start } else { area_at(sections[sections.len() - 1].area).triangles()? };
        mesh.triangles.extend(end.iter().map(|corners| corners.map(|corner| corner + (count - 1) * size)));
    }
    let volume = mesh.volume();
    if volume < 0.0 {
        mesh.turn_inside_out();
    }
    if volume.is_finite() && volume.abs() > WELD.powi(3) { Ok(mesh) } else { Err(Flaw::NoVolume) }
}

/// The surface between lines that have equally many points.
pub fn ribbon(lines: &[Vec<Point>]) -> Result<Mesh, Flaw> {
    let size = lines.first().map_or(0, Vec::len);
    if lines.iter().any(|line| line.len() != size) {
        return Err(Flaw::UnlikeSections);
    }
    let mut mesh = Mesh { points: lines.concat(), triangles: Vec::new() };
    for far in (size..mesh.points.len()).filter(|far| far % size > 0) {
        let [near, far] = [far - size, far].map(|corner| corner as u32);
        mesh.triangles.extend([[near - 1, near, far], [near - 1, far, far - 1]]);
    }
    Ok(mesh)
}

/// Gives the rings of all areas equally many points, at equal shares of their lengths. None if they have.
fn made_alike(areas: &[Area]) -> Result<Option<Vec<Area>>, Flaw> {
    let first = areas.first().ok_or(Flaw::NoArea)?;
    if areas.iter().any(|area| area.rings.len() != first.rings.len()) {
        return Err(Flaw::UnlikeSections);
    }
    let differs = |at: &usize| areas.iter().any(|area| area.rings[*at].len() != first.rings[*at].len());
    let mut alike = None;
    for at in (0..first.rings.len()).filter(differs) {
        let mut shares: Vec<f64> = areas.iter().flat_map(|area| shares_of(&area.rings[at])).collect();
        shares.sort_by(f64::total_cmp);
        shares.dedup_by(|a, b| *a - *b < 1e-6);
        if shares.len() * areas.len() > MOST_POINTS {
            return Err(Flaw::TooIntricate);
        }
        for area in alike.get_or_insert_with(|| areas.to_vec()) {
            area.rings[at] = resampled(&area.rings[at], &shares[..shares.len() - 1]);
        }
    }
    Ok(alike)
}

/// From 0 at the first point to 1 back there.
fn shares_of(ring: &[Point2]) -> Vec<f64> {
    let mut lengths = vec![0.0];
    for at in 0..ring.len() {
        lengths.push(lengths[at] + (ring[(at + 1) % ring.len()] - ring[at]).norm());
    }
    lengths.iter().map(|length| length / lengths[ring.len()]).collect()
}

fn resampled(ring: &[Point2], shares: &[f64]) -> Vec<Point2> {
    let own = shares_of(ring);
    let point = |share: &f64| {
        let at = own.partition_point(|known| known <= share).clamp(1, ring.len()) - 1;
        ring[at] + (ring[(at + 1) % ring.len()] - ring[at]) * ((share - own[at]) / (own[at + 1] - own[at]))
    };
    shares.iter().map(point).collect()
}
