//! What people know an element by, and find it by in the authoring tool.

use ifcrules_model::{Instance, Value, attr, entity};
use ifcrules_schema::EntityRange;

use crate::{Ifc, data};

/// Empty text counts as none.
pub struct Label<'m> {
    pub global_id: Option<&'m str>,
    pub name: Option<&'m str>,
    pub tag: Option<&'m str>,
    pub type_name: Option<&'m str>,
    pub storey: Option<&'m str>,
}

pub struct Labels<'m> {
    ifc: &'m Ifc,
    storeys: EntityRange,
}

impl<'m> Labels<'m> {
    pub fn new(ifc: &'m Ifc) -> Self {
        let schema = ifc.model().schema();
        let storeys = schema.find_entity("IfcBuildingStorey").map_or(EntityRange::EMPTY, |id| schema.entity(id).range);
        Self { ifc, storeys }
    }

    pub fn of(&self, element: Instance<'m>) -> Label<'m> {
        let type_object = data::type_object(element).filter(|_| !element.is(entity!(IfcTypeObject)));
        Label {
            global_id: global_id(element),
            name: name(element),
            tag: text(element.get(attr!(Tag))),
            type_name: type_object.and_then(name),
            storey: data::container(self.ifc, element, self.storeys).and_then(name),
        }
    }
}

pub fn global_id(instance: Instance<'_>) -> Option<&str> {
    text(instance.get(attr!(GlobalId)))
}

pub fn name(instance: Instance<'_>) -> Option<&str> {
    text(instance.get(attr!(Name)))
}

fn text(value: Value<'_>) -> Option<&str> {
    value.text().filter(|text| !text.is_empty())
}
