use crate::findings;
use crate::support::check;

const CODE: &str =
    "Given an .IfcProjectedCRS.\nAnd its attribute .Name.\nThen the value must refer to a valid EPSG code";
const SCALE: &str = "Given an .IfcMapConversion.\nThen the map conversion scale must be the quotient of the project \
                     length units and the target CRS length units";

#[test]
fn a_bad_code_says_what_to_write() {
    let finding = |name| findings(&check(CODE, &format!("#1=IFCPROJECTEDCRS('{name}');"))).concat();
    assert_eq!(
        finding("EPSG:5704"),
        "EPSG:5704 (Yellow Sea), a vertical system, is deprecated | its successor 'EPSG:5736' | 'EPSG:5704'"
    );
    assert_eq!(
        finding("CH1903+ / LV95"),
        "the text is not an EPSG code | EPSG: and a number alone, such as 'EPSG:2056' | 'CH1903+ / LV95'"
    );
    assert_eq!(finding("EPSG:1"), "EPSG:1 is not in the EPSG dataset (v11.022) | the code of a system | 'EPSG:1'");
}

#[test]
fn a_bad_scale_says_what_to_write() {
    let finding = |name, scale| {
        let model = format!("#1=IFCPROJECTEDCRS('{name}');#2=IFCMAPCONVERSION($,#1,0.,0.,0.,$,$,{scale});");
        findings(&check(SCALE, &model)).concat()
    };
    assert_eq!(
        finding("EPSG:2263", "0."),
        "Scale does not convert the project's unit (1 m) to the map's (0.304800609601 m) | 3.28083333333 | 0"
    );
    assert_eq!(finding("EPSG:2263", "3.28083333333"), "");
    assert_eq!(
        finding("EPSG:4326", "$"),
        "the target of the map conversion is not a map | a projected system | EPSG:4326 (WGS 84), a geodetic system"
    );
}
