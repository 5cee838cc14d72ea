//! The models that a command line names.

use std::path::PathBuf;
use std::time::Instant;

use ifcrules_engine::{RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Model, ReadError};
use ifcrules_report::{FileReport, Timing};
use ifcrules_signature::Roots;

use crate::check::{self, Finish};

pub(super) type Read = (Result<Ifc, ReadError>, Timing);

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

    pub(super) fn read_timed(&self) -> Read {
        let started = Instant::now();
        (self.read(), check::timing("read", started))
    }

    pub(super) fn check(
        &self,
        (model, reading): Read,
        rules: &RuleSet,
        roots: &Roots,
        options: &RunOptions<'_>,
        finish: Finish<'_>,
    ) -> FileReport {
        let mut report = check::loaded(rules, roots, self.label(), &model, options, finish);
        if options.timings {
            report.timings.insert(0, reading);
        }
        // Giving a large model's memory back takes a while, in which the report can be written.
        rayon::spawn(move || drop(model));
        report
    }
}
