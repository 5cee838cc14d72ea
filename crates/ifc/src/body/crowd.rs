//! The bodies of all elements of some entities, to be searched by place.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use ifcrules_mesh::{Bounds, Index};

use super::body;
use crate::Ifc;
use crate::data::Entities;

/// Elements that one thread builds in a row.
const SHARE: usize = 16;

pub struct Crowd {
    members: Vec<u32>,
    built: AtomicUsize,
    index: OnceLock<Index>,
}

impl Crowd {
    /// Threads that ask while the bodies are being built share that work.
    pub fn of<'m>(ifc: &'m Ifc, entities: &Entities) -> &'m Self {
        let crowd = ifc.cached(entities.key(), || {
            let mut members = Vec::new();
            entities.each(ifc, &mut |member| members.push(member.index()));
            Self { members, built: AtomicUsize::new(0), index: OnceLock::new() }
        });
        let bounds = |&member: &u32| Some((member, *body(ifc, ifc.model().instance(member)).ok()??.bounds()));
        while crowd.index.get().is_none() {
            let start = crowd.built.fetch_add(SHARE, Ordering::Relaxed);
            match crowd.members.get(start..).filter(|rest| !rest.is_empty()) {
                Some(rest) => rest.iter().take(SHARE).for_each(|member| _ = bounds(member)),
                None => _ = crowd.index.get_or_init(|| Index::new(crowd.members.iter().filter_map(bounds))),
            }
        }
        crowd
    }

    /// With those that have no body. All are the indexes of instances.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// Those whose boxes meet this one, in order.
    pub fn meeting(&self, region: &Bounds) -> Vec<u32> {
        self.index.get().map_or_else(Vec::new, |index| index.meeting(region))
    }

    /// Around all of them.
    pub fn bounds(&self) -> Bounds {
        self.index.get().map_or(Bounds::EMPTY, |index| *index.bounds())
    }
}
