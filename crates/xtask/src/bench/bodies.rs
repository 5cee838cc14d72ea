//! The CPU time of building every body, beside other programs that do.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::measure::{Program, measure};
use super::{Arguments, Peer};
use crate::in_workspace;

/// It needs every body, and next to nothing else.
const RULE: &str = "Feature: BOD001 - Every body
  Scenario: Top
    Given an IfcProduct
    Then its top must be at most 9000 m
";

/// IfcOpenShell is stopped after so many seconds on one model.
const MOST_SECONDS: f64 = 15.0;

/// Default settings and one thread, from the moment that Python is ready.
const GEOM: &str = "import ifcopenshell, ifcopenshell.geom as geom, os, sys, time
start = time.process_time()
model = ifcopenshell.open(sys.argv[1])
shapes = geom.iterator(geom.settings(), model, 1)
more = shapes.initialize()
while more and time.process_time() - start < float(sys.argv[2]):
    shapes.get()
    more = shapes.next()
print(time.process_time() - start, flush=True)
os._exit(0)";

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let rule = in_workspace("target/bench/bodies.feature");
    fs::create_dir_all(in_workspace("target/bench"))?;
    fs::write(&rule, RULE)?;
    let labels: Vec<_> = programs(arguments, &rule, &rule).iter().map(|program| program.label).collect();
    println!("| CPU time | {} |\n| --- |{}", labels.join(" | "), " --: |".repeat(labels.len()));
    let mut totals = vec![0.0; labels.len()];
    for model in &arguments.models {
        let mut row = Vec::new();
        for (program, total) in programs(arguments, model, &rule).into_iter().zip(&mut totals) {
            let is_slow = program.label == "ifcopenshell.geom";
            let seconds = measure(&mut [program.by_cpu_time()], if is_slow { 1 } else { arguments.runs })?[0].seconds;
            row.push(format!("{}{seconds:.3} s", if is_slow && seconds >= MOST_SECONDS { "over " } else { "" }));
            *total += seconds;
        }
        println!("| {} | {} |", model.file_stem().unwrap_or_default().display(), row.join(" | "));
    }
    let row = |text: &dyn Fn(&f64) -> String| totals.iter().map(text).collect::<Vec<_>>().join(" | ");
    println!("| All | {} |", row(&|total| format!("{total:.2} s")));
    println!("| ÷ our bodies | {} |", row(&|total| format!("{:.1}", total / totals[0])));
    Ok(())
}

fn programs(arguments: &Arguments, model: &Path, rule: &Path) -> Vec<Program> {
    let measuring = Program::new("ifcrules measure", &arguments.binary("ifcrules")).arg("measure").arg(model);
    let mut programs = vec![
        arguments.check("ifcrules, all bodies", model, &[]).arg("--rules").arg(rule),
        measuring.arg("--format=json"),
    ];
    if arguments.has(Peer::IfcLite) {
        programs.push(Program::new("ifc-lite-processing", &arguments.binary("ifc-lite-bodies")).arg(model));
    }
    if arguments.has(Peer::Ifcopenshell) {
        let geom = arguments.python("ifcopenshell.geom", GEOM).arg(model).arg(MOST_SECONDS.to_string());
        programs.push(geom.timing_itself());
    }
    programs
}
