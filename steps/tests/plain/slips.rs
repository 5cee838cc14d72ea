//! What is reported before there is a model.

use crate::support::lint;

#[test]
fn slips_are_reported_with_the_nearest_spelling() {
    let cases = [
        ("It must have the property 'Pset_DoorComon.FireRating'", "unknown-property", "Pset_DoorCommon"),
        ("It must have the property 'PSet_DoorCommon.FireRating'", "unknown-property", "Pset_DoorCommon"),
        ("It must have the property 'Pset_DoorCommon.FireRatng'", "unknown-property", "FireRating"),
        ("It must have the property set 'Pset_DoorComon'", "unknown-property", "Pset_DoorCommon"),
        ("It must have the quantity 'Qto_DoorBaseQuantities.Widht'", "unknown-property", "Width"),
        ("It must have the property '.FireRating'", "invalid-step", "'Set.Name'"),
        ("The property 'Pset_DoorCommon.Status' must be 'EXISTNG'", "unknown-item", "EXISTING"),
        ("The property 'Pset_DoorCommon.IsExternal' must be 'True'", "never-matches", "IfcBoolean"),
        ("The property 'Pset_DoorCommon.IsExternal' must be of type .IfcBolean.", "unknown-entity", "IfcBoolean"),
        ("The property 'Pset_DoorCommon.ThermalTransmittance' must be ^at most^ 1 [W/mK]", "unit", "W/m2K"),
        ("The property 'Pset_DoorCommon.ThermalTransmittance' must be ^at most^ 1", "unit", "bare number"),
        ("The quantity '*.Width' must be ^at least^ 850", "unit", "bare number"),
        (".OverallWidth. must be ^at least^ 850", "unit", "bare number"),
        (".OverallWidth. must be ^at least^ 850 [mmm]", "unit", "there is no unit"),
        (".OverallWidth. must be ^at least^ 850 [kg]", "unit", "a length, but `kg` is a mass"),
        (".OverallWidth. must be ^between^ 2 [m] and 850 [mm]", "invalid-step", "smaller number"),
        (".OverallWidth. must be ^between^ 850 [mm]", "unknown-step", "go on with `and`"),
        (".Name. must be ^at least^ 850 [mm]", "unit", "an IfcLabel"),
        (".Name. must be one of [the list] 'absent.csv'", "missing-table", "absent.csv"),
        ("Its predefined type must be 'TRAPDOR'", "unknown-item", "TRAPDOOR"),
        ("Its predefined type must be 'Gate'", "unknown-item", "GATE"),
        ("It must be located in an .IfcBuildingStory.", "unknown-entity", "IfcBuildingStorey"),
        ("It must be located in an .IfcMaterial.", "never-matches", "never be located in"),
        ("It must have the property 'Pset_WallCommon.FireRating'", "never-matches", "not for IfcDoor"),
        (".OverallWidth. must match /9.*/", "never-matches", "cannot be text"),
        ("It must not be a duplicate [within] 1 [m2]", "unit", "an area"),
        ("The value must be ^at least^ 850 [mm]", "never-matches", "cannot be a number"),
        ("The project ^lenght^ unit must be 'mm'", "unknown-step", "length"),
        ("The project ^area^ unit must be 'mm'", "unit", "no area unit"),
    ];
    for (step, kind, hint) in cases {
        let found = lint(&format!("Given an .IfcDoor.\nThen {step}"));
        let says = |text: &str| text.contains(hint);
        let is_reported =
            found.iter().any(|it| it.kind == kind && (says(&it.message) || it.help.as_deref().is_some_and(says)));
        assert!(is_reported, "{step}: {found:#?}");
    }
}

#[test]
fn what_may_be_meant_is_no_slip() {
    let steps = [
        "It must have the property 'PSet_Revit_Dimensions.Area'",
        "It must have the property 'Pset_DoorCommon.DurabilityRating'",
        "It must have the quantity 'Qto_DoorBaseQuantities.Width'",
        "The property 'Pset_DoorCommon.GlazingAreaFraction' must be ^at most^ 0.5",
        "The property 'Pset_DoorCommon.GlazingAreaFraction' must be ^at most^ 50 [%]",
        "The property 'Own.Width' must be ^at least^ 850",
        ".OverallWidth. must be ^more than^ 0",
        "Its predefined type must be 'GATE' or 'Cat flap'",
    ];
    for step in steps {
        assert_eq!(lint(&format!("Given an .IfcDoor.\nThen {step}")), [], "{step}");
    }
}
