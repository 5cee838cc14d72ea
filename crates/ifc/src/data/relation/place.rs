//! What an object is located in, at any depth, and the reverse.
//!
//! Of the wholes of one entity an object is in the nearest, and in what that one is in. So a door on one storey is
//! not also on the storey of its wall.

use std::ops::ControlFlow;

use ifcrules_model::Instance;
use ifcrules_schema::{EntityId, EntityRange};

use super::hierarchy::Hierarchy;
use super::links::reversed;
use super::{Relation, Visit};
use crate::Ifc;
use crate::data::location::{Nearest, Way, parent_entities};
use crate::data::{Choice, Chosen, Entities};

/// From the wholes of an entity to all that is in them.
pub(super) fn below(ifc: &Ifc, whole: EntityId) -> &Hierarchy {
    Hierarchy::of(ifc, key(Relation::Contains, whole), || nearest(ifc, whole).pairs().collect())
}

/// From the wholes of an entity to those of the same entity that they are in.
fn above(ifc: &Ifc, whole: EntityId) -> &Hierarchy {
    Hierarchy::of(ifc, key(Relation::LocatedIn, whole), || {
        let pairs = nearest(ifc, whole).pairs();
        reversed(pairs.filter(|(_, inner)| ifc.model().instance(*inner).entity() == whole).collect())
    })
}

fn key(relation: Relation, whole: EntityId) -> u64 {
    (relation as u64) | (u64::from(whole.0) + 1) << 8
}

fn nearest(ifc: &Ifc, whole: EntityId) -> &Nearest {
    Nearest::of(ifc, EntityRange::only(whole))
}

/// The wanted entities that have anything in them.
fn wholes<'m>(ifc: &'m Ifc, wanted: &Entities) -> &'m [EntityId] {
    struct Wholes(Vec<EntityId>);
    let find = || {
        let ranges = wanted.ranges();
        Wholes(parent_entities(ifc).iter().copied().filter(|id| ranges.iter().any(|it| it.contains(*id))).collect())
    };
    &ifc.cached(wanted.key(), find).0
}

/// Nearest first.
pub(super) fn each_above<'m>(
    ifc: &'m Ifc,
    from: Instance<'m>,
    wanted: &Entities,
    visit: Visit<'_, 'm>,
) -> ControlFlow<()> {
    let wholes = wholes(ifc, wanted);
    if let [whole] = wholes {
        return each_of_entity(ifc, from, *whole, wanted, visit);
    }
    // Most callers stop at the first, which is found without a list.
    let Some(first) = wholes.iter().filter_map(|whole| nearest(ifc, *whole).get(from)).min() else {
        return ControlFlow::Continue(());
    };
    let first = ifc.model().instance(first.container);
    if wanted.contains(first) {
        visit(first)?;
    }
    let mut others = Vec::new();
    for &whole in wholes {
        let (mut inner, mut steps) = (from, 0);
        each_of_entity(ifc, from, whole, wanted, &mut |outer| {
            if let Some(way) = nearest(ifc, whole).get(inner) {
                steps += way.steps;
                others.push(Way { steps, container: outer.index(), ..way });
            }
            inner = outer;
            ControlFlow::Continue(())
        })?;
    }
    others.sort_unstable();
    others.iter().map(|way| ifc.model().instance(way.container)).filter(|outer| *outer != first).try_for_each(visit)
}

fn each_of_entity<'m>(
    ifc: &'m Ifc,
    from: Instance<'m>,
    whole: EntityId,
    wanted: &Entities,
    visit: Visit<'_, 'm>,
) -> ControlFlow<()> {
    let Some(way) = nearest(ifc, whole).get(from) else { return ControlFlow::Continue(()) };
    let first = ifc.model().instance(way.container);
    if wanted.contains(first) {
        visit(first)?;
    }
    // A cycle leads back to the object.
    above(ifc, whole)
        .each(ifc, first, wanted, &mut |outer| if outer == from { ControlFlow::Continue(()) } else { visit(outer) })
}

pub(super) fn count_above(ifc: &Ifc, from: Instance, wanted: &Entities) -> usize {
    let count = |whole: &EntityId| {
        let start = start(ifc, from, *whole)?;
        Some(usize::from(start != from && wanted.contains(start)) + above(ifc, *whole).count(ifc, start, wanted))
    };
    wholes(ifc, wanted).iter().filter_map(count).sum()
}

pub(super) fn is_deep_above(ifc: &Ifc, wanted: &Entities) -> bool {
    struct IsDeep(bool);
    ifc.cached(wanted.key(), || IsDeep(wholes(ifc, wanted).iter().any(|whole| above(ifc, *whole).is_deep))).0
}

/// Entity by entity, and of each the nearest first.
pub(super) fn choose_above<'m>(
    ifc: &'m Ifc,
    from: Instance<'m>,
    wanted: &Entities,
    choice: Choice<'_, 'm>,
    chosen: &mut Chosen<'m>,
) {
    for &whole in wholes(ifc, wanted) {
        let Some(start) = start(ifc, from, whole) else { continue };
        if start != from && (choice.test)(start) {
            chosen.count += 1;
            if chosen.first.len() < choice.most {
                chosen.first.push(start);
            }
        }
        above(ifc, whole).choose(ifc, start, choice, chosen);
    }
}

/// The first whole of the entity on the way up, which may be the object itself.
fn start<'m>(ifc: &'m Ifc, from: Instance<'m>, whole: EntityId) -> Option<Instance<'m>> {
    if from.entity() == whole {
        return Some(from);
    }
    Some(ifc.model().instance(nearest(ifc, whole).get(from)?.container))
}
