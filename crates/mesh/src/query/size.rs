//! Volume and surface.

use petgraph::unionfind::UnionFind;

use super::cores::Cores;
use super::distance;
use crate::build::{Operator, combine};
use crate::{Body, Flaw, Index, Piece, Vector};

const MOST_UNITED_TRIANGLES: usize = 500_000;
const MOST_PAIRS: usize = 100_000;
/// Solids that reach no further into each other lie side by side.
const SKIN: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// None if some piece is an open surface.
    pub volume: Option<f64>,
    pub area: f64,
}

/// What solids share counts once. Those that merely touch, as the layers of a wall do, each keep their whole surface.
pub fn size(body: &Body) -> Result<Size, Flaw> {
    let pieces = joined(body, overlap)?;
    let meshes = pieces.iter().map(|piece| piece.shape.mesh());
    let volume = body.is_solid().then(|| meshes.clone().map(|mesh| mesh.volume()).sum());
    Ok(Size { volume, area: meshes.map(|mesh| mesh.area()).sum() })
}

/// Its pieces, with the solids that meet made one.
pub fn united(body: &Body) -> Result<Vec<Piece>, Flaw> {
    joined(body, meet)
}

fn meet(pieces: [&Piece; 2]) -> bool {
    let [first, second] = pieces.map(|piece| Body::new([piece.clone()]));
    first.zip(second).is_some_and(|(first, second)| distance(&first, &second, 0.0).is_some())
}

fn overlap(pieces: [&Piece; 2]) -> bool {
    let (cores, unmoved) = (Cores { pieces, insets: [0.45 * SKIN, 0.55 * SKIN] }, Vector::zeros());
    if cores.box_overlap(&unmoved) <= SKIN {
        return false;
    }
    let mut crossings = Vec::new();
    cores.cross(&unmoved, 1, &mut crossings);
    !crossings.is_empty() || cores.enclosed(&unmoved).is_some()
}

fn joined(body: &Body, belong_together: fn([&Piece; 2]) -> bool) -> Result<Vec<Piece>, Flaw> {
    let pieces = body.bounded_pieces();
    if pieces.len() == 1 {
        return Ok(vec![pieces[0].0.clone()]);
    }
    let solids = || (0..).zip(pieces).filter(|(_, (piece, _))| piece.shape.is_solid());
    let (index, mut sets) = (Index::new(solids().map(|(at, it)| (at, it.1))), UnionFind::<u32>::new(pieces.len()));
    let mut pairs = 0;
    for (at, (piece, bounds)) in solids() {
        for other in index.meeting(bounds).into_iter().take_while(|other| *other < at) {
            pairs += 1;
            if pairs > MOST_PAIRS {
                return Err(Flaw::TooIntricate);
            }
            if !sets.equiv(at, other) && belong_together([piece, &pieces[other as usize].0]) {
                sets.union(at, other);
            }
        }
    }
    let mut groups = vec![Vec::new(); pieces.len()];
    sets.into_labeling().into_iter().zip(pieces).for_each(|(set, (piece, _))| groups[set as usize].push(piece.clone()));
    let unite = |group: &Vec<Piece>| match group.split_first()? {
        (only, []) => Some(Ok(only.clone())),
        _ if group.iter().map(|it| it.shape.mesh().triangles.len()).sum::<usize>() > MOST_UNITED_TRIANGLES => {
            Some(Err(Flaw::TooIntricate))
        }
        (first, others) => Some(combine(first, Operator::Union, others)),
    };
    groups.iter().filter_map(unite).collect()
}
