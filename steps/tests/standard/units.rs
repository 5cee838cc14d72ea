use ifcrules_report::Status;

use crate::findings;
use crate::support::{Rules, check, lint};

fn rule(attribute: &str) -> String {
    format!(
        "Given an .IfcConversionBasedUnit.\n\
         Then its attribute .{attribute}. must be defined [according to the table] 'valid_ConversionBasedUnits'"
    )
}

/// Unit #5 is a factor times #1 (the metre), #3 (the inch), or itself.
fn length(name: &str, factor: &str, base: u32) -> String {
    format!(
        "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCMEASUREWITHUNIT(IFCREAL(0.0254),#1);\
         #3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#2);\
         #4=IFCMEASUREWITHUNIT(IFCREAL({factor}),#{base});#5=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'{name}',#4);"
    )
}

#[test]
fn a_chain_of_conversions_is_followed() {
    let rule = rule("ConversionFactor");
    assert_eq!(check(&rule, &length("foot", "12.", 3)).status, Status::Passed);
    assert_eq!(
        findings(&check(&rule, &length("foot", "10.", 3))),
        ["the unit 'foot' has the wrong conversion factor | 304.8 millimetre | 254 millimetre"]
    );
    assert_eq!(check(&rule, &length("foot", "1.", 5)).status, Status::Failed);
}

#[test]
fn the_size_tells_which_name_is_meant() {
    assert_eq!(
        findings(&check(&rule("Name"), &length("ft", "0.3048", 1))),
        ["'ft' is not a standard name for a LENGTHUNIT | 'foot' | 'ft'"]
    );
}

#[test]
fn a_table_from_a_spreadsheet_has_decimal_commas() {
    let table = "Name;UnitType;ConversionFactor;SIUnitPrefix;SIUnitName\r\nell;LENGTHUNIT;114,3;CENTI;METRE\r\n";
    let rules = Rules::with_files(&rule("ConversionFactor"), &[("valid_ConversionBasedUnits.csv", table)]);
    let statuses = ["45.", "44."].map(|inches| rules.check_as(&length("Ell", inches, 3), "example.ifc").status);
    assert_eq!(statuses, [Status::Passed, Status::Failed]);
}

#[test]
fn an_attribute_that_the_table_does_not_define_is_refused() {
    assert_eq!(lint(&rule("UnitType"))[0].message, "a table of units defines only `Name` and `ConversionFactor`");
}
