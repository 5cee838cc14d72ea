//! The tables against facts from the published schemas.

use ifcrules_schema::{AggregateKind, Definition, Entity, EntityId, EntityRange, SchemaId, Slot, Type};

fn entity(schema: SchemaId, name: &str) -> &'static Entity {
    schema.schema().entity(schema.schema().find_entity(name).unwrap())
}

#[test]
fn each_schema_is_whole() {
    let sizes = SchemaId::ALL.map(|id| (id.schema().entities().len(), id.schema().types().len()));
    assert_eq!(sizes, [(653, 327), (776, 397), (876, 436)]);
}

#[test]
fn a_range_holds_exactly_the_subtypes() {
    for schema in SchemaId::ALL.map(SchemaId::schema) {
        for entity in schema.entities() {
            let mut lineage: Vec<_> =
                std::iter::successors(Some(entity.id), |&id| schema.entity(id).supertype).collect();
            lineage.reverse();
            let holders = schema.entities().iter().filter(|other| other.range.contains(entity.id));
            assert!(holders.map(|other| other.id).eq(lineage), "{}", entity.name);
            assert!(!entity.range.contains(EntityId::UNKNOWN));
        }
    }
    assert_eq!(EntityRange::only(EntityId::UNKNOWN), EntityRange::EMPTY);
}

#[test]
fn attribute_tables_agree_with_the_entities() {
    for schema in SchemaId::ALL.map(SchemaId::schema) {
        for entity in schema.entities() {
            let slot = |name| schema.attribute(name).slot(entity.id);
            for (position, attribute) in (0..).zip(&entity.attributes) {
                assert_eq!(
                    slot(attribute.name),
                    if attribute.derived { Slot::Derived } else { Slot::Explicit(position) }
                );
            }
            assert!(
                entity.inverses.iter().all(|it| slot(it.name) == Slot::Inverse { source: it.source, slot: it.slot })
            );
            assert!(entity.derived.iter().all(|derived| slot(derived.name) == Slot::Derived));
        }
    }
}

#[test]
fn attribute_names_are_exact() {
    let wall = entity(SchemaId::Ifc4, "ifcwall");
    assert_eq!(SchemaId::Ifc4.schema().attribute("PredefinedType").slot(wall.id), Slot::Explicit(8));
    assert!(!SchemaId::Ifc4.schema().attribute("predefinedtype").is_declared());
}

#[test]
fn inverses_keep_their_bounds() {
    let bounds = |schema, name, inverse| {
        let found = entity(schema, name).inverses.iter().find(|it| it.name == inverse).unwrap();
        (found.min, found.max, found.is_set)
    };
    assert_eq!(bounds(SchemaId::Ifc4x3, "IfcWall", "Decomposes"), (0, Some(1), true));
    assert_eq!(bounds(SchemaId::Ifc2x3, "IfcOpeningElement", "VoidsElements"), (1, Some(1), false));
}

#[test]
fn types_keep_their_widths_bounds_and_bases() {
    let schema = SchemaId::Ifc4.schema();
    let id = |name| schema.find_type(name).unwrap();
    let definition = &schema.named_type(id("IfcGloballyUniqueId")).definition;
    assert!(matches!(definition, Definition::Alias(Type::String { width: Some(22), fixed: true })));
    let polygon = entity(SchemaId::Ifc4, "IfcPolyLoop").attributes[0].ty;
    assert!(matches!(polygon, Type::Aggregate { kind: AggregateKind::List, min: 3, max: None, unique: true, .. }));
    assert!(schema.type_is(id("IfcPositiveLengthMeasure"), id("IfcLengthMeasure")));
    assert!(!schema.type_is(id("IfcLengthMeasure"), id("IfcPositiveLengthMeasure")));
    assert_eq!(entity(SchemaId::Ifc4, "IfcApplication").unique[1].slots, [2, 1]);
}

#[test]
fn earlier_editions_are_read_as_their_release() {
    assert_eq!(SchemaId::from_identifier("ifc4x3_add1"), Some(SchemaId::Ifc4x3));
    assert_eq!(SchemaId::from_identifier("IFC2X3_TC1"), Some(SchemaId::Ifc2x3));
    assert_eq!(SchemaId::from_identifier("IFC4X3_RC4"), None);
}
