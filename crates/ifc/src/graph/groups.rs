//! Groups that are members of themselves.

use ifcrules_model::{attr, entity};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Ifc;

/// The indexes of the groups that lie on a cycle of IfcRelAssignsToGroup.
pub fn cyclic_groups(ifc: &Ifc) -> &FxHashSet<u32> {
    ifc.graph.cyclic_groups.get_or_init(|| {
        let mut graph: DiGraph<u32, ()> = DiGraph::new();
        let groups = ifc.model().all(entity!(IfcGroup));
        let nodes: FxHashMap<_, NodeIndex> = groups.map(|group| (group, graph.add_node(group.index()))).collect();
        for assignment in ifc.model().all(entity!(IfcRelAssignsToGroup)) {
            let Some(&group) = assignment.get(attr!(RelatingGroup)).instance().and_then(|group| nodes.get(&group))
            else {
                continue;
            };
            let members = assignment.get(attr!(RelatedObjects)).instances().filter_map(|member| nodes.get(&member));
            graph.extend_with_edges(members.map(|&member| (member, group)));
        }
        let components = kosaraju_scc(&graph).into_iter();
        let cycles = components.filter(|nodes| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]));
        cycles.flatten().map(|node| graph[node]).collect()
    })
}
