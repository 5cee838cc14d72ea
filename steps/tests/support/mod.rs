//! Tiny text in, report out.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::fs;

use ifcrules_engine::{Linting, Origin, Rule, RuleFolder, RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use ifcrules_report::{Diagnostic, RuleReport};

/// A whole file from its schema identifier and records.
pub(crate) fn file(schema: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [ReferenceView]'),'2;1');\n\
         FILE_NAME('example.ifc','2026-01-01T12:00:00',(''),(''),'','ifcrules - tests - 1.0','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

const BRIEF: &str = "Name,Long name,Area (m2)\n0.01,Office,10\n0.02,Store,6\n";

/// Rules with their folder, which holds `rooms.csv` and `brief.csv`.
pub(crate) struct Rules {
    pub(crate) set: RuleSet,
    _folder: tempfile::TempDir,
}

impl Rules {
    /// `rule` is the steps of one scenario, which then start at line 3, or a whole feature.
    pub(crate) fn new(rule: &str) -> Self {
        Self::with_files(rule, &[])
    }

    /// With tables and further feature files beside the rule.
    pub(crate) fn with_files(rule: &str, files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let tables = RuleFolder::new(folder.path(), |path| fs::read(path).ok().map(Ok));
        let feature =
            if rule.contains("Feature:") { rule.to_owned() } else { format!("Feature: T1\nScenario: s\n{rule}") };
        let mut rules = Vec::new();
        for (name, text) in
            [("rule.feature", feature.as_str()), ("rooms.csv", "Office\nKitchen\n"), ("brief.csv", BRIEF)]
                .iter()
                .chain(files)
        {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, text).unwrap();
            if name.ends_with(".feature") {
                rules.push(Rule::parse(Origin { path, folder: Some(tables.clone()) }, text.as_bytes()));
            }
        }
        Self { set: RuleSet::new(ifcrules_steps::library(), rules, Linting::Always), _folder: folder }
    }

    /// The first rule's verdict. `model` is the records of an IFC4X3_ADD2 model, or a whole file.
    pub(crate) fn check_as(&self, model: &str, file_name: &str) -> RuleReport {
        self.check(&open(model, file_name))
    }

    pub(crate) fn check(&self, ifc: &Ifc) -> RuleReport {
        self.set.check(ifc, &RunOptions::default()).remove(0)
    }
}

pub(crate) fn open(model: &str, file_name: &str) -> Ifc {
    let is_whole = model.contains("ISO-10303-21;");
    let text = if is_whole { model.to_owned() } else { file("IFC4X3_ADD2", model) };
    Ifc::new(Model::from_bytes(text.into_bytes()).unwrap()).named(file_name)
}

/// The verdict of a rule that has no slips.
#[track_caller]
pub(crate) fn check(rule: &str, model: &str) -> RuleReport {
    let rules = Rules::new(rule);
    assert_eq!(rules.set.diagnostics(), [], "{rule}");
    rules.check_as(model, "example.ifc")
}

pub(crate) fn lint(rule: &str) -> Vec<Diagnostic> {
    Rules::new(rule).set.diagnostics().to_vec()
}

/// The blamed instances, each once.
pub(crate) fn blamed(report: &RuleReport) -> Vec<u64> {
    let mut names: Vec<u64> = report.findings.iter().filter_map(|finding| finding.instance).collect();
    names.dedup();
    names
}
