//! From text to an XML tree, within the limits.

use std::borrow::Cow;

use roxmltree::Error;

use super::lines::Lines;
use super::{MOST_ATTRIBUTES, MOST_DEPTH};
use crate::document::{Place, Slip};

/// With a line feed for each lone carriage return. XML means the same by both, but the parser counts only one.
pub(super) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let is_lone = |at: usize| !text[at + 1..].starts_with('\n');
    if !text.match_indices('\r').any(|(at, _)| is_lone(at)) {
        return Cow::Borrowed(text);
    }
    text.char_indices().map(|(at, character)| if character == '\r' && is_lone(at) { '\n' } else { character }).collect()
}

pub(super) fn parse<'a>(text: &'a str, lines: &Lines) -> Result<roxmltree::Document<'a>, Slip> {
    let start = text.len() - text.trim_start().len();
    if start == text.len() {
        return Err(Slip::fatal(lines.place(0..0), "not-ids", "the file is empty"));
    }
    if !text[start..].starts_with('<') {
        let slip = Slip::fatal(lines.place(start..start), "not-ids", "the file is not XML, so it is not an IDS file");
        return Err(if text[start..].starts_with("ISO-10303-21") { slip.help("it is an IFC model") } else { slip });
    }
    check_limits(text, lines)?;
    roxmltree::Document::parse(text).map_err(|error| malformed(&error, text, lines))
}

fn malformed(error: &Error, text: &str, lines: &Lines) -> Slip {
    if matches!(error, Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode) {
        let end = text.trim_end().len();
        return Slip::fatal(lines.place(end..end), "xml", "the file ends before its XML does").help("was it cut off?");
    }
    let position = error.pos();
    let place = Place { line: position.row as usize, column: position.col as usize, length: 1 };
    let reason = error.to_string().replace(&format!(" at {position}"), "").replace(char::is_control, " ");
    let slip = Slip::fatal(place, "xml", format!("the XML is not well-formed: {reason}"));
    match error {
        Error::MalformedEntityReference(_) | Error::UnknownEntityReference(..) => slip.help("write `&` as `&amp;`"),
        Error::InvalidAttributeValue(_) => slip.help("write `<` as `&lt;`"),
        Error::UnexpectedDeclaration(_) => slip.help("nothing may come before `<?xml`, not even an empty line"),
        Error::UnknownNamespace(..) => slip.help("declare the prefix with an `xmlns:` attribute of `ids`"),
        _ => slip,
    }
}

/// The parser recurses into elements and compares attributes in pairs, so this comes first. What is malformed is
/// left to the parser, which stops there.
fn check_limits(text: &str, lines: &Lines) -> Result<(), Slip> {
    const SKIPPED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let mut depth = 0_usize;
    let mut at = 0;
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start..];
        let refusal = |kind, message: String| Slip::fatal(lines.place(start..start + 1), kind, message);
        if let Some((open, close)) = SKIPPED.iter().find(|(open, _)| rest.starts_with(open)) {
            let Some(length) = rest[open.len()..].find(close) else { break };
            at = start + open.len() + length + close.len();
            continue;
        }
        if rest.starts_with("<!DOCTYPE") {
            let slip = refusal("xml", "an IDS file may not have a DOCTYPE".to_owned());
            return Err(slip.help("remove it, and write out the entities that it declares; none is ever resolved"));
        }
        let (tag, attributes) = tag(rest);
        if attributes > MOST_ATTRIBUTES {
            return Err(refusal("limit", format!("an element has more than {MOST_ATTRIBUTES} attributes")));
        }
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if depth == MOST_DEPTH {
            return Err(refusal("limit", format!("elements are nested more than {MOST_DEPTH} deep")));
        } else if !tag.ends_with("/>") {
            depth += 1;
        }
        at = start + tag.len();
    }
    Ok(())
}

/// The tag that the text starts with, and how many attributes it has.
fn tag(text: &str) -> (&str, usize) {
    let mut quote = None;
    let mut attributes = 0;
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&text[..=at], attributes),
            (None, b'"' | b'\'') => {
                quote = Some(byte);
                attributes += 1;
            }
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    (text, attributes)
}
