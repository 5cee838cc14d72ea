//! `The value … must be …`: the published wordings for testing one value.

use ifcrules_engine::expression::{
    Clause, Comparison, Equality, Limit, Missing, Set, Term, Test, Tolerance, ValueSet, thing_name,
};
use ifcrules_engine::{Binder, Bound, Example, Leaf, Literal, Operation, Step, describe, one_of};
use ifcrules_model::Value;

use super::advice::{advise, can_be_text, written};
use super::comparing::{self, comparing};
use super::equality::{advise_on_blanks, check_literals};
use super::slips::check_is_no_operator;
use super::subject::Subject;
use super::types::{TypeTest, type_name};
use super::wording::{ENTITY_TYPE, Wording, subject};

const ANY_CASE: Equality = Equality { ignores_case: true, tolerance: Tolerance::Exact };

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
            let attribute = Subject::attribute(binder, binder.text("attribute"))?;
            let test = condition(binder, attribute);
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
        bind: |binder| Ok(condition(binder, Subject::Selected)),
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
        bind: |binder| Ok(own_value(binder, binder.values("values"))),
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
            Ok(own_value(binder, unclosed.unwrap_or_else(|| binder.values("values"))))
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

/// Emptiness, a limit or a list of values. Quotes and carets are interchangeable here.
fn condition(binder: &mut Binder<'_>, about: Subject) -> Operation {
    let in_carets = binder.optional("condition").map(|text| vec![Literal::Text(text.to_owned())]);
    let literals = in_carets.unwrap_or_else(|| binder.values("values"));
    let text = if let [Literal::Text(text)] = &literals[..] { text.as_str() } else { "" };
    let (term, name) = (about.term(), binder.optional("attribute").unwrap_or(subject(binder.shape())));
    let must_be = |wanted: String| Wording::demanding(name, format!("must be {wanted}"), wanted);

    if let Some(words) = ["empty", "not empty"].into_iter().find(|words| words.eq_ignore_ascii_case(text)) {
        let (wants_empty, exists) = (words == "empty", Clause::exists(&term));
        let mut wording = must_be(words.to_owned());
        if let Subject::Attribute(attribute) = &about {
            advise_on_blanks(binder, attribute, wants_empty);
            wording = Wording::emptiness(attribute.name(), wants_empty);
        }
        return about.test(if wants_empty { exists.negated() } else { exists }, wording);
    }
    if let Some((comparison, limit)) = limit_in(text) {
        let wording = must_be(format!("{} {limit}", comparing::words(comparison)));
        let limit = Limit::To(comparison, Term::literal(limit, None));
        return about.test(Clause::new(Test::Compare { subject: term, limit, tolerance: Tolerance::Exact }), wording);
    }
    check_is_no_operator(binder, text);
    let (mut literals, is_split) = alternatives(literals);
    if binder.has("condition") {
        literals = literals.into_iter().map(unquoted).collect();
    } else if is_split {
        let subject = binder.optional("attribute").map_or("it".to_owned(), |name| format!(".{name}."));
        let (at, verb) = (binder.text("values"), format!("be {}", written(&literals)));
        advise(binder, at, "this splits the text at `or`", &subject, &verb, false);
    }
    if let Subject::Attribute(attribute) = &about {
        check_literals(binder, attribute, &literals);
    }
    let (equality, expected) = (Equality::EXACT, one_of(&literals));
    let wording = must_be(expected.clone());
    let set = Set::Written { values: ValueSet::of_values(equality, literals.iter().map(Literal::value)), expected };
    about.test(Clause::new(Test::OneOf { subject: term, set, equality }), wording)
}

/// Reads "greater than 0".
fn limit_in(text: &str) -> Option<(Comparison, Literal)> {
    let (words, number) = text.rsplit_once(' ')?;
    Some((comparing::named(words)?, Literal::Number(number.parse().ok()?)))
}

pub(super) fn split_at_or(text: &str) -> impl Iterator<Item = Literal> {
    text.split(" or ").map(|text| Literal::Text(text.to_owned()))
}

/// In these phrases `'A or B'` is a list too. Also gives whether it was written so.
fn alternatives(literals: Vec<Literal>) -> (Vec<Literal>, bool) {
    match &literals[..] {
        [Literal::Text(text)] if text.contains(" or ") => (split_at_or(text).collect(), true),
        _ => (literals, false),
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

fn own_value(binder: &mut Binder<'_>, literals: Vec<Literal>) -> Operation {
    let ((literals, is_split), shape, negated) = (alternatives(literals), binder.shape(), binder.has("not"));
    let texts: Vec<String> = literals.iter().filter_map(Literal::text).map(str::to_owned).collect();
    if subject(shape) == ENTITY_TYPE || !(shape.has_values() || shape.is_empty()) {
        let before = binder.lints().then(|| binder.mark());
        TypeTest::new(binder, &texts, false);
        if before.is_some_and(|before| binder.failures_since(before) > 0) && subject(shape) != ENTITY_TYPE {
            let verb = format!("be {}", written(&literals));
            advise(binder, "", "this tests the entity, and not the type object", "its type name", &verb, negated);
        }
    } else if is_split || (!texts.is_empty() && can_be_text(binder.schema(), shape)) {
        let surprise =
            if is_split { "this ignores letter case, and splits the text at `or`" } else { "this ignores letter case" };
        advise(binder, binder.text("values"), surprise, "it", &format!("be {}", written(&literals)), negated);
    }
    let items: Vec<String> = texts.iter().map(|text| text.to_uppercase()).collect();
    binder.enumeration_items(shape, items.iter().map(String::as_str));
    let wording = Wording::one_of(subject(shape), &literals, negated);
    let is_listed = Clause::test(&Subject::Selected.term(), move |_, item| {
        let is_listed = |value| ANY_CASE.is_among(value, &literals);
        match item.value() {
            Value::Instance(instance) => is_listed(Value::Text(instance.entity_name())),
            Value::Typed(typed) if is_listed(Value::Text(typed.type_name())) => true,
            value => is_listed(value),
        }
    });
    let clause = if negated { is_listed.negated().otherwise(true) } else { is_listed };
    clause.compile_worded(move |leaf| match leaf.instance() {
        Some(_) => wording.defect(type_name(leaf.value())),
        None => wording.about(leaf, describe(leaf.value())),
    })
}

/// A number is spelt as in a rule.
fn as_cell(value: Value<'_>) -> String {
    match value {
        Value::Real(real) => Literal::Number(real).to_string(),
        _ => describe(value),
    }
}

fn in_table(binder: &mut Binder<'_>) -> Bound {
    let table = binder.table(&binder.quoted("table"))?;
    let column: Vec<&str> = table.first_column().collect();
    let entities = TypeTest::of_names(binder.schema(), column.iter().copied(), true);
    let texts = ValueSet::of_values(Equality::EXACT, column.iter().map(|text| Value::Text(text)));
    let what = if binder.shape().has_values() { subject(binder.shape()) } else { "the entity" };
    let wording = Wording::new(format!("{what} is not one of those in {}", table.name()), one_of(&column));
    let clause = Clause::test(&Subject::Selected.term(), move |_, item| match item.value() {
        value if value.text().is_some() => Missing::Empty.covers(value) || texts.has_value(value),
        value => entities.accepts(value, None) || texts.has_value(Value::Text(&as_cell(value.plain()))),
    });
    Ok(clause.compile_worded(move |leaf| wording.defect(describe(leaf.value()))))
}

fn stored_values(binder: &mut Binder<'_>) -> Bound {
    let (names, comparison) = (["left", "right"].map(|side| binder.quoted(side)), comparing::captured(binder));
    let words = comparing::words(comparison);
    let relation = match comparison {
        Comparison::Equal => "equal".to_owned(),
        Comparison::Unequal => "differ from".to_owned(),
        _ => format!("be {words}"),
    };
    let cause = format!("{} must {relation} {}", names[0], names[1]);
    Ok(Operation::compare([binder.stored(&names[0])?, binder.stored(&names[1])?], move |left, right, verdict| {
        let order = Equality::EXACT.order(left.value(), right.value());
        if !order.map_or(comparison == Comparison::Unequal, |order| comparison.accepts(order)) {
            verdict.fail(|| {
                let (own, other) = (describe(left.value()), describe(right.value()));
                let root = left.root().map(|root| format!("for {}, ", thing_name(root))).unwrap_or_default();
                let ([first, second], from, other_from) = (&names, origin(left), origin(right));
                let message =
                    format!("{root}{first} is {own}{from}, but must {relation} {second}, which is {other}{other_from}");
                Wording::new(cause.clone(), format!("{words} {other}")).defect(own).message(message)
            });
        }
    }))
}

/// ` (from storey "01")`, unless the value is the root's own.
fn origin(leaf: &Leaf<'_>) -> String {
    let holder = leaf.holder().filter(|holder| leaf.instance().is_none() && leaf.root() != Some(*holder));
    holder.map(|holder| format!(" (from {})", thing_name(holder))).unwrap_or_default()
}
