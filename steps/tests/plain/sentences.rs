//! What holds of any sentence, tried on random ones from the vocabulary.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use ifcrules_engine::grammar::Chooser;
use ifcrules_engine::{Linting, Origin, Rule, RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use ifcrules_report::{RuleReport, Severity, Status};

use crate::support::{self, lint};

const ENTITIES: &[&str] = &["door", "wall", "space", "storey", "element"];

/// A seeded generator, which also supplies what the patterns leave open.
struct Dice(u64);

impl Dice {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.below(choices.len())].to_owned()
    }
}

impl Chooser for Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn phrase(&mut self, kind: &str, depth: usize) -> Option<String> {
        // Left to themselves, the forms give mostly nonsense, so common phrases are mixed in.
        let is_common = self.below(12) < depth;
        let choices: &[&str] = match kind {
            "amount" => &["2", "one", "850 mm", "2.1 m", "12 m2", "40 %", "0"],
            "literals" | "members" => &["'D1'", "'W1' or 'EI30'", "'Office', 'Store' or 'Room'", "True", "900 mm", "2"],
            "texts" | "names" => &["'D'", "'W' or '0'", "'Brick'", "'FireRating'", "'Uniclass'"],
            "text" | "path" => &["'Pset_DoorCommon.FireRating'", "'IsExternal'", "'Room'"],
            "pattern" => &["/[A-Z].*/", r"/\d+/"],
            "dotted" => &[".Name.", ".OverallWidth.", ".Description."],
            "words" => &["name", "tag", "overall width", "fire rating", "long name", "elevation", "external"],
            "entity" => &["door", "walls", "space", "storey", "IfcZone", "building", "IfcElement"],
            "ifc" => &["IfcLabel", "IfcWall", "IfcBoolean"],
            "subjects" if self.below(4) > 0 => {
                &["it", "it", "it", "its name", "its overall width", "its material", "its host"]
            }
            "must" if self.below(4) > 0 => &["must", "must", "must not"],
            "simple" if is_common => &["it has a type", "its name is 'D1'", "it must have a tag", "its tag is empty"],
            "value" | "operand" if is_common => &["850 mm", "2", "its overall height", "its name", "its tag"],
            "reference" | "origin" if is_common => {
                &["its storey", "its host", "its parts", "its materials", "its fillings"]
            }
            "things" if is_common => &["wall", "door", "storey", "space", "zone"],
            "restriction" if is_common => &["named 'W1'", "that has a type", "whose name starts with '0'"],
            _ => return None,
        };
        Some(self.pick(choices))
    }
}

fn clauses(seed: u64, count: usize) -> Vec<(String, String)> {
    let mut dice = Dice(seed);
    let attempts =
        std::iter::repeat_with(|| (dice.pick(ENTITIES), ifcrules_steps::grammar().compose("clause", &mut dice)));
    attempts
        .filter_map(|(entity, clause)| Some((entity, clause.filter(|clause| clause.len() < 120)?)))
        .take(count)
        .collect()
}

/// One rule for each scenario, so that a refusal leaves the others alone.
fn rules(scenarios: &[String]) -> RuleSet {
    let rule = |(number, steps): (usize, &String)| {
        let origin = Origin::in_memory(format!("{number}.feature"), []);
        Rule::parse(origin, format!("Feature: TST{number:05}\nScenario: s\n{steps}").as_bytes())
    };
    RuleSet::new(ifcrules_steps::library(), scenarios.iter().enumerate().map(rule).collect(), Linting::Always)
}

/// How the last step of each was understood, or why it was refused.
fn readings(scenarios: &[String]) -> Vec<Result<String, String>> {
    let set = rules(scenarios);
    let slips = set.diagnostics();
    let reading = |rule: ifcrules_engine::RuleReading| match slips.iter().find(|slip| slip.path == rule.path) {
        Some(slip) => Err(format!("{} {:?}", slip.message, slip.help)),
        None => Ok(rule.scenarios[0].steps.last().unwrap().reading.lines().next().unwrap().to_owned()),
    };
    set.explain().into_iter().map(reading).collect()
}

fn models() -> [Ifc; 2] {
    let example = &ifcrules_steps::words().next().unwrap().example;
    [support::file("IFC4X3_ADD2", example.passes), example.fails.to_owned()]
        .map(|text| Ifc::new(Model::from_bytes(text.into_bytes()).unwrap()))
}

fn verdict(report: &RuleReport) -> (Status, Vec<u64>) {
    (report.status, support::blamed(report))
}

/// The entity, the clause and its reading, of each random sentence that is understood.
static ACCEPTED: LazyLock<Vec<(String, String, String)>> = LazyLock::new(|| {
    let clauses = clauses(1, 1500);
    let scenarios: Vec<String> =
        clauses.iter().map(|(entity, clause)| format!("Given a {entity}\nThen {clause}")).collect();
    let both = clauses.into_iter().zip(readings(&scenarios));
    both.filter_map(|((entity, clause), reading)| Some((entity, clause, reading.ok()?))).collect()
});

#[test]
fn a_sentence_is_refused_or_reads_back_to_itself() {
    let accepted = &*ACCEPTED;
    assert!(accepted.len() > 150, "only {} sentences made sense", accepted.len());
    let scenario = |entity: &str, clause: &str| format!("Given a {entity}\nThen {clause}");
    let written: Vec<String> = accepted.iter().map(|(entity, clause, _)| scenario(entity, clause)).collect();
    let read_back: Vec<String> = accepted.iter().map(|(entity, _, reading)| scenario(entity, reading)).collect();
    let again =
        accepted.iter().zip(readings(&read_back)).filter(|((.., reading), again)| again.as_ref() != Ok(reading));
    let wrong: Vec<String> =
        again.map(|((_, clause, reading), again)| format!("{clause}\n  {reading}\n  {again:?}")).collect();
    assert!(wrong.is_empty(), "{} of {} differ:\n{}", wrong.len(), accepted.len(), wrong.join("\n"));

    let (first, second) = (rules(&written), rules(&read_back));
    for model in models() {
        let [first, second] = [&first, &second].map(|set| set.check(&model, &RunOptions::default()));
        for ((first, second), (written, read_back)) in first.iter().zip(&second).zip(written.iter().zip(&read_back)) {
            assert_eq!(verdict(first), verdict(second), "\n{written}\n{read_back}");
        }
    }
}

#[test]
fn given_keeps_exactly_the_roots_on_which_then_passes() {
    // A Given needs only one of several materials or related things, and drops what `unique` would skip. A clause on
    // the model or the selection judges no single root.
    let differs = [
        "material",
        "made",
        "classif",
        "code",
        "layer",
        "representation",
        "geometry",
        "body",
        "unique",
        "duplicated",
        "repeated",
        "there ",
        "exist",
        "their",
        "total",
        "them",
        "the model",
        "selected",
        " all ",
        "each ",
        "no ",
    ];
    let has_several = |reading: &str| {
        let mut pairs = reading.split(' ').zip(reading.split(' ').skip(1));
        pairs.any(|(a, b)| (a.ends_with("its") && b.ends_with('s')) || (a.ends_with('s') && b == "of"))
    };
    let mut accepted = ACCEPTED.clone();
    accepted.retain(|(_, _, reading)| {
        reading.contains("it") && !has_several(reading) && !differs.iter().any(|word| reading.contains(word))
    });
    assert!(accepted.len() > 40, "only {} sentences are left", accepted.len());
    let scenarios = |make: fn(&str, &str) -> String| {
        rules(&accepted.iter().map(|(entity, _, it)| make(entity, it)).collect::<Vec<_>>())
    };
    let all = scenarios(|entity, _| format!("Given a {entity}\nThen it must not exist"));
    let kept = scenarios(|entity, clause| format!("Given a {entity}\nAnd {clause}\nThen it must not exist"));
    let failing = scenarios(|entity, clause| format!("Given a {entity}\nThen {clause}"));
    for set in [&all, &kept, &failing] {
        let errors: Vec<_> = set.diagnostics().iter().filter(|slip| slip.severity == Severity::Error).collect();
        assert!(errors.is_empty(), "{errors:#?}");
    }
    for model in models() {
        let blamed = |set: &RuleSet| -> Vec<BTreeSet<u64>> {
            set.check(&model, &RunOptions::default())
                .iter()
                .map(|report| verdict(report).1.into_iter().collect())
                .collect()
        };
        for (((all, kept), failing), sentence) in
            blamed(&all).iter().zip(blamed(&kept)).zip(blamed(&failing)).zip(&accepted)
        {
            assert_eq!(kept, all - &failing, "{sentence:?}");
        }
    }
}

#[test]
fn a_huge_or_deeply_nested_line_is_refused() {
    let lines = [
        format!("{}it has a name{}", "(".repeat(5000), ")".repeat(5000)),
        format!("its overall width is {}1{}", "(".repeat(200), ")".repeat(200)),
        format!("it is hosted by a wall{}", " that hosts a door that is hosted by a wall".repeat(300)),
        format!("the {}name is 'A'", "name of the host of the ".repeat(2000)),
        format!("its overall width is 1 m{}", " + 1 m".repeat(500)),
        format!("it has a name{}", " and its tag is 'A' or it has a type".repeat(2000)),
        "door ".repeat(5000),
    ];
    for line in lines {
        let found = lint(&format!("Given a door\nThen {line}"));
        assert_eq!(found.iter().map(|slip| slip.severity).collect::<Vec<_>>(), [Severity::Error], "{}", &line[..60]);
    }
}

#[test]
fn nesting_and_lists_within_the_limits_are_read() {
    let values: Vec<String> = (0..150).map(|number| format!("'R{number}'")).collect();
    let lines = [
        format!("{}it has a name{}", "(".repeat(15), ")".repeat(15)),
        format!("it is hosted by a wall{}", " that hosts a door that is hosted by a wall".repeat(3)),
        format!("its name must be one of {}", values.join(", ")),
        format!("its name must be {}", values[..50].join(" or ")),
    ];
    for line in lines {
        assert_eq!(lint(&format!("Given a door\nThen {line}")), [], "{}", &line[..40]);
    }
}
