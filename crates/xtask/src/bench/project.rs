//! Five models with their previous deliveries and data rules across them, beside the check of one model.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::Arguments;
use super::measure::{Figures, Program, measure};
use crate::in_workspace;

const MODELS: usize = 5;

const RULES: [(&str, &str); 6] = [
    ("an element", "its GlobalId must be unique in all models"),
    ("a storey", "its elevation must be the same in all models"),
    ("a building", "its placement must be the same in all models"),
    ("a storey", "it must exist in the model 'M1'"),
    ("a wall or a column", "it must not have moved"),
    ("a door or a window", "it must not have changed"),
];

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let folder = in_workspace("target/bench/project");
    let models: Vec<_> = arguments.models.iter().cycle().take(MODELS).map(|model| model.as_path()).collect();
    write(&folder, &models)?;
    let check = |label, path: &str, builtin: bool| {
        let check = arguments.check(label, &folder.join(path), &[]).arg("--config").arg(folder.join("ifcrules.toml"));
        let check = check.arg("--rules").arg(folder.join("rules"));
        if builtin { check.arg("--rules").arg("builtin") } else { check }
    };
    let project = |label, builtin| check(label, "week-2", builtin).arg("--previous").arg(folder.join("week-1"));
    let mut programs: Vec<Program> = models.iter().map(|model| arguments.check("", model, &["--no-config"])).collect();
    programs.push(project("the project, data rules across", false));
    programs.push(project("the project, those and the catalogue", true));
    let figures = measure(&mut programs, arguments.runs)?;

    let (singles, projects) = figures.split_at(MODELS);
    let one = Figures {
        seconds: singles.iter().map(|it| it.seconds).sum::<f64>() / MODELS as f64,
        peak_bytes: singles.iter().map(|it| it.peak_bytes).sum::<u64>() / MODELS as u64,
        runs: singles[0].runs,
    };
    let bytes = models.iter().map(|model| Ok(fs::metadata(model)?.len())).sum::<Result<u64>>()?;
    println!("\n{MODELS} models ({:.1} MB in all), each with a previous delivery\n", bytes as f64 / 1e6);
    println!("| Run | Median wall time | ÷ one model | Peak memory | Runs |");
    println!("| --- | --: | --: | --: | --: |");
    let rows = programs[MODELS..].iter().map(|program| program.label).zip(projects);
    for (label, Figures { seconds, peak_bytes, runs }) in
        [("one model, the catalogue (mean)", &one)].into_iter().chain(rows)
    {
        let (ratio, megabytes) = (seconds / one.seconds, *peak_bytes as f64 / 1e6);
        println!("| {label} | {seconds:.3} s | {ratio:.2} | {megabytes:.0} MB | {runs} |");
    }
    Ok(())
}

/// Both weeks have the same files, so that every element is compared to its end, and every finding is open.
fn write(folder: &Path, models: &[&Path]) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    for part in ["week-1", "week-2", "rules"] {
        fs::create_dir_all(folder.join(part))?;
    }
    let mut config = String::new();
    for (number, model) in (1..).zip(models) {
        config += &format!("[[model]]\nname = \"M{number}\"\npath = \"M{number}_*.ifc\"\n\n");
        for week in ["week-1", "week-2"] {
            let copy = folder.join(week).join(format!("M{number}_{week}.ifc"));
            let linked = fs::hard_link(model, &copy).or_else(|_| fs::copy(model, &copy).map(drop));
            linked.with_context(|| format!("cannot copy {}", model.display()))?;
        }
    }
    for (number, (things, requirement)) in (1..).zip(RULES) {
        let steps = format!("    Given {things}\n    Then {requirement}\n");
        let text = format!("Feature: BEN{number:03} - Benchmark\n  Scenario: Across\n{steps}");
        fs::write(folder.join(format!("rules/BEN{number:03}.feature")), text)?;
    }
    Ok(fs::write(folder.join("ifcrules.toml"), config)?)
}
