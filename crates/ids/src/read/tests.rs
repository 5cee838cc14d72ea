use ifcrules_schema::SchemaId;

use super::*;
use crate::document::{Bound, Cardinality, FacetKind, Relationship, Specification};
use crate::samples::*;

fn only(text: &str) -> Specification {
    let mut document = read(text).unwrap();
    assert_eq!(document.slips, []);
    document.specifications.remove(0)
}

fn of_doors(requirements: &str) -> String {
    specification("IFC4", &entity("IFCDOOR"), requirements)
}

#[test]
fn reads_values_and_restrictions() {
    let bounded =
        restriction("double", &[("minExclusive", " 0.8 ")]).replacen("><", "><xs:annotation><b/></xs:annotation><", 1);
    let requirements = [
        attribute("Name", " a<!-- b --><![CDATA[<c>]]>&amp;"),
        with("cardinality='optional'", &attribute("OverallWidth", &bounded)),
        attribute("Tag", &restriction("string", &[("pattern", "a/b"), ("length", "3")])),
    ];
    let read = only(&file("1.0", &specification("IFC4X3 IFC4", &entity("IFCDOOR"), &requirements.concat())));
    assert_eq!(read.slips, []);
    assert_eq!(read.schemas, [SchemaId::Ifc4, SchemaId::Ifc4x3]);
    assert_eq!(read.requirements[1].cardinality, Cardinality::Optional);
    let value = |index: usize| match &read.requirements[index].kind {
        FacetKind::Attribute { value: Some(value), .. } => value,
        other => panic!("{other:?}"),
    };
    assert_eq!(value(0).only(), Some(" a<c>&"));
    assert_eq!((value(1).bounds[0].0, value(1).bounds[0].1.text.as_str()), (Bound::More, "0.8"));
    assert_eq!((value(2).patterns[0].source.as_str(), value(2).greatest_length), (r"a\/b", Some(3)));
}

#[test]
fn any_prefix_and_declared_encoding_will_do() {
    let plain = file("1.0", &of_doors(&attribute("Name", "")));
    let prefixed = plain.replace('<', "<q:").replace("<q:/", "</q:").replace("xmlns=", "xmlns:q=");
    let read = only(&format!("<?xml version='1.0' encoding='utf-16'?>{prefixed}"));
    assert_eq!((read.slips.len(), read.requirements.len()), (0, 1));
}

#[test]
fn places_count_characters_with_any_line_end() {
    let text = file("1.0", &format!("<!--{}-->{}", "é".repeat(300), of_doors("")));
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(only(&text.replace('\n', end)).place, Place { line: 2, column: 309, length: 13 });
        assert_eq!(read(&text.replace("</ids>", "</id>").replace('\n', end)).unwrap_err().place.line, 3);
    }
}

#[test]
fn drafts_are_read_and_are_a_slip_only_in_a_final_file() {
    let requirements = [
        format!(
            "<property measure='IfcLabel' minOccurs='0' maxOccurs='1'>{}{}</property>",
            part("propertySet", "A"),
            part("name", "B")
        ),
        "<classification minOccurs='0' maxOccurs='0'/>".to_owned(),
        part_of("IfcRelFillsElement", "IFCWALL"),
        "<partOf entity='IfcSystem'/>".to_owned(),
    ];
    let draft = with(
        "minOccurs='0' maxOccurs='unbounded'",
        &of_doors(&requirements.concat()).replace(" maxOccurs='unbounded'", ""),
    );
    let read = only(&file("0.9.6", &draft));
    assert_eq!((&read.slips[..], read.cardinality), (&[][..], Cardinality::Optional));
    let [property, classification, filling, grouped] = &read.requirements[..] else { panic!() };
    assert_eq!((property.cardinality, classification.cardinality), (Cardinality::Optional, Cardinality::Prohibited));
    assert!(matches!(&property.kind, FacetKind::Property { data_type: Some(name), .. } if name == "IfcLabel"));
    assert!(matches!(filling.kind, FacetKind::PartOf { relationship: Some(Relationship::Openings), .. }));
    assert!(matches!(&grouped.kind, FacetKind::PartOf { whole, .. } if whole.name.only() == Some("IFCSYSTEM")));
    let slips = only(&file("1.0", &draft)).slips;
    assert!(slips.len() == 8 && slips.iter().all(|slip| !slip.is_fatal), "{slips:?}");
}

#[test]
fn what_spoils_the_file_is_an_error() {
    let cases = [
        (" \n".to_owned(), "empty"),
        ("Feature: x".to_owned(), "not XML"),
        ("<ids><info>".to_owned(), "ends before"),
        ("<html/>".to_owned(), "root element"),
        ("<ids xmlns='urn:other'/>".to_owned(), "namespace"),
        ("<!DOCTYPE ids [<!ENTITY e 'x'>]><ids/>".to_owned(), "DOCTYPE"),
        ("<a b='/>'>".repeat(100_000), "nested"),
        (format!("<a {}/>", "b='' ".repeat(MOST_ATTRIBUTES + 1)), "attributes"),
        (" ".repeat(MOST_BYTES + 1), "32 MB"),
        (file("1.0", ""), "no specification"),
        (file("1.0", &format!("{}<specificaton/>", of_doors(""))), "specificaton"),
        (file("1.0", &"<specification/>".repeat(MOST_SPECIFICATIONS + 1)), "10000 specifications"),
        (file("0.5", &with("use='optional'", &of_doors(""))), "older than IDS 0.9.6"),
    ];
    for (text, reason) in cases {
        let slip = read(&text).unwrap_err();
        assert!(slip.is_fatal && slip.message.contains(reason), "{reason}: {slip:?}");
    }
}

#[test]
fn an_open_meaning_is_fatal_for_its_specification_alone() {
    let named = attribute("Name", "");
    let restricted = |parts: &[(&str, &str)]| of_doors(&attribute("Name", &restriction("string", parts)));
    let cases = [
        (of_doors("<colour/>"), "cannot hold the element"),
        (of_doors(&with("negate='true'", &named)), "no attribute"),
        (of_doors(&with("cardinality='never'", &named)), "no cardinality"),
        (of_doors(&with("cardinality='optional'", &part_of("IFCRELNESTS", "IFCWALL"))), "never optional"),
        (of_doors(&with("cardinality='prohibited'", &entity("IFCDOOR"))), "always required"),
        (of_doors(&part_of("IFCRELCOVERS", "IFCWALL")), "no relation"),
        (of_doors("<attribute/>"), "lacks its `name`"),
        (of_doors("<material><value>Oak</value></material>"), "bare text"),
        (restricted(&[]), "empty"),
        (restricted(&[("pattern", "a(")]), "not closed"),
        (restricted(&[("totalDigits", "3")]), "totalDigits"),
        (restricted(&[("length", "-1")]), "whole number"),
        (specification("IFC4", "", &named), "no facet"),
        (of_doors(&named).replace("maxOccurs='unbounded'", "minOccurs='0' maxOccurs='0'"), "cannot have requirements"),
        (of_doors(&named).replace("unbounded", "3"), "no meaning"),
        (of_doors(&named.repeat(MOST_FACETS)), "250 facets"),
    ];
    for (text, reason) in cases {
        let document = read(&file("1.0", &(text + &of_doors(&named)))).unwrap();
        let slips = &document.specifications[0].slips;
        assert!(matches!(&slips[..], [slip] if slip.is_fatal && slip.message.contains(reason)), "{reason}: {slips:?}");
        assert_eq!(document.specifications[1].slips, []);
    }
}

#[test]
fn what_leaves_the_meaning_clear_is_a_warning() {
    let text = file("2", &specification("IFC5", &(attribute("Tag", "") + &entity("IFCDOOR")), ""));
    let document = read(&text.replace("</title>", "</title><author>Me</author><date>May</date>")).unwrap();
    let read = &document.specifications[0];
    assert_eq!((document.slips.len(), read.slips.len()), (3, 2));
    assert!(document.slips.iter().chain(&read.slips).all(|slip| !slip.is_fatal));
    assert!(matches!(read.applicability[0].kind, FacetKind::Entity(_)));
}

#[test]
fn no_damage_causes_a_panic() {
    let text = file("1.0", &of_doors(&attribute("Name", &restriction("string", &[("pattern", "[é-ü]{2}")]))));
    for (at, character) in text.char_indices() {
        assert!(read(&text[..at]).is_err());
        let damaged = [&text[..at], &text[at + character.len_utf8()..]].concat();
        assert!(crate::samples::slips_in(&damaged).iter().all(|slip| (1..=3).contains(&slip.place.line)));
    }
}
