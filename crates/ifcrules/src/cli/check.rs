//! `ifcrules check`.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use anyhow::{Context, Result};
use ifcrules_engine::{RuleSet, RunOptions};
use ifcrules_report::{Baseline, FileReport};

use super::arguments::Check;
use super::config::Config;
use super::input::Input;
use super::output::{self, Destinations, Terminal};
use super::{batch, watch};
use crate::RulesBuilder;
use crate::check;
use crate::rules::{DEFAULT_MAX_FINDINGS, read_baseline};

/// One call of the command, with its arguments made sense of.
pub(super) struct Job<'a> {
    pub(super) arguments: &'a Check,
    terminal: &'a Terminal,
    destinations: Destinations,
    pub(super) settings: RulesBuilder,
    pub(super) inputs: Vec<Input>,
}

pub(super) fn run(arguments: &Check, config: &Config, terminal: &Terminal) -> Result<u8> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, NonZeroUsize::get).min(1024));
    pool.build().context("cannot start the threads")?.install(|| {
        arguments.write_baseline.as_deref().map_or(Ok(()), output::check_writable)?;
        let job = Job {
            arguments,
            terminal,
            destinations: Destinations::new(arguments.format, &arguments.output)?,
            settings: config.settings(arguments)?,
            inputs: batch::inputs(&arguments.models)?,
        };
        if arguments.watch {
            return watch::run(&job);
        }
        job.run(|rules, options, finish| batch::check_all(rules, &job.inputs, options, finish))
    })
}

/// Freeing 100,000 findings takes a tenth of a run, and nothing has to wait for it.
fn discard(unused: Box<dyn Send>) {
    rayon::spawn(move || drop(unused));
}

impl Job<'_> {
    /// Loads the rules, lets `check_all` check the models with them, and writes the reports.
    pub(super) fn run(
        &self,
        check_all: impl FnOnce(&RuleSet, RunOptions<'_>, check::Finish<'_>) -> Vec<FileReport>,
    ) -> Result<u8> {
        let Check { trace, timings, verbose, write_baseline, .. } = self.arguments;
        let started = Instant::now();
        let rules = self.settings.rule_set()?;
        let loading = timings.then(|| check::timing("load rules", started));
        let baseline = self.baseline()?;
        let accepted =
            write_baseline.as_ref().map(|path| (path, Mutex::new(self.expecting_models(Baseline::default()))));
        let finish = |file: &mut FileReport| {
            let started = Instant::now();
            if let Some((_, accepted)) = &accepted {
                let mut accepted = accepted.lock().unwrap_or_else(PoisonError::into_inner);
                accepted.record(file, baseline.as_ref());
                file.apply_baseline(&accepted);
            } else if let Some(baseline) = &baseline {
                file.apply_baseline(baseline);
            }
            file.summarise(self.settings.max_findings.unwrap_or(DEFAULT_MAX_FINDINGS));
            file.timings.extend(timings.then(|| check::timing("summarise", started)));
        };
        let mut files = check_all(
            &rules,
            RunOptions { trace: *trace, timings: *timings, progress: None, discard: Some(discard) },
            &finish,
        );
        if let Some(first) = files.first_mut() {
            first.timings.splice(..0, loading);
        }
        let report = check::report(&rules, files);
        self.destinations.write(&report, self.terminal, *verbose)?;
        if let Some((path, accepted)) = accepted {
            let accepted = accepted.into_inner().unwrap_or_else(PoisonError::into_inner);
            output::to_file(path, |out| out.write_all(accepted.to_text().as_bytes()))?;
        }
        let status = report.exit_status(self.settings.strict);
        // The process need not wait for its memory to be given back piece by piece.
        rayon::spawn(move || drop((rules, report)));
        Ok(status)
    }

    /// The baseline to compare with. One that is being written need not exist yet, and if it does, keeps its reasons.
    fn baseline(&self) -> Result<Option<Baseline>> {
        let (given, written) = (self.settings.baseline.as_ref(), self.arguments.write_baseline.as_ref());
        let path = given.into_iter().chain(written).find(|path| written.is_none() || path.exists());
        Ok(path.map(|path| read_baseline(path)).transpose()?.map(|baseline| self.expecting_models(baseline)))
    }

    fn expecting_models(&self, mut baseline: Baseline) -> Baseline {
        baseline.expect_models(self.inputs.iter().map(Input::label));
        baseline
    }
}
