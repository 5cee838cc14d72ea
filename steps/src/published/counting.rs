//! Steps that count instances.

use ifcrules_engine::expression::Comparison;
use ifcrules_engine::{Binder, Bound, Defect, Example, Operation, Scope, Shape, Step};
use ifcrules_schema::{EntityId, EntityRange};

use super::Wording;
use super::comparing::{Count, comparing};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "There must be at most 1 instance(s) of .IfcSite.",
        pattern: comparing!(
            "There must be ",
            r" {count:integer} instance(?:\(s\)|s)? of \.{entity:name}\.(?: \^(?:including|(?<exact>excluding)) subtypes\^)?"
        ),
        meaning: "Counts in the whole model: exactly, at least, at most, more than, less than, or not. Subtypes count \
                  unless `^excluding subtypes^` follows. The instances that are too many are blamed.",
        example: Example {
            rule: "Then there must be at most 1 instance(s) of .IfcSite.",
            passes: "#1=IFCSITE('');",
            fails: "#1=IFCSITE('');#2=IFCSITE('');",
        },
        bind: |binder| {
            let wanted = Count::of(binder)?;
            advise_on_count(binder, wanted);
            instance_count(binder, wanted)
        },
    },
    Step {
        phrase: "No .IfcSite.",
        pattern: r"No \.{entity:name}\.",
        meaning: "The scenario applies only to a model without such an instance.",
        example: Example {
            rule: "Given no .IfcSite.\nAnd an .IfcBuilding.\nThen .Name. ^is not^ empty",
            passes: "#1=IFCBUILDING('',$,'A');",
            fails: "/* not applicable */ #1=IFCBUILDING('',$,'A');#2=IFCSITE('');",
        },
        bind: |binder| instance_count(binder, Count(Comparison::AtMost, 0)),
    },
    Step {
        phrase: "Assert existence",
        pattern: r"Assert existence",
        meaning: "Fails once if nothing at all is left in the selection.",
        example: Example {
            rule: "Given an .IfcProject.\nAnd its attribute .UnitsInContext.\nThen assert existence",
            passes: "#1=IFCPROJECT('',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT(());",
            fails: "#1=IFCPROJECT('');",
        },
        bind: |binder| {
            binder.can_fail(!binder.follows_source());
            let wanted = binder.shape().describe(binder.schema());
            let cause = match &binder.shape().attribute {
                Some(attribute) => format!("{attribute} is missing"),
                None => format!("there is no {wanted}"),
            };
            let wording = Wording::new(cause, format!("at least one {wanted}"));
            Ok(Operation::group_test(Scope::SELECTION, move |group, verdict| {
                if group.leaves().next().is_none() {
                    verdict.fail(|| wording.defect("none"));
                }
            }))
        },
    },
];

fn accepts_all_from(Count(comparison, limit): Count, least: usize) -> bool {
    match comparison {
        Comparison::AtLeast => limit <= least,
        Comparison::More | Comparison::Unequal => limit < least,
        Comparison::Equal | Comparison::AtMost | Comparison::Less => false,
    }
}

/// How many there may be, if `count` is more than that.
fn exceeded(Count(comparison, limit): Count, count: usize) -> Option<usize> {
    let most = match comparison {
        Comparison::Equal | Comparison::AtMost => limit,
        Comparison::Less => limit.checked_sub(1)?,
        Comparison::Unequal | Comparison::AtLeast | Comparison::More => return None,
    };
    (count > most).then_some(most)
}

fn advise_on_count(binder: &mut Binder<'_>, Count(comparison, limit): Count) {
    if binder.asserts() && binder.lints() {
        let message = "this counts in the whole model, whatever the Givens select, and blames only the excess";
        let help = format!("to count what they select, write `there must be {comparison} {limit} of them`");
        binder.remark("", message.to_owned(), Some(help));
    }
}

fn instance_count(binder: &mut Binder<'_>, wanted: Count) -> Bound {
    let mut entities = binder.entity(binder.text("entity"));
    let name =
        entities.iter().next().map_or(binder.text("entity"), |entity| binder.schema().entity(entity).name).to_owned();
    if binder.has("exact") && entities.start < entities.end {
        entities = EntityRange::only(EntityId(entities.start));
    }
    let is_counted =
        |roots: &Shape| !roots.entities.is_empty() && roots.entities.iter().all(|it| entities.contains(it));
    let least = usize::from(binder.source_shape().is_some_and(is_counted));
    // "At least 0" is a way to say that a row of a table asks for nothing.
    binder.can_fail(wanted.accepts(0) || !accepts_all_from(wanted, least));
    Ok(Operation::model_test(move |ifc, verdict| {
        let indexes = ifc.model().indexes_of(entities);
        let defect =
            |cause: String| Defect::new(cause).expected(format!("{wanted} {name}")).observed(indexes.len().to_string());
        match exceeded(wanted, indexes.len()) {
            _ if wanted.accepts(indexes.len()) => {}
            Some(most) if verdict.wants_defects() => {
                let surplus = match most {
                    0 => Defect::new(format!("the model must not use {name}")),
                    _ => defect(format!("the model has too many instances of {name}")),
                };
                let mut indexes = indexes.to_vec();
                indexes.sort_unstable();
                indexes[most..]
                    .iter()
                    .for_each(|&index| verdict.fail(|| surplus.clone().blame(ifc.model().instance(index))));
            }
            _ if indexes.is_empty() => verdict.fail(|| defect(format!("the model has no {name}"))),
            _ => verdict.fail(|| defect(format!("the model has the wrong number of {name}"))),
        }
    }))
}
