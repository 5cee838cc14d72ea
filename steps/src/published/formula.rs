//! An attribute compared with arithmetic on other attributes.

use std::iter::Peekable;
use std::vec;

use ifcrules_engine::expression::{Node, Operator, State, Term, Tolerance, Type};
use ifcrules_engine::{BindError, Binder, Bound, Defect, Example, Literal, Operation, Step, number_text};
use ifcrules_ifc::shape;

use super::comparing::{self, comparing};
use super::subject::Subject;
use super::wording::of_owner;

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
    let (source, comparison) = (binder.text("expression").trim().to_owned(), comparing::captured(binder));
    let formula = Parser::parse(binder)?;
    let tolerance =
        binder.has("tolerance").then(|| binder.number("tolerance")).transpose()?.filter(|&tolerance| tolerance > 0.0);
    Ok(Operation::test(move |leaf, verdict| {
        let (Some(instance), Some(value)) = (leaf.instance(), attribute.of(leaf).value().number()) else {
            return verdict.skip();
        };
        let result = formula.value_for(leaf);
        let Some(wanted) = result.value().number() else { return verdict.skip() };
        let tolerance = tolerance.unwrap_or_else(|| shape::precision(leaf.ifc(), instance));
        let (name, must_be) = (attribute.name(), comparing::words(comparison));
        if matches!(result.state, State::Flawed(_)) || !wanted.is_finite() {
            verdict.fail(|| {
                Defect::new(format!("{name} is given, but {source} has no finite value")).observed(number_text(value))
            });
        } else if !comparison.accepts(Tolerance::Absolute(tolerance).order(value, wanted)) {
            verdict.fail(|| {
                let (value, wanted, owner) = (number_text(value), number_text(wanted), of_owner(leaf));
                Defect::new(format!("{name} must be {must_be} {source}"))
                    .message(format!("{name}{owner} is {value}, but must be {must_be} {source}, which is {wanted}"))
                    .expected(format!("{must_be} {wanted} (within {})", number_text(tolerance)))
                    .observed(value)
            });
        }
    }))
}

struct Parser<'p, 'b> {
    binder: &'p mut Binder<'b>,
    tokens: Peekable<vec::IntoIter<&'b str>>,
}

impl<'b> Parser<'_, 'b> {
    fn parse(binder: &mut Binder<'b>) -> Result<Term, BindError> {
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

    fn binding_at_least(&mut self, least: u8) -> Result<Term, BindError> {
        let mut left = self.operand()?;
        loop {
            // How tightly it binds to its left and to its right.
            let (strength, right_strength, operator) = match self.tokens.peek() {
                Some(&"+") => (0, 1, Operator::Plus),
                Some(&"-") => (0, 1, Operator::Minus),
                Some(&"*") => (1, 2, Operator::Times),
                Some(&"/") => (1, 2, Operator::Over),
                Some(&"%") => (1, 2, Operator::Remainder),
                Some(&"**") => (2, 2, Operator::Power),
                _ => return Ok(left),
            };
            if strength < least {
                return Ok(left);
            }
            self.tokens.next();
            let right = self.binding_at_least(right_strength)?;
            left = Term::new(Node::Arithmetic(operator, left, right), Type::number(None), "", "");
        }
    }

    fn operand(&mut self) -> Result<Term, BindError> {
        let token = self.tokens.next().ok_or_else(|| BindError::invalid("", "the expression ends early"))?;
        if token == "(" {
            let inner = self.binding_at_least(0)?;
            self.tokens
                .next_if_eq(&")")
                .map(|_| inner)
                .ok_or_else(|| BindError::invalid("", "a bracket of the expression is not closed"))
        } else if token.starts_with(char::is_alphabetic) && token.chars().all(char::is_alphanumeric) {
            Ok(Subject::attribute(self.binder, token)?.term())
        } else {
            token.parse().map(|number| Term::literal(Literal::Number(number), None)).map_err(|_| unexpected(token))
        }
    }
}

fn unexpected(token: &str) -> BindError {
    BindError::invalid(token, format!("`{token}` does not fit in the expression; put spaces around operators"))
}
