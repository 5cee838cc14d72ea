//! Each phrase in each of its forms, in all three schemas and in millimetres, metres and feet.

use ifcrules_schema::SchemaId;

use crate::house::{UNITS, house};
use crate::{Expectations, blamed};

/// The Givens, the step with a placeholder for its verb, and the roots for which it holds, for which it does not,
/// and on which its subject is missing.
type Case = (&'static str, &'static str, &'static [u64], &'static [u64], &'static [u64]);

const DOORS: &str = "an .IfcDoor.";
const SPACES: &str = "an .IfcSpace.";
const STOREYS: &str = "an .IfcBuildingStorey.";
const WALLS: &str = "an .IfcWall.";
const SLABS: &str = "an .IfcSlab.";
const WIDTHS: &str = "an .IfcDoor.\nAnd Its property 'ACME 1\\.0.Clear.Width'";

#[rustfmt::skip]
const PROPERTIES: &[Case] = &[
    (DOORS, "It {have} the property 'Pset_DoorCommon.FireRating'", &[1, 2, 4], &[3, 5], &[]),
    (DOORS, "It {have} the property 'Pset_DoorCommon.IsExternal'", &[1, 2, 4], &[3, 5], &[]),
    (DOORS, "It {have} the property '*.FireRating' ^on the occurrence^", &[2, 4], &[1, 3, 5], &[]),
    (DOORS, "It {have} the property '*.FireRating' ^on the type^", &[1, 2, 3], &[4, 5], &[]),
    (DOORS, "It {have} the property set 'Pset_DoorCommon'", &[1, 2, 3, 4], &[5], &[]),
    (DOORS, "It {have} the property set 'ACME 1.0' ^on the occurrence^", &[2, 4], &[1, 3, 5], &[]),
    (DOORS, "The property 'Pset_DoorCommon.FireRating' {be} 'EI30' or 'EI60'", &[1, 4], &[2], &[3, 5]),
    (DOORS, "The property '*.FireRating' {be} 'EI30'", &[1], &[2, 4], &[3, 5]),
    (DOORS, "The property 'Pset_DoorCommon.FireRating' {be} 'EI30' ^on the type^", &[1, 2, 3], &[], &[4, 5]),
    (DOORS, "The property 'Pset_DoorCommon.IsExternal' {be} False", &[1, 2], &[4], &[3, 5]),
    (DOORS, "The property '*.Leaves' {be} 0", &[1, 3], &[2], &[4, 5]),
    (DOORS, "The property '*.Leaves' {be} ^more than^ 0", &[2], &[1, 3], &[4, 5]),
    (DOORS, r"The property 'ACME 1\.0.Clear.Width' {be} ^at least^ 800 [mm]", &[1, 3, 4], &[2], &[5]),
    (DOORS, r"The property 'ACME 1\.0.Clear.Width' {be} ^less than^ 0.8 [m]", &[2], &[1, 3, 4], &[5]),
    (DOORS, r"The property 'ACME 1\.0.Clear.Width' {be} ^at most^ 31.47 [in]", &[2], &[1, 3, 4], &[5]),
    (DOORS, r"The property 'ACME 1\.0.Clear.Width' {be} ^equal to^ 80 [cm]", &[1, 3, 4], &[2], &[5]),
    (DOORS, r"The property 'ACME 1\.0.Clear.Width' {be} ^between^ 2 [ft] and 799 [mm]", &[2], &[1, 3, 4], &[5]),
    (DOORS, "The property 'Several.Rooms' {be} one of [the list] 'rooms.csv'", &[1], &[2], &[3, 4, 5]),
    (DOORS, "The property 'Several.Sizes' {be} ^at least^ 1 [m]", &[1], &[2], &[3, 4, 5]),
    (DOORS, "The property 'Several.Travel' {be} ^between^ 2 and 2.4 [m]", &[1], &[2], &[3, 4, 5]),
    (DOORS, r"The property 'Pset_DoorCommon.FireRating' {match} /EI\d0/", &[1, 4], &[2], &[3, 5]),
    (DOORS, "The property 'Pset_DoorCommon.IsExternal' {be} of type .IfcBoolean.", &[1, 2], &[4], &[3, 5]),
    (DOORS, "The property '*.Clear.Width' {be} of type .IfcText. or .IfcLengthMeasure.", &[1, 2, 3, 4], &[], &[5]),
    (DOORS, "The property '*.Clear.Width' {be} ^unique^ [in the model]", &[2], &[1, 3, 4], &[]),
    (SPACES, "It {have} the quantity 'Qto_SpaceBaseQuantities.NetFloorArea'", &[21, 22], &[23, 24], &[]),
    (SPACES, "It {have} the quantity set 'BaseQuantities'", &[21, 23], &[22, 24], &[]),
    (SPACES, "It {have} the property '*.NetFloorArea'", &[], &[21, 22, 23, 24], &[]),
    (SPACES, "The quantity 'Qto_SpaceBaseQuantities.NetFloorArea' {be} ^at least^ 7 [m2]", &[21], &[22], &[23, 24]),
    (SPACES, "The quantity '*.NetFloorArea' {be} ^at least^ 7 [m²]", &[21, 23], &[22], &[24]),
];

#[rustfmt::skip]
const ATTRIBUTES: &[Case] = &[
    (DOORS, "It {have} the attribute .Name.", &[1, 2, 3, 4], &[5], &[]),
    (DOORS, ".Name. {be} 'D1' or 'D4'", &[1, 4], &[2, 3], &[5]),
    (DOORS, ".OverallWidth. {be} ^at least^ 850 [mm]", &[1, 3], &[2], &[4, 5]),
    (DOORS, ".OverallWidth. {be} ^more than^ 850 [mm]", &[3], &[1, 2], &[4, 5]),
    (DOORS, ".OverallWidth. {be} of type .IfcLengthMeasure.", &[1, 2, 3], &[], &[4, 5]),
    (STOREYS, ".Elevation. {be} ^between^ -10 [m] and 3 [m]", &[11, 12, 13], &[15], &[]),
    (STOREYS, r".Name. {match} /\d{2} .+/", &[11, 15], &[12, 13], &[]),
    (STOREYS, ".Name. {match} /Level|Ground/", &[], &[11, 12, 13, 15], &[]),
    (SPACES, ".LongName. {be} one of [the list] 'rooms.csv'", &[21, 23], &[22], &[24]),
    (SPACES, ".Name. {be} ^unique^ [in the model]", &[24], &[21, 22, 23], &[]),
    (SPACES, ".LongName. {be} ^unique^ [in the model]", &[21, 22, 23], &[], &[]),
    (SPACES, ".Name. {be} ^unique^ [within each] .IfcBuildingStorey.", &[23, 24], &[21, 22], &[]),
];

#[rustfmt::skip]
const VALUES: &[Case] = &[
    (WIDTHS, "The value {be} ^at least^ 800 [mm]", &[1, 3, 4], &[2], &[]),
    (WIDTHS, "The value {be} of type .IfcPositiveLengthMeasure.", &[1, 2, 3], &[4], &[]),
    (WIDTHS, "The value {be} ^unique^ [in the model]", &[2], &[1, 3, 4], &[]),
    ("an .IfcDoor.\nAnd Its attribute .OverallWidth.", "The value {be} ^at least^ 850 [mm]", &[1, 3], &[2], &[]),
    ("an .IfcDoor.\nAnd Its property 'Several.Rooms'", "The value {be} one of [the list] 'rooms.csv'", &[1], &[2], &[]),
    ("an .IfcDoor.\nAnd Its type object", ".Name. {be} 'T1'", &[1, 2, 3], &[], &[]),
    ("an .IfcDoor.\nAnd Its container .IfcBuildingStorey.", ".Name. {match} /Level.*/", &[2, 3], &[1], &[]),
    ("an .IfcDoor.\nAnd Its host element", "It {have} a predefined type", &[2], &[1], &[]),
    ("an .IfcSlab.\nAnd Its predefined type", "The value {match} /FLOOR|Screed/", &[41, 43], &[42, 45], &[]),
    ("an .IfcWall. or .IfcRoof.\nAnd Its material names", "The value {match} /Brick/", &[31, 46], &[32], &[]),
    ("an .IfcWall.\nAnd Its classification code in 'NL-SfB'", r"The value {match} /21\.22/", &[31], &[32], &[]),
    ("an .IfcBuildingStorey.\nAnd Its contents .IfcDoor.", ".Name. {be} 'D2'", &[13], &[11, 12], &[]),
];

#[rustfmt::skip]
const ELEMENTS: &[Case] = &[
    (DOORS, "It {have} a type", &[1, 2, 3], &[4, 5], &[]),
    (WALLS, "It {have} a material", &[31, 32], &[33], &[]),
    ("an .IfcRoof.", "It {have} a material", &[46], &[47], &[]),
    (WALLS, "It {be} classified in 'NL-SfB'", &[31, 32], &[33], &[]),
    (SLABS, "Its predefined type {be} 'FLOOR' or 'Screed'", &[41, 43], &[42, 45], &[44]),
    (SLABS, "Its predefined type {match} /ROOF|Scr.*/", &[42, 43], &[41, 45], &[44]),
    (SLABS, "It {have} a predefined type", &[41, 42, 43], &[44, 45], &[]),
    ("an .IfcRoof.", "Its predefined type {be} 'FLAT_ROOF'", &[46], &[47], &[]),
    (DOORS, "It {be} located in an .IfcBuildingStorey.", &[1, 2, 3], &[4, 5], &[]),
    (DOORS, "It {be} located in a .IfcSpace.", &[3], &[1, 2, 4, 5], &[]),
    (DOORS, "It {have} a host element", &[1, 2], &[3, 4, 5], &[]),
    (STOREYS, "It {contain} ^at least^ 1 .IfcSpace.", &[11, 12], &[13, 15], &[]),
    (STOREYS, "It {contain} ^exactly^ 0 .IfcDoor.", &[15], &[11, 12, 13], &[]),
    (SPACES, "It {contain} ^exactly^ 1 .IfcDoor.", &[23, 24], &[21, 22], &[]),
    ("an .IfcColumn.", "It {be} a duplicate [within] 1 [mm]", &[51, 52, 54], &[53, 55, 56, 57], &[]),
];

/// The forms of each verb: asserted, denied, and the same two as filters.
const VERBS: [(&str, [&str; 4]); 4] = [
    ("{be}", ["must be", "must not be", "is", "is not"]),
    ("{have}", ["must have", "must not have", "has", "does not have"]),
    ("{match}", ["must match", "must not match", "matches", "does not match"]),
    ("{contain}", ["must contain", "must not contain", "contains", "does not contain"]),
];

/// Blames each root that is left.
const WHAT_IS_LEFT: &str = "Then .GlobalId. must match /never/";

fn each_house(check: impl Fn(SchemaId, &str, &str)) {
    for schema in SchemaId::ALL {
        for unit in UNITS {
            check(schema, unit.0, &house(schema, unit).text);
        }
    }
}

fn check(cases: &[Case]) {
    let mut expectations = Vec::new();
    for &(given, step, holds, fails, missing) in cases {
        let form =
            |form: usize| VERBS.iter().fold(step.to_owned(), |step, (mark, forms)| step.replace(mark, forms[form]));
        // After a map, one step up from the filter's result and one from the map's leads back to the roots.
        let back = if given.contains('\n') { "And the instances '3' steps up\n" } else { "" };
        expectations.extend([
            (format!("Given {given}\nThen {}", form(0)), [fails, missing].concat()),
            (format!("Given {given}\nThen {}", form(1)), [holds, missing].concat()),
            (format!("Given {given}\nAnd {}\n{back}{WHAT_IS_LEFT}", form(2)), holds.to_vec()),
            (format!("Given {given}\nAnd {}\n{back}{WHAT_IS_LEFT}", form(3)), fails.to_vec()),
        ]);
        if !missing.is_empty() {
            expectations.push((format!("Given {given}\nThen {} ^if present^", form(0)), fails.to_vec()));
        }
    }
    let expectations = Expectations::new(expectations);
    each_house(|schema, unit, records| expectations.assert(schema, records, unit));
}

#[test]
fn properties_and_quantities() {
    check(PROPERTIES);
}

#[test]
fn attributes() {
    check(ATTRIBUTES);
}

#[test]
fn values_that_a_step_goes_to() {
    check(VALUES);
}

#[test]
fn types_materials_and_places() {
    check(ELEMENTS);
}

#[test]
fn phrases_on_several_values() {
    let areas = "Given an .IfcBuildingStorey.\nAnd Its contents .IfcSpace.\nAnd Its quantity '*.NetFloorArea'";
    let storeys = "Given an .IfcBuildingStorey.";
    let expectations = [
        (format!("{areas}\nThen The sum of the values must be ^equal to^ 13.99 [m2]"), vec![12, 13, 15]),
        (format!("{areas}\nThen The sum of the values must not be ^more than^ 160 [ft2]"), vec![12]),
        (format!("{areas}\nThen The number of values must be ^exactly^ 1"), vec![11, 13, 15]),
        (format!("{areas}\nThen The number of values must not be ^less than^ 1"), vec![13, 15]),
        (
            format!("{areas}\nAnd The number of values is ^exactly^ 2\nThen The value must be ^at least^ 30 [m2]"),
            vec![11],
        ),
        (format!("{areas}\nAnd The value is ^at least^ 7 [m2]\nThen The number of values must be ^at most^ 1"), vec![]),
        (
            format!(
                "{storeys}\nAnd .Name. is 'Level 2'\nAnd Its contents .IfcWall.\nThen The number of values must be ^exactly^ 1"
            ),
            vec![12],
        ),
        (format!("{storeys}\nThen .Elevation. must be ^ascending^ [when ordered by] .Name."), vec![13]),
        (format!("{storeys}\nThen .Elevation. must be ^descending^ [when ordered by] .Name."), vec![12, 13]),
        (format!("{storeys}\nThen .Elevation. must not be ^ascending^ [when ordered by] .Name."), vec![15]),
        (
            format!("{storeys}\nAnd .Elevation. is ^ascending^ [when ordered by] .Name.\n{WHAT_IS_LEFT}"),
            vec![11, 12, 15],
        ),
        (
            "Given an .IfcSpace.\nThen The quantity '*.NetFloorArea' must be ^ascending^ [when ordered by] .LongName."
                .into(),
            vec![24],
        ),
        ("Given an .IfcDoor.\nThen The property 'Several.Rooms' must be 'Office'".into(), vec![1, 2, 3, 4, 5]),
        ("Given an .IfcDoor.\nThen The property 'Several.Rooms' must not be 'Kitchen' ^if present^".into(), vec![1]),
        (
            "Given an .IfcDoor.\nThen The property 'Several.Travel' must be ^at most^ 2.2 [m] ^if present^".into(),
            vec![1],
        ),
        (
            "Given an .IfcDoor.\nAnd The property 'Pset_DoorCommon.IsExternal' ^is^ True\nThen It has a type".into(),
            vec![4],
        ),
        (format!("Given an .IfcDoor.\nAnd It has no type\n{WHAT_IS_LEFT}"), vec![4, 5]),
        (format!("Given an .IfcSlab.\nAnd Its predefined type ^is^ 'FLOOR'\n{WHAT_IS_LEFT}"), vec![41]),
    ];
    let expectations = Expectations::new(expectations);
    each_house(|schema, unit, records| expectations.assert(schema, records, unit));
}

#[test]
fn the_project_unit() {
    each_house(|schema, declared, records| {
        let project_if = |fails: bool| if fails { vec![99] } else { vec![] };
        let mut expectations =
            vec![("Given an IFC model\nThen The project ^mass^ unit must not be 'lb'".into(), vec![99])];
        for (unit, ..) in UNITS {
            let is_other = unit != declared;
            expectations.extend([
                (format!("Given an IFC model\nThen The project ^length^ unit must be '{unit}'"), project_if(is_other)),
                (
                    format!("Given an IFC model\nThen The project ^area^ unit must not be '{unit}2'"),
                    project_if(!is_other),
                ),
                (
                    format!("Given The project ^length^ unit is '{unit}'\nAnd an .IfcProject.\n{WHAT_IS_LEFT}"),
                    project_if(!is_other),
                ),
            ]);
        }
        Expectations::new(expectations).assert(schema, records, declared);
    });
}

#[test]
fn the_file_name() {
    for schema in SchemaId::ALL {
        let records = house(schema, UNITS[0]).text;
        let holds = |step: &str| {
            blamed(schema, &records, &format!("Given The file name {step}\nAnd an .IfcProject.\n{WHAT_IS_LEFT}"))
                == [99]
        };
        assert!(holds(r"matches /[a-z]+\.ifc/") && holds("does not match /ifc/"));
        assert!(!holds("matches /ifc/") && !holds(r"does not match /[a-z]+\.ifc/"));
    }
}
