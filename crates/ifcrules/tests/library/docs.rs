//! The parts of the manual that the program writes.

use std::fs;

use crate::{command, repository};

#[test]
fn the_references_are_current() {
    for (page, subcommand) in [("docs/rules.md", "rules"), ("docs/steps.md", "steps")] {
        let written = fs::read_to_string(repository(page)).unwrap().replace("\r\n", "\n");
        assert!(written == command(&[subcommand, "--markdown"]), "{page} is stale: run `just docs`");
    }
}

#[test]
fn the_readme_shows_real_output() {
    let readme = fs::read_to_string(repository("README.md")).unwrap().replace("\r\n", "\n");
    let block = readme.split("```console\n$ cargo run --release -- ").nth(1).unwrap().split("```").next().unwrap();
    let (arguments, shown) = block.split_once('\n').unwrap();
    let output = command(&arguments.split(' ').collect::<Vec<_>>());
    let mut lines = output.lines();
    for line in shown.lines().filter(|line| line.trim() != "…") {
        assert!(lines.any(|real| real == line), "the command does not print `{line}` there:\n{output}");
    }
}

#[test]
fn the_packages_hold_the_licences_as_files() {
    let (products, with_phrases) = (["crates/ifcrules", "crates/python"], ["features", "steps"]);
    let own = ["LICENSE-APACHE", "LICENSE-MIT"].map(|name| (name, products.to_vec()));
    for (name, packages) in own.into_iter().chain([("LICENSE-BUILDINGSMART", [products, with_phrases].concat())]) {
        for package in packages {
            let copy = repository(&format!("{package}/{name}"));
            assert!(!copy.is_symlink() && fs::read(copy).unwrap() == fs::read(repository(name)).unwrap());
        }
    }
}
