//! Values that must rise or fall from one sibling to the next.

use std::cmp::Ordering;

use ifcrules_engine::expression::{
    Across, Clause, Item, Member, Outcome, Predicate, Standing, Subject, Test, Tolerance, Truth,
};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_ifc::{Ifc, data};

use super::unique::{element, population};
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[word(
    "be ascending when ordered by name",
    "Among the selected that have the same parent, taken in the natural order of the second noun, each value is \
     greater than the one before, or with `descending`, smaller. The later is blamed.",
    "Given a storey\nThen its elevation must be ascending when ordered by name",
    &[
        Form::new(
            "state",
            "in? ((?<up> ascending|increasing)|descending|decreasing) order? (when? (ordered|sorted))? by its? {noun}",
            Bind::Condition(ordered),
        ),
        Form::new("action", "((?<up> increase~|rise~)|decrease~) with its? {noun}", Bind::Condition(ordered)),
    ],
)];

fn ordered(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let variable = population(reader, subject)?;
    let order = reader.noun(reading.part("noun"), &element(reader, &variable))?.as_text();
    let (direction, step) =
        if reading.has("up") { ("ascending", Ordering::Less) } else { ("descending", Ordering::Greater) };
    let (demand, words) =
        (format!("be {direction} by {}", order.label), format!("be {direction} when ordered by {}", order.words));
    let judge = Box::new(Ordered { step, as_family: subject.negated });
    let clause = Clause::new(Test::Across { variable, operands: vec![subject.whole.as_text(), order], judge });
    Ok(Predicate::of_whole(clause.demanding(demand), words))
}

struct Ordered {
    /// Of each value to the next.
    step: Ordering,
    /// The negative holds for all siblings if any of them is out of order.
    as_family: bool,
}

struct Sibling<'s, 'a> {
    parent: Option<u32>,
    order: &'s Item<'a>,
    value: &'s Item<'a>,
    member: usize,
}

impl Across for Ordered {
    fn judge(&self, ifc: &Ifc, members: &[Member<'_>]) -> Vec<Standing> {
        let (mut siblings, mut standings) = (Vec::new(), vec![Standing::from(Truth::Missing); members.len()]);
        for (place, member) in members.iter().enumerate() {
            if let Some((value, order)) = member.operands[0].first().zip(member.operands[1].first()) {
                let parent = member.element.and_then(|child| data::parent(ifc, child)).map(|parent| parent.index());
                siblings.push(Sibling { parent, order, value, member: place });
                standings[place].truth = Truth::True;
            }
        }
        // Siblings of the same name are taken in the order that suits them, not in that of the file.
        siblings.sort_by(|a, b| {
            let by_value = || if self.step.is_lt() { rank(ifc, a.value, b.value) } else { rank(ifc, b.value, a.value) };
            a.parent.cmp(&b.parent).then_with(|| rank(ifc, a.order, b.order)).then_with(by_value)
        });
        let is_out_of_order = |(a, b): &(&Sibling, &Sibling)| match a.value.si(ifc).zip(b.value.si(ifc)) {
            _ if members[a.member].element == members[b.member].element => false,
            Some((a, b)) => Tolerance::Relative.order(a, b) != self.step,
            None => rank(ifc, a.value, b.value) != self.step,
        };
        for family in siblings.chunk_by(|a, b| a.parent == b.parent) {
            let mut faults = family.iter().zip(&family[1..]).filter(is_out_of_order);
            if !self.as_family {
                for (earlier, later) in faults {
                    standings[later.member] = Standing { rivals: vec![earlier.member], ..Truth::False.into() };
                }
            } else if faults.next().is_some() {
                family.iter().for_each(|sibling| standings[sibling.member].truth = Truth::False);
            }
        }
        standings
    }

    fn outcome<'a>(&self, ifc: &'a Ifc, members: &[Member<'a>], _: usize, standing: &Standing) -> Outcome<'a> {
        let Some(earlier) = standing.rivals.first().map(|rival| &members[*rival]) else { return Outcome::default() };
        let [limit, name] = [0, 1].map(|operand| earlier.operands[operand][0].describe(ifc));
        Outcome {
            expected: Some(format!("{} than the {limit} of {name}", if self.step.is_lt() { "more" } else { "less" })),
            detail: Some(format!(" after the {limit} of {name}")),
            related: earlier.element.into_iter().collect(),
            ..Outcome::default()
        }
    }
}

/// A total order: numbers by size, then text in natural order.
fn rank(ifc: &Ifc, a: &Item, b: &Item) -> Ordering {
    match (a.si(ifc), b.si(ifc)) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        (None, None) => natural(a.value().text().unwrap_or_default(), b.value().text().unwrap_or_default()),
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
