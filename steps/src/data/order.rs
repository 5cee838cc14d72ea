//! Values that must rise or fall from one sibling to the next.

use std::cmp::Ordering;

use ifcrules_engine::{Binder, Bound, Leaf, Operation, Scope};
use ifcrules_ifc::{Ifc, data};

use super::range::compare;
use super::subject::{Reading, Subject};
use super::wording::{has_suffix, is_negated};

struct Sibling<'a, 'm> {
    parent: Option<u32>,
    order: Reading<'m>,
    value: Reading<'m>,
    leaf: &'a Leaf<'m>,
}

pub(super) fn ordered(subject: Subject, binder: &mut Binder) -> Bound {
    let order = Subject::Attribute(binder.attribute(binder.text("order"))?);
    let (negated, is_optional) = (is_negated(binder), has_suffix(binder, "if present"));
    let direction = binder.word("direction");
    let (step, beyond) = if direction == "ascending" { (Ordering::Less, "more") } else { (Ordering::Greater, "less") };
    let cause = format!("{} is {}{direction} by {}", subject.name(), if negated { "" } else { "not " }, order.name());
    Ok(Operation::group_test(Scope::SELECTION, move |selection, verdict| {
        let ifc = selection.ifc();
        let mut siblings = Vec::new();
        for leaf in selection.leaves() {
            match (subject.read(leaf).first(), order.read(leaf).first()) {
                (Some(value), Some(order)) => {
                    let parent = leaf.instance().and_then(|child| data::parent(ifc, child)).map(|it| it.index());
                    siblings.push(Sibling { parent, order, value, leaf });
                }
                _ if is_optional => {}
                (None, _) => verdict.fail_leaf(leaf, || subject.missing(leaf)),
                (_, None) => verdict.fail_leaf(leaf, || order.missing(leaf)),
            }
        }
        // Siblings of the same name are taken in the order that suits them, not in that of the file.
        siblings.sort_by(|a, b| {
            let by_value = || if step.is_lt() { rank(ifc, &a.value, &b.value) } else { rank(ifc, &b.value, &a.value) };
            a.parent.cmp(&b.parent).then_with(|| rank(ifc, &a.order, &b.order)).then_with(by_value)
        });
        for family in siblings.chunk_by(|a, b| a.parent == b.parent) {
            let pairs = family.iter().zip(&family[1..]).filter(|(a, b)| a.leaf.instance() != b.leaf.instance());
            let mut faults = pairs.filter(|(a, b)| match a.value.si(ifc).zip(b.value.si(ifc)) {
                Some((a, b)) => compare(a, b) != step,
                None => rank(ifc, &a.value, &b.value) != step,
            });
            if !negated {
                for (earlier, later) in faults {
                    verdict.fail_leaf(later.leaf, || {
                        let (limit, name) = (earlier.value.describe(ifc), earlier.order.describe(ifc));
                        let defect = later.value.defect(cause.clone()).observed(later.value.describe(ifc));
                        defect.expected(format!("{beyond} than the {limit} of {name}"))
                    });
                }
            } else if faults.next().is_none() {
                family.iter().for_each(|it| verdict.fail_leaf(it.leaf, || it.value.defect(cause.clone())));
            }
        }
    }))
}

/// A total order: numbers by size, then text in natural order.
fn rank(ifc: &Ifc, a: &Reading, b: &Reading) -> Ordering {
    match (a.si(ifc), b.si(ifc)) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        (None, None) => natural(a.datum.value.text().unwrap_or_default(), b.datum.value.text().unwrap_or_default()),
        (a, b) => a.is_none().cmp(&b.is_none()),
    }
}

/// `Level 2` comes before `Level 10`, and `-2 Cellar` before `-1 Cellar`.
fn natural(a: &str, b: &str) -> Ordering {
    parts(a).cmp(parts(b))
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Number(i128),
    Letter(char),
}

fn parts(text: &str) -> impl Iterator<Item = Part> {
    let mut rest = text;
    std::iter::from_fn(move || {
        // A minus is a sign only at the start of a word: in `A-1` it is a hyphen.
        let before = &text[..text.len() - rest.len()];
        let sign = usize::from(rest.starts_with('-') && (before.is_empty() || before.ends_with(' ')));
        let digits = rest[sign..].bytes().take(30).take_while(u8::is_ascii_digit).count();
        let (part, length) = match rest[..sign + digits].parse() {
            Ok(number) => (Part::Number(number), sign + digits),
            Err(_) => {
                rest.chars().next().map(|letter| (Part::Letter(letter.to_ascii_lowercase()), letter.len_utf8()))?
            }
        };
        rest = &rest[length..];
        Some(part)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_in_names_count_as_numbers() {
        let names = ["-2 Cellar", "-1 Cellar", "00 Ground", "2", "10", "A-1", "a-2", "Level -1", "Level 2", "Level 10"];
        let mut sorted = names;
        sorted.reverse();
        sorted.sort_by(|a, b| super::natural(a, b));
        assert_eq!(sorted, names);
    }
}
