//! Units beyond length, and values that cannot be compared.

use ifcrules_schema::SchemaId;

use crate::house::Records;
use crate::{blamed, findings};

/// A wall #1 whose property `Own.X` has this value, in a project whose only unit is #901.
fn wall(value: &str, units: &str) -> String {
    let mut model = Records::new(SchemaId::Ifc4, units);
    model.put(900, "IfcUnitAssignment", "Units=(#901)");
    model.put(99, "IfcProject", "UnitsInContext=#900");
    model.put(1, "IfcWall", "");
    model.describe("#1", "Own", &[("X", value)]);
    model.text
}

fn fahrenheit(factor: &str) -> String {
    format!(
        "#901=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',#902,-459.67);
         #902=IFCMEASUREWITHUNIT(IFCREAL({factor}),#903);#903=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);"
    )
}

const CELSIUS: &str = "#901=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);";

#[test]
fn values_are_converted() {
    let per_square_centimetre = "#901=IFCDERIVEDUNIT((#902,#903,#904),.THERMALTRANSMITTANCEUNIT.,$);
        #902=IFCDERIVEDUNITELEMENT(#905,1);#903=IFCDERIVEDUNITELEMENT(#906,-2);#904=IFCDERIVEDUNITELEMENT(#907,-1);
        #905=IFCSIUNIT(*,.POWERUNIT.,.MILLI.,.WATT.);#906=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
        #907=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);";
    let cases = [
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", CELSIUS, "68 [°F]"),
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(0.)", CELSIUS, "273.15 [K]"),
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)", &fahrenheit("0.555555555555556"), "20 [degC]"),
        ("IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)", &fahrenheit("1.8"), "20 [degC]"),
        ("IFCTHERMALTRANSMITTANCEMEASURE(0.03)", per_square_centimetre, "0.3 [W/m2K]"),
        ("IFCTHERMALTRANSMITTANCEMEASURE(0.3)", CELSIUS, "0.3 [W/(m²·K)]"),
        ("IFCMASSMEASURE(2500.)", "#901=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);", "2.5 [kg]"),
        ("IFCMASSMEASURE(2500.)", "#901=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);", "2.5 [t]"),
        ("IFCVOLUMEMEASURE(3.)", "#901=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);", "3 [l]"),
        ("IFCPLANEANGLEMEASURE(1.5707963)", CELSIUS, "90 [deg]"),
        ("IFCPOSITIVERATIOMEASURE(0.05)", CELSIUS, "5 [%]"),
        ("IFCLENGTHMEASURE(900.)", "#901=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);", "900"),
    ];
    for (value, units, limit) in cases {
        for (comparison, expected) in [("equal to", &[][..]), ("more than", &[1]), ("less than", &[1])] {
            let rule = format!("Given an .IfcWall.\nThen The property 'Own.X' must be ^{comparison}^ {limit}");
            assert_eq!(blamed(SchemaId::Ifc4, &wall(value, units), &rule), expected, "{value} {comparison} {limit}");
        }
    }
}

#[test]
fn what_cannot_be_compared_fails_either_way() {
    let cycle = "#901=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#902);#902=IFCMEASUREWITHUNIT(IFCREAL(1.),#901);";
    let cases = [
        ("IFCLABEL('900')", CELSIUS, "X is not a number"),
        ("IFCREAL(900.)", CELSIUS, "X is an IfcReal, not a length"),
        ("IFCAREAMEASURE(900.)", CELSIUS, "X is an area, not a length"),
        ("IFCLENGTHMEASURE(900.)", cycle, "X has a unit that cannot be converted"),
    ];
    for (value, units, cause) in cases {
        for verb in ["must be", "must not be"] {
            let rule = format!("Given an .IfcWall.\nThen The property 'Own.X' {verb} ^at least^ 850 [mm]");
            assert_eq!(&*findings(SchemaId::Ifc4, &wall(value, units), &rule)[0].cause, cause);
        }
    }
}

#[test]
fn a_small_length_is_written_in_millimetres_and_the_cause_keeps_its_words() {
    let rule = "Given an .IfcDoor.\nThen .OverallWidth. must be ^at least^ 0.00001 [m]";
    let report = crate::support::check(rule, "#1=IFCDOOR('a',$,'D',$,$,$,$,$,$,2.E-7,$,$,$);");
    let finding = &report.findings[0];
    assert_eq!(finding.observed.as_deref(), Some("0.0002 mm"));
    assert_eq!(finding.expected.as_deref(), Some("at least 0.01 mm"));
    assert_eq!(&*finding.cause, "OverallWidth is less than 1e-5 m");
}
