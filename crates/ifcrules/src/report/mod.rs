//! The result of a check, for programs. Its parts are views of the internal report, which is free to change.

mod diagnostic;
mod finding;
mod model_result;
mod rule_result;
mod signature;

use std::fmt;
use std::io::{self, Write};

use ifcrules_report::{self as report, Options, RuleReport};

pub use self::diagnostic::Diagnostic;
pub use self::finding::{Element, Finding, Related, State};
pub use self::model_result::ModelResult;
pub use self::rule_result::{RuleResult, Status};
pub use self::signature::Signature;

/// What a check found. It displays as the command's terminal output; [`to_json`](Self::to_json) has everything.
///
/// ```
/// let rules = ifcrules::Rules::builder().select("GEM").build()?;
/// # let house = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/house.ifc");
/// let report = rules.check(house);
/// for finding in report.findings() {
///     let names: Vec<_> = finding.elements().filter_map(|element| element.name()).collect();
///     println!("{}: {} in {names:?}", finding.rule().code(), finding.message());
/// }
/// assert!(report.findings().any(|finding| finding.rule().code() == "GEM111" && finding.instance() == Some(71)));
/// # Ok::<(), ifcrules::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report(pub(crate) report::Report);

/// How much a finding or a diagnostic weighs. Only an error changes the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
    /// Advice on a rule file. No finding has it.
    Note,
}

/// The forms in which a report can be written, as the command's `--format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Text for people, without colour.
    Terminal,
    Json,
    /// One page that needs no other file.
    Html,
    /// A zip archive of issues, for authoring tools.
    Bcf,
    Junit,
    Sarif,
    Csv,
    /// An Excel workbook.
    Xlsx,
}

impl Report {
    /// As the command's: 0 for no errors, 1 for errors, 2 if the check could not be completed.
    pub fn exit_status(&self) -> u8 {
        self.0.exit_status(false)
    }

    /// Why the model could not be read, or why only the rules that need no schema ran.
    pub fn error(&self) -> Option<&str> {
        self.0.files.iter().find_map(|file| file.error.as_deref())
    }

    /// Whether a record was lost or the file ends early, so that the results cover only what could be read.
    pub fn is_incomplete(&self) -> bool {
        self.0.files.iter().any(|file| file.incomplete)
    }

    /// Each model of a [project](crate::Rules::check_project), and then those that were not delivered.
    pub fn models(&self) -> impl Iterator<Item = ModelResult<'_>> {
        (0..self.0.files.len()).map(|index| ModelResult { report: &self.0, index })
    }

    /// The result of each rule that ran, model by model.
    pub fn results(&self) -> impl Iterator<Item = RuleResult<'_>> {
        self.0.files.iter().flat_map(|file| &file.rules).map(RuleResult)
    }

    /// The listed findings of all rules, with those that a baseline accepts.
    pub fn findings(&self) -> impl Iterator<Item = Finding<'_>> {
        self.results().flat_map(RuleResult::findings)
    }

    /// The model's digital signatures, in the order of the file.
    pub fn signatures(&self) -> impl Iterator<Item = Signature<'_>> {
        self.0.files.iter().flat_map(|file| &file.signatures).map(Signature)
    }

    /// The slips and errors in the rules.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic<'_>> {
        self.0.diagnostics.iter().map(Diagnostic)
    }

    /// The verdict of the rule with this code, in the first model on which it ran.
    pub fn status(&self, code: &str) -> Option<Status> {
        self.result(code).map(RuleResult::status)
    }

    /// The `#names` of the instances that the rule's listed findings blame, in order.
    pub fn blamed(&self, code: &str) -> Vec<u64> {
        self.result(code).map(|result| blamed(result.0)).unwrap_or_default()
    }

    /// Writes the report as the command would write it to a file. The writer needs no buffer.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        report::write(&self.0, format.inner(), &Options::default(), &mut out)
    }

    /// What [`write`](Self::write) writes.
    ///
    /// ```
    /// # let rules = ifcrules::Rules::builder().select("GEM111").build()?;
    /// # let report = rules.check(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/house.ifc"));
    /// let archive = report.render(ifcrules::Format::Bcf);
    /// assert!(archive.starts_with(b"PK"));
    /// # Ok::<(), ifcrules::Error>(())
    /// ```
    pub fn render(&self, format: Format) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(format, &mut bytes).expect("writing to memory cannot fail");
        bytes
    }

    pub fn to_json(&self) -> String {
        String::from_utf8_lossy(&self.render(Format::Json)).into_owned()
    }

    /// Each model's pictures as a line of JSON. The Python package keeps them beside the report, to render it later.
    #[doc(hidden)]
    pub fn pictures_json(&self) -> String {
        self.0.files.iter().map(|file| file.pictures.to_json() + "\n").collect()
    }

    fn result(&self, code: &str) -> Option<RuleResult<'_>> {
        self.results().find(|result| result.code() == code)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&String::from_utf8_lossy(&self.render(Format::Terminal)))
    }
}

impl Format {
    fn inner(self) -> report::Format {
        match self {
            Self::Terminal => report::Format::Terminal,
            Self::Json => report::Format::Json,
            Self::Html => report::Format::Html,
            Self::Bcf => report::Format::Bcf,
            Self::Junit => report::Format::Junit,
            Self::Sarif => report::Format::Sarif,
            Self::Csv => report::Format::Csv,
            Self::Xlsx => report::Format::Xlsx,
        }
    }
}

impl Severity {
    fn of(severity: report::Severity) -> Self {
        match severity {
            report::Severity::Error => Self::Error,
            report::Severity::Warning => Self::Warning,
            report::Severity::Note => Self::Note,
        }
    }
}

/// As in the JSON report.
impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

pub(crate) fn blamed(rule: &RuleReport) -> Vec<u64> {
    let mut names: Vec<u64> = rule.findings.iter().filter_map(|finding| finding.instance).collect();
    names.sort_unstable();
    names.dedup();
    names
}
