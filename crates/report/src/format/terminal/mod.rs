//! The report for people at a terminal: obstacles first, then findings, and the verdict last, where it stays in view.

mod diagnostics;
mod findings;
mod notes;
mod page;
mod sentence;
mod summary;
mod trace;

use std::io::{self, Write};

pub use diagnostics::write_diagnostics;
use page::{ERROR, Page};

use crate::{Options, Report};

pub(super) fn write(report: &Report, options: &Options, out: &mut dyn Write) -> io::Result<()> {
    let page = &mut Page::new(out, *options);
    for file in &report.files {
        for obstacle in file.obstacles() {
            // The reader's errors may already start with their place.
            let place = if obstacle.starts_with(&file.path) { String::new() } else { format!("{}: ", file.title()) };
            page.heading(ERROR, "error", &format!("{place}{obstacle}"))?;
            page.blank()?;
        }
    }
    diagnostics::write(page, report.slips())?;
    findings::write(page, report)?;
    notes::write(page, report)?;
    for file in &report.files {
        trace::write_traces(page, file)?;
        trace::write_timings(page, file)?;
    }
    summary::write(page, report)
}
