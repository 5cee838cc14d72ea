//! What the names in an IDS file stand for in a schema.

mod base;

use std::sync::OnceLock;

use ifcrules_ifc::data::Entities;
use ifcrules_schema::{Attribute, Definition, EntityId, NamedType, Schema, SchemaId, Type};

pub(crate) use self::base::Base;
use crate::document::Constraint;

/// Types of IFC2X3 that have no occurrence in IFC4, and so no place in the mapping table.
const UNMAPPED: [&str; 2] = ["IfcElectricHeaterType", "IfcGasTerminalType"];

/// What an entity facet can name.
#[derive(Debug)]
pub(crate) struct Class {
    /// In capitals.
    pub(crate) name: String,
    /// As the schema spells it.
    pub(crate) spelling: &'static str,
    /// What an instance can be: one entity, unless the class is mapped.
    pub(crate) entities: Vec<EntityId>,
    /// The type object that makes a general occurrence of IFC2X3 one of this class.
    pub(crate) mapped_by: Option<EntityId>,
}

impl Class {
    /// Whether an instance can be of this entity or a subtype.
    pub(crate) fn is(&self, schema: &Schema, entity: &str) -> bool {
        let Some(entity) = schema.find_entity(entity) else { return false };
        self.entities.iter().any(|id| schema.entity(entity).range.contains(*id))
    }
}

/// In the order of their names.
pub(crate) fn all_classes(id: SchemaId) -> &'static [Class] {
    static CLASSES: [OnceLock<Vec<Class>>; SchemaId::ALL.len()] = [const { OnceLock::new() }; _];
    CLASSES[id as usize].get_or_init(|| {
        let schema = id.schema();
        let class = |spelling: &'static str, entities, mapped_by| Class {
            name: spelling.to_ascii_uppercase(),
            spelling,
            entities,
            mapped_by,
        };
        let mut classes: Vec<_> = schema.entities().iter().map(|it| class(it.name, vec![it.id], None)).collect();
        let types = schema.entities().iter().filter(|it| id == SchemaId::Ifc2x3 && !UNMAPPED.contains(&it.name));
        classes.extend(types.filter_map(|ty| {
            let name = ty.name.strip_suffix("Type").filter(|name| schema.find_entity(name).is_none())?;
            let occurrences = Entities::named(schema, name)?.ranges();
            Some(class(name, occurrences.into_iter().flat_map(|range| range.iter()).collect(), Some(ty.id)))
        }));
        classes.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        classes
    })
}

/// Of exactly this name, which is in capitals.
pub(crate) fn class(name: &str, schema: SchemaId) -> Option<&'static Class> {
    let all = all_classes(schema);
    all.binary_search_by(|class| class.name.as_str().cmp(name)).ok().map(|index| &all[index])
}

/// Those that satisfy the constraint, without their subtypes, in the order of their names.
pub(crate) fn classes(name: &Constraint, schema: SchemaId) -> Vec<&'static Class> {
    let mut classes: Vec<_> = if name.values.is_empty() {
        all_classes(schema).iter().collect()
    } else {
        name.values.iter().filter_map(|value| class(&value.text, schema)).collect()
    };
    classes.retain(|class| name.allows_form(&class.name));
    classes.sort_by_key(|class| &class.name);
    classes.dedup_by_key(|class| &class.name);
    classes
}

/// The explicit attributes of these classes, or of any entity. One that several inherit comes several times.
pub(crate) fn all_attributes(owners: Option<&[&Class]>, id: SchemaId) -> impl Iterator<Item = &'static Attribute> {
    let schema = id.schema();
    let entities: Vec<EntityId> = match owners {
        Some(owners) => owners.iter().flat_map(|class| &class.entities).copied().collect(),
        None => schema.entities().iter().map(|entity| entity.id).collect(),
    };
    entities.into_iter().flat_map(|entity| &schema.entity(entity).attributes).filter(|attribute| !attribute.derived)
}

/// Those of [`all_attributes`] that satisfy the constraint, in the order of their names. A name comes once for each
/// type that it has.
pub(crate) fn attributes(name: &Constraint, owners: Option<&[&Class]>, schema: SchemaId) -> Vec<&'static Attribute> {
    static DISTINCT: [OnceLock<Vec<&Attribute>>; SchemaId::ALL.len()] = [const { OnceLock::new() }; _];
    let is_named = |attribute: &&Attribute| match &name.values[..] {
        [only] if only.text != attribute.name => false,
        _ => name.allows(attribute.name),
    };
    if owners.is_some() {
        return distinct(all_attributes(owners, schema).filter(is_named));
    }
    let all = DISTINCT[schema as usize].get_or_init(|| distinct(all_attributes(None, schema)));
    all.iter().copied().filter(is_named).collect()
}

fn distinct(attributes: impl Iterator<Item = &'static Attribute>) -> Vec<&'static Attribute> {
    let mut by_name = std::collections::BTreeMap::<&str, Vec<&Attribute>>::new();
    for attribute in attributes {
        let namesakes = by_name.entry(attribute.name).or_default();
        if !namesakes.iter().any(|known| known.ty == attribute.ty) {
            namesakes.push(attribute);
        }
    }
    by_name.into_values().flatten().collect()
}

/// The defined type or enumeration of this name, in any letter case. No value has a select as its type.
pub(crate) fn data_type(name: &str, id: SchemaId) -> Option<Type> {
    let schema = id.schema();
    schema.find_type(name).filter(|ty| is_data_type(schema.named_type(*ty))).map(Type::Named)
}

pub(crate) fn is_data_type(ty: &NamedType) -> bool {
    !matches!(ty.definition, Definition::Select(_))
}

/// Empty unless the type is an enumeration.
pub(crate) fn items(schema: &'static Schema, ty: &Type) -> &'static [&'static str] {
    let Type::Named(id) = ty else { return &[] };
    match &schema.named_type(*id).definition {
        Definition::Enumeration(items) => items,
        _ => &[],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Pattern;

    fn matching(source: &str) -> Constraint {
        let regex = crate::pattern::compile(source).unwrap();
        let pattern = Pattern { place: Default::default(), source: source.to_owned(), regex };
        Constraint { patterns: vec![pattern], ..Constraint::default() }
    }

    #[test]
    fn ifc2x3_has_the_names_of_the_mapping_table() {
        let pumps = classes(&matching("IFCPUMP.*|IFCGASTERMINAL"), SchemaId::Ifc2x3);
        assert_eq!(pumps.iter().map(|class| &class.name).collect::<Vec<_>>(), ["IFCPUMP", "IFCPUMPTYPE"]);
        assert!(class("IFCPUMP", SchemaId::Ifc2x3).unwrap().is(SchemaId::Ifc2x3.schema(), "IfcFlowMovingDevice"));
        let mapped: Vec<_> = all_classes(SchemaId::Ifc2x3).iter().filter(|class| class.mapped_by.is_some()).collect();
        assert_eq!(mapped.len(), 57);
        assert!(mapped.iter().all(|mapped| class(&mapped.name, SchemaId::Ifc4).is_some()));
        assert!(class("IFCBUILTELEMENT", SchemaId::Ifc4).is_none());
    }

    #[test]
    fn only_explicit_attributes_match() {
        let owners = classes(&matching("IFCDOOR|IFCWINDOW|IFCSIUNIT"), SchemaId::Ifc4);
        let found = attributes(&matching("Overall.*|Dimensions|FillsVoids"), Some(&owners), SchemaId::Ifc4);
        assert_eq!(found.iter().map(|it| it.name).collect::<Vec<_>>(), ["OverallHeight", "OverallWidth"]);
    }
}
