//! What stands for an instance in another model.

use ifcrules_model::{EntityKey, Instance, attr, entity};
use ifcrules_schema::EntityRange;

use super::filled;
use crate::Ifc;
use crate::graph::with_text;

/// The first in the model with the same GlobalId.
pub fn namesake<'m>(ifc: &'m Ifc, of: Instance<'_>) -> Option<Instance<'m>> {
    let schema = ifc.model().schema();
    let range = if of.is(entity!(IfcObjectDefinition)) {
        entity!(IfcObjectDefinition).range(schema)
    } else {
        entity!(IfcRoot).range(schema)
    };
    let found = with_text(ifc, range, attr!(GlobalId).table(schema), filled(of.get(attr!(GlobalId)))?);
    Some(ifc.model().instance(*found.first()?))
}

/// Its namesake, else the first of the same entity and name, else the only site, building or project.
pub fn counterpart<'m>(ifc: &'m Ifc, of: Instance<'_>) -> Option<Instance<'m>> {
    namesake(ifc, of).or_else(|| {
        let model = ifc.model();
        let range = EntityRange::only(model.schema().find_entity(of.entity_name())?);
        let names = attr!(Name).table(model.schema());
        let named = filled(of.get(attr!(Name))).and_then(|name| with_text(ifc, range, names, name).first());
        named.map(|index| model.instance(*index)).or_else(|| {
            let is_single =
                [entity!(IfcSite), entity!(IfcBuilding), entity!(IfcProject)].into_iter().any(|it| of.is(it));
            model.all(range).next().filter(|_| is_single && model.indexes_of(range).len() == 1)
        })
    })
}
