//! Slips in rule files, in the style of rustc.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::page::{MARGIN, NORMAL, Page, severity_style};
use crate::text::plain;
use crate::{Diagnostic, Options};

/// Of a huge line, this many characters are shown on each side of where the slip starts.
const REACH: usize = 200;

pub fn write_diagnostics(diagnostics: &[Diagnostic], colour: bool, out: &mut dyn Write) -> io::Result<()> {
    write(&mut Page::new(out, Options { colour, ..Options::default() }), diagnostics)
}

pub(super) fn write<'a>(page: &mut Page, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> io::Result<()> {
    for slip in diagnostics {
        let style = severity_style(slip.severity);
        page.heading(style, &format!("{}[{}]", slip.severity.label(), slip.kind), &slip.message)?;

        let line = slip.line.to_string();
        let gutter = " ".repeat(line.len());
        let place =
            if slip.line == 0 { slip.path.clone() } else { format!("{}:{line}:{}", slip.path, slip.column.max(1)) };
        page.line(&[(MARGIN, &format!("{gutter}--> ")), (NORMAL, &place)])?;

        if !slip.source_line.trim().is_empty() {
            let shown = |skip: usize, take: usize| {
                let part: String = slip.source_line.trim_end().chars().skip(skip).take(take).collect();
                plain(&part.replace('\t', "    ")).into_owned()
            };
            let start = slip.column.saturating_sub(1);
            let first = start.saturating_sub(REACH);
            let before = if first > 0 { "…".to_owned() } else { String::new() } + &shown(first, start - first);
            let more = if shown(start + REACH, 1).is_empty() { "" } else { "…" };
            let underlined = shown(start, slip.length.min(REACH));
            let carets = " ".repeat(before.width()) + &"^".repeat(underlined.width().max(1));
            page.line(&[(MARGIN, &format!("{gutter} |"))])?;
            page.line(&[(MARGIN, &format!("{line} | ")), (NORMAL, &(before + &shown(start, REACH) + more))])?;
            page.line(&[(MARGIN, &format!("{gutter} | ")), (style, &carets)])?;
        }
        if let Some(help) = &slip.help {
            page.paragraph(&[(MARGIN, "help"), (NORMAL, ": ")], NORMAL, help, 6)?;
        }
        page.blank()?;
    }
    Ok(())
}
