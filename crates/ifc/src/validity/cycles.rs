//! Placements and geometry that are defined in terms of themselves.

use ifcrules_model::{EntityKey, Instance, Model, entity};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::Ifc;

/// For each instance on a cycle, one that it refers to on the way back to itself.
pub(super) type Cycles = FxHashMap<u32, u32>;

/// If the instance depends on itself, the instance that it refers to on the way.
pub fn next_on_cycle<'m>(ifc: &Ifc, instance: Instance<'m>) -> Option<Instance<'m>> {
    cycles(ifc).get(&instance.index()).map(|&next| instance.model().instance(next))
}

pub fn prepare_cycles(ifc: &Ifc) {
    cycles(ifc);
}

fn cycles(ifc: &Ifc) -> &Cycles {
    ifc.validity.cycles.get_or_init(|| {
        let follows = followed_entities(ifc.model());
        let is_followed = |instance: &Instance| follows.get(usize::from(instance.entity().0)) == Some(&true);
        if has_cycle(ifc.model(), is_followed) { find_cycles(ifc.model(), is_followed) } else { Cycles::default() }
    })
}

/// The entities that a cycle can pass through. Points, directions and topology are most of a model, and lead to none.
fn followed_entities(model: &Model) -> Vec<bool> {
    let mut follows = vec![false; model.schema().entities().len()];
    let through = [
        entity!(IfcObjectPlacement),
        entity!(IfcRepresentationMap),
        entity!(IfcRepresentation),
        entity!(IfcMappedItem),
        entity!(IfcProfileDef),
        entity!(IfcGeometricRepresentationItem),
    ];
    let ends = [entity!(IfcCartesianPoint), entity!(IfcDirection), entity!(IfcPolyline), entity!(IfcTessellatedItem)];
    for (entities, is_followed) in [(&through[..], true), (&ends[..], false)] {
        for id in entities.iter().flat_map(|entity| entity.range(model.schema()).iter()) {
            follows[usize::from(id.0)] = is_followed;
        }
    }
    follows
}

/// A depth-first search, which is several times cheaper than finding the members of cycles.
fn has_cycle(model: &Model, is_followed: impl Fn(&Instance) -> bool + Copy) -> bool {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open,
        Done,
    }
    let (mut visits, mut path) = (vec![Visit::New; model.len()], Vec::new());
    for start in model.instances().filter(is_followed) {
        if visits[start.index() as usize] == Visit::New {
            visits[start.index() as usize] = Visit::Open;
            path.push((start, start.references()));
        }
        while let Some((instance, references)) = path.last_mut() {
            match references.find(|next| is_followed(next) && visits[next.index() as usize] != Visit::Done) {
                Some(next) if visits[next.index() as usize] == Visit::Open => return true,
                Some(next) => {
                    visits[next.index() as usize] = Visit::Open;
                    path.push((next, next.references()));
                }
                None => {
                    visits[instance.index() as usize] = Visit::Done;
                    path.pop();
                }
            }
        }
    }
    false
}

fn find_cycles(model: &Model, is_followed: impl Fn(&Instance) -> bool + Copy) -> Cycles {
    let mut graph: DiGraph<Instance, ()> = DiGraph::new();
    let nodes: FxHashMap<_, NodeIndex> =
        model.instances().filter(is_followed).map(|it| (it, graph.add_node(it))).collect();
    for node in graph.node_indices() {
        for &next in graph[node].references().filter_map(|next| nodes.get(&next)) {
            graph.add_edge(node, next, ());
        }
    }
    let mut component_of = vec![0; graph.node_count()];
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        component.into_iter().for_each(|node| component_of[node.index()] = number);
    }
    let next =
        |node: NodeIndex| graph.neighbors(node).find(|next| component_of[next.index()] == component_of[node.index()]);
    graph.node_indices().filter_map(|node| Some((graph[node].index(), graph[next(node)?].index()))).collect()
}
