//! A reference to nothing reads as unset, and a default in its place would be a guess.

use ifcrules_model::{Instance, entity};
use rustc_hash::FxHashMap;

use super::{Built, Unbuilt};
use crate::Ifc;

/// Of a product's ObjectPlacement and Representation, in every schema.
const SLOTS: std::ops::Range<usize> = 5..7;

/// For all geometry that depends on a lost instance, the one that refers to it.
struct Spoiled(FxHashMap<u32, u32>);

/// Of a product, a placement or a representation.
pub(super) fn refuse(ifc: &Ifc, instance: Instance<'_>) -> Built<()> {
    let Spoiled(spoiled) = ifc.cached(0, || spoiled(ifc));
    match spoiled.get(&instance.index()) {
        Some(culprit) => Err(Unbuilt::new(ifc.model().instance(*culprit), "refers to an instance that is missing")),
        None => Ok(()),
    }
}

fn spoiled(ifc: &Ifc) -> Spoiled {
    let has_lost = |instance: &Instance<'_>| {
        let mut lost = instance.attributes().tokens().enumerate().filter(|(_, token)| token.dangling_name().is_some());
        lost.any(|(slot, _)| is_geometry(*instance) || instance.is(entity!(IfcProduct)) && SLOTS.contains(&slot))
    };
    let mut open: Vec<_> = ifc.model().damaged_instances().filter(has_lost).map(|it| (it, it.index())).collect();
    let mut spoiled = FxHashMap::default();
    while let Some((instance, culprit)) = open.pop() {
        if spoiled.insert(instance.index(), culprit).is_none() {
            let users = instance.referrers().filter(|user| is_geometry(*user) || user.is(entity!(IfcRepresentation)));
            open.extend(users.map(|user| (user, culprit)));
        }
    }
    Spoiled(spoiled)
}

fn is_geometry(instance: Instance<'_>) -> bool {
    let kinds = [
        entity!(IfcRepresentationItem),
        entity!(IfcRepresentationMap),
        entity!(IfcProfileDef),
        entity!(IfcObjectPlacement),
    ];
    kinds.into_iter().any(|kind| instance.is(kind))
}
