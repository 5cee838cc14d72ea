//! Properties whose names, and whose sets' names, pass tests.

use std::convert::Infallible;
use std::ops::ControlFlow;

use ifcrules_model::Instance;
use rustc_hash::FxHashSet;

use super::sets::{self, holders, name};
use super::{At, Found, Scope, each_property_set};
use crate::Ifc;
use crate::data::many::length;
use crate::data::{MANY, Origin};

#[derive(Clone, Copy)]
pub enum Match<'m> {
    Property(Found<'m>),
    /// The name of a set that passes its test, and has no such property on the occurrence or the type.
    LackedBy(&'m str),
}

/// The occurrence wins over its type, property by property.
pub fn matching_properties<'m>(
    ifc: &'m Ifc,
    object: Instance<'m>,
    scope: Scope,
    is_set: &dyn Fn(&str) -> bool,
    is_name: &dyn Fn(&str) -> bool,
) -> Vec<Match<'m>> {
    let (own, inherited) = holders(object, scope);
    let (mut found, mut set_names, mut overridden) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (holder, is_inherited) in [(own, false), (inherited, true)] {
        let Some(holder) = holder else { continue };
        if is_inherited {
            overridden.extend(found.iter().map(Found::identity));
        }
        each_property_set(ifc, holder, None, Scope::Occurrence, &mut |set| {
            let Some(set_name) = name(set).filter(|name| is_set(name)) else { return };
            set_names.push(set_name);
            let members = places(set, is_name).into_iter().map(|at| Found::new(ifc, at, is_inherited));
            found.extend(members.filter(|member| !is_inherited || !overridden.contains(&member.identity())));
        });
    }
    let mut settled: FxHashSet<&str> = found.iter().filter_map(|found| name(found.set)).collect();
    let lacking = set_names.into_iter().filter(|set| settled.insert(set)).map(Match::LackedBy);
    found.into_iter().map(Match::Property).chain(lacking).collect()
}

/// Adds what [`matching_properties`] reads.
pub fn matching_origin(object: Instance, scope: Scope, is_set: &dyn Fn(&str) -> bool, origin: &mut Origin) {
    let (own, inherited) = holders(object, scope);
    for holder in own.into_iter().chain(inherited) {
        origin.add("holder", 0);
        let ControlFlow::<Infallible>::Continue(()) = sets::each_list(holder, &mut |owner, list| {
            if sets::are_many(list) {
                origin.add(owner.index(), MANY + 1);
            } else {
                let passing = list.instances().filter(|set| name(*set).is_some_and(is_set));
                passing.for_each(|set| origin.add(set.index(), length(sets::members(set))));
            }
            ControlFlow::Continue(())
        });
    }
}

fn places(set: Instance<'_>, is_name: &dyn Fn(&str) -> bool) -> Vec<At> {
    let at = |property: Instance, slot| At { set: set.index(), owner: set.index(), property: property.index(), slot };
    if sets::is_predefined(set) {
        let attributes = sets::stated_attributes(set).filter(|(_, name)| is_name(name));
        return attributes.map(|(slot, _)| at(set, Some(slot as u8))).collect();
    }
    let members = sets::members(set).instances().filter(|member| name(*member).is_some_and(is_name));
    members.map(|member| at(member, None)).collect()
}
