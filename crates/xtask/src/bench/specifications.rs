//! An IDS file of two hundred specifications: each of twenty requirements for each of ten entities.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

const ENTITIES: [&str; 10] = [
    "WALLSTANDARDCASE",
    "DOOR",
    "WINDOW",
    "SLAB",
    "BEAM",
    "COLUMN",
    "COVERING",
    "RAILING",
    "MEMBER",
    "BUILDINGELEMENTPROXY",
];

pub(super) fn write(folder: &Path) -> Result<PathBuf> {
    let mut text = "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n\
                    <info><title>Benchmark</title></info><specifications>\n"
        .to_owned();
    for name in ENTITIES {
        for requirement in requirements() {
            let chosen = entity(name);
            text += &format!(
                "<specification name='{name}' ifcVersion='IFC2X3 IFC4 IFC4X3_ADD2'>\
                 <applicability minOccurs='0' maxOccurs='unbounded'>{chosen}</applicability>\
                 <requirements>{requirement}</requirements></specification>\n"
            );
        }
    }
    fs::create_dir_all(folder)?;
    let path = folder.join("two-hundred.ids");
    fs::write(&path, text + "</specifications></ids>\n")?;
    Ok(path)
}

fn requirements() -> [String; 20] {
    let attribute = |name, value: &str| format!("<attribute>{}{value}</attribute>", simple("name", name));
    let property = |attributes: &str, name, value: &str| {
        let (set, name) = (pattern("propertySet", "Pset_.*Common"), simple("baseName", name));
        format!("<property {attributes}>{set}{name}{value}</property>")
    };
    let in_set = |set, name| format!("<property>{}{}</property>", simple("propertySet", set), simple("baseName", name));
    let part_of = |attributes: &str, whole| format!("<partOf {attributes}>{}</partOf>", entity(whole));
    let positive = "<value><xs:restriction base='xs:double'><xs:minExclusive value='0'/></xs:restriction></value>";
    [
        attribute("Name", ""),
        attribute("Name", &pattern("value", "[A-Z].*")),
        attribute("Tag", ""),
        attribute("ObjectType", ""),
        attribute("GlobalId", &pattern("value", "[0-3].{21}")),
        property("", "Reference", ""),
        property("dataType='IFCBOOLEAN'", "IsExternal", ""),
        property("dataType='IFCBOOLEAN' cardinality='optional'", "LoadBearing", &simple("value", "true")),
        property("dataType='IFCLABEL' cardinality='optional'", "FireRating", &pattern("value", "R?EI\\d+")),
        property("dataType='IFCTHERMALTRANSMITTANCEMEASURE' cardinality='optional'", "ThermalTransmittance", positive),
        property("cardinality='prohibited'", "Placeholder", ""),
        in_set("Asset", "Manufacturer"),
        in_set("BaseQuantities", "Length"),
        "<material/>".to_owned(),
        format!("<material cardinality='prohibited'>{}</material>", pattern("value", "Default.*")),
        format!("<classification>{}</classification>", pattern("system", ".+")),
        format!(
            "<classification cardinality='optional'>{}{}</classification>",
            pattern("value", "[A-Z]\\d+"),
            simple("system", "Uniformat")
        ),
        part_of("relation='IFCRELCONTAINEDINSPATIALSTRUCTURE'", "BUILDINGSTOREY"),
        part_of("relation='IFCRELAGGREGATES' cardinality='prohibited'", "STAIR"),
        part_of("", "BUILDING"),
    ]
}

fn entity(name: &str) -> String {
    format!("<entity>{}</entity>", simple("name", &format!("IFC{name}")))
}

fn simple(part: &str, value: &str) -> String {
    format!("<{part}><simpleValue>{value}</simpleValue></{part}>")
}

fn pattern(part: &str, pattern: &str) -> String {
    format!("<{part}><xs:restriction base='xs:string'><xs:pattern value='{pattern}'/></xs:restriction></{part}>")
}
