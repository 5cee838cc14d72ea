//! What the step library makes of a text. Nothing else in this module calls the library.

use std::sync::Arc;

use crate::library::{Library, Match};
use crate::suggestion::suggest;

pub(super) const UNKNOWN_STEP: &str = "unknown-step";

/// Why a step has no meaning.
#[derive(Clone)]
pub(super) struct Refusal {
    pub(super) kind: &'static str,
    pub(super) message: String,
    pub(super) help: Option<String>,
}

impl Refusal {
    pub(super) fn new(kind: &'static str, message: String) -> Self {
        Self { kind, message, help: None }
    }

    pub(super) fn ambiguous<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let names: Vec<&str> = names.collect();
        Self::new("ambiguous-step", format!("the step matches both `{}`", names.join("` and `")))
    }
}

/// Help is slow to find, so a refusal has it only if `own_phrases` are given, which it may then suggest.
pub(super) fn look_up(library: &Library, text: &str, own_phrases: Option<&[&str]>) -> Result<Arc<Match>, Refusal> {
    let mut matches = library.matches(text);
    match matches.len() {
        1 => Ok(Arc::new(matches.remove(0))),
        0 => {
            let help = own_phrases.and_then(|own| suggest(library, text, own.iter().copied()));
            Err(Refusal { help, ..Refusal::new(UNKNOWN_STEP, format!("no step matches `{text}`")) })
        }
        _ => Err(Refusal::ambiguous(matches.iter().map(|found| library.phrase(found)))),
    }
}
