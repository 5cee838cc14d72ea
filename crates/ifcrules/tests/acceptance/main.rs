//! The command's behaviour, as the feature files in this folder specify it. Each scenario is one named test.

#![allow(unexpected_cfgs, reason = "the step macros name a target that this compiler does not know")]

mod world;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::{fs, io};

use cucumber::gherkin::{Feature, GherkinEnv};
use cucumber::writer::{Basic, Coloring, Stats};
use cucumber::{World, WriterExt};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> ExitCode {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/acceptance");
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut trials = Vec::new();
    for path in paths.into_iter().filter(|path| path.extension().is_some_and(|extension| extension == "feature")) {
        let feature = Feature::parse_path(&path, GherkinEnv::default()).unwrap();
        for scenario in feature.scenarios {
            let path = path.clone();
            trials.push(Trial::test(format!("{}: {}", feature.name, scenario.name), move || run(path, scenario.name)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn run(feature: PathBuf, name: String) -> Result<(), Failed> {
    let log = Log::default();
    let cucumber = world::Folder::cucumber()
        .with_writer(Basic::new(log.clone(), Coloring::Never, 0).summarized())
        .fail_on_skipped()
        .with_default_cli();
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    let writer = runtime.block_on(cucumber.filter_run(feature, move |_, _, scenario| scenario.name == name));
    if writer.execution_has_failed() || writer.passed_steps() == 0 {
        return Err(String::from_utf8_lossy(&log.0.lock().unwrap()).into());
    }
    Ok(())
}

/// Cucumber's output, which is shown only for a scenario that fails.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
