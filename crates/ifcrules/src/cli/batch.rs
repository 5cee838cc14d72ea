//! Checking many models side by side, within bounded memory.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use ifcrules_engine::{RuleSet, RunOptions};
use ifcrules_report::{FileReport, plain};
use ifcrules_signature::Roots;
use rayon::prelude::*;

use super::input::{Input, Read};
use super::progress::Progress;
use crate::check::Finish;
use crate::error::Reason;
use crate::{find, wildcard};

/// The most bytes of models that are in work at once. A larger model is checked alone, by all threads.
const WAVE_BYTES: u64 = 128 << 20;
/// About how much larger a model is than its archive.
const PACKING: u64 = 10;

pub(super) fn inputs(paths: &[PathBuf]) -> Result<Vec<Input>, Reason> {
    let mut inputs = Vec::new();
    for given in paths {
        if given == Path::new("-") {
            if !inputs.contains(&Input::StandardInput) {
                inputs.push(Input::StandardInput);
            }
            continue;
        }
        for path in wildcard::expand(given)? {
            let models = if path.is_dir() { find::files_in(&path, find::MODELS)? } else { vec![path.clone()] };
            if models.is_empty() {
                return Err(Reason::NoneIn { what: ".ifc, .ifczip or .ifc.gz files", path });
            }
            inputs.extend(models.into_iter().map(Input::File));
        }
    }
    Ok(inputs)
}

/// A single model, if it is read so quickly that neither progress nor an error in the rules has to be shown meanwhile.
pub(super) fn read_ahead(inputs: &[Input]) -> Option<Read> {
    let [only @ Input::File(path)] = inputs else { return None };
    (path.is_file() && size(only) < WAVE_BYTES).then(|| only.read_timed())
}

/// Checks the models, several at once where they are small. The reports are in their order.
pub(super) fn check_all(
    rules: &RuleSet,
    roots: &Roots,
    inputs: &[Input],
    read_ahead: Option<Read>,
    options: RunOptions<'_>,
    finish: Finish<'_>,
) -> Vec<FileReport> {
    let only = if let [only] = inputs { Some(plain(&only.label()).into_owned()) } else { None };
    let progress = Progress::new(&only.as_ref().map_or("checking models".to_owned(), |name| format!("reading {name}")));
    let on_task = |done: usize, total: usize| {
        if let Some(name) = only.as_ref().filter(|_| done.is_multiple_of(total.div_ceil(100))) {
            progress.say(|| format!("checking {name}: {}%", done * 100 / total));
        }
    };
    let (options, done) = (RunOptions { progress: Some(&on_task), ..options }, AtomicUsize::new(0));
    if let (Some(read), [only]) = (read_ahead, inputs) {
        return vec![only.check(read, rules, roots, &options, finish)];
    }
    let check = |input: &Input| {
        let report = input.check(input.read_timed(), rules, roots, &options, finish);
        progress.say(|| format!("checked {} of {} models", done.fetch_add(1, Ordering::Relaxed) + 1, inputs.len()));
        report
    };
    let (mut reports, mut rest) = (Vec::new(), inputs);
    while !rest.is_empty() {
        finish_freeing();
        let mut bytes = 0;
        let fitting = rest.iter().take_while(|input| {
            bytes += size(input);
            bytes <= WAVE_BYTES
        });
        let wave;
        (wave, rest) = rest.split_at(fitting.count().max(1));
        reports.par_extend(wave.par_iter().with_max_len(1).map(check));
    }
    reports
}

/// Models and findings are freed by jobs that nobody waits for. With one thread, nobody else would run them.
pub(super) fn finish_freeing() {
    while rayon::yield_local() == Some(rayon::Yield::Executed) {}
}

fn size(input: &Input) -> u64 {
    let Input::File(path) = input else { return WAVE_BYTES };
    let bytes = path.metadata().map_or(0, |metadata| metadata.len());
    if find::ends_in(path, &[".ifc"]) { bytes } else { bytes.saturating_mul(PACKING).min(WAVE_BYTES) }
}
