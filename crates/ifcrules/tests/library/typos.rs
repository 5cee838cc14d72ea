//! One wrong letter in a keyword, phrase, entity or attribute is reported at its line.

use std::fs;

use ifcrules_engine::{Linting, Origin, Rule, RuleFolder, RuleSet};
use ifcrules_report::Diagnostic;
use proptest::prelude::*;
use regex::Regex;

use crate::{files, repository, seeded};

/// Where any text is right: values, placeholders, and what a usage rule says that the model holds.
const FREE_TEXT: &str = r#"\B'[^']*'|"[^"]*"|/.*/|<[^>]*>|\[\S*\]| information on .*"#;

#[test]
fn one_changed_letter_in_a_house_rule_is_reported_at_its_line() {
    change_letters("examples/house-rules/rules");
}

#[test]
fn one_changed_letter_in_the_catalogue_is_reported_at_its_line() {
    change_letters("features");
}

/// The file, the line and the offset in it of each letter that is part of the language, not of a value or a name.
fn letters(texts: &[String]) -> Vec<(usize, usize, usize)> {
    let heading = Regex::new(r"^\s*(?:Feature|Background|Scenario Outline|Scenario|Examples):").unwrap();
    let step = Regex::new(r"^\s*(?:Given|Then|And|But) .*").unwrap();
    let spared = Regex::new(FREE_TEXT).unwrap();
    let mut letters = Vec::new();
    for (file, text) in texts.iter().enumerate() {
        for (line, text) in text.lines().enumerate() {
            let Some(language) = heading.find(text).or(step.find(text)) else { continue };
            let spared: Vec<_> = spared.find_iter(text).map(|found| found.range()).collect();
            let offsets = language.range().filter(|offset| {
                text.as_bytes()[*offset].is_ascii_alphabetic() && !spared.iter().any(|range| range.contains(offset))
            });
            letters.extend(offsets.map(|offset| (file, line, offset)));
        }
    }
    letters
}

fn change_letters(folder: &str) {
    let paths = files(folder, "feature");
    let texts: Vec<String> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let folder = RuleFolder::new(repository(folder), |path| fs::read(path).ok().map(Ok));
    let parse = |file: usize, text: &str| {
        Rule::parse(Origin { path: paths[file].clone(), folder: Some(folder.clone()) }, text.as_bytes())
    };
    let phrases: Vec<usize> = (0..paths.len()).filter(|&file| parse(file, &texts[file]).defines_steps()).collect();
    proptest!(seeded(300), |((file, line, offset) in prop::sample::select(letters(&texts)), letter in "[a-z]")| {
        let mut lines: Vec<String> = texts[file].lines().map(str::to_owned).collect();
        prop_assume!(!lines[line][offset..=offset].eq_ignore_ascii_case(&letter));
        lines[line].replace_range(offset..=offset, &letter);
        // A phrase's placeholders have a meaning only where it is used.
        let others = if phrases.contains(&file) { (0..paths.len()).collect() } else { phrases.clone() };
        let mut rules: Vec<Rule> = others.into_iter().filter(|&other| other != file).map(|other| parse(other, &texts[other])).collect();
        rules.push(parse(file, &lines.join("\n")));
        let set = RuleSet::new(ifcrules_steps::library(), rules, Linting::Always);
        let path = paths[file].display().to_string();
        // A typo beside a placeholder can make the words of each row wrong instead.
        let is_at_row = |found: &Diagnostic| lines[line].contains('<') && found.source_line.trim().starts_with('|');
        let is_there = |found: &Diagnostic| found.path == path && (found.line == line + 1 || is_at_row(found));
        let is_reported = set.diagnostics().iter().any(is_there);
        prop_assert!(is_reported, "`{}` gave {:#?}", lines[line], set.diagnostics());
    });
}
