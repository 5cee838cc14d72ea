//! BCF 2.1: a topic for each group of findings, to be opened in an authoring tool.

mod viewpoint;

use std::io::{self, Cursor, Write};

use rustc_hash::FxHashSet;
use uuid::Uuid;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::XML_DECLARATION;
use crate::text::{counted, file_name, markup, markup_lines, number, unwrapped};
use crate::{FileReport, Group, Motif, Report, RuleReport, Severity, Status};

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
    motif: Motif<'a>,
}

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
    let mut add = |name: &str, content: &[u8]| -> io::Result<()> {
        let is_packed = name.ends_with(".png");
        archive.start_file(
            name,
            if is_packed { options.compression_method(CompressionMethod::Stored) } else { options },
        )?;
        archive.write_all(content)
    };
    let xml = |content: &str| format!("{XML_DECLARATION}\n{content}\n").into_bytes();
    add("bcf.version", &xml(r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#))?;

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
            let picture = file.pictures.of_topics.get(&topic.motif.key()).map(|picture| &**picture);
            let view = viewpoint::write(&topic, picture, view_guid);
            let snapshot = if picture.is_some() { "<Snapshot>snapshot.png</Snapshot>" } else { "" };
            let link = format!(
                "\n  <Viewpoints Guid=\"{view_guid}\"><Viewpoint>viewpoint.bcfv</Viewpoint>{snapshot}</Viewpoints>"
            );
            let link = if view.is_some() { &link } else { "" };
            add(&format!("{guid}/markup.bcf"), &xml(&topic_markup(file, &topic, guid, link)))?;
            if let Some(view) = view {
                add(&format!("{guid}/viewpoint.bcfv"), &xml(&view))?;
            }
            if let Some(picture) = picture {
                add(&format!("{guid}/snapshot.png"), &picture.png)?;
            }
        }
    }
    out.write_all(archive.finish()?.get_ref())
}

pub(crate) fn topic_motifs(file: &FileReport) -> impl Iterator<Item = Motif<'_>> {
    topics(file).into_iter().map(|topic| topic.motif)
}

fn topics(file: &FileReport) -> Vec<Topic<'_>> {
    let notice = |title: String, severity, text: String, rule| Topic {
        identity: title.clone(),
        title,
        severity,
        description: vec![text],
        rule,
        group: None,
        motif: Motif::default(),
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
        topics.extend(
            rule.groups.iter().zip(Motif::of_groups(rule)).map(|(group, motif)| group_topic(rule, group, motif)),
        );
        if rule.group_count > rule.groups.len() {
            let more = counted(rule.group_count - rule.groups.len(), "more group");
            let text = format!("Left out: {more}. Run with --max-findings 0 to get a topic for each.");
            topics.push(notice(format!("{} has further findings", rule.code), rule.severity, text, Some(rule)));
        }
    }
    topics
}

fn group_topic<'a>(rule: &'a RuleReport, group: &'a Group, motif: Motif<'a>) -> Topic<'a> {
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
        motif,
    }
}

fn topic_markup(file: &FileReport, topic: &Topic, guid: Uuid, viewpoint: &str) -> String {
    let kind = match topic.severity {
        Severity::Error => "Error",
        Severity::Warning => "Warning",
        Severity::Note => "Info",
    };
    let needs_nothing = topic.severity == Severity::Note || topic.group.is_some_and(|group| group.accepted);
    let status = if needs_nothing { "Closed" } else { "Open" };
    let label = topic.rule.map(|rule| format!("\n    <Labels>{}</Labels>", markup(&rule.code))).unwrap_or_default();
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
