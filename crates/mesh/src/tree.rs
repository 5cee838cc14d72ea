//! A hierarchy of boxes over the triangles of one shape. Unlike a general index, it can be set against another that
//! is turned.

use std::cell::Cell;
use std::ops::ControlFlow;

use crate::{Bounds, Place};

const LEAF: usize = 4;

#[derive(Debug)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    order: Vec<u32>,
}

#[derive(Debug)]
struct Node {
    bounds: Bounds,
    /// Of a leaf, its start in `order`. Any other node is followed by all that lie below it, and this is their end.
    link: u32,
    /// Zero unless it is a leaf.
    count: u32,
}

impl Tree {
    pub(crate) fn new(boxes: &[Bounds]) -> Self {
        let mut order: Vec<u32> = (0..boxes.len() as u32).collect();
        let mut nodes = Vec::with_capacity(boxes.len() * 2 / 3 + 1);
        if !boxes.is_empty() {
            split(&mut nodes, boxes, &mut order, 0);
        }
        Self { nodes, order }
    }

    fn members(&self, leaf: &Node) -> &[u32] {
        &self.order[leaf.link as usize..][..leaf.count as usize]
    }

    /// Visits what lies in the boxes that are entered.
    pub(crate) fn search(&self, enters: &impl Fn(&Bounds) -> bool, visit: &mut impl FnMut(usize)) {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            if !enters(&node.bounds) {
                at = if node.count > 0 { at + 1 } else { node.link as usize };
                continue;
            }
            if node.count > 0 {
                for member in self.members(node) {
                    visit(*member as usize);
                }
            }
            at += 1;
        }
    }

    /// Of a node that is no leaf.
    fn second_child(&self, at: usize) -> usize {
        let first = &self.nodes[at + 1];
        if first.count > 0 { at + 2 } else { first.link as usize }
    }

    /// Visits the pairs of leaves that are within reach, which a visit may shorten. `place` moves this tree into the
    /// other's coordinates.
    pub(crate) fn pairs(
        &self,
        other: &Self,
        place: &Place,
        reach: &Cell<f64>,
        visit: &mut impl FnMut(&[u32], &[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.nodes.is_empty() || other.nodes.is_empty() {
            return ControlFlow::Continue(());
        }
        Pairing { own: self, other, place, reach }.descend((0, self.nodes[0].bounds.moved(place)), 0, visit)
    }
}

struct Pairing<'a> {
    own: &'a Tree,
    other: &'a Tree,
    place: &'a Place,
    reach: &'a Cell<f64>,
}

impl Pairing<'_> {
    fn descend(
        &self,
        (at, bounds): (usize, Bounds),
        other_at: usize,
        visit: &mut impl FnMut(&[u32], &[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (node, other) = (&self.own.nodes[at], &self.other.nodes[other_at]);
        if node.count > 0 && other.count > 0 {
            return visit(self.own.members(node), self.other.members(other));
        }
        let splits_own = other.count > 0 || node.count == 0 && bounds.size().sum() > other.bounds.size().sum();
        let half = |at: usize, other_at: usize| {
            let bounds = if splits_own { self.own.nodes[at].bounds.moved(self.place) } else { bounds };
            (bounds.squared_gap(&self.other.nodes[other_at].bounds), (at, bounds), other_at)
        };
        let (mut first, mut second) = match splits_own {
            true => (half(at + 1, other_at), half(self.own.second_child(at), other_at)),
            false => (half(at, other_at + 1), half(at, self.other.second_child(other_at))),
        };
        // The nearer one first, as it may shorten the reach.
        if second.0 < first.0 {
            std::mem::swap(&mut first, &mut second);
        }
        for (squared_gap, own, other_at) in [first, second] {
            if squared_gap <= self.reach.get().powi(2) {
                self.descend(own, other_at, visit)?;
            }
        }
        ControlFlow::Continue(())
    }
}

fn split(nodes: &mut Vec<Node>, boxes: &[Bounds], members: &mut [u32], start: usize) {
    let at = nodes.len();
    if members.len() <= LEAF {
        let bounds = members.iter().fold(Bounds::EMPTY, |all, member| all.union(&boxes[*member as usize]));
        return nodes.push(Node { bounds, link: start as u32, count: members.len() as u32 });
    }
    let axis = Bounds::of(members.iter().map(|member| boxes[*member as usize].centre())).size().imax();
    let position = |member: &u32| boxes[*member as usize].min[axis] + boxes[*member as usize].max[axis];
    let middle = members.len() / 2;
    members.select_nth_unstable_by(middle, |a, b| position(a).total_cmp(&position(b)));
    let (first, second) = members.split_at_mut(middle);
    nodes.push(Node { bounds: Bounds::EMPTY, link: 0, count: 0 });
    split(nodes, boxes, first, start);
    let second_at = nodes.len();
    split(nodes, boxes, second, start + middle);
    let bounds = nodes[at + 1].bounds.union(&nodes[second_at].bounds);
    nodes[at] = Node { bounds, link: nodes.len() as u32, count: 0 };
}
