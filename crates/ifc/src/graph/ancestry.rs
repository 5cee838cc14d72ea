//! Climbing a hierarchy from many starting points in linear time.

use ifcrules_model::Instance;
use rustc_hash::FxHashMap;

/// Finds the nearest ancestor for which `is_goal` holds, and remembers the way.
pub struct Ancestry<'m, P, G> {
    parent: P,
    is_goal: G,
    known: FxHashMap<Instance<'m>, Option<Instance<'m>>>,
}

impl<'m, P: Fn(Instance<'m>) -> Option<Instance<'m>>, G: Fn(Instance<'m>) -> bool> Ancestry<'m, P, G> {
    pub fn new(parent: P, is_goal: G) -> Self {
        Self { parent, is_goal, known: FxHashMap::default() }
    }

    pub fn above(&mut self, start: Instance<'m>) -> Option<Instance<'m>> {
        let (mut way, mut here) = (Vec::new(), start);
        let found = loop {
            if let Some(&known) = self.known.get(&here) {
                break known;
            }
            match (self.parent)(here) {
                Some(parent) if !(self.is_goal)(parent) => {
                    // Meeting this entry again means a cycle without a goal.
                    self.known.insert(here, None);
                    way.push(here);
                    here = parent;
                }
                goal_or_top => break goal_or_top,
            }
        };
        self.known.extend(way.into_iter().map(|passed| (passed, found)));
        found
    }
}
