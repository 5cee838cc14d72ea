//! BCF 2.1: a topic for each group of findings, to be opened in an authoring tool.

use std::io::{self, Cursor, Write};

use rustc_hash::FxHashSet;
use uuid::Uuid;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::XML_DECLARATION;
use crate::text::{counted, file_name, markup, markup_lines, number, unwrapped};
use crate::{FileReport, Group, Point, Report, RuleReport, Severity, Status};

/// Topic GUIDs are derived in this namespace, so that a tool updates its topics from a later run.
const NAMESPACE: Uuid = Uuid::from_u128(0x6f1c_52d4_0b7e_4a39_9d58_e3a1_7c20_84b6);

struct Topic<'a> {
    /// What tells it from the model's other topics, from one export to the next.
    identity: String,
    title: String,
    severity: Severity,
    description: Vec<String>,
    rule: Option<&'a RuleReport>,
    group: Option<&'a Group>,
}

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
    let mut add = |name: &str, xml: &str| -> io::Result<()> {
        archive.start_file(name, options)?;
        writeln!(archive, "{XML_DECLARATION}\n{xml}")
    };
    add("bcf.version", r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#)?;

    let mut taken = FxHashSet::default();
    for file in &report.files {
        for topic in topics(file) {
            let mut guid =
                Uuid::new_v5(&NAMESPACE, format!("{}\n{}", file_name(&file.path), topic.identity).as_bytes());
            // Models in different folders can have the same name.
            while !taken.insert(guid) {
                guid = Uuid::new_v5(&guid, file.path.as_bytes());
            }
            let view_guid = Uuid::new_v5(&guid, b"viewpoint");
            let view = topic.group.and_then(|group| viewpoint(group, view_guid));
            add(&format!("{guid}/markup.bcf"), &topic_markup(file, &topic, guid, view.is_some().then_some(view_guid)))?;
            if let Some(view) = view {
                add(&format!("{guid}/viewpoint.bcfv"), &view)?;
            }
        }
    }
    out.write_all(archive.finish()?.get_ref())
}

fn topics(file: &FileReport) -> Vec<Topic<'_>> {
    let notice = |title: String, severity, text: String, rule| Topic {
        identity: title.clone(),
        title,
        severity,
        description: vec![text],
        rule,
        group: None,
    };
    let unread = |why: &str| notice("The model was not fully checked".into(), Severity::Error, why.into(), None);
    let mut topics: Vec<_> = file.obstacles().map(unread).collect();
    if !file.signatures.is_empty() {
        let signers = notice("Signers".into(), Severity::Note, String::new(), None);
        topics.push(Topic { description: file.signature_lines().collect(), ..signers });
    }
    for rule in &file.rules {
        if rule.status == Status::Error {
            let text = format!("{} {}", rule.title, rule.failure_to_run());
            topics.push(notice(format!("{} could not run", rule.code), Severity::Error, text, Some(rule)));
        }
        topics.extend(rule.groups.iter().map(|group| group_topic(rule, group)));
        if rule.group_count > rule.groups.len() {
            let more = counted(rule.group_count - rule.groups.len(), "more group");
            let text = format!("Left out: {more}. Run with --max-findings 0 to get a topic for each.");
            topics.push(notice(format!("{} has further findings", rule.code), rule.severity, text, Some(rule)));
        }
    }
    topics
}

fn group_topic<'a>(rule: &'a RuleReport, group: &'a Group) -> Topic<'a> {
    let mut description = vec![format!("{}. {}", rule.title, unwrapped(&rule.description))];
    description.extend(rule.fix.iter().map(|fix| format!("Fix: {}", unwrapped(fix))));
    description.push(String::new());
    if group.finding_count > 1 {
        description.push(format!("The first of {}:", counted(group.finding_count, "finding")));
    }
    description.extend(group.example.lines(rule));
    if group.element_count > group.global_ids.len() {
        let all = counted(group.element_count, "element");
        description.push(format!("The viewpoint selects {} of the {all}.", number(group.global_ids.len())));
    }
    let [entity, type_name] = [&group.entity, &group.type_name].map(|part| part.as_deref().unwrap_or_default());
    Topic {
        identity: format!("{}\n{}\n{entity}\n{type_name}", rule.code, group.cause),
        title: format!("{} {}", rule.code, group.headline()),
        severity: rule.severity_of(&group.example),
        description,
        rule: Some(rule),
        group: Some(group),
    }
}

fn topic_markup(file: &FileReport, topic: &Topic, guid: Uuid, viewpoint: Option<Uuid>) -> String {
    let kind = match topic.severity {
        Severity::Error => "Error",
        Severity::Warning => "Warning",
        Severity::Note => "Info",
    };
    let needs_nothing = topic.severity == Severity::Note || topic.group.is_some_and(|group| group.accepted);
    let status = if needs_nothing { "Closed" } else { "Open" };
    let label = topic.rule.map(|rule| format!("\n    <Labels>{}</Labels>", markup(&rule.code))).unwrap_or_default();
    let viewpoint = viewpoint
        .map(|guid| format!("\n  <Viewpoints Guid=\"{guid}\"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>"))
        .unwrap_or_default();
    // A topic needs a date. The model's own keeps the file reproducible.
    let date = file.time_stamp.as_deref().and_then(date_time).unwrap_or("1970-01-01T00:00:00");
    format!(
        r#"<Markup>
  <Header><File isExternal="true"><Filename>{}</Filename></File></Header>
  <Topic Guid="{guid}" TopicType="{kind}" TopicStatus="{status}">
    <Title>{}</Title>{label}
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>ifcrules</CreationAuthor>
    <Description>{}</Description>
  </Topic>{viewpoint}
</Markup>"#,
        markup(file_name(&file.path)),
        markup(&topic.title),
        markup_lines(&topic.description),
    )
}

fn viewpoint(group: &Group, guid: Uuid) -> Option<String> {
    // A malformed GlobalId would make strict readers refuse the whole file.
    let well_formed =
        |id: &&String| id.len() == 22 && id.bytes().all(|b| b.is_ascii_alphanumeric() || b"_$".contains(&b));
    let component = |id| format!("\n      <Component IfcGuid=\"{id}\"/>");
    let selection: String = group.global_ids.iter().filter(well_formed).map(component).collect();
    let mut content = String::new();
    if !selection.is_empty() {
        content += &format!(
            r#"
  <Components>
    <Selection>{selection}
    </Selection>
    <Visibility DefaultVisibility="true"/>
  </Components>"#
        );
    }
    content.extend(group.example.position.map(camera));
    (!content.is_empty()).then(|| format!("<VisualizationInfo Guid=\"{guid}\">{content}\n</VisualizationInfo>"))
}

/// Looks down at the target from the south-west, from three metres.
fn camera(target: Point) -> String {
    let direction = [2.0 / 3.0, 2.0 / 3.0, -1.0 / 3.0];
    let up = [1.0, 1.0, 4.0].map(|c| c / 18f64.sqrt());
    let eye = [0, 1, 2].map(|axis| target[axis] - 3.0 * direction[axis]);
    let [eye, direction, up] = [eye, direction, up].map(|[x, y, z]| format!("<X>{x:.6}</X><Y>{y:.6}</Y><Z>{z:.6}</Z>"));
    format!(
        "
  <PerspectiveCamera>
    <CameraViewPoint>{eye}</CameraViewPoint>
    <CameraDirection>{direction}</CameraDirection>
    <CameraUpVector>{up}</CameraUpVector>
    <FieldOfView>60</FieldOfView>
  </PerspectiveCamera>"
    )
}

/// The `YYYY-MM-DDThh:mm:ss` that a time stamp starts with, if that is a real date and time.
fn date_time(stamp: &str) -> Option<&str> {
    let start = stamp.get(..19)?;
    let parsed: toml::value::Datetime = start.parse().ok()?;
    let is_leap_second = start.ends_with("60");
    (parsed.date?.year > 0 && start.get(10..11)? == "T" && start.get(16..17)? == ":" && !is_leap_second)
        .then_some(start)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_real_dates_are_taken_from_the_header() {
        assert_eq!(super::date_time("2024-02-29T08:15:00+01:00"), Some("2024-02-29T08:15:00"));
        for stamp in ["2023-02-29T08:15:00", "2024-02-29 08:15:00", "2024-02-29T08:15+01:00", "today", "<Markup/>"] {
            assert_eq!(super::date_time(stamp), None, "{stamp}");
        }
    }
}
