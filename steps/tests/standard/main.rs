//! Standard sets, units and georeferencing: what the findings say, and tables of one's own.

mod georeference;
mod sets;
#[path = "../support/mod.rs"]
mod support;
mod units;

use ifcrules_report::RuleReport;

/// Each finding as "message | expected | observed".
fn findings(report: &RuleReport) -> Vec<String> {
    let text = |part: &Option<ifcrules_report::Text>| part.clone().unwrap_or_default();
    report
        .findings
        .iter()
        .map(|it| format!("{} | {} | {}", it.message, text(&it.expected), text(&it.observed)))
        .collect()
}
