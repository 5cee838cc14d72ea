//! The steps that replace a whole list.

use ifcrules_model::Value;
use rustc_hash::FxHashMap;

use crate::step::{Form, Leaf, ListNode, Output};

/// The list that is being replaced, and where its replacement goes.
pub(super) struct Target<'s, 'a> {
    pub(super) output: Output<'s, 'a>,
    pub(super) list: u32,
}

impl<'a> Target<'_, 'a> {
    fn put(&mut self, leaf: &Leaf<'a>, form: Form, list: u32) {
        self.output.template = Leaf { parent: leaf.index, list, ..*leaf };
        self.output.push(leaf.value, form);
    }

    fn put_nothing(&mut self, form: Form, list: u32) {
        self.output.template.list = list;
        self.output.push(Value::Unset, form);
    }

    /// The counterpart of a list inside the one that is being replaced, one level higher.
    fn lifted(&mut self, list: u32, known: &mut FxHashMap<u32, u32>) -> u32 {
        let ListNode { parent, depth } = self.output.lists[list as usize];
        if list == self.list {
            return parent;
        }
        if let Some(&lifted) = known.get(&list) {
            return lifted;
        }
        let parent = self.lifted(parent, known);
        self.output.lists.push(ListNode { parent, depth: depth - 1 });
        *known.entry(list).or_insert(self.output.lists.len() as u32 - 1)
    }
}

pub(super) fn pick<'a>(members: &[&[Leaf<'a>]], last: bool, target: &mut Target<'_, 'a>) {
    let mut known = FxHashMap::default();
    match if last { members.last() } else { members.first() } {
        None => target.put_nothing(Form::Dropped, target.output.lists[target.list as usize].parent),
        Some(member) => {
            for leaf in *member {
                // A root stays a root.
                let list = if target.list == 0 { leaf.list } else { target.lifted(leaf.list, &mut known) };
                target.put(leaf, leaf.form, list);
            }
        }
    }
}

/// A dropped leaf parts its neighbours: they do not become a pair. Neighbouring lists are paired leaf by leaf.
pub(super) fn pairs<'a>(members: &[&[Leaf<'a>]], as_lists: bool, target: &mut Target<'_, 'a>) {
    let (list, count) = (target.list, target.output.leaves.len());
    for (first, second) in members.windows(2).flat_map(|neighbours| neighbours[0].iter().zip(neighbours[1])) {
        if first.is_absent() || second.is_absent() {
            continue;
        }
        if as_lists {
            let depth = target.output.lists[list as usize].depth + 1;
            let pair = target.output.lists.len() as u32;
            target.output.lists.push(ListNode { parent: list, depth });
            target.put(first, first.form, pair);
            target.put(&Leaf { slot: first.slot, ..*second }, second.form, pair);
        } else if let Some(second) = second.instance() {
            target.put(first, Form::Pair(second.index()), list);
        }
    }
    if target.output.leaves.len() == count {
        target.put_nothing(if as_lists { Form::EmptyList } else { Form::Valueless }, list);
    }
}
