//! Rule files whose steps are matched against the library: all that planning and running read.

use ifcrules_report::Diagnostic;

use crate::library::Library;
use crate::phrases::Call;
use crate::rule::Rule;
use crate::table::Tables;

pub(crate) struct ResolvedRules {
    pub(crate) library: Library,
    pub(crate) tables: Tables,
    /// Those that define phrases too.
    pub(crate) files: Vec<Rule>,
    /// One for each file.
    pub(crate) resolved: Vec<Resolved>,
    pub(crate) lints: bool,
    /// The built-in rules are known to be sound, so their steps need be read only when they are used.
    pub(crate) trusts_builtin: bool,
}

pub(crate) struct Resolved {
    /// The calls of each scenario.
    pub(crate) scenarios: Vec<Vec<Call>>,
    /// For each scenario, how many of its calls come before a slip that leaves nothing to check.
    pub(crate) usable: Vec<usize>,
    /// Why the rule cannot run.
    pub(crate) broken: Option<String>,
}

impl ResolvedRules {
    pub(crate) fn rule_indexes(&self) -> impl Iterator<Item = usize> {
        (0..self.files.len()).filter(|&file| !self.files[file].defines_steps())
    }

    pub(crate) fn is_builtin(&self, file: usize) -> bool {
        self.files[file].origin.folder.is_none()
    }

    pub(crate) fn is_trusted(&self, file: usize) -> bool {
        self.trusts_builtin && self.is_builtin(file)
    }
}

/// A diagnostic as the one-line reason of a rule that cannot run.
pub(crate) fn located(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    format!("{}:{}: {}{help}", diagnostic.path, diagnostic.line, diagnostic.message)
}
