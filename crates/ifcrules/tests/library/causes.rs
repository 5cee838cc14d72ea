//! Causes key the entries of users' baselines, so a reworded one would turn accepted findings into new ones.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::command;

/// The rule and cause of each finding on the catalogue's examples, as released.
const RELEASED: &str = include_str!("causes.tsv");

#[test]
fn released_causes_keep_their_words() {
    let codes: BTreeSet<&str> = RELEASED.lines().filter_map(|line| line.split('\t').next()).collect();
    let codes = Vec::from_iter(codes).join(",");
    let report: Value =
        serde_json::from_str(&command(&["check", "features", "--select", &codes, "--format", "json"])).unwrap();
    let mut lost: BTreeSet<&str> = RELEASED.lines().collect();
    for rule in report["files"].as_array().unwrap().iter().flat_map(|file| file["rules"].as_array().unwrap()) {
        for finding in rule["findings"].as_array().unwrap() {
            lost.remove(&*format!("{}\t{}", rule["code"].as_str().unwrap(), finding["cause"].as_str().unwrap()));
        }
    }
    assert!(lost.is_empty(), "baselines that hold these causes would no longer match: {lost:#?}");
}
