//! Finding properties and quantities, on the occurrence and then on its type.

use ifcrules_model::{Instance, Value, attr, entity};
use rustc_hash::FxHashMap;

use super::type_object;
use crate::Ifc;

/// Which property or quantity is wanted.
#[derive(Clone, Debug)]
pub struct PropertyQuery {
    /// None for any set of the kind.
    pub set: Option<String>,
    pub name: String,
    pub kind: SetKind,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetKind {
    Properties,
    Quantities,
}

/// Where to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// On the occurrence, then on its type.
    Inherited,
    Occurrence,
    Type,
}

/// A property or quantity with the set that it was found in.
#[derive(Clone, Copy)]
pub struct Found<'m> {
    pub property: Instance<'m>,
    pub set: Instance<'m>,
    pub is_inherited: bool,
}

/// Visits each match. The occurrence wins, property by property, even where it gives no value.
pub fn each_property<'m>(ifc: &'m Ifc, object: Instance<'m>, query: &PropertyQuery, visit: &mut dyn FnMut(Found<'m>)) {
    let search = |holder, set_name: Option<&str>, visit: &mut dyn FnMut(Instance<'m>, Instance<'m>)| {
        each_set(ifc, holder, set_name, &mut |set| {
            if query.set.is_some() || set.is(entity!(IfcElementQuantity)) == (query.kind == SetKind::Quantities) {
                each_named(ifc, set, members(set), Some(&query.name), &mut |property| visit(set, property));
            }
        });
    };
    let (own, inherited) = holders(object, query.scope);
    let mut has_own = false;
    if let Some(own) = own {
        search(own, query.set.as_deref(), &mut |set, property| {
            has_own = true;
            visit(Found { property, set, is_inherited: false });
        });
    }
    let Some(inherited) = inherited.filter(|_| !has_own || query.set.is_none()) else { return };
    search(inherited, query.set.as_deref(), &mut |set, property| {
        let mut is_overridden = false;
        if has_own {
            search(object, name(set), &mut |_, _| is_overridden = true);
        }
        if !is_overridden {
            visit(Found { property, set, is_inherited: true });
        }
    });
}

/// Visits the object's property and quantity sets, or only those of one name.
pub fn each_property_set<'m>(
    ifc: &'m Ifc,
    object: Instance<'m>,
    set_name: Option<&str>,
    scope: Scope,
    visit: &mut dyn FnMut(Instance<'m>),
) {
    let (own, inherited) = holders(object, scope);
    own.into_iter().chain(inherited).for_each(|holder| each_set(ifc, holder, set_name, visit));
}

/// The properties or quantities of a set.
pub fn members(set: Instance<'_>) -> Value<'_> {
    if set.is(entity!(IfcPropertySet)) {
        set.get(attr!(HasProperties))
    } else if set.is(entity!(IfcElementQuantity)) {
        set.get(attr!(Quantities))
    } else if set.is(entity!(IfcExtendedMaterialProperties)) {
        set.get(attr!(ExtendedProperties))
    } else {
        set.get(attr!(Properties))
    }
}

/// The object and its type, as far as the scope takes them in. A type object is its own type.
fn holders(object: Instance<'_>, scope: Scope) -> (Option<Instance<'_>>, Option<Instance<'_>>) {
    match scope {
        Scope::Inherited => (Some(object), type_object(object)),
        Scope::Type if !object.is(entity!(IfcTypeObject)) => (None, type_object(object)),
        Scope::Occurrence | Scope::Type => (Some(object), None),
    }
}

fn each_set<'m>(ifc: &'m Ifc, holder: Instance<'m>, wanted: Option<&str>, visit: &mut dyn FnMut(Instance<'m>)) {
    let is_wanted = |set: &Instance| wanted.is_none() || name(*set) == wanted;
    if holder.is(entity!(IfcTypeObject)) {
        each_named(ifc, holder, holder.get(attr!(HasPropertySets)), wanted, visit);
    } else if holder.is(entity!(IfcRoot)) {
        // An IfcPropertySetDefinitionSet gives several sets at once.
        let links = holder.inverse(attr!(IsDefinedBy));
        links
            .flat_map(|link| link.get(attr!(RelatingPropertyDefinition)).instances())
            .filter(is_wanted)
            .for_each(visit);
    } else {
        let is_set =
            |it: &Instance| it.is(entity!(IfcExtendedProperties)) || it.is(entity!(IfcExtendedMaterialProperties));
        holder.referrers().filter(is_set).filter(is_wanted).for_each(visit);
    }
}

fn name(instance: Instance<'_>) -> Option<&str> {
    instance.get(attr!(Name)).text()
}

/// Longer lists are searched by bisection: a huge set that all elements share would make a scan quadratic.
const LONG: usize = 128;

fn each_named<'m>(
    ifc: &'m Ifc,
    owner: Instance<'m>,
    list: Value<'m>,
    wanted: Option<&str>,
    visit: &mut dyn FnMut(Instance<'m>),
) {
    if wanted.is_some()
        && is_long(list)
        && let Some(sorted) = long_lists(ifc).get(&owner.index())
    {
        let instance = |index: &u32| ifc.model().instance(*index);
        let from = sorted.partition_point(|index| name(instance(index)) < wanted);
        sorted[from..].iter().map(instance).take_while(|member| name(*member) == wanted).for_each(visit);
    } else {
        list.instances().filter(|member| wanted.is_none() || name(*member) == wanted).for_each(visit);
    }
}

fn is_long(list: Value) -> bool {
    list.list().is_some_and(|list| list.len() > LONG)
}

fn long_lists(ifc: &Ifc) -> &FxHashMap<u32, Vec<u32>> {
    ifc.data.long_lists.get_or_init(|| {
        let model = ifc.model();
        let sets = model.all(entity!(IfcPropertySetDefinition)).map(|set| (set, members(set)));
        let types = model.all(entity!(IfcTypeObject)).map(|ty| (ty, ty.get(attr!(HasPropertySets))));
        let sorted = |(owner, list): (Instance, Value)| {
            let mut indexes: Vec<u32> = list.instances().map(|member| member.index()).collect();
            indexes.sort_by_cached_key(|index| name(model.instance(*index)));
            (owner.index(), indexes)
        };
        sets.chain(types).filter(|(_, list)| is_long(*list)).map(sorted).collect()
    })
}
