use crate::samples::*;

/// Each slip as one line.
fn slips(schemas: &str, subject: &str, requirements: &str) -> Vec<String> {
    let slips = crate::samples::slips_in(&file("1.0", &specification(schemas, &entity(subject), requirements)));
    let line = |slip: crate::Slip| {
        format!(
            "{}: {}; {}",
            if slip.is_fatal { "fatal" } else { "warning" },
            slip.message,
            slip.help.unwrap_or_default()
        )
    };
    slips.into_iter().map(line).collect()
}

#[track_caller]
fn finds(schemas: &str, subject: &str, requirements: &str, start: &str, end: &str) {
    let slips = slips(schemas, subject, requirements);
    assert!(matches!(&slips[..], [slip] if slip.starts_with(start) && slip.contains(end)), "{slips:?}");
}

fn typed(name: &str, predefined_type: &str) -> String {
    format!("<entity>{}{}</entity>", part("name", name), part("predefinedType", predefined_type))
}

#[test]
fn a_sound_specification_has_no_slip() {
    let requirements = [
        typed("IFCPUMP", "Our own kind"),
        attribute("Tag", &restriction("string", &[("pattern", r"P\d+")])),
        property(
            "Depot",
            "Head",
            "IFCLENGTHMEASURE",
            &restriction("double", &[("minInclusive", "2"), ("maxInclusive", "2")]),
        ),
        property("Pset_ManufacturerTypeInformation", "Manufacturer", "IFCLABEL", ""),
        part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM"),
        "<material/>".to_owned(),
    ];
    assert_eq!(slips("IFC2X3 IFC4 IFC4X3_ADD2", "IFCPUMP", &requirements.concat()), [""; 0]);
}

#[test]
fn a_name_that_no_schema_has_is_fatal() {
    finds("IFC4", "IfcDoor", "", "fatal", "in capitals: `IFCDOOR`");
    finds("IFC4", "IFCDOORR", "", "fatal", "did you mean `IFCDOOR`?");
    finds("IFC4", "IFCDOOR", &part_of("IFCRELNESTS", "WALL"), "fatal", "did you mean `IFCWALL`?");
    finds("IFC4", "IFCDOOR", &attribute("OveralWidth", ""), "fatal", "did you mean `OverallWidth`?");
    finds("IFC4", "IFCDOOR", &attribute("FillsVoids", ""), "fatal", "an inverse");
    finds("IFC4", "IFCDIRECTION", &attribute("Dim", ""), "fatal", "derived");
    finds("IFC4", "IFCDOOR", &property("A", "B", "IFCLABLE", ""), "fatal", "did you mean `IFCLABEL`?");
}

#[test]
fn a_name_that_a_listed_schema_lacks_is_a_warning() {
    finds("IFC2X3 IFC4 IFC4X3", "IFCROAD", "", "warning", "`IFCROAD` in IFC2X3 or IFC4;");
    finds(
        "IFC4",
        &restriction("string", &[("enumeration", "IFCDOOR"), ("enumeration", "IFCSLABB")]),
        "",
        "warning",
        "`IFCSLAB`?",
    );
    finds("IFC4", "IFCELEMENT", "", "warning", "abstract");
    finds("IFC4", "IFCSLAB", &attribute("OverallWidth", ""), "warning", "IFCSLAB has no attribute");
    finds("IFC2X3", "IFCSLAB", &property("A", "B", "IFCDATE", ""), "warning", "no data type `IFCDATE` in IFC2X3");
    finds("IFC4", "IFCPERSON", &typed("IFCPERSON", "TALL"), "warning", "no predefined type");
    let segment = "IFCALIGNMENTVERTICALSEGMENT";
    finds("IFC4X3", segment, &typed(segment, "CLOTOID"), "warning", "did you mean `CLOTHOID`?");
}

#[test]
fn standard_sets_are_known() {
    let door = |set, name, data_type, value, end| {
        finds("IFC4", "IFCDOOR", &property(set, name, data_type, value), "warning", end)
    };
    door("Pset_Depot", "A", "IFCLABEL", "", "reserved");
    door("Pset_DoorComon", "A", "IFCLABEL", "", "`Pset_DoorCommon`?");
    door("Pset_SlabCommon", "FireRating", "IFCLABEL", "", "not for IFCDOOR");
    door("Pset_DoorCommon", "Firerating", "IFCLABEL", "", "`FireRating`?");
    door("Pset_DoorCommon", "IsExternal", "IFCLABEL", "", "is an IFCBOOLEAN");
    door("Pset_DoorCommon", "Status", "IFCLABEL", "New", "`NEW`?");
    door("Qto_DoorBaseQuantities", "Width", "IFCREAL", "", "is an IFCLENGTHMEASURE");
}

#[test]
fn a_value_that_can_never_match_is_a_warning() {
    let door = |name, value: &str, end| finds("IFC4", "IFCDOOR", &attribute(name, value), "warning", end);
    door("OverallWidth", "0,9", "decimal point");
    door("OverallWidth", &restriction("string", &[("enumeration", "1")]), "needs xs:double");
    door("OverallWidth", &restriction("double", &[("pattern", "1.*")]), "only text");
    door("OverallWidth", &restriction("double", &[("minInclusive", "2026-01-01")]), "the bound `2026-01-01`");
    door("OverallWidth", &restriction("double", &[("minExclusive", "1"), ("maxInclusive", "1")]), "no number");
    door("Name", &restriction("string", &[("minInclusive", "1")]), "never within bounds");
    door("Name", &restriction("string", &[("minLength", "3"), ("maxLength", "2")]), "least length");
    door("Name", &restriction("string", &[("pattern", "^D.*$")]), "those characters");
    door("OperationType", "REVOLVNG", "`REVOLVING`?");
    door("OwnerHistory", "Me", "an object");
    finds("IFC4", "IFCDIRECTION", &attribute("DirectionRatios", "1"), "warning", "a list");
    finds("IFC4", "IFCDOOR", &property("A", "B", "IFCBOOLEAN", "True"), "warning", "lower case");
}

#[test]
fn what_cannot_pass_or_cannot_fail_is_a_warning() {
    let tagged = attribute("Tag", "");
    let door = |requirements: &str, end| finds("IFC4", "IFCDOOR", requirements, "warning", end);
    door(&with("cardinality='optional'", &tagged), "asks for nothing");
    door(&(attribute("Tag", "7") + &with("cardinality='prohibited'", &tagged)), "nothing can pass");
    door(&with("cardinality='prohibited'", &property("A", "B", "IFCLABEL", "")), "prohibited property");
    door(&entity("IFCWINDOW"), "never the entity `IFCWINDOW`");
    door(&part_of("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCWALL"), "no IFCWALL can contain");
    finds("IFC4", "IFCDIRECTION", "<material/>", "warning", "can have a material");
    assert_eq!(
        slips("IFC4", "IFCDOOR", &(tagged + &with("cardinality='prohibited'", &attribute("Tag", "7")))),
        [""; 0]
    );
    assert_eq!(slips("IFC2X3", "IFCFLOWMOVINGDEVICE", &entity("IFCPUMP")), [""; 0]);
}
