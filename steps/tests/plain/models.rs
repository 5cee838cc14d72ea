//! What only some schemas can say, broken models, and the words of findings.

use ifcrules_schema::SchemaId;

use crate::house::{Records, UNITS, house};
use crate::{blamed, findings};

fn walls(schema: SchemaId, count: u64) -> Records {
    let mut model = Records::new(schema, "");
    (1..=count).for_each(|name| drop(model.put(name, "IfcWall", "")));
    model
}

fn failing_walls(model: &Records, step: &str) -> Vec<u64> {
    blamed(model.schema, &model.text, &format!("Given an .IfcWall.\nThen {step}"))
}

#[test]
fn one_relationship_can_give_several_sets() {
    let mut model = walls(SchemaId::Ifc4, 2);
    let property = [model.single("X", "IFCINTEGER(1)")];
    let sets = [model.set("A", &property), model.set("B", &property)].join(",");
    model.define("#1", &format!("IFCPROPERTYSETDEFINITIONSET(({sets}))"));
    assert_eq!(failing_walls(&model, "The property 'B.X' must be 1"), [2]);
}

#[test]
fn a_huge_set_is_searched_like_a_small_one() {
    let mut model = walls(SchemaId::Ifc4, 1);
    let properties: Vec<_> = (0..500).map(|n| model.single(&format!("P{n}"), &format!("IFCINTEGER({n})"))).collect();
    let set = model.set("Huge", &properties);
    model.define("#1", &set);
    assert!(failing_walls(&model, "The property 'Huge.P250' must be 250").is_empty());
    assert_eq!(failing_walls(&model, "It must have the property 'Huge.P500'"), [1]);
}

#[test]
fn any_set_means_each_set_that_has_a_value() {
    let mut model = walls(SchemaId::Ifc4, 2);
    model.describe("#1,#2", "A", &[("X", "IFCINTEGER(1)")]);
    model.describe("#1", "B", &[("X", "$")]);
    model.describe("#2", "B", &[("X", "IFCINTEGER(2)")]);
    assert_eq!(failing_walls(&model, "The property '*.X' must be 1"), [2]);
}

#[test]
fn profiles_and_constituents_lead_to_materials() {
    let mut model = walls(SchemaId::Ifc4x3, 3);
    let steel = model.add("IfcMaterial", "Name='Steel'");
    let profile = model.add("IfcMaterialProfile", &format!("Material={steel}"));
    let profiles = model.add("IfcMaterialProfileSet", &format!("MaterialProfiles=({profile})"));
    let usage = model.add("IfcMaterialProfileSetUsage", &format!("ForProfileSet={profiles}"));
    let constituent = model.add("IfcMaterialConstituent", &format!("Material={steel}"));
    let constituents = model.add("IfcMaterialConstituentSet", &format!("MaterialConstituents=({constituent})"));
    let empty = model.add("IfcMaterialConstituentSet", "Name='Steel'");
    for (wall, material) in [("#1", usage), ("#2", constituents), ("#3", empty)] {
        model.material(wall, &material);
    }
    assert_eq!(failing_walls(&model, "It must have a material"), [3]);
}

#[test]
fn a_material_has_properties() {
    let mut model = Records::new(SchemaId::Ifc4, "#1=IFCMATERIAL('Oak',$,$);#2=IFCMATERIAL('Ash',$,$);");
    let density = model.single("MassDensity", "IFCMASSDENSITYMEASURE(700.)");
    model.add("IfcMaterialProperties", &format!("Name='Pset_MaterialCommon'; Properties=({density}); Material=#1"));
    let rule = "Given an .IfcMaterial.\nThen The property 'Pset_MaterialCommon.MassDensity' must be ^at most^ 1 [t/m3]";
    assert_eq!(blamed(model.schema, &model.text, rule), [2]);
}

#[test]
fn a_notation_classifies_in_ifc2x3() {
    let mut model = walls(SchemaId::Ifc2x3, 2);
    model.text += "#10=IFCCLASSIFICATION('','',$,'NL-SfB');#11=IFCCLASSIFICATIONNOTATIONFACET('21');
                   #12=IFCCLASSIFICATIONITEM(#11,#10,'Walls');#13=IFCCLASSIFICATIONNOTATION((#11));";
    model.add("IfcRelAssociatesClassification", "RelatedObjects=(#1); RelatingClassification=#13");
    assert_eq!(failing_walls(&model, "It must be classified in 'NL-SfB'"), [2]);
}

#[test]
fn cycles_end() {
    let mut model = walls(SchemaId::Ifc4, 2);
    model.aggregate("#1", "#2");
    model.aggregate("#2", "#1");
    model.put(10, "IfcClassificationReference", "ReferencedSource=#10");
    model.classify("#1,#2", "21", "#10");
    for step in ["It must have a material", "It must be located in an .IfcBuilding.", "It must be classified in 'X'"] {
        assert_eq!(failing_walls(&model, step), [1, 2], "{step}");
    }
    assert!(failing_walls(&model, "It must contain ^exactly^ 1 .IfcWall.").is_empty());
    let rule = "Given an .IfcWall.\nAnd Its contents .IfcWall.\nThen It must have a material";
    assert_eq!(blamed(model.schema, &model.text, rule), [1, 2]);
}

#[test]
fn a_deep_assembly_needs_no_stack() {
    const DEPTH: u64 = 10_000;
    let mut model = walls(SchemaId::Ifc4, DEPTH);
    (1..DEPTH).for_each(|whole| model.aggregate(&format!("#{whole}"), &format!("#{}", whole + 1)));
    let [storey, brick] = [model.add("IfcBuildingStorey", ""), model.add("IfcMaterial", "Name='Brick'")];
    model.contain(&storey, "#1");
    model.material(&format!("#{DEPTH}"), &brick);
    let steps = "It must have a material\nAnd It must be located in an .IfcBuildingStorey.\n\
                 And It must contain ^at least^ 2 .IfcWall.";
    assert_eq!(failing_walls(&model, steps), [DEPTH - 1, DEPTH]);
}

#[test]
fn findings_say_what_to_fix() {
    let records = house(SchemaId::Ifc4, UNITS[2]).text;
    let cases = [
        (
            "It must have the property 'Pset_DoorCommon.FireRating'",
            5,
            "FireRating is missing",
            "there is no Pset_DoorCommon",
        ),
        (
            "It must have the property 'Pset_DoorCommon.FireRating'",
            3,
            "FireRating is missing",
            "the occurrence has it without a value, which overrides the type's",
        ),
        (
            "It must have the property 'Own.Fire rating'",
            1,
            "Fire rating is missing",
            "there is no Own, but there is 'Pset_DoorCommon.FireRating'",
        ),
        (".OverallWidth. must be ^at least^ 850 [mm]", 2, "OverallWidth is less than 850 mm", "849 mm"),
        ("The property '*.FireRating' must be 'EI30' or 'EI60'", 2, "FireRating is not 'EI30' or 'EI60'", "'ei30'"),
        (
            "The property '*.Leaves' must be ^unique^ [in the model]",
            1,
            "Leaves is not unique in the model",
            "0, as on door \"D3\" (0000000000000000000003)",
        ),
        (
            "The property '*.Leaves' must be ^unique^ [within each] .IfcBuilding.",
            1,
            "Leaves is not unique within its IfcBuilding",
            "0, as on door \"D3\" (0000000000000000000003)",
        ),
        ("It must be located in an .IfcSpace.", 4, "it is not located in an IfcSpace", "in building #10"),
    ];
    for (step, door, cause, observed) in cases {
        let found = findings(SchemaId::Ifc4, &records, &format!("Given an .IfcDoor.\nThen {step}"));
        let finding = found.iter().find(|finding| finding.instance == Some(door)).expect(step);
        assert_eq!((&*finding.cause, finding.observed.as_deref()), (cause, Some(observed)));
    }
}
