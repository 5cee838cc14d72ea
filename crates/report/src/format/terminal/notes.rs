//! The rules' notes on the models, which a rule has whatever its status.

use std::io;

use rustc_hash::FxHashMap;

use super::page::{DIM, MARGIN, NORMAL, Page};
use crate::Report;
use crate::text::counted;

/// The notes that are shown unless everything is asked for.
const SHOWN: usize = 10;

pub(super) fn write(page: &mut Page, report: &Report) -> io::Result<()> {
    // Each note once, with the models that it is on.
    let (mut notes, mut indexes) = (Vec::new(), FxHashMap::default());
    for file in &report.files {
        for rule in &file.rules {
            for (rank, note) in rule.notes.iter().enumerate() {
                let index = *indexes.entry((&rule.code, note)).or_insert(notes.len());
                if index == notes.len() {
                    notes.push((rank, &rule.code, note, Vec::new()));
                }
                notes[index].3.push(&file.path);
            }
        }
    }
    let limit = if page.options.verbose { usize::MAX } else { SHOWN };
    if notes.len() > limit {
        // Each rule gets its turn before any has a second note.
        notes.sort_by_key(|(rank, ..)| *rank);
    }
    for (_, code, note, paths) in notes.iter().take(limit) {
        let text = match paths[..] {
            _ if report.files.len() == 1 => (*note).clone(),
            [path] => format!("{path}: {note}"),
            _ => format!("{}: {note}", counted(paths.len(), "model")),
        };
        page.paragraph(&[(MARGIN, &format!("note[{code}]")), (NORMAL, ": ")], NORMAL, &text, 4)?;
    }
    if notes.len() > limit {
        page.line(&[(DIM, &format!("{}; --verbose lists them.", counted(notes.len() - limit, "more note")))])?;
    }
    if notes.is_empty() { Ok(()) } else { page.blank() }
}
