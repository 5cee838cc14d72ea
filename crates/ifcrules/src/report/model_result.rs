use std::fmt;
use std::io::{self, Write};

use ifcrules_report::{self as report, FileReport, Options};

use super::{Format, RuleResult};

/// What a check found in one model of a project.
#[derive(Clone, Copy)]
pub struct ModelResult<'r> {
    pub(super) report: &'r report::Report,
    pub(super) index: usize,
}

impl<'r> ModelResult<'r> {
    /// That of its [`NamedModel`](crate::NamedModel).
    pub fn name(self) -> Option<&'r str> {
        self.file().name.as_deref()
    }

    /// If it was not delivered, the pattern that no file matches.
    pub fn path(self) -> &'r str {
        &self.file().path
    }

    pub fn is_delivered(self) -> bool {
        !self.file().not_delivered
    }

    /// Why it could not be read, or why only the rules that need no schema ran.
    pub fn error(self) -> Option<&'r str> {
        self.file().error.as_deref()
    }

    /// The path of the model that it was compared with.
    pub fn previous(self) -> Option<&'r str> {
        self.file().progress.as_ref()?.previous.as_deref()
    }

    pub fn results(self) -> impl Iterator<Item = RuleResult<'r>> {
        self.file().rules.iter().map(RuleResult)
    }

    /// Writes its own report, as the command does for `{model}` in the path of an output.
    pub fn write(self, format: Format, mut out: impl Write) -> io::Result<()> {
        report::write_model(self.report, self.index, format.inner(), &Options::default(), &mut out)
    }

    fn file(self) -> &'r FileReport {
        &self.report.files[self.index]
    }
}

/// Without the other models.
impl fmt::Debug for ModelResult<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file().fmt(formatter)
    }
}
