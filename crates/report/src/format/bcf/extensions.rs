//! The values that a project's topics use. In BCF 2.1, a tool need not take any that the file does not declare.

use std::collections::BTreeSet;

use super::{AUTHOR, Topic};
use crate::Report;
use crate::text::markup;

pub(super) const PROJECT: &str =
    "<ProjectExtension><ExtensionSchema>extensions.xsd</ExtensionSchema></ProjectExtension>";

pub(super) fn write<'a>(report: &'a Report, topics: impl Iterator<Item = &'a Topic<'a>>) -> String {
    let assignees = report.files.iter().filter_map(|file| file.assign.as_deref());
    let types = [
        restriction("TopicType", ["Error", "Warning", "Info"]),
        restriction("TopicStatus", ["Open", "Resolved", "Closed"]),
        restriction("TopicLabel", BTreeSet::from_iter(topics.flat_map(|topic| topic.labels.iter().copied()))),
        restriction("UserIdType", BTreeSet::from_iter(assignees.chain([AUTHOR]))),
    ];
    format!(
        r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:redefine schemaLocation="markup.xsd">{}
  </xs:redefine>
</xs:schema>"#,
        types.concat()
    )
}

fn restriction<'a>(name: &str, values: impl IntoIterator<Item = &'a str>) -> String {
    let values: String =
        values.into_iter().map(|it| format!("\n      <xs:enumeration value=\"{}\"/>", markup(it))).collect();
    format!(
        r#"
    <xs:simpleType name="{name}"><xs:restriction base="{name}">{values}
    </xs:restriction></xs:simpleType>"#
    )
}
