//! Findings beyond those that a run keeps in full.

use std::fmt::Write;

use ifcrules_engine::{Linting, Origin, Rule, RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use ifcrules_report::{Baseline, FileReport, Recording, RuleReport};

use crate::support::file;

const WALLS: usize = 1600;
const ROWS: usize = 100;

fn walls(count: usize) -> Ifc {
    let mut records = String::new();
    for number in 1..=count {
        writeln!(records, "#{number}=IFCWALL('{number:022}',$,'W{number}',$,$,$,$,$,$);").unwrap();
    }
    Ifc::new(Model::from_bytes(file("IFC4", &records).into_bytes()).unwrap())
}

fn checked(ifc: &Ifc, before_listing: impl FnOnce(&mut FileReport)) -> RuleReport {
    let rows: String = (0..ROWS).map(|row| format!("| P{row} |\n")).collect();
    let text = format!(
        "Feature: OWN001\nScenario Outline: <p>\nGiven a wall\nThen it must have the property 'Own.<p>'\nExamples:\n| p |\n{rows}"
    );
    let rule = Rule::parse(Origin::in_memory("own.feature".to_owned(), []), text.as_bytes());
    let (set, options) = (RuleSet::new(ifcrules_steps::library(), vec![rule], Linting::Always), RunOptions::default());
    let (rules, particulars) = set.count(ifc, &options);
    let mut file = FileReport { path: "m.ifc".to_owned(), rules, ..FileReport::default() };
    before_listing(&mut file);
    file.summarise(3);
    particulars.add_to(&mut file.rules);
    file.rules.remove(0)
}

#[test]
fn all_are_counted_and_a_new_one_at_the_very_end_is_listed_in_full() {
    let mut baseline = Baseline::default();
    checked(&walls(WALLS - 1), |file| drop(baseline.merge(Vec::from_iter(Recording::of(file, &[])))));
    let report = checked(&walls(WALLS), |file| file.apply_baseline(&baseline));

    assert_eq!((report.finding_count, report.accepted_count), (WALLS * ROWS, (WALLS - 1) * ROWS));
    assert_eq!((report.group_count, report.all_findings().count()), (2 * ROWS, WALLS * ROWS));
    let examples = report.groups.iter().map(|group| &group.example);
    for (row, finding) in report.findings.iter().enumerate().chain(examples.enumerate()) {
        let message = format!("The property 'Own.P{row}' of wall \"W{WALLS}\" is missing: there is no Own");
        assert_eq!(*finding.message, message);
        assert_eq!((finding.instance, &*finding.scenario), (Some(WALLS as u64), &*format!("P{row}")));
    }
    assert_eq!(report.findings.len(), 3);
}
