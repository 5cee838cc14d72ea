//! Saying something of each, some or none of several things or values.

use ifcrules_engine::expression::{Clause, Limit, Operator, Quantifier, Several, Term, Test, Total, Truth};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Things, Word};

use super::{endings, things, totals};
use crate::plain::conditions::limits;
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "each of …, some of …, none of …",
        "Says how many of several values or things must satisfy the condition; also `some value of` and `at least 2 \
         of`, `at least 90 % of`, `at least one door`. `each of` nothing holds. Without these, each value of a property must satisfy it; of materials, codes \
         and related things, a Then needs all and a Given one.",
        "Given a wall\nThen some of its materials must contain 'wool' ignoring case",
        &[
            Form::new(
                "simple",
                "(?<how> each|every|all|any|some|none|no) (one|value~)? of? {reference} {predicates} (,? {ending})*",
                Bind::Clause(quantified),
            )
            .weighed(|line, reading| {
                let has_owner =
                    !matches!(line.word(reading.part("reference").tokens.start - 1), "each" | "every" | "any" | "no");
                Some(endings::weigh(line, reading)? + if has_owner { 0 } else { 3 })
            }),
            Form::new("simple", "{count} value~? of {reference} {predicates} (,? {ending})*", Bind::Clause(quantified))
                .weighed(endings::weigh),
            Form::new("simple", "({count}|(?<how> all|some|none)) (?<of> of the selected elements)? {predicates} (,? {ending})*", Bind::Clause(quantified))
                .weighed(|line, reading| {
                    let has_modal = reading.part("predicates").reading()?.get("item")?.reading()?.has("must");
                    let is_clear = reading.has("of") || (has_modal && reading.tokens.start == 0);
                    Some(endings::weigh(line, reading).filter(|_| is_clear)? + 5)
                }),
            Form::new("simple", "{count} (of (all|the)?)? {things} {predicates} (,? {ending})*", Bind::Clause(counted))
                .weighed(|line, reading| Some(endings::weigh(line, reading)? + 6)),
        ],
    ),
    word(
        "every door must …",
        "A clause that names its own things, and needs no Given; also `doors must …` and `no door may …`. Where such \
         things are selected, it speaks of those.",
        "Then every door must have a tag",
        &[
            Form::new(
                "simple",
                "(?<how> each|every|all (of? the)?|a|an|any|the|no)? {things} (in the (model|file|project))? {predicates} (,? {ending})*",
                Bind::Clause(generic),
            )
            .weighed(endings::weigh),
            Form::new(
                "simple",
                "(?<how> no) {things} (may|can|(is|are) (allowed|permitted) to) {predicates:actions} (,? {ending})*",
                Bind::Clause(generic),
            ),
        ],
    ),
];

enum How {
    Each,
    Some,
    None,
    Count(Limit),
}

/// `one of its materials` is some of them.
fn how_many(reader: &mut Reader, count: &Part) -> Read<How> {
    let is_one = count.tokens.len() == 1 && reader.word(Some(count)) == "one";
    Ok(if is_one { How::Some } else { How::Count(reader.limit(count)?) })
}

/// `at least one door must be external`.
fn counted(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let (how, written) = (how_many(reader, reading.part("count"))?, reader.written(reading.part("things")));
    endings::ended(reader, reading, |reader| {
        let things = reader.things(reading.part("things"))?;
        let of = match reader.setting.selected.clone() {
            None => things::in_model(&things),
            Some(it) if things::overlap(&it, &things).1 && things.restriction.is_none() => totals::selection(reader)?,
            Some(_) => {
                return Err(reader.decline(format!("write `… of its {written}`, or `… of all {written} in the model`")));
            }
        };
        quantify(reader, reading, how, of, false)
    })
}

fn quantified(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let has_modal = reading
        .part("predicates")
        .tokens
        .clone()
        .take(1)
        .any(|at| matches!(reader.line.word(at), "must" | "shall" | "should"));
    let how = match (reading.get("count"), reader.word(reading.get("how"))) {
        (Some(count), _) => how_many(reader, count)?,
        (_, "any") if has_modal => return Err(reader.two_readings("each of …", "some of …")),
        (_, "any" | "some") => How::Some,
        (_, "none" | "no") => How::None,
        _ => How::Each,
    };
    endings::ended(reader, reading, |reader| {
        let mut of = match reading.get("reference") {
            Some(part) => reader.with(|setting| setting.quotes_name_properties = true, |reader| reader.value(part))?,
            None => super::references::it(reader)?,
        };
        if of.slot().is_some() {
            // `all of them must …` is said of each; `some of them` needs the selection.
            if matches!(how, How::Each) {
                return super::clauses::said_of(reader, of, reading.part("predicates"));
            }
            of = totals::selection(reader)?;
        }
        quantify(reader, reading, how, of, false)
    })
}

/// With `takes_it`, `it` is each of the things in turn.
fn quantify(reader: &mut Reader, reading: &Reading, how: How, of: Term, takes_it: bool) -> Read<Clause> {
    let (slot, body) = reader.with_slot(|reader, slot| {
        let each = Term::variable(slot, &of.ty, Some(of.clone()));
        let each = if takes_it { each } else { each.called(of.words.clone(), of.label_of_one()) };
        let body = reader.with(
            |setting| {
                if takes_it {
                    (setting.it, setting.selected) = (Some(each.clone()), Some(each.clone()));
                }
            },
            |reader| {
                reader.say_of(each.clone(), |reader, subject| reader.predicate(reading.part("predicates"), subject))
            },
        )?;
        Ok((slot, body))
    })?;
    let (counted, quantity) = match &how {
        How::Each => (None, "each".to_owned()),
        How::Some => (None, "some".to_owned()),
        How::None => (None, "none".to_owned()),
        How::Count(limit) => (Some(limit), limit.words()),
    };
    let words = match of.words.strip_prefix("all ").filter(|_| takes_it) {
        Some(things) => format!("{} {things} {}", if matches!(how, How::None) { "no" } else { "each" }, body.words),
        None => format!("{quantity} of {} {}", of.words, body.words),
    };
    if let Some(limit) = counted {
        let described = format!("that {}", ifcrules_engine::expression::stated(&body.words));
        let (shape, kept_words) = (of.ty.shape.clone(), format!("({} {described})", of.words));
        let number =
            totals::total(reader, Total::Count, of.clone().filter(slot, body.worded(described), shape, kept_words))?;
        let limit = match limit {
            Limit::To(comparison, share) if share.written_unit().is_some_and(|(_, symbol)| symbol == "%") => {
                let all = totals::total(reader, Total::Count, of)?;
                Limit::To(*comparison, super::formulas::combined(reader, Operator::Times, share.clone(), all)?)
            }
            limit => limit.clone(),
        };
        return Ok(limits::counted(reader, &number, limit)?.worded(words));
    }
    let if_empty = match how {
        // `the project` must be there.
        How::Each if takes_it && of.ty.several == Several::Values => Truth::False,
        _ if !of.ty.may_be_none => Truth::Missing,
        How::Some => Truth::False,
        How::Each | How::None | How::Count(_) => Truth::True,
    };
    let quantifier = Quantifier { needs_all: !matches!(how, How::Some), if_empty };
    let body = if matches!(how, How::None) { body.negated() } else { body };
    Ok(Clause::new(Test::Each { of, slot, quantifier, body }).worded(words))
}

fn generic(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let article = reader.word(reading.get("how"));
    endings::ended(reader, reading, |reader| {
        let things = reader.things(reading.part("things"))?;
        let is_general = matches!(article, "each" | "every" | "all" | "no") || (article.is_empty() && things.is_plural);
        let written = reader.written(reading.part("things"));
        match reader.setting.it.clone().filter(|it| !it.is_model()) {
            Some(it)
                if things::overlap(&it, &things).0
                    && it.slot() == reader.setting.selected.as_ref().and_then(Term::slot) =>
            {
                about_selected(reader, reading, &it, &things)
            }
            Some(_) if is_general && reader.binder.asserts() => Err(reader
                .two_readings(&format!("each of its {written} …"), &format!("each of all {written} in the model …"))),
            Some(_) if !is_general => {
                Err(reader.decline(format!("write `its {written}`, or `there is a {written} that …`")))
            }
            None if !is_general && article != "the" && !reader.setting.demands => {
                Err(reader.decline(format!("write `there is a {written} that …`, or `every {written} …`")))
            }
            _ => {
                let mut all = things::in_model(&things);
                if article == "the" && !things.is_plural {
                    all = all.retyped(|ty| ty.several = Several::Values);
                }
                quantify(reader, reading, if article == "no" { How::None } else { How::Each }, all, true)
            }
        }
    })
}

/// `Given a door`, `Then the door must …`; and `Then external doors must …` for some of them.
fn about_selected(reader: &mut Reader, reading: &Reading, it: &Term, things: &Things) -> Read<Clause> {
    let is_negative = reader.word(reading.get("how")) == "no";
    let is_all = things::overlap(it, things).1 && things.restriction.is_none();
    let narrowed =
        it.clone().retyped(|ty| ty.shape = ty.shape.retaining(|entity| things.shape.entities.contains(entity)));
    let said = reader.with(
        |setting| setting.it = Some(narrowed.clone()),
        |reader| {
            reader.say_of(narrowed.clone(), |reader, subject| {
                reader.predicate(reading.part("predicates"), &subject.negating(is_negative))
            })
        },
    )?;
    let words = format!("it {}", said.words);
    if is_all {
        return Ok(said.worded(words));
    }
    let condition = things::is_such(it, things).worded(format!("it is an {}", things.words()));
    if !reader.setting.demands {
        let words = format!("({} and {words})", condition.words);
        return Ok(Clause::and(vec![condition, said]).worded(words));
    }
    let words = format!("(if {}, {words})", condition.words);
    Ok(Clause::new(Test::If(condition, said)).worded(words))
}
