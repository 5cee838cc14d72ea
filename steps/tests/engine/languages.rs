//! Rule files in each of Gherkin's languages.

use gherkin::GherkinEnv;
use ifcrules_engine::{Origin, Rule};

use crate::support::{blamed, check, lint};

const KEYWORDS: &str = include_str!("../../../crates/engine/src/rule/keywords.tsv");

/// Each language's code, and the spellings of its eleven keywords.
fn languages() -> impl Iterator<Item = (&'static str, Vec<Vec<&'static str>>)> {
    KEYWORDS.lines().filter(|row| !row.starts_with('#')).map(|row| {
        let (code, columns) = row.split_once('\t').unwrap();
        (code, columns.split('\t').map(|column| column.split('|').collect()).collect())
    })
}

fn feature(code: &str, keywords: &[&str]) -> String {
    let [given, when, then, and, but, feature, background, rule, scenario, outline, examples] = keywords else {
        panic!("{code} has {} keywords", keywords.len())
    };
    format!(
        "# language: {code}\n{feature}: T1\n{background}:\n{given}0\n{rule}: r\n{scenario}: s\n{when}1\n{and}2\n{then}3\n\
         {and}4\n{but}5\n* 6\n{given}7\n{but}8\n{outline}: o\n{then}<x>\n{examples}:\n| x |\n| 9 |"
    )
}

#[test]
fn every_keyword_of_every_language_is_read() {
    assert_eq!(languages().count(), 78);
    for (code, columns) in languages() {
        assert!(GherkinEnv::new(code).is_ok(), "{code}");
        // Old English and Nepali each have words for two keywords, which mean the first of them.
        let is_shared = |column: usize, word: &&str| column > 1 && columns[..column].concat().contains(word);
        let own = |column: usize| columns[column].iter().copied().filter(move |word| !is_shared(column, word));
        let usual: Vec<&str> = (0..columns.len()).map(|column| own(column).next().unwrap()).collect();
        for column in 0..columns.len() {
            for spelling in own(column) {
                let mut keywords = usual.clone();
                keywords[column] = spelling;
                let rule = Rule::parse(Origin::default(), feature(code, &keywords).as_bytes());
                let steps = rule.scenarios.iter().flat_map(|scenario| &scenario.steps);
                let read: String =
                    steps.map(|step| format!("{}{}", step.text, if step.asserts { "!" } else { " " })).collect();
                assert_eq!((&*rule.code, &*read), ("T1", "0 1 2 3!4!5!6!7 8 0 9!"), "{code}: {spelling}");
            }
        }
    }
}

#[test]
fn a_mistyped_keyword_is_found_in_every_language() {
    for (code, columns) in languages() {
        let [given, then, feature, scenario] = [0, 2, 5, 8].map(|column| *columns[column].last().unwrap());
        let sound = [
            format!("# language: {code}"),
            format!("{feature}: T1"),
            format!("{scenario}: s"),
            format!("{given}an .IfcWall."),
            format!("{then}.Name. ^is not^ empty"),
        ];
        for line in 1..sound.len() {
            let mut lines = sound.clone();
            lines[line] = format!("ŋ{}", lines[line].chars().skip(1).collect::<String>());
            let rule = crate::support::Rules::with_files(&format!("# Feature:\n{}", lines.join("\n")), &[]);
            let found = &rule.set.diagnostics()[0];
            // A short heading is too far from its mistyped form, but the step below it then has no scenario.
            let is_below = line == 2 && found.line == 5 && found.message.contains("is not under");
            assert!(found.kind == "syntax" && (found.line == line + 2 || is_below), "{}: {found:?}", lines[line]);
        }
    }
}

#[test]
fn french_may_be_typed_in_a_word_processor() {
    let text = "# Feature:\n# language: fr\nFonctionnalité\u{A0}: T1\nScénario\u{A0}: s\nSachant qu’an .IfcWall.\n\
                Alors .Name. ^is^ ‘x’";
    assert_eq!(blamed(&check(text, "#1=IFCWALL('',$,'y');")), [1]);
}

#[test]
fn keywords_of_another_language_are_named() {
    let help = |text: &str| lint(&format!("# Feature:\n{text}")).remove(0).help.unwrap();
    assert!(help("Funktionalität: T1").ends_with("`# language: de`"));
    let dutch = "# language: nl\nFunctionaliteit: T1\nScenario: s\nGegeven an .IfcWall.\nThen .Name. ^is^ 'x'";
    assert_eq!(help(dutch), "did you mean `Dan`?");
}
