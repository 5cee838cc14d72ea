//! The models that a command line names.

use std::path::PathBuf;
use std::time::Instant;

use ifcrules_engine::{RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Model, ReadError};
use ifcrules_report::FileReport;
use ifcrules_signature::Roots;

use crate::check::{self, Finish};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Input {
    File(PathBuf),
    StandardInput,
}

impl Input {
    pub(super) fn label(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "-".to_owned(),
        }
    }

    pub(super) fn read(&self) -> Result<Ifc, ReadError> {
        match self {
            Self::File(path) => check::open(path),
            Self::StandardInput => Ok(Ifc::new(Model::from_reader(std::io::stdin().lock())?)),
        }
    }

    pub(super) fn check(
        &self,
        rules: &RuleSet,
        roots: &Roots,
        options: &RunOptions<'_>,
        finish: Finish<'_>,
    ) -> FileReport {
        let started = Instant::now();
        let model = self.read();
        let reading = check::timing("read", started);
        let mut report = check::loaded(rules, roots, self.label(), &model, options, finish);
        if options.timings {
            report.timings.insert(0, reading);
        }
        // Giving a large model's memory back takes a while, in which the report can be written.
        rayon::spawn(move || drop(model));
        report
    }
}
