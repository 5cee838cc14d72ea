//! `The value … must be …`: the published wordings for testing one value.

use ifcrules_engine::{
    AttributeValue, Binder, Bound, Example, Leaf, Literal, Operation, SlipKind, Step, describe, nearest, number_text,
    one_of,
};
use ifcrules_model::Value;
use rustc_hash::FxHashSet;

use super::counting::{Comparison, comparing};
use super::equality::{emptiness, literal_wording, one_of_literals};
use super::types::{TypeTest, type_name};
use super::{ENTITY_TYPE, Wording, subject};

const NAMED_WALL: &str = "#1=IFCWALL('',$,'A');";
const OTHER_WALL: &str = "#1=IFCWALL('',$,'C');";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The value of attribute .Name. must be ^not empty^",
        pattern: concat!(
            r"The value of attribute \.{attribute:name}\. (?:must be|is) (?:{values:values}|\^(?<condition>[^^]+)\^)",
            r"(?<display> \[?and display entity instance\]?)?"
        ),
        meaning: "The condition is `^empty^`, `^not empty^`, a comparison such as `^greater than 0^`, or values such as \
                  `'A' or 'B'`. Empty text is a value here. `[and display entity instance]` blames the instance, not its root.",
        example: Example {
            rule: "Given an .IfcWall.\nThen the value of attribute .Name. must be 'A or B'",
            passes: NAMED_WALL,
            fails: OTHER_WALL,
        },
        bind: |binder| {
            let test = attribute_value(binder)?;
            Ok(if binder.has("display") { test.blaming_leaf() } else { test })
        },
    },
    Step {
        phrase: "The resulting value must be ^greater than 0^",
        pattern: r"The resulting value (?:must be|is) (?:{values:values}|\^(?<condition>[^^]+)\^)",
        meaning: "The same conditions, for the selected value itself.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd its attribute .OverallHeight.\nThen the resulting value must be ^greater than or equal to 2^",
            passes: "#1=IFCDOOR('',$,$,$,$,$,$,$,2.);",
            fails: "#1=IFCDOOR('',$,$,$,$,$,$,$,1.9);",
        },
        bind: |binder| {
            let condition = Condition::of(binder);
            Ok(condition.test(subject(binder.shape()), |leaf| leaf.value()))
        },
    },
    Step {
        phrase: "The value must be 'Body' or 'Axis'",
        pattern: r"The (?:value|type) (?:must be|is|(?<not>must not be|is not)) {values:values}",
        meaning: "The selected text, or the exact entity of the selected instance, is one of these, in any letter case; \
                  with `must not be`, none of them.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .Name.\nThen the value must be 'a' or 'b'",
            passes: NAMED_WALL,
            fails: OTHER_WALL,
        },
        bind: |binder| Ok(own_value(binder, alternatives(binder.values("values")))),
    },
    Step {
        phrase: "All values must be 'Body'",
        pattern: r"All (?:values|types) must be (?:{values:values}\.?|'(?<unclosed>[^']*)\.)",
        meaning: "The same as `The value must be …`.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .Name.\nThen all values must be 'A.",
            passes: NAMED_WALL,
            fails: OTHER_WALL,
        },
        bind: |binder| {
            let unclosed = binder.optional("unclosed").map(|text| vec![Literal::Text(text.to_owned())]);
            Ok(own_value(binder, alternatives(unclosed.unwrap_or_else(|| binder.values("values")))))
        },
    },
    Step {
        phrase: "The value must be in 'table.csv'",
        pattern: r"The (?:value|type)s? (?:must be|is|are) in {table:quoted}",
        meaning: "The selected text is in the table's first column, or the instance is of an entity listed there.",
        example: Example {
            rule: "Given an .IfcSpace.\nAnd its attribute .Name.\nThen the value must be in 'rooms.csv'",
            passes: "#1=IFCSPACE('',$,'Office');",
            fails: "#1=IFCSPACE('',$,'Attic');",
        },
        bind: in_table,
    },
    Step {
        phrase: "The value 'A' must be ^equal to^ the value 'B'",
        pattern: comparing!(r"The value {left:quoted} (?:must be|is) \^", r"\^ the value {right:quoted}"),
        meaning: "Compares, for each selected value, the two that it came from and that `[stored as …]` named.",
        example: Example {
            rule: "Given an .IfcWall.\nAnd its attribute .Name. [stored as 'name']\nAnd the instances '2' steps up\n\
                   And its attribute .Description. [stored as 'text']\nThen the value 'text' must be ^not equal to^ the value 'name'",
            passes: "#1=IFCWALL('',$,'A','B');",
            fails: "#1=IFCWALL('',$,'A','A');",
        },
        bind: stored_values,
    },
];

enum Condition {
    Empty(bool),
    Compares(Comparison, f64),
    OneOf(Vec<Literal>),
}

impl Condition {
    /// Quotes and carets are interchangeable here.
    fn of(binder: &mut Binder<'_>) -> Self {
        let literals = binder
            .optional("condition")
            .map_or_else(|| binder.values("values"), |text| vec![Literal::Text(text.to_owned())]);
        let [Literal::Text(text)] = &literals[..] else { return Self::OneOf(literals) };
        let comparison =
            text.rsplit_once(' ').and_then(|(words, number)| Some((Comparison::parse(words)?, number.parse().ok()?)));
        match (text.to_ascii_lowercase().as_str(), comparison) {
            ("empty", _) => Self::Empty(true),
            ("not empty", _) => Self::Empty(false),
            (_, Some((comparison, limit))) => Self::Compares(comparison, limit),
            _ => {
                check_is_no_operator(binder, text);
                let literals = alternatives(literals);
                Self::OneOf(if binder.has("condition") {
                    literals.into_iter().map(unquoted).collect()
                } else {
                    literals
                })
            }
        }
    }

    fn test(self, subject: &str, read: impl for<'m> Fn(&Leaf<'m>) -> Value<'m> + Send + Sync + 'static) -> Operation {
        let wanted = match &self {
            Self::Empty(empty) => (if *empty { "empty" } else { "not empty" }).to_owned(),
            Self::Compares(comparison, limit) => format!("{comparison} {}", number_text(*limit)),
            Self::OneOf(literals) => one_of(literals),
        };
        let wording = Wording::new(format!("{subject} must be {wanted}"), wanted);
        Operation::test(move |leaf, verdict| {
            let value = read(leaf);
            let holds = match &self {
                Self::Empty(empty) => value.is_unset() == *empty,
                Self::Compares(comparison, limit) => value
                    .number()
                    .and_then(|number| number.partial_cmp(limit))
                    .is_some_and(|order| comparison.accepts(order)),
                Self::OneOf(literals) => literals.iter().any(|literal| literal.matches(value)),
            };
            if !holds {
                verdict.fail(|| wording.defect(describe(value)));
            }
        })
    }
}

/// A condition that is not understood is read as text to compare with, which is a slip if it looks like an operator.
fn check_is_no_operator(binder: &mut Binder<'_>, text: &str) {
    if !binder.lints() {
        return;
    }
    let lower = text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let has_number = lower.contains(|character: char| character.is_ascii_digit());
    // Between quotes, words are just what they seem, unless they come with a number.
    if !binder.has("condition") && !has_number {
        return;
    }
    let comparison = nearest_comparison(&lower).filter(|(_, rest)| binder.has("condition") || is_number(rest));
    let (hint, near) = match (comparison, nearest(&lower.replace("is ", ""), ["empty", "not empty"])) {
        (Some((words, rest)), _) if is_number(rest) => ("", Some(format!("{words} {rest}"))),
        (Some(_), _) => (": a comparison ends in a plain number, as in `greater than 0.5`", None),
        (None, Some(near)) if binder.has("condition") => ("", Some(near)),
        (None, _)
            if binder.has("condition")
                && lower.rsplit_once(' ').is_some_and(|(words, last)| is_number(last) && !words.ends_with(" or")) =>
        {
            (": compare with `at least`, `at most`, `greater than` or `less than`, or put text in quotes", None)
        }
        (None, _) => return,
    };
    binder.look_up(SlipKind::UnknownWord, text, false, || {
        (format!("`{text}` is no condition, so it is read as text{hint}"), near)
    });
}

fn is_number(text: &str) -> bool {
    text.parse().is_ok_and(f64::is_finite)
}

/// The comparison that the text starts with, or nearly, and what follows it.
fn nearest_comparison(text: &str) -> Option<(String, &str)> {
    const SIGNS: [(&str, &str); 8] = [
        (">=", "at least"),
        ("<=", "at most"),
        ("!=", "not equal to"),
        ("<>", "not equal to"),
        ("==", "equal to"),
        (">", "greater than"),
        ("<", "less than"),
        ("=", "equal to"),
    ];
    const WORDS: [&str; 10] = [
        "exactly",
        "equal to",
        "not equal to",
        "at least",
        "at most",
        "more than",
        "greater than",
        "less than",
        "greater than or equal to",
        "less than or equal to",
    ];
    let by_sign = SIGNS.iter().find_map(|(sign, words)| Some(((*words).to_owned(), text.strip_prefix(sign)?.trim())));
    // No comparison has more words than this.
    let splits: Vec<usize> = text.match_indices(' ').map(|(at, _)| at).chain([text.len()]).take(5).collect();
    let is_near = |&at: &usize| Some((nearest(&text[..at], WORDS)?, text[at..].trim()));
    by_sign.or_else(|| splits.iter().rev().filter_map(is_near).min_by_key(|(_, rest)| !is_number(rest)))
}

/// In these phrases `'A or B'` is a list too.
fn alternatives(literals: Vec<Literal>) -> Vec<Literal> {
    match &literals[..] {
        [Literal::Text(text)] => text.split(" or ").map(|text| Literal::Text(text.to_owned())).collect(),
        _ => literals,
    }
}

/// Between carets, nothing tells text from a number or a truth value but its spelling.
fn unquoted(literal: Literal) -> Literal {
    match literal.text() {
        Some("True") => Literal::Boolean(true),
        Some("False") => Literal::Boolean(false),
        Some(text) if text.starts_with('\'') => Literal::Text(text.trim_matches('\'').to_owned()),
        Some(text) => text.parse().ok().filter(|number: &f64| number.is_finite()).map_or(literal, Literal::Number),
        None => literal,
    }
}

fn attribute_value(binder: &mut Binder<'_>) -> Bound {
    let attribute = binder.attribute(binder.text("attribute"))?;
    Ok(match Condition::of(binder) {
        Condition::Empty(wanted) => emptiness(attribute, wanted, |value: AttributeValue<'_>| value.is_empty()),
        Condition::OneOf(literals) => one_of_literals(binder, attribute, literals, false),
        condition => condition.test(binder.text("attribute"), move |leaf| attribute.of(leaf).value()),
    })
}

fn own_value(binder: &mut Binder<'_>, literals: Vec<Literal>) -> Operation {
    let shape = binder.shape();
    let texts: Vec<String> = literals.iter().filter_map(Literal::text).map(str::to_owned).collect();
    if subject(shape) == ENTITY_TYPE || !(shape.has_values() || shape.is_empty()) {
        TypeTest::new(binder, &texts, false);
    }
    let items: Vec<String> = texts.iter().map(|text| text.to_uppercase()).collect();
    binder.enumeration_items(shape, items.iter().map(String::as_str));
    let negated = binder.has("not");
    let wording = literal_wording(subject(shape), &literals, negated);
    Operation::test(move |leaf, verdict| {
        let value = leaf.value();
        let is_text = |own: &str| {
            texts
                .iter()
                .any(|text| own.chars().flat_map(char::to_lowercase).eq(text.chars().flat_map(char::to_lowercase)))
        };
        let holds = match value {
            Value::Instance(instance) => is_text(instance.entity_name()),
            Value::Typed(typed) if is_text(typed.type_name()) => true,
            _ => value.text().map_or_else(|| literals.iter().any(|literal| literal.matches(value)), is_text),
        };
        if holds == negated {
            verdict.fail(|| wording.defect(if leaf.instance().is_some() { type_name(value) } else { describe(value) }));
        }
    })
}

fn in_table(binder: &mut Binder<'_>) -> Bound {
    let table = binder.table(&binder.quoted("table"))?;
    let column: Vec<&str> = table.first_column().collect();
    let entities = TypeTest::of_names(binder.schema(), column.iter().copied(), true);
    let texts: FxHashSet<String> = column.iter().map(|&text| text.to_owned()).collect();
    let what = if binder.shape().has_values() { subject(binder.shape()) } else { "the entity" };
    let wording = Wording::new(format!("{what} is not one of those in {}", table.name()), one_of(&column));
    Ok(Operation::test(move |leaf, verdict| {
        let value = leaf.value();
        let holds = match value.text() {
            Some(text) => text.is_empty() || texts.contains(text),
            None => entities.accepts(value, None) || texts.contains(&describe(value.plain())),
        };
        if !holds {
            verdict.fail(|| wording.defect(describe(value)));
        }
    }))
}

fn stored_values(binder: &mut Binder<'_>) -> Bound {
    let (left, right, comparison) = (binder.quoted("left"), binder.quoted("right"), Comparison::of(binder));
    let relation = match comparison {
        Comparison::Equal => "equal".to_owned(),
        Comparison::Unequal => "differ from".to_owned(),
        other => format!("be {other}"),
    };
    let cause = format!("{left} must {relation} {right}");
    Ok(Operation::compare([binder.stored(&left)?, binder.stored(&right)?], move |left, right, verdict| {
        let (left, right) = (left.value(), right.value());
        let order = match left.number().zip(right.number()) {
            Some((left, right)) => left.partial_cmp(&right),
            None => Some((left.text(), left.boolean(), left.instance()).cmp(&(
                right.text(),
                right.boolean(),
                right.instance(),
            ))),
        };
        if !order.is_some_and(|order| comparison.accepts(order)) {
            verdict.fail(|| {
                Wording::new(cause.clone(), format!("{comparison} {}", describe(right))).defect(describe(left))
            });
        }
    }))
}
