//! Compliance with each rule in each model.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::share::Share;
use super::{Discipline, short_name};
use crate::text::{counted, markup, number};

/// So many rules have a row in view. The others are folded.
const IN_VIEW: usize = 12;

pub(super) fn write(disciplines: &[Discipline], out: &mut impl Write) -> io::Result<()> {
    let rules = disciplines.iter().flat_map(|it| &it.file.rules).filter(|it| it.is_check() && it.checked_count > 0);
    let titles: BTreeMap<&str, &str> = rules.map(|rule| (&*rule.code, &*rule.title)).collect();
    // The worst first, then those that have just been met in full.
    let rank = |code: &str| {
        let (share, change) = Share::with_change(disciplines, |it| it == code);
        (share.value().unwrap_or(100.0), change.is_empty())
    };
    let mut rows: Vec<_> = titles.into_iter().map(|(code, title)| (rank(code), code, title)).collect();
    rows.sort_by(|(a, ..), (b, ..)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let notable = rows.iter().filter(|((value, is_unchanged), ..)| *value < 100.0 || !is_unchanged).count();
    let (shown, folded) = rows.split_at(if rows.len() <= IN_VIEW { rows.len() } else { notable.clamp(1, IN_VIEW) });
    if shown.is_empty() {
        return Ok(());
    }
    let head: String = disciplines.iter().map(|it| format!("<th>{}", markup(short_name(it.file)))).collect();
    writeln!(out, r#"<h2>Compliance by rule</h2><div class="card matrix"><table><thead><tr><th>Rule{head}<tbody>"#)?;
    shown.iter().try_for_each(|(_, code, title)| row(disciplines, code, title, out))?;
    writeln!(out, "</table>")?;
    if !folded.is_empty() {
        let words = match notable.saturating_sub(shown.len()) {
            0 => format!("{}, met in full", counted(folded.len(), "more rule")),
            _ => counted(folded.len(), "more rule"),
        };
        writeln!(out, "<details><summary>{words}</summary><table><thead><tr><th>Rule{head}<tbody>")?;
        folded.iter().try_for_each(|(_, code, title)| row(disciplines, code, title, out))?;
        writeln!(out, "</table></details>")?;
    }
    writeln!(out, "</div>")
}

fn row(disciplines: &[Discipline], code: &str, title: &str, out: &mut impl Write) -> io::Result<()> {
    write!(out, "<tr><td><code>{}</code> {}", markup(code), markup(title))?;
    for (index, discipline) in disciplines.iter().enumerate() {
        let (share, change) = Share::with_change(std::slice::from_ref(discipline), |it| it == code);
        let Some(value) = share.value() else {
            write!(out, r#"<td class="muted">–"#)?;
            continue;
        };
        let tone = match value {
            100.0.. => "good",
            80.0.. => "warning",
            _ => "error",
        };
        let mut figure = format!("<b>{}</b>", share.percent());
        if discipline.file.rules.iter().any(|rule| rule.code == code && rule.finding_count > 0) {
            figure = format!(r##"<a href="#findings" data-model="{index}" data-rule="{}">{figure}</a>"##, markup(code));
        }
        let [compliant, checked] = [share.compliant, share.checked].map(number);
        write!(out, r#"<td class="cell {tone}">{figure} <small>{compliant} of {checked}</small> {change}"#)?;
    }
    writeln!(out)
}
