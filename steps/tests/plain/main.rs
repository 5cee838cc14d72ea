//! The plain language.

mod company;
mod house;
mod many;
mod models;
mod phrases;
mod sentences;
mod slips;
#[path = "../support/mod.rs"]
mod support;
mod units;

use ifcrules_engine::RunOptions;
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use ifcrules_report::{Finding, RuleReport, Status};
use ifcrules_schema::SchemaId;
use support::Rules;

/// Scenarios with the roots that each must blame, as the rules of one set.
struct Expectations {
    rules: Rules,
    cases: Vec<(String, Vec<u64>)>,
}

impl Expectations {
    #[track_caller]
    fn new(cases: impl Into<Vec<(String, Vec<u64>)>>) -> Self {
        let mut cases = cases.into();
        cases.iter_mut().for_each(|(_, roots)| roots.sort_unstable());
        let file = |(at, (steps, _))| (format!("{at}.feature"), format!("Feature: TST{at:03}\nScenario: s\n{steps}"));
        let files: Vec<_> = cases.iter().cloned().enumerate().map(file).collect();
        let others: Vec<_> = files[1..].iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let rules = Rules::with_files(&files[0].1, &others);
        assert_eq!(rules.set.diagnostics(), []);
        Self { rules, cases }
    }

    #[track_caller]
    fn assert(&self, schema: SchemaId, records: &str, unit: &str) {
        let reports = reports(&self.rules, schema, records);
        assert_eq!(reports.len(), self.cases.len());
        for (report, (steps, expected)) in reports.iter().zip(&self.cases) {
            assert_eq!(&support::blamed(report), expected, "{} in {unit}:\n{steps}", schema.family());
        }
    }
}

#[track_caller]
fn reports(rules: &Rules, schema: SchemaId, records: &str) -> Vec<RuleReport> {
    let model = Model::from_bytes(support::file(schema.identifier(), records).into_bytes()).unwrap();
    let reports = rules.set.check(&Ifc::new(model).named("example.ifc"), &RunOptions::default());
    for report in &reports {
        assert_ne!(report.status, Status::Error, "{:?}", report.message);
    }
    reports
}

#[track_caller]
fn findings(schema: SchemaId, records: &str, rule: &str) -> Vec<Finding> {
    reports(&Rules::new(rule), schema, records).remove(0).findings
}

#[track_caller]
fn blamed(schema: SchemaId, records: &str, rule: &str) -> Vec<u64> {
    support::blamed(&reports(&Rules::new(rule), schema, records)[0])
}
