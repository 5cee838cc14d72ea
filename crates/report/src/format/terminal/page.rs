//! Styled, wrapped lines. All text passes through [`plain`] here, so that a model cannot steer the terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::text::plain;
use crate::verdict::Verdict;
use crate::{Options, Severity};

pub(super) const NORMAL: Style = Style::new();
pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();
pub(super) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(super) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const MARGIN: Style = AnsiColor::BrightBlue.on_default().bold();

pub(super) fn severity_style(severity: Severity) -> Style {
    match severity {
        Severity::Error => ERROR,
        Severity::Warning => WARNING,
        Severity::Note => MARGIN,
    }
}

pub(super) fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::NothingChecked => BOLD,
        Verdict::Passed => GOOD,
        Verdict::Warned => WARNING,
        Verdict::Failed | Verdict::Incomplete => ERROR,
    }
}

pub(super) struct Page<'a> {
    out: &'a mut dyn Write,
    pub(super) options: Options,
}

impl<'a> Page<'a> {
    pub(super) fn new(out: &'a mut dyn Write, options: Options) -> Self {
        Page { out, options }
    }

    pub(super) fn blank(&mut self) -> io::Result<()> {
        writeln!(self.out)
    }

    /// A line that is never wrapped.
    pub(super) fn line(&mut self, spans: &[(Style, &str)]) -> io::Result<()> {
        spans.iter().try_for_each(|&(style, text)| self.span(style, text))?;
        self.blank()
    }

    /// Such as "error[CODE]: text".
    pub(super) fn heading(&mut self, style: Style, label: &str, text: &str) -> io::Result<()> {
        self.paragraph(&[(style, label), (BOLD, ": ")], BOLD, text, 4)
    }

    /// Such as "   = label: text".
    pub(super) fn note(&mut self, label: &str, text: &str) -> io::Result<()> {
        self.paragraph(&[(MARGIN, "   = "), (BOLD, label), (NORMAL, ": ")], NORMAL, text, 7)
    }

    /// The lead, then the text, wrapped between words with further lines indented.
    pub(super) fn paragraph(
        &mut self,
        lead: &[(Style, &str)],
        style: Style,
        text: &str,
        indent: usize,
    ) -> io::Result<()> {
        lead.iter().try_for_each(|&(style, text)| self.span(style, text))?;
        let mut column: usize = lead.iter().map(|(_, text)| text.width()).sum();
        let text = plain(text);
        let (mut start, mut end) = (0, 0);
        for word in text.split_inclusive(' ') {
            if self.options.width > 0 && end > start && column + word.trim_end().width() > self.options.width {
                self.span(style, text[start..end].trim_end())?;
                write!(self.out, "\n{:indent$}", "")?;
                (start, column) = (end, indent);
            }
            end += word.len();
            column += word.width();
        }
        self.line(&[(style, &text[start..])])
    }

    fn span(&mut self, style: Style, text: &str) -> io::Result<()> {
        let style = if self.options.colour && !text.is_empty() { style } else { NORMAL };
        write!(self.out, "{style}{}{style:#}", plain(text))
    }
}
