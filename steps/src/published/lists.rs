//! Steps that look at several values together.

use ifcrules_engine::expression::{Equality, Key};
use ifcrules_engine::{
    Binder, Bound, Example, Group, Leaf, Literal, Operation, Scope, Step, Verdict, describe, one_of,
};
use rustc_hash::FxHashSet;

use super::comparing::{Count, comparing};
use super::wording::{Wording, subject};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The values must be unique at depth 1",
        pattern: r"The values (?:must be|are) (?:unique|(?<identical>identical))(?: at depth {depth:integer})?",
        meaning: "No two values are equal or, with `identical`, all are. Compares all values of each root, or the \
                  members of each list at the depth; depth 0 compares the roots with each other.",
        example: Example {
            rule: "Given an .IfcProductDefinitionShape.\nAnd its attribute .Representations.\n\
                   And its attribute .RepresentationIdentifier.\nThen the values must be unique",
            passes: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#2,#3));#2=IFCSHAPEREPRESENTATION($,'Body');#3=IFCSHAPEREPRESENTATION($,'Axis');",
            fails: "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#2,#3));#2=IFCSHAPEREPRESENTATION($,'Body');#3=IFCSHAPEREPRESENTATION($,'Body');",
        },
        bind: unique_or_identical,
    },
    Step {
        phrase: "At least '1' value must be 'SOURCE'",
        pattern: comparing!("", r" '{count:integer}' values? must be {values:values}"),
        meaning: "Counts, for each root, the selected values that are one of these.",
        example: Example {
            rule: "Given an .IfcPerson.\nAnd its attribute .PrefixTitles.\nThen at least '1' value must be 'Dr'",
            passes: "#1=IFCPERSON($,$,$,$,('Prof','Dr'));",
            fails: "#1=IFCPERSON($,$,$,$,('Dr'));#2=IFCPERSON($);",
        },
        bind: |binder| {
            let (wanted, literals) = (Count::of(binder)?, binder.values("values"));
            binder.enumeration_items(binder.shape(), literals.iter().filter_map(Literal::text));
            let wording = Wording::new(
                format!("{wanted} of {} must be {}", subject(binder.shape()), one_of(&literals)),
                wanted.to_string(),
            );
            Ok(Operation::group_test(Scope::Root, move |group, verdict| {
                let count = group.leaves().filter(|leaf| Equality::EXACT.is_among(leaf.value(), &literals)).count();
                if !wanted.accepts(count) {
                    verdict.fail(|| wording.defect(format!("{count} among {}", listed(group.leaves()))));
                }
            }))
        },
    },
    Step {
        phrase: "The current directional relationship must not contain multiple entities at depth 1",
        pattern: r"The current directional relationship must not contain multiple entities at depth {depth:integer}",
        meaning: "No list at that depth holds more than one instance.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .Decomposes.\n\
                   Then the current directional relationship must not contain multiple entities at depth 1",
            passes: "#1=IFCWALL('');#2=IFCRELAGGREGATES('',$,$,$,$,(#1));",
            fails: "#1=IFCWALL('');#2=IFCRELAGGREGATES('',$,$,$,$,(#1));#3=IFCRELAGGREGATES('',$,$,$,$,(#1));",
        },
        bind: |binder| {
            let wording = Wording::new("there is more than one related instance".to_owned(), "1");
            Ok(Operation::group_test(Scope::Depth(binder.depth("depth")?), move |group, verdict| {
                if group.leaves().filter(|leaf| leaf.instance().is_some()).nth(1).is_some() {
                    verdict.fail(|| wording.defect(listed(group.leaves())));
                }
            }))
        },
    },
];

fn key<'m>(leaf: &Leaf<'m>) -> Key<'m> {
    leaf.content().map_or_else(|| Equality::EXACT.key(leaf.value()), Key::Content)
}

fn listed<'a, 'm: 'a>(leaves: impl Iterator<Item = &'a Leaf<'m>>) -> String {
    let mut texts: Vec<String> = leaves.take(9).map(|leaf| describe(leaf.value())).collect();
    texts.iter_mut().skip(8).for_each(|text| "…".clone_into(text));
    if texts.is_empty() { "no value".to_owned() } else { texts.join(", ") }
}

fn unique_or_identical(binder: &mut Binder<'_>) -> Bound {
    let identical = binder.has("identical");
    let depth = binder.has("depth").then(|| binder.depth("depth")).transpose()?;
    let wording = match identical {
        true => Wording::new(format!("{} must be the same throughout", subject(binder.shape())), "identical values"),
        false => Wording::new(format!("{} must not repeat", subject(binder.shape())), "unique values"),
    };
    if depth.is_none() && binder.shape().depth.most == 0 && !binder.shape().is_empty() {
        let message = "this compares the values of each root with each other, and here a root has only one";
        let help = "to compare the roots, end the step with `at depth 0`";
        binder.remark("", message.to_owned(), Some(help.to_owned()));
    }
    let members_are_leaves = depth.is_none_or(|depth| depth > 0 && depth >= binder.shape().depth.most);
    Ok(Operation::group_test(depth.map_or(Scope::Root, Scope::Depth), move |group, verdict| {
        if !members_are_leaves {
            return compare_members(group, identical, depth == Some(0), &wording, verdict);
        }
        let Some(first) = group.leaves().next() else { return };
        let odd = if identical { group.leaves().find(|leaf| key(leaf) != key(first)) } else { first_repeat(group) };
        if let Some(odd) = odd {
            verdict.fail(|| {
                let defect =
                    wording.defect(if identical { listed([first, odd].into_iter()) } else { listed(group.leaves()) });
                odd.instance().or(odd.holder()).into_iter().fold(defect, |defect, culprit| defect.culprit(culprit))
            });
        }
    }))
}

fn first_repeat<'a, 'm>(group: &Group<'a, 'm>) -> Option<&'a Leaf<'m>> {
    /// Most lists are this short, and comparing all their pairs allocates nothing.
    const FEW: usize = 8;
    if group.leaves().nth(FEW).is_some() {
        let mut seen = FxHashSet::default();
        return group.leaves().find(|leaf| !seen.insert(key(leaf)));
    }
    let repeats = |&(place, leaf): &(usize, &Leaf<'m>)| group.leaves().take(place).any(|other| key(other) == key(leaf));
    group.leaves().enumerate().find(repeats).map(|(_, leaf)| leaf)
}

/// Where the members are roots, each one that is out of line is blamed; otherwise there is one finding.
fn compare_members<'m>(
    group: &Group<'_, 'm>,
    identical: bool,
    are_roots: bool,
    wording: &Wording,
    verdict: &mut Verdict,
) {
    let mut members = group.members();
    members.sort_by_key(Group::root);
    let Some(model) = members.iter().find(|member| member.leaves().next().is_some()) else { return };
    let mut seen = FxHashSet::default();
    let is_odd = |member: &&Group<'_, 'm>| match identical {
        true => !member.leaves().map(key).eq(model.leaves().map(key)),
        false => !seen.insert(member.leaves().map(key).collect::<Vec<_>>()),
    };
    for odd in members.iter().filter(is_odd).take(if are_roots { usize::MAX } else { 1 }) {
        verdict.fail(|| {
            let mut defect = wording.defect(listed(odd.leaves()));
            if identical {
                defect = defect.expected(format!("the same as {}", listed(model.leaves())));
            }
            odd.root().into_iter().fold(defect, |defect, root| defect.blame(root))
        });
    }
}
