//! Each wording in `wordings.tsv` is understood as its strict twin, or refused where it has no single meaning.

#[path = "support/houses.rs"]
mod houses;
mod support;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use ifcrules_engine::RunOptions;
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use rayon::prelude::*;
use support::Rules;

static HOUSES: LazyLock<Vec<Ifc>> = LazyLock::new(|| {
    let read = |seed| Ifc::new(Model::from_bytes(houses::house(seed).into_bytes()).unwrap()).named("house.ifc");
    (0..40).map(read).collect()
});

fn wordings() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("wordings.tsv").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split_once('\t').unwrap())
}

/// The rule, or why it is refused.
fn read(steps: &str) -> Result<Rules, String> {
    let rules = Rules::new(&steps.replace(" ; ", "\n"));
    match rules.set.diagnostics().first() {
        Some(slip) => Err(format!("{} ({})", slip.message, slip.help.as_deref().unwrap_or_default())),
        None => Ok(rules),
    }
}

/// The steps as they were understood.
fn read_back(rules: &Rules) -> String {
    let steps = rules.set.explain().remove(0).scenarios.remove(0).steps;
    let steps = steps.iter().map(|step| {
        format!("{} {}", step.text.split(' ').next().unwrap(), step.reading.lines().next().unwrap_or_default())
    });
    steps.collect::<Vec<_>>().join(" ; ")
}

/// For each house; none stands for the model.
fn blame(rules: &Rules) -> Vec<BTreeSet<Option<u64>>> {
    let findings = |house| rules.set.check(house, &RunOptions::default()).remove(0).findings;
    HOUSES.iter().map(|house| findings(house).iter().map(|finding| finding.instance).collect()).collect()
}

fn compare(wording: &str, strict: &str) -> Result<(), String> {
    let twin = read(strict).map_err(|why| format!("TWIN REFUSED {strict}: {why}"))?;
    let rules = read(wording).map_err(|why| format!("REFUSED {wording}\n    {why}"))?;
    let (reading, meant) = (read_back(&rules), read_back(&twin));
    let again = read(&reading).map(|rules| read_back(&rules));
    if again.as_ref() != Ok(&reading) {
        return Err(format!("NOT READ BACK {wording}\n    as   {reading}\n    then {again:?}"));
    }
    if reading == meant {
        return Ok(());
    }
    let expected = blame(&twin);
    if blame(&rules) != expected {
        return Err(format!("MISREAD {wording}\n    as  {reading}\n    not {meant}"));
    }
    if expected.iter().all(BTreeSet::is_empty) || expected.iter().all(|blamed| !blamed.is_empty()) {
        return Err(format!("UNTOLD by the houses, which all pass or all fail: {wording}\n    as  {reading}"));
    }
    Ok(())
}

#[test]
fn a_clear_wording_means_what_its_strict_twin_does() {
    let clear: Vec<_> = wordings().filter(|(_, strict)| *strict != "REFUSE").collect();
    let faults: Vec<String> = clear.par_iter().filter_map(|(wording, strict)| compare(wording, strict).err()).collect();
    assert!(faults.is_empty(), "{} wordings fail:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn an_unclear_wording_is_refused() {
    let unclear = wordings().filter(|(_, strict)| *strict == "REFUSE");
    let accept = |(wording, _)| Some(format!("ACCEPTED {wording}\n    as  {}", read_back(&read(wording).ok()?)));
    let accepted: Vec<String> = unclear.filter_map(accept).collect();
    assert!(accepted.is_empty(), "{}", accepted.join("\n"));
}

#[test]
fn a_refusal_says_what_to_write() {
    for (step, advice) in [
        ("it may have a fire rating", "nothing could fail it"),
        ("a fire rating is not required", "nothing could fail it"),
        ("its overall width must be about 900 mm", "within 10 mm of"),
        ("its name must be correct", "say what counts"),
        ("it must have a fire rating if needed", "name the case"),
        ("its type must be DOOR", "predefined type is 'DOOR'"),
        ("its materials must include 'Oak'", "some of its materials must be 'Oak'"),
    ] {
        let why = read(&format!("Given a door ; Then {step}")).err().unwrap_or_default();
        assert!(why.contains(advice), "{step}: {why}");
    }
}
