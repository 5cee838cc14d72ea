//! What every built-in rule must have.

use ifcrules_engine::{Linting, Origin, Rule, RuleSet};
use ifcrules_report::Category;

use crate::files;

pub(crate) fn rules() -> Vec<Rule> {
    let parse = |path: std::path::PathBuf| {
        let text = std::fs::read(&path).unwrap();
        Rule::parse(Origin { path, ..Origin::default() }, &text)
    };
    files("features", "feature").into_iter().map(parse).collect()
}

#[test]
fn every_rule_is_described_and_has_examples_of_both_outcomes() {
    let models: Vec<String> =
        files("features", "ifc").iter().map(|path| path.file_name().unwrap().to_string_lossy().into()).collect();
    let set = RuleSet::new(ifcrules_steps::library(), rules(), Linting::UnlessBuiltin);
    for (rule, entry) in set.files().iter().zip(set.entries()) {
        let label = rule.origin.path.file_name().unwrap().to_string_lossy().split('-').next().unwrap().to_lowercase();
        let has = |verdict| models.iter().any(|model| model.starts_with(&format!("{verdict}-{label}-")));
        assert!(label.starts_with(&rule.code.to_lowercase()) && !rule.description.is_empty(), "{label}");
        if entry.category == Category::Usage {
            assert!(has("pass") && has("na"), "{label} needs a model that uses it and one that does not");
        } else {
            assert!(
                has("fail") && (has("pass") || rule.has_tag("no-activation") && has("na")),
                "{label} lacks an example"
            );
            assert!(rule.why.is_some() && rule.fix.is_some(), "{label} must say why it matters and how to fix a model");
        }
    }
}

#[test]
fn every_failing_example_states_its_blame() {
    for path in
        files("features", "ifc").iter().filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("fail-"))
    {
        assert!(String::from_utf8_lossy(&std::fs::read(path).unwrap()).contains("/* blames:"), "{}", path.display());
    }
}
