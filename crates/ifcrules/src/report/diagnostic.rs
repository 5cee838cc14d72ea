use std::{fmt, slice};

use ifcrules_report as report;

use super::Severity;

/// An error, a slip or a note in a rule file. It displays as `ifcrules lint` shows it.
#[derive(Clone, Copy, Debug)]
pub struct Diagnostic<'r>(pub(crate) &'r report::Diagnostic);

impl<'r> Diagnostic<'r> {
    pub fn severity(self) -> Severity {
        Severity::of(self.0.severity)
    }

    /// Such as `unknown-attribute`.
    pub fn kind(self) -> &'r str {
        &self.0.kind
    }

    pub fn message(self) -> &'r str {
        &self.0.message
    }

    /// How to mend it.
    pub fn help(self) -> Option<&'r str> {
        self.0.help.as_deref()
    }

    /// The rule file.
    pub fn path(self) -> &'r str {
        &self.0.path
    }

    /// From 1.
    pub fn line(self) -> usize {
        self.0.line
    }

    /// Where the offending text starts, in characters from 1.
    pub fn column(self) -> usize {
        self.0.column
    }

    /// Of the offending text, in characters.
    pub fn length(self) -> usize {
        self.0.length
    }

    /// The text of the line.
    pub fn source_line(self) -> &'r str {
        &self.0.source_line
    }
}

impl fmt::Display for Diagnostic<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = Vec::new();
        report::write_diagnostics(slice::from_ref(self.0), false, &mut bytes).map_err(|_| fmt::Error)?;
        formatter.write_str(String::from_utf8_lossy(&bytes).trim_end())
    }
}
