//! Making slips, and the words that their messages share.

use crate::document::{Place, Slip};

/// Of a text from the file, in a message.
const MOST_CHARACTERS_SHOWN: usize = 60;

impl Slip {
    pub(crate) fn fatal(place: Place, kind: &'static str, message: impl Into<String>) -> Self {
        Self { is_fatal: true, ..Self::warning(place, kind, message) }
    }

    pub(crate) fn warning(place: Place, kind: &'static str, message: impl Into<String>) -> Self {
        Self { place, is_fatal: false, kind, message: message.into(), help: None }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Replaces the help if one of the names is near to what was written.
    pub(crate) fn suggest<'a>(self, written: &str, names: impl IntoIterator<Item = &'a str>) -> Self {
        match ifcrules_engine::nearest(written.trim(), names) {
            Some(name) if name != written => self.help(format!("did you mean `{name}`?")),
            _ => self,
        }
    }
}

/// A text from the file, short and on one line.
pub(crate) fn quoted(text: &str) -> String {
    let mut shown = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(MOST_CHARACTERS_SHOWN) {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + if characters.next().is_some() { "…`" } else { "`" }
}

/// `A, B or C`, with no more than a few named.
pub(crate) fn either<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 9;
    let names: Vec<&str> = names.into_iter().collect();
    match &names[..] {
        [] => String::new(),
        [only] => (*only).to_owned(),
        _ if names.len() > MOST => format!("{} or {} others", names[..MOST - 1].join(", "), names.len() - (MOST - 1)),
        [first @ .., last] => format!("{} or {last}", first.join(", ")),
    }
}
