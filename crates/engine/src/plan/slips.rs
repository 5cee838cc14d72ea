//! The slips that planning finds in rule files.
//!
//! One line can serve several schemas, Examples rows and scenarios, and need not suit them all: IFC2X3's doors have
//! no OperationType. A name is a slip only if it fails in every use of the line on which it is written.

use std::collections::BTreeMap;

use ifcrules_report::{Diagnostic, Severity};
use ifcrules_schema::SchemaId;
use rustc_hash::FxHashMap;

use super::Plan;
use crate::phrases::{Call, SourceLine};
use crate::rule::{Scenario, find_word};
use crate::rule_set::{Resolved, RuleSet, located};
use crate::step::{BindError, Lookup, SlipKind, one_of};

#[derive(Default)]
pub(crate) struct Slips {
    diagnostics: Vec<Diagnostic>,
    /// The files that cannot run, with the reason.
    broken: Vec<(usize, String)>,
    /// The calls that can check nothing, with the reason.
    cuts: Vec<(Use, String)>,
}

#[derive(Clone, Copy)]
struct Use {
    file: usize,
    scenario: usize,
    call: usize,
}

struct Name<'a> {
    lookup: &'a Lookup,
    resolves: bool,
    schemas: Vec<SchemaId>,
    needed_by: Vec<Use>,
}

pub(crate) fn find(set: &RuleSet, plans: &[&Plan]) -> Slips {
    let mut slips = Slips::default();
    let mut names: BTreeMap<(SourceLine, SlipKind, &str), Name<'_>> = BTreeMap::new();
    // The newest schema words the message.
    for plan in plans.iter().rev() {
        for (file, rule) in plan.rules.iter().enumerate() {
            for (scenario, chain) in rule.scenarios.iter().enumerate() {
                let calls = &set.resolved[file].scenarios[scenario];
                let place = |call: usize, name: &str| {
                    place_of(set, file, &set.files[file].scenarios[scenario], &calls[call], name)
                };
                for (lookup, call) in chain
                    .links
                    .iter()
                    .flat_map(|&(node, call)| plan.nodes[node].lookups.iter().map(move |lookup| (lookup, call)))
                {
                    let unseen = Name { lookup, resolves: false, schemas: Vec::new(), needed_by: Vec::new() };
                    let name = names.entry((place(call, &lookup.name), lookup.kind, &lookup.name)).or_insert(unseen);
                    name.resolves |= lookup.failure.is_none();
                    name.schemas.extend((!name.schemas.contains(&plan.schema)).then_some(plan.schema));
                    name.needed_by.extend(lookup.fatal.then_some(Use { file, scenario, call }));
                }
                if let Some((call, BindError::Broken { kind, at, message })) = &chain.stop {
                    let SourceLine { file: written_in, line } = place(*call, at);
                    let error =
                        set.files[written_in].diagnostic(line, at, Severity::Error, kind.name(), message.clone());
                    slips.broken.push((file, located(&error)));
                    slips.diagnostics.push(error);
                }
            }
        }
    }
    for ((place, ..), name) in names {
        slips.add(set, place, &name);
    }
    slips.add_duplicate_codes(set);
    slips
}

/// The line on which a name is written: the step's, its phrase's use, or the Examples row.
fn place_of(set: &RuleSet, file: usize, scenario: &Scenario, call: &Call, name: &str) -> SourceLine {
    let lines = [Some(scenario.steps[call.written].line), scenario.row];
    let mut places = [call.place].into_iter().chain(lines.into_iter().flatten().map(|line| SourceLine { file, line }));
    places.find(|place| find_word(set.files[place.file].line_text(place.line), name).is_some()).unwrap_or(call.place)
}

impl Slips {
    fn add(&mut self, set: &RuleSet, place: SourceLine, name: &Name<'_>) {
        let Some((message, near)) = name.lookup.failure.as_ref().filter(|_| !name.resolves) else { return };
        let is_declared_name =
            matches!(name.lookup.kind, SlipKind::UnknownEntity | SlipKind::UnknownAttribute | SlipKind::UnknownItem);
        let mut message = message.clone();
        if is_declared_name && name.schemas.len() < SchemaId::ALL.len() {
            message += &format!(" in {}", one_of(name.schemas.iter().rev().map(|schema| schema.family())));
        }
        let slip = set.files[place.file].diagnostic(
            place.line,
            &name.lookup.name,
            Severity::Warning,
            name.lookup.kind.name(),
            message,
        );
        let slip = Diagnostic { help: near.as_ref().map(|near| format!("did you mean `{near}`?")), ..slip };
        self.cuts.extend(name.needed_by.iter().map(|&call| (call, located(&slip))));
        self.diagnostics.push(slip);
    }

    fn add_duplicate_codes(&mut self, set: &RuleSet) {
        let mut seen = FxHashMap::default();
        for rule in set.rule_indexes().map(|file| &set.files[file]) {
            if let Some(other) = seen.insert((&rule.code, rule.version), rule) {
                let message = format!("{} is also the code of {}", rule.code, other.path_text());
                self.diagnostics.push(rule.diagnostic(
                    rule.line,
                    &rule.code,
                    Severity::Warning,
                    "duplicate-code",
                    message,
                ));
            }
        }
    }

    pub(crate) fn apply(self, rules: &mut [Resolved], diagnostics: &mut Vec<Diagnostic>) {
        for (file, reason) in self.broken {
            rules[file].broken.get_or_insert(reason);
        }
        let mut first_reasons = FxHashMap::default();
        for (Use { file, scenario, call }, reason) in self.cuts {
            let usable = &mut rules[file].usable[scenario];
            *usable = call.min(*usable);
            first_reasons.entry(file).or_insert(reason);
        }
        for (file, reason) in first_reasons {
            let rule = &mut rules[file];
            let mut usable = rule.scenarios.iter().zip(&rule.usable).flat_map(|(calls, &usable)| &calls[..usable]);
            if !usable.any(Call::is_test) {
                rule.broken.get_or_insert(reason);
            }
        }
        diagnostics.extend(self.diagnostics);
    }
}
