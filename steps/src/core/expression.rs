//! An attribute compared with arithmetic on other attributes.

use std::cmp::Ordering;
use std::iter::Peekable;
use std::vec;

use ifcrules_engine::{AttributeRef, BindError, Binder, Bound, Defect, Example, Operation, Step, number_text};
use ifcrules_ifc::shape;
use ifcrules_model::Instance;

use super::counting::{Comparison, comparing};

/// Bounds the recursion of the parser and of the evaluation.
const MAX_TOKENS: usize = 200;

pub(super) const STEPS: &[Step] = &[Step {
    phrase: "The value of attribute .XDim. must be ^equal to^ the expression: [2 * YDim] [within a tolerance of] 1E-3",
    pattern: comparing!(
        r"The value of attribute \.{attribute:name}\. (?:must be|is) \^",
        r"\^ the expression: \[(?<expression>[^\]]+)\](?: \[within a tolerance of\] {tolerance:number})?"
    ),
    meaning: "The expression is made of attributes, numbers, `+ - * / % **` and brackets. The tolerance is in file \
              units, by default the model's precision. Where a value is missing there is nothing to compare.",
    example: Example {
        rule: "Given an .IfcRectangleProfileDef.\nThen the value of attribute .XDim. must be ^equal to^ the expression: [( YDim + 1 ) * 2]",
        passes: "#1=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,6.,2.);",
        fails: "#1=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,2.);",
    },
    bind,
}];

fn bind(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    let (source, comparison) = (binder.text("expression").trim().to_owned(), Comparison::of(binder));
    let expression = Parser::parse(binder)?;
    let tolerance =
        binder.has("tolerance").then(|| binder.number("tolerance")).transpose()?.filter(|&tolerance| tolerance > 0.0);
    Ok(Operation::instance_test(move |ifc, instance, verdict| {
        let Some((value, wanted)) = attribute.read(instance).value().number().zip(expression.value(instance)) else {
            return verdict.skip();
        };
        let tolerance = tolerance.unwrap_or_else(|| shape::precision(ifc, instance));
        let order = if (value - wanted).abs() <= tolerance { Ordering::Equal } else { value.total_cmp(&wanted) };
        if !wanted.is_finite() {
            verdict.fail(|| {
                Defect::new(format!("{} is given, but {source} has no finite value", attribute.name()))
                    .observed(number_text(value))
            });
        } else if !comparison.accepts(order) {
            verdict.fail(|| {
                Defect::new(format!("{} must be {comparison} {source}", attribute.name()))
                    .expected(format!("{comparison} {} (within {})", number_text(wanted), number_text(tolerance)))
                    .observed(number_text(value))
            });
        }
    }))
}

enum Expression {
    Number(f64),
    Attribute(Box<AttributeRef>),
    Binary(fn(f64, f64) -> f64, Box<[Expression; 2]>),
}

impl Expression {
    fn value(&self, instance: Instance<'_>) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Attribute(attribute) => attribute.read(instance).value().number(),
            Self::Binary(operator, sides) => Some(operator(sides[0].value(instance)?, sides[1].value(instance)?)),
        }
    }
}

struct Parser<'p, 'b> {
    binder: &'p mut Binder<'b>,
    tokens: Peekable<vec::IntoIter<&'b str>>,
}

impl<'b> Parser<'_, 'b> {
    fn parse(binder: &mut Binder<'b>) -> Result<Expression, BindError> {
        let source = binder.text("expression");
        let words = source.split(' ').flat_map(|word| word.split_inclusive('(')).flat_map(|word| {
            let operand = word.trim_end_matches(')');
            [operand].into_iter().chain(word[operand.len()..].matches(')'))
        });
        let tokens: Vec<&str> = words.filter(|token| !token.is_empty()).collect();
        if tokens.len() > MAX_TOKENS {
            return Err(BindError::invalid(source, format!("an expression may have at most {MAX_TOKENS} parts")));
        }
        let mut parser = Parser { binder, tokens: tokens.into_iter().peekable() };
        let expression = parser.binding_at_least(0)?;
        parser.tokens.next().map_or(Ok(expression), |token| Err(unexpected(token)))
    }

    fn binding_at_least(&mut self, least: u8) -> Result<Expression, BindError> {
        let mut left = self.operand()?;
        loop {
            // How tightly it binds to its left and to its right.
            let (strength, right_strength, operator): (u8, u8, fn(f64, f64) -> f64) = match self.tokens.peek() {
                Some(&"+") => (0, 1, |a, b| a + b),
                Some(&"-") => (0, 1, |a, b| a - b),
                Some(&"*") => (1, 2, |a, b| a * b),
                Some(&"/") => (1, 2, |a, b| a / b),
                Some(&"%") => (1, 2, |a, b| a - b * (a / b).floor()),
                Some(&"**") => (2, 2, f64::powf),
                _ => return Ok(left),
            };
            if strength < least {
                return Ok(left);
            }
            self.tokens.next();
            left = Expression::Binary(operator, Box::new([left, self.binding_at_least(right_strength)?]));
        }
    }

    fn operand(&mut self) -> Result<Expression, BindError> {
        let token = self.tokens.next().ok_or_else(|| BindError::invalid("", "the expression ends early"))?;
        if token == "(" {
            let inner = self.binding_at_least(0)?;
            self.tokens
                .next_if_eq(&")")
                .map(|_| inner)
                .ok_or_else(|| BindError::invalid("", "a bracket of the expression is not closed"))
        } else if token.starts_with(char::is_alphabetic) && token.chars().all(char::is_alphanumeric) {
            Ok(Expression::Attribute(Box::new(self.binder.attribute(token)?)))
        } else {
            token.parse().map(Expression::Number).map_err(|_| unexpected(token))
        }
    }
}

fn unexpected(token: &str) -> BindError {
    BindError::invalid(token, format!("`{token}` does not fit in the expression; put spaces around operators"))
}
