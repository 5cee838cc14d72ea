//! What holds for the whole model: its coordinate system and its currency.

use ifcrules_model::{Instance, attr, entity};

use super::units::project_units;
use super::{filled, members};
use crate::Ifc;

/// The projected coordinate system, with its name. IFC2X3 has no entity for it, and states it in a property set.
pub fn coordinate_system(ifc: &Ifc) -> Option<(Instance<'_>, &str)> {
    struct Stated(Option<u32>);
    let model = ifc.model();
    let find = || {
        let is_named =
            |it: &Instance, name| filled(it.get(attr!(Name))).is_some_and(|it| it.eq_ignore_ascii_case(name));
        let sets = model.all(entity!(IfcPropertySet)).filter(|set| is_named(set, "ePSet_ProjectedCRS"));
        let properties = sets.flat_map(|set| members(set).instances()).filter(|property| is_named(property, "Name"));
        let mut candidates = model.all(entity!(IfcProjectedCRS)).chain(properties.filter(|_| is_ifc2x3(ifc)));
        Stated(candidates.find(|it| system_name(*it).is_some()).map(Instance::index))
    };
    let stated = model.instance(ifc.cached(0, find).0?);
    Some((stated, system_name(stated)?))
}

fn is_ifc2x3(ifc: &Ifc) -> bool {
    ifc.model().schema().id() == ifcrules_schema::SchemaId::Ifc2x3
}

fn system_name(stated: Instance<'_>) -> Option<&str> {
    filled(if stated.is(entity!(IfcProjectedCRS)) { stated.get(attr!(Name)) } else { stated.get(attr!(NominalValue)) })
}

/// The project's monetary unit, with its code.
pub fn currency(ifc: &Ifc) -> Option<(Instance<'_>, &str)> {
    let mut units = project_units(ifc).filter(|unit| unit.is(entity!(IfcMonetaryUnit)));
    units.find_map(|unit| Some((unit, filled(unit.get(attr!(Currency)))?)))
}
