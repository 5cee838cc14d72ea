//! IDS files through the public API.

use std::fs;

use ifcrules::{Report, Rules, Status};

use crate::repository;

const MODEL: &str = "examples/ids/pass-handover-complete.ifc";

fn simple(part: &str, value: &str) -> String {
    format!("<{part}><simpleValue>{value}</simpleValue></{part}>")
}

fn restricted(part: &str, base: &str, limits: &[(&str, &str)]) -> String {
    let limits: String = limits.iter().map(|(kind, value)| format!(r#"<xs:{kind} value="{value}"/>"#)).collect();
    format!("<{part}><xs:restriction base='xs:{base}'>{limits}</xs:restriction></{part}>")
}

fn entity(name: &str) -> String {
    format!("<entity>{}</entity>", simple("name", name))
}

fn specification(applicability: &str, requirements: &str) -> String {
    format!(
        "<specification name='s' ifcVersion='IFC4'><applicability minOccurs='0' maxOccurs='unbounded'>{applicability}\
         </applicability><requirements>{requirements}</requirements></specification>\n"
    )
}

fn check(specifications: &str) -> Report {
    let text = format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>\
         <info><title>t</title></info><specifications>\n{specifications}</specifications></ids>"
    );
    Rules::builder().text("own.ids", text).build().unwrap().check(repository(MODEL))
}

/// Each with its entity, and whether the model's instance has it.
fn facets() -> Vec<(&'static str, String, bool)> {
    let text = |limits: &[(&str, &str)]| restricted("value", "string", limits);
    let number = |limits: &[(&str, &str)]| restricted("value", "double", limits);
    let attribute = |name, value: String| format!("<attribute>{}{value}</attribute>", simple("name", name));
    let mut all = vec![
        ("IFCDOOR", attribute("Tag", String::new()), false),
        ("IFCDOOR", attribute("Name", simple("value", "Front door")), true),
        ("IFCDOOR", attribute("Name", simple("value", "it's &lt;a&gt; /door/ | \"or\"")), false),
        ("IFCDOOR", attribute("Name", text(&[("minLength", "3"), ("maxLength", "10"), ("pattern", "F.*")])), true),
        ("IFCDOOR", attribute("OverallWidth", simple("value", "0.8500005")), true),
        ("IFCDOOR", attribute("OverallWidth", simple("value", "850")), false),
        ("IFCDOOR", attribute("OverallWidth", number(&[("minInclusive", "0.85"), ("maxExclusive", "1")])), true),
        ("IFCDOOR", attribute("OverallWidth", number(&[("minExclusive", "0.85")])), false),
        ("IFCWALL", "<material></material>".to_owned(), true),
        ("IFCWALL", format!("<material>{}</material>", simple("value", "brick")), false),
        ("IFCWALL", format!("<partOf>{}</partOf>", entity("IFCBUILDINGSTOREY")), true),
        ("IFCWALL", format!("<partOf relation='IFCRELNESTS'>{}</partOf>", entity("IFCWALL")), false),
    ];
    for system in [simple("system", "NL-SfB"), restricted("system", "string", &[("pattern", "NL.*")])] {
        for (value, holds) in [(String::new(), true), (simple("value", "21.12"), true), (simple("value", "21"), false)]
        {
            all.push(("IFCWALL", format!("<classification>{value}{system}</classification>"), holds));
        }
    }
    let values = [
        (String::new(), true),
        (simple("value", "EI30"), true),
        (text(&[("enumeration", "EI60"), ("enumeration", "30")]), false),
        (text(&[("pattern", r"[\S]I\d+"), ("length", "4")]), true),
    ];
    for set in [simple("propertySet", "Pset_DoorCommon"), restricted("propertySet", "string", &[("pattern", "P.*")])] {
        for (value, holds) in &values {
            let name = simple("baseName", "FireRating");
            all.push(("IFCDOOR", format!("<property dataType='IFCLABEL'>{set}{name}{value}</property>"), *holds));
        }
    }
    all
}

#[test]
fn each_facet_means_the_same_as_a_filter_and_with_each_cardinality() {
    let passes = |holds| if holds { Status::Passed } else { Status::Failed };
    let (mut specifications, mut expected) = (String::new(), Vec::new());
    for (name, facet, holds) in facets() {
        let with = |cardinality| facet.replacen('>', &format!(" cardinality='{cardinality}'>"), 1);
        let mut add = |applicability: String, requirement: String, status| {
            specifications += &specification(&applicability, &requirement);
            expected.push((format!("{applicability} {requirement}"), status));
        };
        add(entity(name), with("required"), passes(holds));
        add(entity(name) + &facet, entity(name), if holds { Status::Passed } else { Status::NotApplicable });
        let is_valued_attribute = facet.starts_with("<attribute") && facet.contains("<value>");
        if !facet.contains("dataType") && !is_valued_attribute {
            add(entity(name), with("prohibited"), passes(!holds));
        }
        if facet.contains("<value>") {
            add(entity(name), with("optional"), passes(holds));
        }
    }
    let report = check(&specifications);
    for (place, (what, status)) in (1..).zip(expected) {
        assert_eq!(report.status(&format!("OWN-{place:03}")), Some(status), "{what}\n{report}");
    }
}

#[test]
fn a_bound_of_zero_is_exact() {
    let elevation = |bound, limit| {
        let value = restricted("value", "double", &[(bound, limit)]);
        let requirement = format!("<attribute>{}{value}</attribute>", simple("name", "Elevation"));
        check(&specification(&entity("IFCBUILDINGSTOREY"), &requirement)).exit_status()
    };
    assert_eq!([elevation("minInclusive", "0"), elevation("minExclusive", "0")], [0, 1]);
    assert_eq!([elevation("minInclusive", "0.0000005"), elevation("minInclusive", "0.000002")], [0, 1]);
}

#[test]
fn a_file_in_utf_16_or_with_a_byte_order_mark_gives_the_same_report() {
    let folder = tempfile::tempdir().unwrap();
    let text = fs::read_to_string(repository("examples/ids/handover.ids")).unwrap();
    let wide = format!("\u{FEFF}{}", text.replace("UTF-8", "UTF-16"));
    let forms = [
        text.clone().into_bytes(),
        format!("\u{FEFF}{text}").into_bytes(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        wide.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for bytes in forms {
        fs::write(folder.path().join("handover.ids"), bytes).unwrap();
        let rules = Rules::builder().rules(folder.path()).build().unwrap();
        let report = rules.check(repository("examples/ids/fail-handover-early-design.ifc"));
        assert_eq!(["HND-1", "HND-2", "HND-3"].map(|code| report.blamed(code)), [[6], [5], [16]]);
    }
}
