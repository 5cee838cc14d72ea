//! Runs the example of each step, as one named test.

mod support;

use ifcrules_engine::Step;
use ifcrules_report::{Category, Status};
use libtest_mimic::{Arguments, Trial};

fn main() -> std::process::ExitCode {
    let trial = |step: &'static Step| {
        Trial::test(step.phrase, || {
            run(step);
            Ok(())
        })
    };
    libtest_mimic::run(&Arguments::from_args(), ifcrules_steps::all().map(trial).collect()).exit_code()
}

fn run(step: &Step) {
    let library = ifcrules_steps::library();
    assert_eq!(library.matching_phrases(step.phrase), [step.phrase], "the phrase must match its own step alone");
    let texts = step.example.rule.lines().filter_map(|line| Some(line.trim().split_once(' ')?.1));
    assert!(
        texts.flat_map(|text| library.matching_phrases(text)).any(|phrase| phrase == step.phrase),
        "the example must use the step"
    );
    assert!(step.meaning.ends_with('.'), "the meaning must be a sentence");

    let rules = support::Rules::new(step.example.rule);
    assert_eq!(rules.set.diagnostics(), []);
    let passing = rules.check_as(step.example.passes, "example.ifc");
    assert_eq!(passing.status, Status::Passed, "{passing:#?}");
    let failing = rules.check_as(step.example.fails, "other.ifc");
    // A gate and a usage rule tell the models apart by not applying.
    let is_gate = step.example.fails.contains("/* not applicable */");
    let expected = if is_gate || failing.category == Category::Usage { Status::NotApplicable } else { Status::Failed };
    assert_eq!(failing.status, expected, "{}\n{failing:#?}", step.example.rule);
}
