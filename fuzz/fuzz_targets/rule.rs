//! Any bytes parse as a rule, which can then be matched against the steps, planned and linted for every schema.

#![no_main]

use ifcrules_engine::{Linting, Origin, Rule, RuleSet};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let rule = Rule::parse(Origin::default(), bytes);
    // Planning compiles the steps' patterns anew and costs a hundred parses, so only some inputs go that far.
    if bytes.len().is_multiple_of(8) {
        RuleSet::new(ifcrules_steps::library(), vec![rule], Linting::Always).entries();
    }
});
