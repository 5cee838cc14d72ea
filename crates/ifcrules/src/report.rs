//! The result of a check, for programs.

use std::fmt;

use ifcrules_report::{self as report, Format, Options, RuleReport};

/// What a check found. It displays as the command's terminal output; [`to_json`](Self::to_json) has everything.
pub struct Report(pub(crate) report::Report);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Passed,
    Failed,
    NotApplicable,
    /// The rule could not run.
    Error,
}

impl Report {
    /// As the command's: 0 for no errors, 1 for errors, 2 if the check could not be completed.
    pub fn exit_status(&self) -> u8 {
        self.0.exit_status(false)
    }

    /// The verdict of the rule with this code, if it ran.
    pub fn status(&self, code: &str) -> Option<Status> {
        Some(match self.rule(code)?.status {
            report::Status::Passed => Status::Passed,
            report::Status::Failed => Status::Failed,
            report::Status::NotApplicable => Status::NotApplicable,
            report::Status::Error => Status::Error,
        })
    }

    /// The `#names` of the instances that the rule's listed findings blame, in order.
    pub fn blamed(&self, code: &str) -> Vec<u64> {
        self.rule(code).map(blamed).unwrap_or_default()
    }

    pub fn to_json(&self) -> String {
        self.text(Format::Json)
    }

    fn rule(&self, code: &str) -> Option<&RuleReport> {
        self.0.files.iter().flat_map(|file| &file.rules).find(|rule| rule.code == code)
    }

    fn text(&self, format: Format) -> String {
        let mut bytes = Vec::new();
        report::write(&self.0, format, &Options::default(), &mut bytes).expect("writing to memory cannot fail");
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text(Format::Terminal))
    }
}

pub(crate) fn blamed(rule: &RuleReport) -> Vec<u64> {
    let mut names: Vec<u64> = rule.findings.iter().filter_map(|finding| finding.instance).collect();
    names.sort_unstable();
    names.dedup();
    names
}
