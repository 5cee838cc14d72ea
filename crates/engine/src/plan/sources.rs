//! Slips in how a scenario chooses its roots.

use std::collections::BTreeMap;

use ifcrules_report::{Diagnostic, Severity};

use super::{Link, Plan, Work};
use crate::resolved::ResolvedRules;
use crate::step::{Lookup, Roots, SlipKind};

struct Slip {
    kind: &'static str,
    message: &'static str,
    help: &'static str,
}

const DISCARDED: Slip = Slip {
    kind: "discarded-selection",
    message: "nothing tests what this step selects: a later step selects anew",
    help: "to check both, join them with `or` in one step, or give each its own scenario; \
           to apply the scenario only where the model has one, say that there is at least 1",
};

const EXCLUDES_ALL: Slip = Slip {
    kind: "never-matches",
    message: "this step can select nothing: it leaves out every entity that it names",
    help: "an entity that is left out takes its subtypes with it",
};

const ABSTRACT: Slip = Slip {
    kind: "never-matches",
    message: "this step can select nothing: an abstract entity has no instances without its subtypes",
    help: "include the subtypes, or name one",
};

/// A step has a slip only if it has it in every schema and scenario that uses it.
pub(super) fn slips(set: &ResolvedRules, plans: &[&Plan]) -> Vec<Diagnostic> {
    let mut verdicts = BTreeMap::new();
    for plan in plans {
        for (file, scenario, chain) in plan.chains().filter(|(file, ..)| !set.is_trusted(*file)) {
            let calls = &set.resolved[file].scenarios[scenario];
            for (index, link) in chain.links.iter().enumerate() {
                // A name that this schema lacks says nothing of the step.
                let has_unknown_name = lookups(plan, link).iter().any(|lookup| lookup.failure.is_some());
                let node = &plan.nodes[link.node];
                if node.is_source() && !(has_unknown_name && node.shape.is_empty()) {
                    let call = &calls[link.call];
                    let slip = judge(plan, link, &chain.links[index + 1..]);
                    let verdict = verdicts.entry((call.place, &call.text)).or_insert(slip);
                    if slip.is_none() {
                        *verdict = None;
                    }
                }
            }
        }
    }
    let slips = verdicts.into_iter().filter_map(|((place, text), slip)| {
        let Slip { kind, message, help } = slip?;
        let slip = set.files[place.file].diagnostic(place.line, text, Severity::Warning, kind, (*message).to_owned());
        Some(Diagnostic { help: Some((*help).to_owned()), ..slip })
    });
    slips.collect()
}

fn judge(plan: &Plan, source: &Link, later: &[Link]) -> Option<&'static Slip> {
    let (node, schema) = (&plan.nodes[source.node], plan.schema.schema());
    if matches!(node.work, Work::Source(Roots::Model)) {
        return None;
    }
    if node.shape.is_empty() {
        return Some(&EXCLUDES_ALL);
    }
    if node.shape.entities.iter().all(|entity| schema.entity(entity).is_abstract) {
        return Some(&ABSTRACT);
    }
    let (own, rest) = later.split_at(later.iter().position(|link| plan.nodes[link.node].is_source())?);
    if own.iter().any(|link| plan.nodes[link.node].asserts()) {
        return None;
    }
    // A gate asks only for an instance, so what filters the source is lost in any case.
    let is_plain = own.iter().all(|link| plan.nodes[link.node].is_gate());
    if is_plain && is_meant_as_gate(plan, source, rest) { None } else { Some(&DISCARDED) }
}

/// Whether the source seems to say "if the model has any". `rest` starts with the next source.
fn is_meant_as_gate(plan: &Plan, source: &Link, rest: &[Link]) -> bool {
    let entities = |link| lookups(plan, link).iter().filter(|lookup| lookup.kind == SlipKind::UnknownEntity);
    let is_own = |other: &Lookup| entities(source).any(|own| own.name.eq_ignore_ascii_case(&other.name));
    rest[1..].iter().flat_map(entities).any(is_own)
        || matches!(plan.nodes[rest[0].node].work, Work::Source(Roots::Model))
        || rest.iter().any(|link| plan.nodes[link.node].is_usage())
}

fn lookups<'a>(plan: &'a Plan, link: &Link) -> &'a [Lookup] {
    link.binding.map_or(&[], |id| &plan.bindings[id].lookups)
}
