//! Causes key the entries of users' baselines, so a reworded one would turn accepted findings into new ones.

use std::collections::BTreeSet;
use std::{env, fs};

use serde_json::Value;

use crate::{catalogue, command, repository};

/// The rule and cause of each finding on the catalogue's examples.
const PINNED: &str = "crates/ifcrules/tests/library/causes.tsv";
/// A baseline from before its rules were reworded.
const REWORDED: &str = "crates/ifcrules/tests/library/reworded.toml";

#[test]
fn every_cause_is_pinned_and_keeps_its_words() {
    let text = fs::read_to_string(repository(PINNED)).unwrap();
    let (pinned, found) = (text.lines().map(str::to_owned).collect::<BTreeSet<_>>(), causes());

    // No update takes a cause out: that breaks baselines, and takes an edit of the file.
    let lost: Vec<_> = pinned.difference(&found).collect();
    let new: Vec<_> = found.difference(&pinned).collect();
    assert!(lost.is_empty(), "baselines that hold these causes would no longer match: {lost:#?}\nnew are: {new:#?}");
    if env::var_os("PIN_CAUSES").is_some() {
        fs::write(repository(PINNED), found.iter().map(|line| format!("{line}\n")).collect::<String>()).unwrap();
    } else {
        assert!(new.is_empty(), "if these causes are worded to last, pin them with `just pin-causes`: {new:#?}");
    }
}

#[test]
fn an_old_baseline_fits_the_reworded_rules_exactly() {
    let text = fs::read_to_string(repository(REWORDED)).unwrap();
    let values = |key| text.split(key).skip(1).filter_map(|rest| rest.split('"').next()).collect::<BTreeSet<_>>();
    let rules = Vec::from_iter(values("rule = \"")).join(",");
    let models: Vec<_> = values("path = \"").into_iter().map(|path| path.trim_start_matches("../")).collect();
    assert!(!models.is_empty());

    let folder = tempfile::tempdir().unwrap();
    let first_version = folder.path().join("baseline.toml");
    fs::write(&first_version, text.replace("format_version = 2", "format_version = 1")).unwrap();
    for baseline in [REWORDED, first_version.to_str().unwrap()] {
        let options = ["check", "--format=json", "--select", &rules, "--baseline", baseline];
        let report: Value = serde_json::from_str(&command(&[&options[..], &models].concat())).unwrap();
        assert_eq!(report["files"].as_array().unwrap().len(), models.len());
        for file in report["files"].as_array().unwrap() {
            let count = |kind| file["baseline"][kind].as_u64().unwrap();
            assert!(count("open") > 0 && count("new") == 0 && count("fixed") == 0, "{}", file["path"]);
        }
    }
}

/// Of every rule on every example, disabled rules and older versions too.
fn causes() -> BTreeSet<String> {
    let rules: Vec<_> = catalogue::rules().iter().map(|rule| format!("{}@{}", rule.code, rule.version)).collect();
    let json = command(&["check", "features", "--select", &rules.join(","), "--max-findings=0", "--format=json"]);
    let report: Value = serde_json::from_str(&json).unwrap();
    let mut causes = BTreeSet::new();
    for rule in report["files"].as_array().unwrap().iter().flat_map(|file| file["rules"].as_array().unwrap()) {
        for finding in rule["findings"].as_array().unwrap() {
            causes.insert(format!("{}\t{}", rule["code"].as_str().unwrap(), finding["cause"].as_str().unwrap()));
        }
    }
    causes
}
