//! Small IDS texts for tests.

use crate::Slip;

pub(crate) fn slips_in(text: &str) -> Vec<Slip> {
    match crate::translate("sample", text) {
        Ok(features) => features.into_iter().flat_map(|feature| feature.slips).collect(),
        Err(slip) => vec![slip],
    }
}

/// With the specifications on line 2.
pub(crate) fn file(version: &str, specifications: &str) -> String {
    format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema' \
         xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
         xsi:schemaLocation='http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/{version}/ids.xsd'>\
         <info><title>Depot</title></info><specifications>\n{specifications}\n</specifications></ids>"
    )
}

pub(crate) fn specification(schemas: &str, applicability: &str, requirements: &str) -> String {
    format!(
        "<specification name='One' ifcVersion='{schemas}'><applicability maxOccurs='unbounded'>{applicability}\
         </applicability><requirements>{requirements}</requirements></specification>"
    )
}

/// A simple value, unless the text is a restriction.
pub(crate) fn part(name: &str, text: &str) -> String {
    match text {
        "" => String::new(),
        _ if text.starts_with("<xs:") => format!("<{name}>{text}</{name}>"),
        _ => format!("<{name}><simpleValue>{text}</simpleValue></{name}>"),
    }
}

pub(crate) fn restriction(base: &str, parts: &[(&str, &str)]) -> String {
    let parts: String = parts.iter().map(|(kind, value)| format!("<xs:{kind} value='{value}'/>")).collect();
    format!("<xs:restriction base='xs:{base}'>{parts}</xs:restriction>")
}

pub(crate) fn entity(name: &str) -> String {
    format!("<entity>{}</entity>", part("name", name))
}

pub(crate) fn attribute(name: &str, value: &str) -> String {
    format!("<attribute>{}{}</attribute>", part("name", name), part("value", value))
}

pub(crate) fn property(set: &str, name: &str, data_type: &str, value: &str) -> String {
    let parts = [part("propertySet", set), part("baseName", name), part("value", value)].concat();
    format!("<property dataType='{data_type}'>{parts}</property>")
}

pub(crate) fn part_of(relation: &str, whole: &str) -> String {
    format!("<partOf relation='{relation}'>{}</partOf>", entity(whole))
}

/// The facet with more attributes.
pub(crate) fn with(attributes: &str, facet: &str) -> String {
    facet.replacen('>', &format!(" {attributes}>"), 1)
}
