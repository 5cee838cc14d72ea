use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::Entities;
use ifcrules_schema::SchemaId;

use crate::{SCHEMAS, entities, model};

fn members(ifc: &Ifc, entities: &Entities) -> Vec<u64> {
    let mut names = Vec::new();
    entities.each(ifc, &mut |instance| names.push(instance.name()));
    names.sort_unstable();
    names
}

#[test]
fn in_ifc2x3_the_type_makes_an_occurrence_specific() {
    let ifc = model(
        "IFC2X3",
        "#1=IFCFLOWTERMINAL(^);#2=IFCFLOWTERMINAL(^);#3=IFCFLOWTERMINAL(^);#4=IFCWALL(^);
         #5=IFCLIGHTFIXTURETYPE(^);#6=IFCSPACEHEATERTYPE(^);
         #7=IFCRELDEFINESBYTYPE(^,(#1,#4),#5);#8=IFCRELDEFINESBYTYPE(^,(#2),#6);",
    );
    let [lights, heaters, terminals] =
        ["ifclightfixture", "IfcSpaceHeater", "IfcFlowTerminal"].map(|it| entities(&ifc, it));
    assert_eq!(members(&ifc, &lights), [1]);
    assert_eq!(members(&ifc, &lights.clone().exactly()), [1]);
    assert_eq!(members(&ifc, &lights.clone().union(&heaters)), [1, 2]);
    let others = terminals.clone().without(&lights);
    assert_eq!(members(&ifc, &others), [2, 3]);
    assert!(!others.is_exact());
    assert_eq!(others.union(&lights), terminals);
    assert!(lights.without(&terminals).is_empty());
}

#[test]
fn renamed_entities_stand_for_each_other() {
    for schema in SCHEMAS {
        let ifc = model(schema, "#1=IFCWALL(^);#2=IFCWALLSTANDARDCASE(^);#3=IFCSPACE(^);");
        for name in ["IfcBuildingElement", "IfcBuiltElement", "IfcWall"] {
            assert_eq!(members(&ifc, &entities(&ifc, name)), [1, 2]);
        }
        let spatial = entities(&ifc, "IfcSpatialElement");
        assert_eq!(members(&ifc, &spatial), [3]);
        let exact = entities(&ifc, "IfcWall").union(&entities(&ifc, "IfcSpace")).exactly();
        assert_eq!(members(&ifc, &exact), [1, 3]);
    }
}

#[test]
fn a_supertype_is_no_counterpart() {
    for name in ["IfcDistributionSystem", "IfcBeamStandardCase", "IfcRelDefinesBy", "IfcChimney", ""] {
        assert_eq!(Entities::named(SchemaId::Ifc2x3.schema(), name), None, "{name}");
    }
}
