//! What one step does to one selection.

use rustc_hash::FxHashSet;

use super::{Run, reshape};
use crate::plan::{Node, NodeId};
use crate::step::hubs::Hubs;
use crate::step::{Form, Group, Leaf, ListNode, Output, Scope, Test, Verdict};

#[derive(Default)]
pub(super) struct Level<'a> {
    pub(super) leaves: Vec<Leaf<'a>>,
    /// The level that its leaves' parents are in.
    pub(super) input: usize,
}

/// One step on one selection.
pub(super) struct StepRun<'s, 'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) id: NodeId,
    pub(super) node: &'a Node,
    pub(super) earlier: &'s [Level<'a>],
    pub(super) before: &'s [Leaf<'a>],
    pub(super) after: &'s mut Vec<Leaf<'a>>,
    pub(super) lists: &'s mut Vec<ListNode>,
    pub(super) hubs: &'s mut Hubs,
}

impl<'a> StepRun<'_, 'a> {
    fn output(&mut self, leaf: &Leaf<'a>) -> Output<'_, 'a> {
        let holder = leaf.instance().map(|instance| instance.index()).or(leaf.holder);
        let template = Leaf { holder, parent: leaf.index, ..*leaf };
        let depth = self.lists[leaf.list as usize].depth;
        Output {
            leaves: self.after,
            lists: self.lists,
            keeps_absent: self.node.keeps_absent,
            template,
            hubs: self.hubs,
            depth,
        }
    }

    #[inline]
    fn pass_on(&mut self, leaf: &Leaf<'a>, form: Form) {
        self.after.push(Leaf { form, index: self.after.len() as u32, parent: leaf.index, ..*leaf });
    }

    pub(super) fn map(&mut self, map: impl Fn(&Leaf<'a>, &mut Output<'_, 'a>)) {
        for leaf in self.before {
            let count = self.after.len();
            if !leaf.is_absent() {
                let (mut output, hub) = (self.output(leaf), leaf.instance().filter(|_| leaf.form == Form::Plain));
                if !hub.is_some_and(|hub| output.can_leave_out(hub)) {
                    map(leaf, &mut output);
                    let made = output.leaves.len() - count;
                    hub.into_iter().for_each(|hub| output.note_size(hub, made));
                }
            }
            if self.node.keeps_absent && self.after.len() == count {
                self.pass_on(leaf, if leaf.is_absent() { leaf.form } else { Form::Dropped });
            }
        }
    }

    /// Drops each leaf that does not hold. A root that is filtered out is gone: it has no count of zero.
    pub(super) fn keep(&mut self, mut holds: impl FnMut(&Leaf<'a>) -> bool) {
        let keeps_dropped = self.node.keeps_absent && self.node.mapped;
        for leaf in self.before {
            if !leaf.is_absent() && holds(leaf) {
                self.pass_on(leaf, leaf.form);
            } else if keeps_dropped {
                self.pass_on(leaf, if leaf.is_absent() { leaf.form } else { Form::Dropped });
            }
        }
    }

    /// Leaves no trace of what does not hold.
    pub(super) fn retain(&mut self, holds: impl Fn(&Leaf<'a>) -> bool) {
        for leaf in self.before.iter().filter(|leaf| holds(leaf)) {
            self.pass_on(leaf, leaf.form);
        }
    }

    pub(super) fn each_list(&mut self, depth: u32, reshape: impl Fn(&[&[Leaf<'a>]], &mut reshape::Target<'_, 'a>)) {
        let mut rest = self.before;
        while let Some(first) = rest.first() {
            let list = ListNode::at(self.lists, first, depth);
            let length =
                rest.iter().take_while(|leaf| list.is_some() && ListNode::at(self.lists, leaf, depth) == list).count();
            let nodes;
            (nodes, rest) = rest.split_at(length.max(1));
            match list {
                Some(list) => {
                    let members = Group::slices_of(nodes, self.lists, depth);
                    reshape(&members, &mut reshape::Target { output: self.output(first), list });
                }
                None => self.pass_on(first, Form::Dropped),
            }
        }
    }

    /// Runs a test, and gives the indexes of the leaves that fail it.
    pub(super) fn failures(&self, test: &Test, verdict: &mut Verdict) -> Vec<u32> {
        let mut failed = Vec::new();
        let mut each_leaf = |test: &dyn Fn(&Leaf<'a>, &mut Verdict)| {
            for leaf in self.before.iter().filter(|leaf| !leaf.is_absent()) {
                let known = verdict.defects.len();
                test(leaf, verdict);
                if std::mem::take(&mut verdict.failed) {
                    verdict.defects[known..].iter_mut().for_each(|defect| defect.attribute_to(leaf));
                    failed.push(leaf.index);
                }
            }
        };
        match test {
            Test::Leaf(test) => each_leaf(&**test),
            Test::Compare(levels, test) => each_leaf(&|leaf, verdict| {
                if let [Some(left), Some(right)] =
                    levels.map(|level| ancestor(self.earlier, self.node.level - 1, leaf, level))
                {
                    test(left, right, verdict);
                }
            }),
            Test::Group(scope, test) => {
                for group in self.groups(*scope) {
                    let known = verdict.defects.len();
                    test(&group, verdict);
                    let first_root = std::cell::LazyCell::new(|| self.run.first_root(self.id));
                    for defect in &mut verdict.defects[known..] {
                        if *scope == Scope::SELECTION {
                            defect.blame_by_default(|| *first_root);
                        } else {
                            let root = group.root().map(|root| root.index());
                            defect.root = defect.root.or(root);
                            defect.blame_by_default(|| root);
                        }
                    }
                    failed.append(&mut verdict.failed_leaves);
                    if std::mem::take(&mut verdict.failed) {
                        failed.extend(group.nodes.iter().map(|leaf| leaf.index));
                    }
                }
            }
        }
        failed
    }

    fn groups(&self, scope: Scope) -> Vec<Group<'_, 'a>> {
        let (ifc, lists) = (self.run.ifc, &self.lists[..]);
        let group = |nodes, depth| Group { ifc, nodes, lists, depth };
        match scope {
            Scope::Depth(0) => vec![group(self.before, 0)],
            Scope::Root => self.before.chunk_by(|a, b| a.slot == b.slot).map(|nodes| group(nodes, 1)).collect(),
            Scope::Depth(depth) => {
                let list = |leaf| ListNode::at(lists, leaf, depth);
                let runs = self.before.chunk_by(|a, b| ListNode::at(lists, a, depth) == ListNode::at(lists, b, depth));
                runs.filter(|nodes| list(&nodes[0]).is_some()).map(|nodes| group(nodes, depth)).collect()
            }
        }
    }
}

/// The ancestor at level `wanted` of a leaf at level `from`, unless that level belongs to a phrase that has ended.
pub(super) fn ancestor<'s, 'a>(
    levels: &'s [Level<'a>],
    from: usize,
    leaf: &Leaf<'a>,
    wanted: usize,
) -> Option<&'s Leaf<'a>> {
    let (mut level, mut leaf) = (from, &levels[from].leaves[leaf.index as usize]);
    while level > wanted {
        level = levels[level].input;
        leaf = &levels[level].leaves[leaf.parent as usize];
    }
    (level == wanted).then_some(leaf)
}

pub(super) fn is_rejected(
    rejections: &[(usize, FxHashSet<u32>)],
    levels: &[Level<'_>],
    from: usize,
    leaf: &Leaf<'_>,
) -> bool {
    let leaf = &levels[from].leaves[leaf.index as usize];
    rejections.iter().any(|(level, rejected)| {
        ancestor(levels, from, leaf, *level).is_some_and(|leaf| rejected.contains(&leaf.index))
    })
}
