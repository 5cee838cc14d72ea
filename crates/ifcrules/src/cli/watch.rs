//! `ifcrules check --watch`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::Result;

use super::check::Job;
use super::input::Input;
use super::{batch, output};
use crate::check;
use crate::find;

/// Polling works alike on every system and on network drives, and rule folders are small.
const INTERVAL: Duration = Duration::from_millis(150);

type Stamp = Option<(SystemTime, u64)>;

/// Runs until it is interrupted. A model is read again only if its file has changed.
pub(super) fn run(job: &Job<'_>) -> Result<u8> {
    let model_stamp = |input: &Input| if let Input::File(path) = input { stamp(path) } else { None };
    let state = || {
        (
            rule_stamps(&job.settings.paths, &job.arguments.output),
            job.inputs.iter().map(model_stamp).collect::<Vec<_>>(),
        )
    };
    let mut models: Vec<_> = job.inputs.iter().map(|input| (model_stamp(input), input.read())).collect();
    loop {
        let seen = state();
        for ((input, model), now) in job.inputs.iter().zip(&mut models).zip(&seen.1) {
            if model.0 != *now {
                *model = (*now, input.read());
            }
        }
        if io::stdout().is_terminal() {
            output::print("\x1b[2J\x1b[H")?;
        }
        let result = job.run(|rules, options, finish| {
            let both = job.inputs.iter().zip(&models);
            both.map(|(input, (_, model))| check::loaded(rules, input.label(), model, &options, finish)).collect()
        });
        if let Err(error) = &result {
            output::complain(error);
        }
        let _ = writeln!(io::stderr(), "Watching for changes; press Ctrl-C to stop.");
        batch::finish_freeing();
        // Until something has changed, and then until the editor has finished writing it.
        let (mut before, mut now) = (seen.clone(), state());
        while now == seen || now != before {
            std::thread::sleep(INTERVAL);
            (before, now) = (now, state());
        }
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// The rule files, and the tables that they may read. A report that is written among them must not count.
fn rule_stamps(paths: &[PathBuf], reports: &[PathBuf]) -> Vec<(PathBuf, Stamp)> {
    let watched = |path: &PathBuf| {
        let beside = |folder: &Path| {
            std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten().map(|entry| entry.path())
        };
        match path.parent().filter(|_| path.is_file()) {
            Some(folder) => {
                let tables = beside(folder).filter(|path| find::ends_in(path, find::TABLES));
                tables
                    .chain(find::files_in(&folder.join("resources"), find::TABLES).unwrap_or_default())
                    .chain([path.clone()])
                    .collect()
            }
            None => find::files_in(path, &[find::RULES, find::TABLES].concat()).unwrap_or_default(),
        }
    };
    let is_report = |path: &PathBuf| reports.iter().any(|report| report.file_name() == path.file_name());
    paths.iter().flat_map(watched).filter(|path| !is_report(path)).map(|path| (path.clone(), stamp(&path))).collect()
}
