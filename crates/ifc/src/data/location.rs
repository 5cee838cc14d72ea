//! Where an element is: through containment, parts, nesting, openings and ports.

use std::collections::BTreeSet;

use ifcrules_model::{EntityKey, Instance, Value, attr, entity};
use ifcrules_schema::{EntityId, EntityRange};
use rustc_hash::FxHashMap;

use crate::Ifc;

/// The nearest ancestor that is such an entity.
pub fn container<'m>(ifc: &'m Ifc, object: Instance<'m>, entity: EntityRange) -> Option<Instance<'m>> {
    Some(ifc.model().instance(Nearest::of(ifc, entity).get(object)?.container))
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

/// For each object, the nearest container among some entities.
pub(super) struct Nearest(FxHashMap<u32, Way>);

/// The way to a container. The nearer sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Way {
    pub(super) steps: u32,
    pub(super) tie: Tie,
    pub(super) container: u32,
}

impl Nearest {
    pub(super) fn of(ifc: &Ifc, entity: EntityRange) -> &Self {
        ifc.cached(u64::from(entity.start) << 16 | u64::from(entity.end), || Self(containers(ifc, entity)))
    }

    pub(super) fn get(&self, object: Instance) -> Option<Way> {
        self.0.get(&object.index()).copied()
    }

    /// Each container with each object that has it for its nearest, in no order.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (u32, u32)> {
        self.0.iter().map(|(object, way)| (way.container, *object))
    }
}

pub(super) fn nearest_spatial(ifc: &Ifc) -> &Nearest {
    let schema = ifc.model().schema();
    let spatial = entity!(IfcSpatialElement).range(schema);
    Nearest::of(ifc, if spatial.is_empty() { entity!(IfcSpatialStructureElement).range(schema) } else { spatial })
}

/// The entities of which an instance has anything located in it, in order.
pub(super) fn parent_entities(ifc: &Ifc) -> &[EntityId] {
    struct Parents(Vec<EntityId>);
    let find = || {
        let parents = edges(ifc).chunk_by(|a, b| a.parent == b.parent).map(|run| ifc.model().instance(run[0].parent));
        Parents(parents.map(Instance::entity).collect::<BTreeSet<_>>().into_iter().collect())
    };
    &ifc.cached(0, find).0
}

/// Spreads down from all containers at once, so that each object is reached first by its nearest.
fn containers(ifc: &Ifc, entity: EntityRange) -> FxHashMap<u32, Way> {
    let edges = edges(ifc);
    let mut nearest = FxHashMap::default();
    let mut level: Vec<(u32, u32)> = ifc.model().indexes_of(entity).iter().map(|index| (*index, *index)).collect();
    let (mut reached, mut steps) = (Vec::new(), 0);
    while !level.is_empty() {
        steps += 1;
        for (parent, container) in level.drain(..) {
            let below = &edges[edges.partition_point(|edge| edge.parent < parent)..];
            let below = below.iter().take_while(|edge| edge.parent == parent);
            reached.extend(below.map(|edge| (edge.tie, edge.child, container)));
        }
        reached.sort_by_key(|(tie, ..)| *tie);
        for (tie, child, container) in reached.drain(..) {
            if child != container && !nearest.contains_key(&child) {
                nearest.insert(child, Way { steps, tie, container });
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
pub(super) enum Tie {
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
