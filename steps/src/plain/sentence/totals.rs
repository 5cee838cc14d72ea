//! Counts, sums and extremes: of an element's values, of the selection, or of the model's things.

use ifcrules_engine::expression::{Node, Several, Term, Total, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{Literal, Scope};
use ifcrules_ifc::data::Dimension;

use super::{references, things};
use crate::plain::scan::OPEN_WORD;
use crate::plain::slips::{self, NOTHING_SELECTED};
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "the number of …",
        "Counts values or things; nothing counts as 0. A related thing counts once.",
        "Given a wall\nThen the number of its openings must be equal to the number of its fillings",
        &[Form::new(
            "operand",
            "(the|its)? total? (number|count) of {collection}",
            Bind::Value(|reader, reading| {
                let counted = reader.value(reading.part("collection"))?;
                total(reader, Total::Count, counted)
            }),
        )],
    ),
    word(
        "the sum of …, the total … of …",
        "Adds up numbers; also `least`, `greatest` and `average`. A total with a missing term is unknown, and a sum \
         over nothing is 0.",
        "Given a storey that contains a space\nThen the total net floor area of its spaces must be at least 20 m2",
        &[
            Form::new(
                "operand",
                "the? {total} of {collection}",
                Bind::Value(|reader, reading| {
                    let terms = reader.value(reading.part("collection"))?;
                    total(reader, kind(reader, reading), terms)
                }),
            ),
            Form::new(
                "operand",
                "the? {total} {noun} of {collection}",
                Bind::Value(|reader, reading| {
                    let owners = reader.value(reading.part("collection"))?;
                    let terms = reader.noun(reading.part("noun"), &owners)?;
                    total(reader, kind(reader, reading), terms)
                }),
            )
            .weighed(|_, _| Some(OPEN_WORD + 5)),
        ],
    ),
    word(
        "their total …, their number",
        "A total over all that the Givens left, also over none. A wrong total blames the model.",
        "Given a space\nThen their total net floor area must be at least 20 m2",
        &[
            Form::new("operand", "(?<whose> their|the|its)? {total} {noun}", Bind::Value(of_selection))
                .weighed(|_, reading| Some(OPEN_WORD + if reading.has("whose") { 5 } else { 9 })),
            Form::new(
                "operand",
                "their total? (number|count)|the total? (number|count) of them",
                Bind::Value(|reader, _| {
                    let all = selection(reader)?;
                    total(reader, Total::Count, all)
                }),
            ),
        ],
    ),
    word(
        "the number of values, the sum of the values",
        "Of the values that each root has after a Given has gone on to them.",
        "Given a storey named '00 Ground floor'\nAnd its contents IfcDoor\nThen the number of values must be exactly 1",
        &[Form::new("collection", "the? values", Bind::Value(values))],
    ),
];

pub(super) const JOINTS: &[Form] = &[
    Form::new(
        "total",
        "total sum?|sum total?|combined|average|mean|least|smallest|lowest|minimum|greatest|largest|highest|maximum",
        Bind::Words,
    ),
    Form::new(
        "collection",
        "(the|(?<all> all (of? the)?))? {things} (?<all> in the (model|file))?",
        Bind::Value(collected),
    ),
    Form::new("collection", "all? of? {reference}", Bind::Through).weighed(|_, _| Some(1)),
    Form::new(
        "collection",
        "the? {noun} of {collection}",
        Bind::Value(|reader, reading| {
            let owners = reader.value(reading.part("collection"))?;
            reader.noun(reading.part("noun"), &owners)
        }),
    ),
    Form::new("collection", "them|the selected (element~|object~|one~)", Bind::Value(|reader, _| selection(reader)))
        .weighed(|line, reading| (line.word(reading.tokens.end - 1).ends_with(['s', 'm'])).then_some(0)),
    Form::new(
        "collection",
        "their {noun}",
        Bind::Value(|reader, reading| {
            let all = selection(reader)?;
            reader.noun(reading.part("noun"), &all)
        }),
    ),
];

fn kind(reader: &Reader, reading: &Reading) -> Total {
    match reader.word(reading.get("total")) {
        "average" | "mean" => Total::Average,
        "least" | "smallest" | "lowest" | "minimum" => Total::Least,
        "greatest" | "largest" | "highest" | "maximum" => Total::Greatest,
        _ => Total::Sum,
    }
}

/// All that the Givens left.
pub(crate) fn selection(reader: &mut Reader) -> Read<Term> {
    let Some(selected) = reader.setting.selected.as_ref().filter(|selected| selected.slot() == Some(0)) else {
        return Err(reader.decline(NOTHING_SELECTED));
    };
    let ty = Type { several: Several::Things, may_be_none: true, ..(*selected.ty).clone() };
    Ok(Term::new(Node::Selection(Scope::SELECTION), ty, "the selected elements", "the selected elements"))
}

fn values(reader: &mut Reader, _: &Reading) -> Read<Term> {
    let ty = (*selection(reader)?.ty).clone();
    let label = ty.shape.attribute.clone().unwrap_or_else(|| "the values".to_owned());
    Ok(Term::new(Node::Selection(Scope::Root), ty, "the values", label))
}

/// `the doors` are the selected ones where doors are selected, and the model's where nothing is.
fn collected(reader: &mut Reader, reading: &Reading) -> Read<Term> {
    let things = reader.things_anywhere(reading.part("things"))?;
    let is_clear = reading.has("all") || things.elsewhere.is_some() || things.restriction.is_some();
    let Some(selected) = reader.setting.selected.clone().filter(|_| !is_clear) else {
        return Ok(things::in_model(&things));
    };
    if things::overlap(&selected, &things).1 {
        return if things.is_plural { selection(reader) } else { references::selected(reader) };
    }
    let written = reader.written(reading.part("things"));
    // `the number of members` are its members, where that is a noun of its own.
    if reader
        .grammar()
        .read_as(written, "noun")
        .is_some_and(|noun| noun.whole.reading().is_some_and(|it| !it.has("entity") && !it.has("words")))
    {
        return Err(reader.decline("this is a noun of the element"));
    }
    Err(reader.two_readings(&format!("its {written}"), &format!("all {written} in the model")))
}

fn of_selection(reader: &mut Reader, reading: &Reading) -> Read<Term> {
    let (kind, whose) = (kind(reader, reading), reader.word(reading.get("whose")));
    let it = references::it(reader)?;
    if whose != "their" {
        let mark = reader.binder.mark();
        let own = reader.noun(reading.part("noun"), &it)?;
        if own.ty.several == Several::Things {
            return total(reader, kind, own);
        }
        // `the minimum width must be 850 mm` is how people say `at least`.
        if whose == "its" || kind != Total::Sum {
            return Err(reader.decline(format!(
                "{} is a single value: compare it with `at least` or `at most`, or write `their …` for all that is selected",
                own.words
            )));
        }
        reader.binder.rewind(mark);
    }
    let all = selection(reader)?;
    let terms = reader.noun(reading.part("noun"), &all)?;
    total(reader, kind, terms)
}

/// Reads a value of the element as the total of that value over the selection.
pub(super) fn in_total<'r, 'b>(
    reader: &mut Reader<'r, 'b>,
    read: impl FnOnce(&mut Reader<'r, 'b>) -> Read<Term>,
    kind: Total,
) -> Read<Term> {
    let all = selection(reader).ok();
    let terms = reader.with(|setting| setting.it = all.or(setting.it.take()), read)?;
    if matches!(*terms.node, Node::Total(..)) {
        return Ok(terms);
    }
    if !matches!(*terms.node, Node::Noun { .. }) {
        return Err(
            reader.decline("`in total` adds up one value of each element; for a formula, write `their total …` in it")
        );
    }
    total(reader, kind, terms)
}

pub(crate) fn total(reader: &mut Reader, total: Total, of: Term) -> Read<Term> {
    let is_own_values = matches!(*of.node, Node::Selection(Scope::Root));
    let (noun, ty) = match total {
        Total::Count => ("number", Type::number(Some(Dimension::NONE))),
        Total::Sum => ("sum", (*of.ty).clone()),
        Total::Average => ("average", (*of.ty).clone()),
        Total::Least => ("least", (*of.ty).clone()),
        Total::Greatest => ("greatest", (*of.ty).clone()),
    };
    if total != Total::Count {
        slips::check_kind(reader, &of, &Literal::Number(1.0));
        reader.binder.needs_last(usize::from(of.ty.is_things()));
    }
    if of.ty.several == Several::Never && total != Total::Count || of.slot().is_some() {
        return Err(
            reader.decline(format!("{} is a single value; for all that is selected, write `their total …`", of.words))
        );
    }
    if is_own_values && total != Total::Count {
        let is_single = of.ty.shape.depth.most == 0 && !of.ty.shape.is_empty();
        reader.binder.look_up(ifcrules_engine::SlipKind::NeverMatches, "sum", !is_single, || {
            let advice = "for the sum over all that is selected, write `their total …` instead of going to the value";
            (format!("each root has a single value here, so nothing is added up: {advice}"), None)
        });
    }
    let label = match (total, is_own_values) {
        (Total::Count, true) => "the number of values".to_owned(),
        (Total::Count, false) => format!("the number of {}", of.label.strip_prefix("the ").unwrap_or(&of.label)),
        _ => format!("the {noun} of {}", of.label),
    };
    let words = format!("the {noun} of {}", of.words);
    Ok(Term::new(
        Node::Total(total, of),
        Type { several: Several::Never, may_be_none: false, spelling: None, ..ty },
        words,
        label,
    ))
}
