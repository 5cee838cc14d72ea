//! From loose faces to a solid, where they enclose one.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::WELD;
use crate::tree::Tree;
use crate::{Bounds, Mesh, Point, Shape};

/// A point that is no further from an edge lies on it.
const SEAM: f64 = 2e-5;
/// With more loose edges than this, it is taken for the surface that it seems to be.
const MOST_LOOSE_EDGES: usize = 20_000;
/// Looking for cavities among more parts than this would be quadratic, so they are taken as they face.
const MOST_PARTS: usize = 500;

/// Welds its points and turns its faces outwards. The flag tells whether it is closed.
pub fn mend(mesh: Mesh) -> (Mesh, bool) {
    let mut mesh = welded(mesh);
    let mut uses = edge_uses(&mesh);
    if uses.chunk_by(Use::is_along).any(|edge| edge.len() % 2 == 1) {
        let Some(stitched) = stitched(&mesh, &uses) else { return (mesh, false) };
        uses = edge_uses(&stitched);
        if uses.chunk_by(Use::is_along).any(|edge| edge.len() % 2 == 1) {
            return (mesh, false);
        }
        mesh = stitched;
    }
    if !is_balanced(&uses) {
        orient(&mut mesh, &uses);
        if !is_balanced(&edge_uses(&mesh)) {
            return (mesh, false);
        }
    }
    let has_volume = face_outwards(&mut mesh);
    (mesh, has_volume)
}

/// It keeps only the points that are used, and the triangles that still have three.
fn welded(mesh: Mesh) -> Mesh {
    let mut known = FxHashMap::with_capacity_and_hasher(mesh.points.len() / 3, Default::default());
    let (mut points, mut numbers) = (Vec::new(), vec![u32::MAX; mesh.points.len()]);
    let mut number = |corner: u32| {
        let (point, number) = (mesh.points[corner as usize], &mut numbers[corner as usize]);
        if *number == u32::MAX {
            // The odd shift keeps round coordinates away from the borders of the cells.
            let cell = [point.x, point.y, point.z].map(|coordinate| (coordinate / WELD + 1e13 + 0.37) as i64);
            *number = match known.entry(cell) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    points.push(point);
                    *entry.insert(points.len() as u32 - 1)
                }
            };
        }
        *number
    };
    let mut triangles = mesh.triangles;
    triangles.iter_mut().flatten().for_each(|corner| *corner = number(*corner));
    triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
    triangles.shrink_to_fit();
    points.shrink_to_fit();
    Mesh { points, triangles }
}

/// One side of one triangle.
#[derive(Clone, Copy, Default)]
struct Use {
    low: u32,
    high: u32,
    triangle: u32,
    is_rising: bool,
}

impl Use {
    fn is_along(&self, other: &Self) -> bool {
        (self.low, self.high) == (other.low, other.high)
    }
}

/// Those of one edge stand together.
fn edge_uses(mesh: &Mesh) -> Vec<Use> {
    let sides = |&[a, b, c]: &[u32; 3]| [(a, b), (b, c), (c, a)];
    let mut ends = vec![0; mesh.points.len() + 1];
    mesh.triangles.iter().flat_map(sides).for_each(|(from, to)| ends[from.min(to) as usize + 1] += 1);
    (1..ends.len()).for_each(|at| ends[at] += ends[at - 1]);
    let mut uses = vec![Use::default(); 3 * mesh.triangles.len()];
    for (triangle, corners) in (0..).zip(&mesh.triangles) {
        for (from, to) in sides(corners) {
            let end = &mut ends[from.min(to) as usize];
            uses[*end] = Use { low: from.min(to), high: from.max(to), triangle, is_rising: from < to };
            *end += 1;
        }
    }
    uses.chunk_by_mut(|a, b| a.low == b.low).for_each(|from_one| from_one.sort_unstable_by_key(|it| it.high));
    uses
}

/// Each edge is run along as often one way as the other.
fn is_balanced(uses: &[Use]) -> bool {
    uses.chunk_by(Use::is_along).all(|edge| 2 * edge.iter().filter(|it| it.is_rising).count() == edge.len())
}

/// Joins the ends of loose edges that nearly meet, and splits each edge where the ends of others lie on it.
fn stitched(mesh: &Mesh, uses: &[Use]) -> Option<Mesh> {
    let loose: Vec<Use> = uses.chunk_by(Use::is_along).filter(|edge| edge.len() % 2 == 1).map(|edge| edge[0]).collect();
    if loose.len() > MOST_LOOSE_EDGES {
        return None;
    }
    let mut ends: Vec<u32> = loose.iter().flat_map(|edge| [edge.low, edge.high]).collect();
    ends.sort_unstable();
    ends.dedup();
    let point = |index: u32| mesh.points[index as usize];
    let tree = Tree::new(&ends.iter().map(|end| Bounds::of([point(*end)])).collect::<Vec<_>>());
    let near = |region: Bounds, visit: &mut dyn FnMut(u32)| {
        let region = region.grown(SEAM);
        tree.search(&|bounds| bounds.meets(&region), &mut |at| visit(ends[at]));
    };
    let mut joined: Vec<u32> = (0..mesh.points.len() as u32).collect();
    for &end in &ends {
        near(Bounds::of([point(end)]), &mut |other| {
            if other < end && (point(other) - point(end)).norm() < SEAM {
                joined[end as usize] = joined[end as usize].min(joined[other as usize]);
            }
        });
    }
    let mut splits: FxHashMap<(u32, u32), Vec<u32>> = FxHashMap::default();
    for edge in &loose {
        let (from, to) = (joined[edge.low as usize], joined[edge.high as usize]);
        let (along, mut inner) = (point(to) - point(from), Vec::new());
        near(Bounds::of([point(from), point(to)]), &mut |other| {
            let offset = point(other) - point(from);
            let share = offset.dot(&along) / along.norm_squared();
            let is_new = joined[other as usize] == other && other != from && other != to;
            if is_new && share > 0.0 && share < 1.0 && (offset - along * share).norm() < SEAM {
                inner.push((share, other));
            }
        });
        inner.sort_by(|a, b| a.0.total_cmp(&b.0));
        splits.insert((to, from), inner.iter().rev().map(|it| it.1).collect());
        splits.insert((from, to), inner.iter().map(|it| it.1).collect());
    }
    let mut stitched = Mesh { points: mesh.points.clone(), triangles: Vec::new() };
    for (index, corners) in mesh.triangles.iter().enumerate() {
        let [a, b, c] = corners.map(|corner| joined[corner as usize]);
        if a == b || b == c || c == a {
            continue;
        }
        let mut ring = Vec::new();
        for side in [(a, b), (b, c), (c, a)] {
            ring.push(side.0);
            ring.extend(splits.get(&side).into_iter().flatten());
        }
        if ring.len() == 3 {
            stitched.triangles.push([a, b, c]);
            continue;
        }
        let centre = stitched.points.len() as u32;
        stitched.points.push(mesh.triangle(index).centre());
        stitched.triangles.extend((0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()], centre]));
    }
    Some(stitched)
}

/// Turns triangles to agree with their neighbours.
fn orient(mesh: &mut Mesh, uses: &[Use]) {
    let mut neighbours = vec![Vec::new(); mesh.triangles.len()];
    for edge in uses.chunk_by(Use::is_along) {
        if let [a, b] = edge {
            neighbours[a.triangle as usize].push((b.triangle as usize, a.is_rising == b.is_rising));
            neighbours[b.triangle as usize].push((a.triangle as usize, a.is_rising == b.is_rising));
        }
    }
    let mut is_seen = vec![false; mesh.triangles.len()];
    for start in 0..is_seen.len() {
        let mut open = vec![(start, false)];
        while let Some((triangle, is_turned)) = open.pop() {
            if std::mem::replace(&mut is_seen[triangle], true) {
                continue;
            }
            if is_turned {
                mesh.triangles[triangle].swap(1, 2);
            }
            open.extend(neighbours[triangle].iter().map(|&(other, disagrees)| (other, is_turned != disagrees)));
        }
    }
}

/// A part that faces inwards stays so only as a cavity of another. False if there is no volume.
fn face_outwards(mesh: &mut Mesh) -> bool {
    let components = mesh.components();
    let part = |corners: &[u32; 3]| components[corners[0] as usize] as usize;
    let mut volumes = vec![0.0; mesh.points.len()];
    for (corners, triangle) in mesh.triangles.iter().zip(mesh.each_triangle()) {
        volumes[part(corners)] += triangle.volume_under(&mesh.points[part(corners)]);
    }
    let largest = volumes.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
    if largest < 0.0 {
        mesh.turn_inside_out();
    }
    let inward: Vec<usize> = (0..volumes.len()).filter(|&part| volumes[part] * largest < 0.0).collect();
    if (1..=MOST_PARTS).contains(&inward.len()) {
        let outward = mesh.triangles.iter().filter(|corners| !inward.contains(&part(corners))).copied().collect();
        let outward = Shape::new(Mesh { points: mesh.points.clone(), triangles: outward }, true);
        let is_cavity = |point: &Point| outward.core(SEAM).holds(point);
        let wrong: Vec<usize> = inward.into_iter().filter(|part| !is_cavity(&mesh.points[*part])).collect();
        mesh.triangles.iter_mut().filter(|corners| wrong.contains(&part(corners))).for_each(|it| it.swap(1, 2));
    }
    largest.abs() > 1e3 * WELD.powi(3) && largest.abs() > 1e-9 * mesh.bounds().size().norm_squared()
}
