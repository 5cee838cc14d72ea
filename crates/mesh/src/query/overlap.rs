//! How deep two bodies are in each other: the shortest move that parts them.
//!
//! Moves are tried along the axes that the crossing faces give. For convex bodies the shortest is among these; for
//! others, a shorter one can exist, so the depth is never too small.

use std::cell::Cell;

use super::Contact;
use super::cores::{Cores, Crossing};
use super::exits::{Exits, way_out_of_all};
use crate::quick::{extent, greater, lesser};
use crate::{Body, Bounds, NOISE, Piece, Point, TOUCHING, Triangle, Vector};

/// Enough to know the directions that matter.
const MOST_CROSSINGS: usize = 48;
const MOST_AXES: usize = 24;
/// How often one move is lengthened before it is given up.
const MOST_STEPS: usize = 40;
/// How many faces one move may be put together from.
const MOST_PUSHES: usize = 4;
const MOST_IDLE_TRIES: i32 = 8;
const THINNEST_SKIN: f64 = 2e-5;

/// None unless the depth is more than `allowed`.
pub fn overlap(first: &Body, second: &Body, allowed: f64) -> Option<Contact> {
    let allowed = allowed.max(THINNEST_SKIN) + NOISE;
    if first.bounds().overlap(second.bounds()) <= allowed {
        return None;
    }
    // A little less than what is allowed, so that cores which are just too deep still cross.
    let pair = Pair { bodies: [first, second], skin: 0.99 * allowed.min(TOUCHING) };
    if let [only] = pair.cores(&Vector::zeros())[..]
        && only.box_overlap(&Vector::zeros()) <= allowed
    {
        return None;
    }
    let (crossings, at, owners) = match pair.meeting(&Vector::zeros(), MOST_CROSSINGS)? {
        Meeting::Crossing(all) => {
            let (at, owners) = (Bounds::of(all.iter().map(|it| it.at)).centre(), all[0].owners);
            (all, at, owners)
        }
        Meeting::Enclosed(cores, (side, _)) => (Vec::new(), cores.centre(side), cores.pieces.map(|it| it.owner)),
    };
    let length = pair.depth(&crossings, allowed);
    (length > allowed).then_some(Contact { length, at, owners })
}

struct Pair<'a> {
    bodies: [&'a Body; 2],
    /// Of both together.
    skin: f64,
}

enum Meeting<'a> {
    Crossing(Vec<Crossing>),
    Enclosed(Cores<'a>, (usize, Point)),
}

impl<'a> Pair<'a> {
    /// Those whose boxes overlap by more than the skin.
    fn cores(&self, shift: &Vector) -> Vec<Cores<'a>> {
        let mut all = Vec::new();
        for (piece, bounds) in self.bodies[0].bounded_pieces() {
            let bounds = Bounds { min: bounds.min + shift, max: bounds.max + shift };
            let others = self.bodies[1].bounded_pieces().iter().take_while(|_| bounds.meets(self.bodies[1].bounds()));
            for (other, _) in others.filter(|(_, others)| bounds.overlap(others) > self.skin) {
                // A surface has no skin to lose.
                let share = match (piece.shape.is_solid(), other.shape.is_solid()) {
                    (true, true) => 0.45,
                    (true, false) => 1.0,
                    (false, _) => 0.0,
                };
                all.push(Cores { pieces: [piece, other], insets: [share * self.skin, (1.0 - share) * self.skin] });
            }
        }
        all
    }

    fn meeting(&self, shift: &Vector, most: usize) -> Option<Meeting<'a>> {
        let (mut all, mut crossings) = (self.cores(shift), Vec::new());
        all.retain(|cores| cores.box_overlap(shift) > self.skin);
        for cores in &all {
            if crossings.len() < most {
                cores.cross(shift, most, &mut crossings);
            }
        }
        if crossings.is_empty() {
            return all.into_iter().find_map(|cores| Some(Meeting::Enclosed(cores, cores.enclosed(shift)?)));
        }
        Some(Meeting::Crossing(crossings))
    }

    /// It may stop at the first move that is allowed.
    fn depth(&self, crossings: &[Crossing], allowed: f64) -> f64 {
        let exits: Vec<Exits> = crossings.iter().map(Exits::of).collect();
        let axes = self.axes(crossings, &exits);
        let mut best = self.past_everything(&axes);
        // The search is exact only to the skin, so it must gain more than that.
        let is_gain = |length: f64, best: f64| length + 2.0 * self.skin < best && best > allowed;
        if !is_gain(exits.iter().map(|exits| exits.shortest.1).fold(0.0, f64::max), best) {
            return best;
        }
        // Every move that is allowed is tried. Longer ones only improve the figure, and get a few tries.
        let tries = Cell::new(MOST_IDLE_TRIES);
        let is_useful = |length: f64, best: f64| {
            is_gain(length, best) && (length + self.skin <= allowed || tries.replace(tries.get() - 1) > 0)
        };
        if let Some(length) = self.pushed_free(crossings, |length| is_useful(length, best)) {
            best = length + self.skin;
        }
        let start = |direction| Some((way_out_of_all(&exits, &direction, |length| is_gain(length, best))?, direction));
        let mut starts: Vec<(f64, Vector)> = axes.iter().flat_map(|axis| [*axis, -axis]).filter_map(start).collect();
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (start, direction) in starts {
            if let Some(length) = self.free_along(&direction, start, |length| is_useful(length, best)) {
                best = length + self.skin;
            }
        }
        best
    }

    fn axes(&self, crossings: &[Crossing], exits: &[Exits]) -> Vec<Vector> {
        let normals = crossings.iter().flat_map(|it| it.triangles).filter_map(|it| it.normal().try_normalize(0.0));
        let frames = self.bodies.into_iter().flat_map(|body| body.pieces().next()).flat_map(axes_of);
        let mut axes: Vec<Vector> = Vec::new();
        for axis in frames.chain(exits.iter().map(|exits| exits.shortest.0)).chain(normals) {
            if axes.len() < MOST_AXES && axes.iter().all(|known| known.dot(&axis).abs() < 1.0 - 1e-9) {
                axes.push(axis);
            }
        }
        axes
    }

    /// The shortest move after which a plane lies between the two.
    fn past_everything(&self, axes: &[Vector]) -> f64 {
        let origin = self.bodies[0].bounds().min;
        let span = |body: &Body, axis: &Vector| {
            let mut span = (f64::INFINITY, f64::NEG_INFINITY);
            for piece in body.pieces() {
                let (offset, local) = (
                    (piece.place.translation.vector - origin.coords).dot(axis),
                    piece.place.inverse_transform_vector(axis),
                );
                let (low, high) = extent(&piece.shape.mesh().points, &local);
                span = (lesser(offset + low, span.0), greater(offset + high, span.1));
            }
            span
        };
        let spans = axes.iter().map(|axis| self.bodies.map(|body| span(body, axis)));
        spans.map(|[first, second]| (first.1 - second.0).min(second.1 - first.0)).fold(f64::INFINITY, f64::min)
    }

    /// The first length from `length` on at which the cores are apart, while that is still of use.
    fn free_along(&self, direction: &Vector, mut length: f64, is_useful: impl Fn(f64) -> bool) -> Option<f64> {
        for _ in 0..MOST_STEPS {
            if !is_useful(length) {
                return None;
            }
            let further = match self.meeting(&(direction * (length + 10.0 * NOISE)), 4) {
                None => return Some(length),
                Some(Meeting::Enclosed(cores, point)) => cores.way_out(point, direction),
                Some(Meeting::Crossing(all)) => way_out_of_all(all.iter().map(Exits::of), direction, |_| true)?,
            };
            length += further + 10.0 * NOISE;
        }
        None
    }

    /// Backs out of one face after another, as from a corner.
    fn pushed_free(&self, crossings: &[Crossing], is_useful: impl Fn(f64) -> bool) -> Option<f64> {
        let mut shift = longest_push(crossings)?;
        for _ in 0..MOST_PUSHES {
            if !is_useful(shift.norm()) {
                return None;
            }
            match self.meeting(&shift, MOST_CROSSINGS) {
                None => return Some(shift.norm()),
                Some(Meeting::Enclosed(..)) => return None,
                Some(Meeting::Crossing(all)) => shift += longest_push(&all)?,
            }
        }
        None
    }
}

fn axes_of(piece: &Piece) -> [Vector; 3] {
    [Vector::x(), Vector::y(), Vector::z()].map(|axis| piece.place * axis)
}

/// For each crossing, one of its triangles must come out in front of the other.
fn longest_push(crossings: &[Crossing]) -> Option<Vector> {
    let in_front = |moved: &Triangle, face: &Triangle| {
        let normal = face.normal().normalize();
        normal * (10.0 * NOISE - moved.span(&face.0[0], &normal).0)
    };
    let push = |crossing: &Crossing| {
        let [first, second] = &crossing.triangles;
        let (forwards, backwards) = (in_front(first, second), in_front(second, first));
        if forwards.norm() < backwards.norm() { forwards } else { -backwards }
    };
    crossings.iter().map(push).max_by(|a, b| a.norm().total_cmp(&b.norm()))
}
