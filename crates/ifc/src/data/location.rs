//! Where an element is: through containment, parts, nesting, openings and ports.

use ifcrules_model::{Instance, Value, attr, entity};
use ifcrules_schema::{EntityId, EntityRange};
use rustc_hash::FxHashMap;

use crate::Ifc;

/// The nearest ancestor that is such an entity.
pub fn container<'m>(ifc: &'m Ifc, object: Instance<'m>, entity: EntityRange) -> Option<Instance<'m>> {
    with_containers(ifc, entity, |nearest| nearest.get(&object.index()).map(|index| ifc.model().instance(*index)))
}

/// What an object is directly in, part of or set into.
pub fn parent<'m>(ifc: &'m Ifc, object: Instance<'m>) -> Option<Instance<'m>> {
    let parents = ifc.data.parents.get_or_init(|| {
        let mut edges = edges(ifc).to_vec();
        // Collecting keeps the last of each child, which is then its strongest tie.
        edges.sort_unstable_by_key(|edge| std::cmp::Reverse((edge.tie, edge.parent)));
        edges.iter().map(|edge| (edge.child, edge.parent)).collect()
    });
    parents.get(&object.index()).map(|index| ifc.model().instance(*index))
}

/// The element whose opening a door or window fills.
pub fn host(filling: Instance<'_>) -> Option<Instance<'_>> {
    let openings = filling.inverse(attr!(FillsVoids)).map(|link| link.get(attr!(RelatingOpeningElement)));
    let mut voids = openings.filter_map(|opening| opening.instance()).flat_map(|it| it.inverse(attr!(VoidsElements)));
    voids.find_map(|link| link.get(attr!(RelatingBuildingElement)).instance())
}

/// How many instances of an entity are located in the whole, at any depth.
pub fn count_within(ifc: &Ifc, whole: Instance, parts: EntityRange) -> usize {
    let wholes = EntityRange::only(whole.entity());
    let count = || with_containers(ifc, wholes, |nearest| counts(ifc, nearest, whole.entity(), parts));
    let key = (whole.entity(), parts.start, parts.end);
    ifc.data.counts.with(key, count, |counts| counts.get(&whole.index()).copied().unwrap_or(0))
}

/// Visits the instances that [`count_within`] counts.
pub fn each_within<'m>(ifc: &'m Ifc, whole: Instance<'m>, parts: EntityRange, visit: &mut dyn FnMut(Instance<'m>)) {
    let wholes = EntityRange::only(whole.entity());
    let each_directly_in = |container: u32, parts: EntityRange, visit: &mut dyn FnMut(u32)| {
        let pair_up = |nearest: &FxHashMap<u32, u32>| {
            let parts = ifc.model().indexes_of(parts).iter();
            let mut pairs: Vec<_> = parts.filter_map(|part| Some((*nearest.get(part)?, *part))).collect();
            pairs.sort_unstable();
            pairs
        };
        let key = (whole.entity(), parts.start, parts.end);
        let read = |pairs: &Vec<(u32, u32)>| {
            let from = &pairs[pairs.partition_point(|pair| pair.0 < container)..];
            from.iter().take_while(|pair| pair.0 == container).for_each(|pair| visit(pair.1));
        };
        ifc.data.contents.with(key, || with_containers(ifc, wholes, pair_up), read);
    };
    let mut inner = Vec::new();
    let mut next = Some(whole.index());
    while let Some(container) = next {
        each_directly_in(container, parts, &mut |part| visit(ifc.model().instance(part)));
        // Each has one container, so a cycle can only lead back to the start.
        each_directly_in(container, wholes, &mut |part| inner.extend((part != whole.index()).then_some(part)));
        next = inner.pop();
    }
}

fn counts(ifc: &Ifc, nearest: &FxHashMap<u32, u32>, whole: EntityId, parts: EntityRange) -> FxHashMap<u32, usize> {
    let tally = |entity| {
        let mut counts = FxHashMap::<u32, usize>::default();
        for container in ifc.model().indexes_of(entity).iter().filter_map(|index| nearest.get(index)) {
            *counts.entry(*container).or_default() += 1;
        }
        counts
    };
    let wholes = EntityRange::only(whole);
    let (mut counts, mut inner) = (tally(parts), tally(wholes));
    // A whole inside another hands its count up once all those inside itself have.
    let mut ready: Vec<u32> = ifc.model().indexes_of(wholes).to_vec();
    ready.retain(|whole| !inner.contains_key(whole));
    while let Some(whole) = ready.pop() {
        let Some(&outer) = nearest.get(&whole) else { continue };
        let count = counts.get(&whole).copied().unwrap_or(0);
        *counts.entry(outer).or_default() += count;
        let open = inner.entry(outer).or_insert(1);
        *open -= 1;
        if *open == 0 {
            ready.push(outer);
        }
    }
    counts
}

fn with_containers<R>(ifc: &Ifc, entity: EntityRange, read: impl FnOnce(&FxHashMap<u32, u32>) -> R) -> R {
    ifc.data.containers.with((entity.start, entity.end), || containers(ifc, entity), read)
}

/// Spreads down from all containers at once, so that each object is reached first by its nearest.
fn containers(ifc: &Ifc, entity: EntityRange) -> FxHashMap<u32, u32> {
    let edges = edges(ifc);
    let mut nearest = FxHashMap::default();
    let mut level: Vec<(u32, u32)> = ifc.model().indexes_of(entity).iter().map(|index| (*index, *index)).collect();
    let mut reached = Vec::new();
    while !level.is_empty() {
        for (parent, container) in level.drain(..) {
            let below = &edges[edges.partition_point(|edge| edge.parent < parent)..];
            let below = below.iter().take_while(|edge| edge.parent == parent);
            reached.extend(below.map(|edge| (edge.tie, edge.child, container)));
        }
        reached.sort_by_key(|(tie, ..)| *tie);
        for (_, child, container) in reached.drain(..) {
            if child != container && !nearest.contains_key(&child) {
                nearest.insert(child, container);
                if !entity.contains(ifc.model().instance(child).entity()) {
                    level.push((child, container));
                }
            }
        }
    }
    nearest
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    parent: u32,
    tie: Tie,
    child: u32,
}

/// Of two ways equally long, the earlier kind decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    Containment,
    Part,
    Attachment,
}

/// Sorted by parent.
fn edges(ifc: &Ifc) -> &[Edge] {
    ifc.data.edges.get_or_init(|| {
        let mut edges = Vec::new();
        let mut add = |tie, parent: Value, children: Value| {
            if let Some(parent) = parent.instance() {
                let children = children.instances().filter(|child| child.index() != parent.index());
                edges.extend(children.map(|child| Edge { parent: parent.index(), tie, child: child.index() }));
            }
        };
        macro_rules! follow {
            ($relationship:ident, $parent:ident, $children:ident, $tie:ident) => {
                for link in ifc.model().all(entity!($relationship)) {
                    add(Tie::$tie, link.get(attr!($parent)), link.get(attr!($children)));
                }
            };
        }
        follow!(IfcRelContainedInSpatialStructure, RelatingStructure, RelatedElements, Containment);
        follow!(IfcRelAggregates, RelatingObject, RelatedObjects, Part);
        follow!(IfcRelNests, RelatingObject, RelatedObjects, Part);
        follow!(IfcRelVoidsElement, RelatingBuildingElement, RelatedOpeningElement, Attachment);
        follow!(IfcRelFillsElement, RelatingOpeningElement, RelatedBuildingElement, Attachment);
        follow!(IfcRelProjectsElement, RelatingElement, RelatedFeatureElement, Attachment);
        follow!(IfcRelAdheresToElement, RelatingElement, RelatedSurfaceFeatures, Attachment);
        follow!(IfcRelConnectsPortToElement, RelatedElement, RelatingPort, Attachment);
        edges.sort_unstable();
        edges
    })
}
