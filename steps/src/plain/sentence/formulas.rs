//! Numbers and formulas, which carry their dimensions.

use ifcrules_engine::expression::{Node, Operator, Term, Type, dimension_name, unbracketed};
use ifcrules_engine::grammar::{Bind, Form, Line, Part, Read, Reader, Reading, Word};
use ifcrules_engine::{BindError, Literal, SlipKind};
use ifcrules_ifc::data::Dimension;

use crate::plain::scan::amounts;
use crate::plain::{slips, word};

/// Each operand adds a level to the expression, whose walks are recursive.
const MAX_OPERANDS: usize = 40;

pub(super) const WORDS: &[Word] = &[
    word(
        "850 mm, two metres, 5 %, 1:12",
        "A number with a unit is compared in SI, to a relative 1e-6; a value that is no such measure fails, in the \
         negative form too. One without a unit is compared as the file has it. An angle may be compared with a \
         slope in `%`.",
        "Given a door\nThen its overall width must be at least 85 centimetres",
        &[Form::new("operand", "{amount}", Bind::Value(|reader, reading| amounts::term(reader.line, &reading.tokens)))],
    ),
    word(
        "… + …, … - …, … * …, … / …",
        "A formula of any values, with brackets; also `plus`, `minus`, `times`, `divided by`, `twice` and `half`. \
         Adding a length to an area is a slip. In a formula, `'Set.Name'` is a property.",
        "Given a door\nThen its overall width * its overall height must be at least 1.8 m2",
        &[
            Form::new("value", "{item:product} ((?<operator> +|plus|-|minus) {item:product})*", Bind::Value(formula)),
            Form::new(
                "product",
                r"{item:operand} ((?<operator> \*|x|times|multiplied by|/|divided by) {item:operand})*",
                Bind::Value(formula),
            ),
            Form::new(
                "operand",
                "the ratio of {item:operand} (?<operator> to) {item:operand}|the (?<operator> sum|product) of {item:reference} and {item:reference}",
                Bind::Value(formula),
            ),
            Form::new(
                "operand",
                "{amount} (more|greater|larger|higher) than {of:operand}",
                Bind::Value(|reader, reading| {
                    let (margin, base) = (
                        amounts::term(reader.line, &reading.part("amount").tokens)?,
                        number(reader, reading.part("of"))?,
                    );
                    if margin.written_unit().is_some_and(|(_, symbol)| symbol == "%") {
                        return Err(reader.decline("write the whole share, as in `110 % of …`"));
                    }
                    combined(reader, Operator::Plus, base, margin)
                }),
            ),
            Form::new("operand", "(?<factor> twice|double|half of?) {of:operand}", Bind::Value(share)),
        ],
    ),
    word(
        "40 % of …",
        "A share of a value. Beside another operator it needs brackets.",
        "Given a door\nThen its overall width must be at least 40 % of its overall height",
        &[
            Form::new("operand", "{amount} of {of:operand}", Bind::Value(share)).weighed(is_percentage),
            Form::new("value", "{amount} of {of:value}", Bind::Value(share))
                .weighed(|line, reading| is_percentage(line, reading).filter(|_| is_formula(reading.part("of")))),
        ],
    ),
];

pub(super) const JOINTS: &[Form] = &[
    Form::new("operand", "{reference}", Bind::Through),
    Form::new("operand", r"\( {value} \)", Bind::Through),
    Form::new("operand", "{text}", Bind::Value(text)),
];

fn is_percentage(line: &Line, reading: &Reading) -> Option<u32> {
    let amount = amounts::term(line, &reading.part("amount").tokens).ok()?;
    amount.written_unit().filter(|(_, symbol)| symbol == "%").map(|_| 0)
}

fn is_formula(value: &Part) -> bool {
    value.right_edge().take(2).any(|part| part.reading().is_some_and(|reading| reading.has("operator")))
}

fn text(reader: &mut Reader, reading: &Reading) -> Read<Term> {
    let text = &reader.line.tokens[reading.tokens.start].text;
    if reader.setting.quotes_name_properties {
        if text.trim().starts_with(|first: char| first.is_ascii_digit()) && !text.contains(['.', '_'])
            || text.parse::<f64>().is_ok()
        {
            let error = BindError::invalid(text, format!("'{text}' is text, where a number is needed"));
            return Err(reader.refuse(error.help("leave out the quotes".to_owned())));
        }
        return Err(reader.decline("text cannot stand here"));
    }
    Ok(Term::literal(Literal::Text(text.clone()), None))
}

/// A value where only a number makes sense.
pub(crate) fn number(reader: &mut Reader, part: &Part) -> Read<Term> {
    reader.with(|setting| setting.quotes_name_properties = true, |reader| reader.value(part))
}

fn formula(reader: &mut Reader, reading: &Reading) -> Read<Term> {
    if let [only] = &reading.parts[..] {
        return reader.value(only);
    }
    if reading.all("item").count() > MAX_OPERANDS {
        return Err(
            reader.refuse(BindError::invalid("", format!("a formula may have at most {MAX_OPERANDS} terms in a row")))
        );
    }
    let mut result = number(reader, reading.part("item"))?;
    for (operator, item) in reading.all("operator").zip(reading.all("item").skip(1)) {
        let operator = match reader.word(Some(operator)) {
            "+" | "plus" | "sum" => Operator::Plus,
            "-" | "minus" => Operator::Minus,
            "/" | "divided" | "to" => Operator::Over,
            _ => Operator::Times,
        };
        let right = number(reader, item)?;
        result = combined(reader, operator, result, right)?;
    }
    Ok(result)
}

fn share(reader: &mut Reader, reading: &Reading) -> Read<Term> {
    let factor = match reading.get("amount") {
        Some(amount) => amounts::term(reader.line, &amount.tokens)?,
        None => {
            Term::literal(Literal::Number(if reader.word(reading.get("factor")) == "half" { 0.5 } else { 2.0 }), None)
        }
    };
    let whole = number(reader, reading.part("of"))?;
    let words = format!("({} of {})", factor.words, whole.words);
    let product = combined(reader, Operator::Times, factor, whole)?;
    Ok(if reading.has("amount") { product.called(&*words, unbracketed(&words)) } else { product })
}

pub(super) fn combined(reader: &mut Reader, operator: Operator, left: Term, right: Term) -> Read<Term> {
    let is_bare = |term: &Term| term.as_literal().is_some() && term.ty.dimension.is_none();
    for side in [&left, &right].into_iter().filter(|side| side.as_literal().is_none()) {
        reader.at_span(side.span.clone(), |reader| {
            slips::check_kind(reader, side, &Literal::Number(1.0));
            Ok(())
        })?;
    }
    let known = |term: &Term| if is_bare(term) { Some(Dimension::NONE) } else { term.ty.dimension };
    let dimension = match operator {
        Operator::Times => known(&left).zip(known(&right)).map(|(a, b)| a.times(b)),
        Operator::Over => known(&left).zip(known(&right)).map(|(a, b)| a.over(b)),
        Operator::Remainder | Operator::Power => None,
        Operator::Plus | Operator::Minus => {
            if let Some((a, b)) = known(&left).zip(known(&right)) {
                let name = |dimension| {
                    if dimension == Dimension::NONE { "a plain number".into() } else { dimension_name(dimension) }
                };
                reader.binder.look_up(SlipKind::Unit, &right.words, a == b, || {
                    (format!("{} and {} cannot be added or subtracted", name(a), name(b)), None)
                });
                reader.binder.needs_last(1);
            }
            left.ty.dimension.or(right.ty.dimension)
        }
    };
    if operator == Operator::Minus && left.as_literal().is_some() && right.as_literal().is_some() {
        return Err(
            reader.two_readings(&format!("between {} and {}", left.words, right.words), "… the difference itself")
        );
    }
    if operator == Operator::Over && right.as_literal() == Some(&Literal::Number(0.0)) {
        return Err(BindError::invalid("", "this divides by zero").at(right.span));
    }
    let ty = Type {
        several: left.ty.several.max(right.ty.several),
        is_difference: operator == Operator::Minus && right.as_literal().is_none(),
        ..Type::number(dimension.filter(|_| !is_bare(&left) || !is_bare(&right)))
    };
    let label = format!("{} {operator} {}", left.words, right.words);
    Ok(Term::new(Node::Arithmetic(operator, left, right), ty, format!("({label})"), label))
}
