//! Wordings that people use and that no check can follow. They are read only to be refused with advice.

use ifcrules_engine::BindError;
use ifcrules_engine::expression::Predicate;
use ifcrules_engine::grammar::{Bind, Form, Line, Read, Reader, Reading};

use crate::plain::scan::OPEN_WORD;

pub(super) const JOINTS: &[Form] = &[
    Form::new(
        "predicate",
        "(may|can|might|could|need~ not|(do|does) not (have|need) to|(should|must) (preferably|ideally)) {actions}",
        Bind::Predicate(|reader, _, _| permission(reader)),
    )
    .weighed(last_resort),
    Form::new(
        "predicate",
        "(is|are) (optional|not (required|mandatory|needed|necessary)|recommended|preferred)",
        Bind::Predicate(|reader, _, _| permission(reader)),
    ),
    Form::new(
        "complement",
        "(about|around|roughly|approximately|circa|close to) {amount}",
        Bind::Predicate(|reader, _, _| {
            refuse(reader, "this does not say how near", "give the tolerance, as in `within 10 mm of 900 mm`")
        }),
    ),
    Form::new(
        "complement",
        "correct|valid|meaningful|appropriate|consistent|complete|descriptive|accurate",
        Bind::Predicate(|reader, _, _| undefined(reader)),
    ),
    Form::new(
        "possession",
        "(a|an|the)? (correct|right|valid|meaningful|appropriate|proper|descriptive) {noun}",
        Bind::Predicate(|reader, _, _| undefined(reader)),
    )
    .weighed(|_, _| Some(1)),
    Form::new(
        "action",
        "(follow~|match~|conform~ to|comply~ with) (the|our) naming (convention~|scheme|standard)",
        Bind::Predicate(|reader, _, _| undefined(reader)),
    ),
    Form::new(
        "predicate",
        "{must} {actions} ,? (if|when|where|as) (needed|necessary|required|applicable|relevant|appropriate|possible)",
        Bind::Predicate(|reader, _, _| {
            let help = "name the case, as in `if it is external`; `if present` excuses a missing value";
            refuse(reader, "this does not say when it applies", help)
        }),
    ),
    Form::new(
        "predicate",
        "{must} {actions} (per|(on|in|for) (each|every)) {entity}",
        Bind::Predicate(|reader, _, _| {
            let help = "select those, as in `Given a storey`, `Then the total net floor area of its spaces must …`";
            refuse(reader, "only `unique` and `there must be` can be asked per place or group", help)
        }),
    )
    .weighed(last_resort),
];

fn last_resort(_: &Line, _: &Reading) -> Option<u32> {
    Some(20 * OPEN_WORD)
}

fn refuse(reader: &mut Reader, message: &str, help: &str) -> Read<Predicate> {
    Err(reader.refuse(BindError::invalid("", message).help(help.to_owned())))
}

fn permission(reader: &mut Reader) -> Read<Predicate> {
    let help = "write `must` or `must not`; for a value that is optional, end with `if present`";
    refuse(reader, "this allows or advises, so nothing could fail it", help)
}

fn undefined(reader: &mut Reader) -> Read<Predicate> {
    let help = "say what counts, as in `must match /D-\\d+/`, `must be one of 'names.csv'` or `must not be empty`";
    refuse(reader, "a check cannot tell what is right here", help)
}
