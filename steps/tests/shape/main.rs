mod broken;
mod curves;
mod precision;
mod shells;
#[path = "../support/mod.rs"]
mod support;

use ifcrules_report::{RuleReport, Status};

const NO_DUPLICATES: &str =
    "Given an .IfcPolyline.\nThen It must have no duplicate points excluding first and last point";
const SIMPLE_PROFILE: &str =
    "Given an .IfcArbitraryClosedProfileDef.\nAnd Its attribute .OuterCurve.\nThen There must be no self-intersections";
const CLOSED_MESH: &str = "Given an .IfcTessellatedFaceSet.
Then Every edge must be referenced exactly 2 time(s) by the loops of the face
And Every oriented edge must be referenced exactly 1 time(s) by the loops of the face";

/// Points named from `#first` on.
fn points(first: usize, coordinates: &[&str]) -> String {
    (first..).zip(coordinates).map(|(name, point)| format!("#{name}=IFCCARTESIANPOINT(({point}));\n")).collect()
}

#[track_caller]
fn messages(report: &RuleReport) -> Vec<&str> {
    assert_ne!(report.status, Status::Error, "{:?}", report.message);
    report.findings.iter().map(|finding| &*finding.message).collect()
}
