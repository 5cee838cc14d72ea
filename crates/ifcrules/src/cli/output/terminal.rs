//! Standard output and standard error.

use std::io::{self, IsTerminal, Write};

use anstyle::Style;
use anyhow::{Context, Result};
use clap::ColorChoice;
use ifcrules_report::plain;

pub(in crate::cli) struct Terminal {
    pub(in crate::cli) colour: bool,
    /// 0 if standard output is no terminal.
    pub(in crate::cli) width: usize,
}

impl Terminal {
    pub(in crate::cli) fn new(choice: ColorChoice) -> Self {
        // A Windows console prints escape codes as text until it is told otherwise. `--watch` needs them without colour too.
        let is_refused = anstyle_query::windows::enable_ansi_colors() == Some(false);
        let is_old_console = is_refused && io::stdout().is_terminal() && !anstyle_query::term_supports_ansi_color();
        let colour = match choice {
            ColorChoice::Auto => {
                !is_old_console && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
            }
            choice => choice == ColorChoice::Always,
        };
        Self { colour, width: terminal_size::terminal_size_of(io::stdout()).map_or(0, |(width, _)| width.0.into()) }
    }

    /// Text from a rule or a model, made harmless and styled.
    pub(in crate::cli) fn styled(&self, style: Style, text: &str) -> String {
        let style = if self.colour { style } else { Style::new() };
        format!("{style}{}{style:#}", harmless(text))
    }

    pub(in crate::cli) fn bold(&self, text: &str) -> String {
        self.styled(Style::new().bold(), text)
    }

    /// A paragraph with this indent, wrapped to the terminal.
    pub(in crate::cli) fn paragraph(&self, text: &str, indent: &str) -> String {
        let width = if self.width == 0 { 100 } else { self.width.min(100) };
        textwrap::fill(
            &harmless(text),
            textwrap::Options::new(width).initial_indent(indent).subsequent_indent(indent).break_words(false),
        ) + "\n"
    }
}

/// With control characters escaped, but for line ends.
pub(in crate::cli) fn harmless(text: &str) -> String {
    text.split('\n').map(plain).collect::<Vec<_>>().join("\n")
}

pub(in crate::cli) fn complain(error: &anyhow::Error) {
    let _ = writeln!(io::stderr(), "error: {}", harmless(format!("{error:#}").trim_end()));
}

/// A reader that has seen enough, such as `head`, is no error.
pub(in crate::cli) fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

pub(in crate::cli) fn print(text: &str) -> Result<()> {
    to_stdout(|out| out.write_all(text.as_bytes()))
}
