//! The findings that the last delivery did not have.

use std::cmp::Reverse;
use std::io::{self, Write};

use super::short_name;
use crate::text::{counted, markup, noun, number};
use crate::{Report, Severity};

/// So many groups are named.
const IN_VIEW: usize = 5;

/// `total` counts the new findings.
pub(super) fn write(report: &Report, total: usize, out: &mut impl Write) -> io::Result<()> {
    let mut news = Vec::new();
    for (model, file) in report.files.iter().enumerate() {
        for rule in &file.rules {
            news.extend(rule.groups.iter().filter(|group| group.new_count > 0).map(|group| (model, rule, group)));
        }
    }
    news.sort_by_key(|(_, rule, group)| (group.accepted, rule.severity_of(&group.example), Reverse(group.new_count)));
    news.truncate(IN_VIEW);

    writeln!(out, r#"<div><h2>New in this delivery</h2><div class="card news"><ul>"#)?;
    for &(model, rule, group) in &news {
        let tone = match rule.severity_of(&group.example) {
            _ if group.accepted => "neutral",
            Severity::Error => "error",
            _ => "warning",
        };
        let element = group.example.elements.first().map(|element| {
            let name = element.name.as_ref().map(|name| format!(" “{name}”")).unwrap_or_default();
            let kind =
                group.type_name.as_ref().filter(|kind| !name.contains(*kind)).map(|kind| format!(" of type {kind}"));
            let more = if group.new_count > 1 && group.element_count > 1 { " and more" } else { "" };
            format!("{}{name}{}{more}: ", noun(&element.entity), kind.unwrap_or_default())
        });
        writeln!(
            out,
            r##"<li><span class="badge {tone}">{} new</span><div><a href="#findings" data-state="new" data-model="{model}" data-rule="{}"><b>{}</b> {}</a>
<p class="muted small">{}</p></div>"##,
            number(group.new_count),
            markup(&rule.code),
            markup(short_name(&report.files[model])),
            markup(&rule.title),
            markup(&(element.unwrap_or_default() + group.fault())),
        )?;
    }
    writeln!(out, "</ul>")?;
    let more = total.saturating_sub(news.iter().map(|(_, _, group)| group.new_count).sum());
    if total == 0 {
        writeln!(out, r#"<p class="muted">No finding is new.</p>"#)?;
    } else if more > 0 {
        writeln!(
            out,
            r##"<p><a href="#findings" data-state="new">and {}</a></p>"##,
            counted(more, "more new finding")
        )?;
    }
    writeln!(out, "</div></div>")
}
