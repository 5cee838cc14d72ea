//! Volume and surface.

use petgraph::unionfind::UnionFind;

use super::distance;
use crate::build::{Operator, combine};
use crate::{Body, Flaw, Index, Piece};

const MOST_UNITED_TRIANGLES: usize = 500_000;
const MOST_PAIRS: usize = 100_000;

#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// None if some piece is an open surface.
    pub volume: Option<f64>,
    pub area: f64,
}

pub fn size(body: &Body) -> Result<Size, Flaw> {
    let pieces = united(body)?;
    let meshes = pieces.iter().map(|piece| piece.shape.mesh());
    let volume = body.is_solid().then(|| meshes.clone().map(|mesh| mesh.volume()).sum());
    Ok(Size { volume, area: meshes.map(|mesh| mesh.area()).sum() })
}

/// Its pieces, with the solids that meet made one.
pub fn united(body: &Body) -> Result<Vec<Piece>, Flaw> {
    let pieces = body.bounded_pieces();
    if pieces.len() == 1 {
        return Ok(vec![pieces[0].0.clone()]);
    }
    let solids = || (0..).zip(pieces).filter(|(_, (piece, _))| piece.shape.is_solid());
    let (index, mut sets) = (Index::new(solids().map(|(at, it)| (at, it.1))), UnionFind::<u32>::new(pieces.len()));
    let alone = |at: u32| Body::new([pieces[at as usize].0.clone()]);
    let mut pairs = 0;
    for (at, (_, bounds)) in solids() {
        for other in index.meeting(bounds).into_iter().take_while(|other| *other < at) {
            pairs += 1;
            if pairs > MOST_PAIRS {
                return Err(Flaw::TooIntricate);
            }
            if !sets.equiv(at, other)
                && alone(at).zip(alone(other)).is_some_and(|(a, b)| distance(&a, &b, 0.0).is_some())
            {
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
