//! What an element is made of: its own material, its type's, or that of its parts.

use ifcrules_model::{Instance, attr, entity};
use rustc_hash::{FxHashMap, FxHashSet};

use super::type_object;
use crate::Ifc;

/// Whether the element or its type has a material, or else it has parts and each of them has one.
pub fn has_material(ifc: &Ifc, element: Instance) -> bool {
    stated(element).is_some() || wholes(ifc).members.contains(&element.index())
}

/// Visits each `IfcMaterial` that [`has_material`] finds, layer by layer.
pub fn each_material<'m>(ifc: &'m Ifc, element: Instance<'m>, visit: &mut dyn FnMut(Instance<'m>)) {
    match stated(element) {
        Some(holder) => own_materials(holder).for_each(visit),
        None => {
            let of_parts = materials_of_wholes(ifc).get(&element.index());
            of_parts.into_iter().flatten().for_each(|index| visit(ifc.model().instance(*index)));
        }
    }
}

/// Visits the layers of the element's own layer set, or else of its type's.
pub fn each_layer<'m>(_: &'m Ifc, element: Instance<'m>, visit: &mut dyn FnMut(Instance<'m>)) {
    let layered = |holder: Instance<'m>| {
        let sets = definitions(holder).map(|it| it.get(attr!(ForLayerSet)).instance().unwrap_or(it));
        sets.filter(|set| set.is(entity!(IfcMaterialLayerSet)) || set.is(entity!(IfcMaterialLayer)))
    };
    let holder = if layered(element).next().is_some() { Some(element) } else { type_object(element) };
    // A set that is associated both directly and by a usage must not double the thickness.
    let (mut first, mut others) = (None, FxHashSet::default());
    for set in holder.into_iter().flat_map(layered) {
        if first.is_some_and(|first| first == set || !others.insert(set.index())) {
            continue;
        }
        first.get_or_insert(set);
        let layers = std::iter::once(set).chain(set.get(attr!(MaterialLayers)).instances());
        layers.filter(|layer| layer.is(entity!(IfcMaterialLayer))).for_each(&mut *visit);
    }
}

/// The element if its own associations lead to a material, or else its type if those do.
fn stated(element: Instance<'_>) -> Option<Instance<'_>> {
    let has_own = |holder: &Instance| own_materials(*holder).next().is_some();
    Some(element).filter(has_own).or_else(|| type_object(element).filter(has_own))
}

fn own_materials(holder: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    definitions(holder).flat_map(materials_in)
}

/// The materials, sets and usages that are associated with it.
fn definitions(holder: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    holder.inverse(attr!(HasAssociations)).filter_map(|link| link.get(attr!(RelatingMaterial)).instance())
}

/// The schema fixes the way, so that no cycle can be followed: usage, set, member, material.
fn materials_in(definition: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let used =
        definition.get(attr!(ForLayerSet)).instance().or_else(|| definition.get(attr!(ForProfileSet)).instance());
    let sets = [Some(used.unwrap_or(definition)), definition.get(attr!(ForProfileEndSet)).instance()];
    let members = sets.into_iter().flatten().flat_map(|set| {
        let lists = [
            set.get(attr!(MaterialLayers)),
            set.get(attr!(MaterialProfiles)),
            set.get(attr!(MaterialConstituents)),
            set.get(attr!(Materials)),
        ];
        std::iter::once(set).chain(lists.into_iter().flat_map(|list| list.instances()))
    });
    let materials = members.map(|member| member.get(attr!(Material)).instance().unwrap_or(member));
    materials.filter(|material| material.is(entity!(IfcMaterial)))
}

/// The wholes without a material of their own whose parts all have one.
pub(super) struct Wholes {
    members: FxHashSet<u32>,
    /// Each after its parts.
    order: Vec<u32>,
}

fn wholes(ifc: &Ifc) -> &Wholes {
    ifc.data.wholes.get_or_init(|| {
        let mut open_parts = FxHashMap::<u32, usize>::default();
        let mut waiting = FxHashMap::<u32, Vec<u32>>::default();
        for link in ifc.model().all(entity!(IfcRelAggregates)) {
            let Some(whole) = link.get(attr!(RelatingObject)).instance() else { continue };
            if stated(whole).is_some() {
                continue;
            }
            for part in link.get(attr!(RelatedObjects)).instances() {
                let open = open_parts.entry(whole.index()).or_default();
                if stated(part).is_none() {
                    *open += 1;
                    waiting.entry(part.index()).or_default().push(whole.index());
                }
            }
        }
        let mut order: Vec<u32> = open_parts.iter().filter(|(_, open)| **open == 0).map(|(whole, _)| *whole).collect();
        let mut done = 0;
        while let Some(&part) = order.get(done) {
            done += 1;
            for whole in waiting.remove(&part).unwrap_or_default() {
                let open = open_parts.entry(whole).or_insert(1);
                *open -= 1;
                if *open == 0 {
                    order.push(whole);
                }
            }
        }
        Wholes { members: order.iter().copied().collect(), order }
    })
}

fn materials_of_wholes(ifc: &Ifc) -> &FxHashMap<u32, Vec<u32>> {
    ifc.data.materials_of_wholes.get_or_init(|| {
        let mut found = FxHashMap::<u32, Vec<u32>>::default();
        for &whole in &wholes(ifc).order {
            let links = ifc.model().instance(whole).inverse(attr!(IsDecomposedBy));
            let links = links.filter(|link| link.is(entity!(IfcRelAggregates)));
            let mut materials = Vec::new();
            for part in links.flat_map(|link| link.get(attr!(RelatedObjects)).instances()) {
                match stated(part) {
                    Some(holder) => materials.extend(own_materials(holder).map(|material| material.index())),
                    None => materials.extend(found.get(&part.index()).into_iter().flatten()),
                }
            }
            materials.sort_unstable();
            materials.dedup();
            found.insert(whole, materials);
        }
        found
    })
}
