//! Runs the example of each published phrase and each word, as one named test.

mod support;

use ifcrules_engine::grammar::Word;
use ifcrules_engine::{Example, Step};
use ifcrules_report::{Category, Status};
use libtest_mimic::{Arguments, Trial};

fn main() -> std::process::ExitCode {
    let trial = |step: &'static Step| {
        Trial::test(step.phrase, || {
            run(step);
            Ok(())
        })
    };
    let word_trial = |word: &'static Word| {
        Trial::test(word.phrase, || {
            run_word(word);
            Ok(())
        })
    };
    let trials = ifcrules_steps::all().map(trial).chain(ifcrules_steps::words().map(word_trial));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn run_word(word: &Word) {
    let texts = word.example.rule.lines().filter_map(|line| Some(line.split_once(' ')?.1));
    let mut sentences = texts.filter_map(|text| ifcrules_steps::grammar().read(text));
    assert!(sentences.any(|it| word.forms.iter().any(|form| it.whole.uses(form))), "the example must use the word");
    run_example(word.meaning, &word.example);
}

fn run(step: &Step) {
    let library = ifcrules_steps::library();
    assert_eq!(library.matching_phrases(step.phrase), [step.phrase], "the phrase must match its own step alone");
    let texts = step.example.rule.lines().filter_map(|line| Some(line.trim().split_once(' ')?.1));
    assert!(
        texts.flat_map(|text| library.matching_phrases(text)).any(|phrase| phrase == step.phrase),
        "the example must use the step"
    );
    run_example(step.meaning, &step.example);
}

fn run_example(meaning: &str, example: &Example) {
    assert!(meaning.ends_with('.'), "the meaning must be a sentence");
    let rules = support::Rules::new(example.rule);
    assert_eq!(rules.set.diagnostics(), []);
    let neighbour = || support::open(ifcrules_steps::NEIGHBOUR, "neighbour.ifc");
    let check = |model, name| rules.check(&support::open(model, name).beside([&neighbour()], Some(&neighbour())));
    let passing = check(example.passes, "example.ifc");
    assert_eq!(passing.status, Status::Passed, "{passing:#?}");
    let failing = check(example.fails, "other.ifc");
    // A gate and a usage rule tell the models apart by not applying.
    let is_gate = example.fails.contains("/* not applicable */");
    let expected = if is_gate || failing.category == Category::Usage { Status::NotApplicable } else { Status::Failed };
    assert_eq!(failing.status, expected, "{}\n{failing:#?}", example.rule);
}
