//! Tests through the public API and the binary.

mod api;
mod catalogue;
mod causes;
mod clauses;
mod damage;
mod differing;
mod docs;
mod ids;
mod invariance;
mod pictures;
mod project;
mod rule_forms;
mod signatures;
mod typos;

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(repository(folder)).sort_by_file_name().into_iter();
    entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..Config::default() }
}

/// What the command prints, run from the repository's root.
fn command(arguments: &[&str]) -> String {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ifcrules"));
    command.args(["--color", "never", "--no-config"]).args(arguments).current_dir(repository(""));
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}
