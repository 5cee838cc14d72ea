//! Numbers that are a whole number of some step.

use ifcrules_engine::expression::{Clause, Items, Joint, Predicate, State, Subject, Tolerance, Truth};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_ifc::Ifc;

use super::{limits, values};
use crate::plain::sentence::formulas;
use crate::plain::{slips, word};

pub(super) const WORDS: &[Word] = &[word(
    "be a multiple of …",
    "The number is a whole number of times the other; also `be divisible by`.",
    "Given a door\nThen its overall width must be a multiple of 300 mm",
    &[Form::new(
        "complement",
        "(a (whole|exact)? multiple of|multiples of|divisible by) {value}",
        Bind::Condition(multiple),
    )],
)];

fn multiple(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (value, step) = (values(reader, subject)?, formulas::number(reader, reading.part("value"))?);
    reader.at_span(step.span.clone(), |reader| slips::check_number(reader, &value, &step))?;
    let demand = format!("be a multiple of {}", step.words);
    let condition = Multiple(limits::tolerance(reader, Tolerance::Relative));
    Ok(Predicate::of_each(Clause::together(vec![value, step], condition), demand))
}

struct Multiple(Tolerance);

impl Joint for Multiple {
    fn test(&self, ifc: &Ifc, operands: &[Items<'_>]) -> Truth {
        let (value, step) = (&operands[0][0], &operands[1][0]);
        let Some((number, size)) = value.beside(ifc, step) else {
            return if step.state == State::Bare { Truth::False } else { Truth::Unfit };
        };
        let is_exact = step.state == State::Bare && value.value().integer().is_some();
        let nearest = if size == 0.0 { 0.0 } else { (number / size).round() * size };
        if is_exact { Tolerance::Exact } else { self.0 }.order(number, nearest).is_eq().into()
    }
}
