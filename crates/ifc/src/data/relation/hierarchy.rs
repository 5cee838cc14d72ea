//! Following links to any depth, from every instance, without walking the same way again for each.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use ifcrules_model::Instance;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Visit;
use super::links::Pair;
use crate::Ifc;
use crate::cache::key_with;
use crate::data::Entities;

/// Links without cycles: a node is an instance, or all the instances of a cycle. A node leads only to earlier ones.
pub(super) struct Hierarchy {
    key: u64,
    node_of: FxHashMap<u32, u32>,
    nodes: Nodes,
}

#[derive(Default)]
struct Nodes {
    instances: Lists,
    next: Lists,
}

/// The same nodes with only the wanted instances. Links go past what holds none of them and does not branch.
struct Pruned {
    nodes: Nodes,
    counts: OnceLock<Vec<u32>>,
}

impl Hierarchy {
    /// The key must be below 2^32.
    pub(super) fn of(ifc: &Ifc, key: u64, pairs: impl FnOnce() -> Vec<Pair>) -> &Self {
        ifc.cached(key, || Self::new(key, pairs()))
    }

    fn new(key: u64, mut pairs: Vec<Pair>) -> Self {
        pairs.sort_unstable();
        let (mut graph, mut vertices) = (DiGraph::<u32, ()>::new(), FxHashMap::default());
        // The graph lists neighbours from the last added to the first.
        for &(from, to) in pairs.iter().rev() {
            let [from, to] = [from, to].map(|index| *vertices.entry(index).or_insert_with(|| graph.add_node(index)));
            graph.add_edge(from, to, ());
        }
        let components = kosaraju_scc(&graph);
        let mut node_of_vertex = vec![0; graph.node_count()];
        let (mut nodes, mut last_source) = (Nodes::default(), vec![u32::MAX; components.len()]);
        for (node, component) in (0..).zip(&components) {
            component.iter().for_each(|vertex| node_of_vertex[vertex.index()] = node);
            nodes.instances.push(component.iter().map(|vertex| graph[*vertex]));
            let next =
                component.iter().flat_map(|vertex| graph.neighbors(*vertex)).map(|to| node_of_vertex[to.index()]);
            nodes.next.push(next.filter(|to| *to != node && is_new(&mut last_source, node, *to)));
        }
        let node_of = vertices.into_iter().map(|(index, vertex)| (index, node_of_vertex[vertex.index()])).collect();
        Self { key, node_of, nodes }
    }

    fn pruned<'m>(&self, ifc: &'m Ifc, wanted: &Entities) -> &'m Pruned {
        ifc.cached(key_with(wanted.key(), self.key), || {
            let size = self.nodes.next.len();
            let (mut nodes, mut last_source) = (Nodes::default(), vec![u32::MAX; size]);
            // Where a link to each node goes instead, if anywhere.
            let mut stand_ins: Vec<Option<u32>> = Vec::with_capacity(size);
            for node in 0..size as u32 {
                let instances = self.nodes.instances.get(node).iter().copied();
                nodes.instances.push(instances.filter(|index| wanted.contains(ifc.model().instance(*index))));
                let next = self.nodes.next.get(node).iter().filter_map(|to| stand_ins[*to as usize]);
                nodes.next.push(next.filter(|to| is_new(&mut last_source, node, *to)));
                stand_ins.push(match (nodes.instances.get(node), nodes.next.get(node)) {
                    ([], []) => None,
                    ([], [only]) => Some(*only),
                    _ => Some(node),
                });
            }
            Pruned { nodes, counts: OnceLock::new() }
        })
    }

    /// Level by level, and never `from` itself.
    pub(super) fn each<'m>(
        &self,
        ifc: &'m Ifc,
        from: Instance,
        wanted: &Entities,
        visit: Visit<'_, 'm>,
    ) -> ControlFlow<()> {
        let Some(&start) = self.node_of.get(&from.index()) else { return ControlFlow::Continue(()) };
        let nodes = &self.pruned(ifc, wanted).nodes;
        nodes.walk(start, &mut |node| {
            let mut others = nodes.instances.get(node).iter().filter(|index| **index != from.index());
            others.try_for_each(|index| visit(ifc.model().instance(*index)))
        })
    }

    pub(super) fn count(&self, ifc: &Ifc, from: Instance, wanted: &Entities) -> usize {
        let Some(&start) = self.node_of.get(&from.index()) else { return 0 };
        let pruned = self.pruned(ifc, wanted);
        pruned.counts.get_or_init(|| pruned.nodes.counts())[start as usize] as usize
            - usize::from(wanted.contains(from))
    }
}

/// Whether this is the first link between two nodes, if each node's links come together.
fn is_new(last_source: &mut [u32], from: u32, to: u32) -> bool {
    std::mem::replace(&mut last_source[to as usize], from) != from
}

impl Nodes {
    /// Visits the start and all that it leads to, each once.
    fn walk(&self, start: u32, visit: &mut dyn FnMut(u32) -> ControlFlow<()>) -> ControlFlow<()> {
        visit(start)?;
        let mut level = self.next.get(start);
        while let [only] = *level {
            visit(only)?;
            level = self.next.get(only);
        }
        level.iter().try_for_each(|node| visit(*node))?;
        // Only ways that branch and go on can meet again, and need a record of what was seen.
        if level.iter().all(|node| self.next.get(*node).is_empty()) {
            return ControlFlow::Continue(());
        }
        let (mut queue, mut done) = (level.to_vec(), 0);
        let mut seen: FxHashSet<u32> = level.iter().copied().collect();
        while let Some(&node) = queue.get(done) {
            done += 1;
            for &next in self.next.get(node) {
                if seen.insert(next) {
                    visit(next)?;
                    queue.push(next);
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// How many instances each node holds or leads to.
    fn counts(&self) -> Vec<u32> {
        let size = self.next.len();
        let mut sources = vec![0u32; size];
        // A node that links go past is no second way to what it leads to.
        let is_passed = |node: u32| self.instances.get(node).is_empty() && self.next.get(node).len() == 1;
        for node in (0..size as u32).filter(|node| !is_passed(*node)) {
            self.next.get(node).iter().for_each(|to| sources[*to as usize] += 1);
        }
        let (mut counts, mut is_tree) = (Vec::<u32>::with_capacity(size), Vec::<bool>::with_capacity(size));
        for node in 0..size as u32 {
            let next = self.next.get(node);
            is_tree.push(next.iter().all(|to| is_tree[*to as usize] && sources[*to as usize] == 1));
            let mut count = 0;
            if next.len() == 1 || is_tree[node as usize] {
                count = self.instances.get(node).len() as u32 + next.iter().map(|to| counts[*to as usize]).sum::<u32>();
            } else {
                let _ = self.walk(node, &mut |reached| {
                    count += self.instances.get(reached).len() as u32;
                    ControlFlow::Continue(())
                });
            }
            counts.push(count);
        }
        counts
    }
}

/// A list of numbers for each node, stored flat.
#[derive(Default)]
struct Lists {
    items: Vec<u32>,
    ends: Vec<u32>,
}

impl Lists {
    fn push(&mut self, list: impl Iterator<Item = u32>) {
        self.items.extend(list);
        self.ends.push(self.items.len() as u32);
    }

    fn len(&self) -> usize {
        self.ends.len()
    }

    fn get(&self, node: u32) -> &[u32] {
        let start = if node == 0 { 0 } else { self.ends[node as usize - 1] };
        &self.items[start as usize..self.ends[node as usize] as usize]
    }
}
