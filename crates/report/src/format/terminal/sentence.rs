//! What a finding's message has said already, so that the lines around it need not say it again.

use crate::Finding;

/// Whether the message is a sentence of its own, and not the cause with some details. It starts with a plain word in
/// a capital, as `The` or `Door`, which a name such as `IfcDoor` is not.
pub(super) fn is_whole(finding: &Finding) -> bool {
    let mut letters = finding.message.split(' ').next().unwrap_or_default().chars();
    letters.next().is_some_and(char::is_uppercase)
        && !letters.any(char::is_uppercase)
        && !finding.message.starts_with(&*finding.cause)
}

/// Whether a labelled fact adds nothing to the finding's sentence.
pub(super) fn says(finding: &Finding, label: &str, fact: &str) -> bool {
    if !matches!(label, "expected" | "observed") || !is_whole(finding) {
        return false;
    }
    let message = &*finding.message;
    let is_only_absence = fact == "no value" || fact.starts_with("a value for ");
    has_words(message, fact)
        || is_only_absence && message.contains(" is missing")
        || fact.starts_with("a value that ") && message.contains(", but must ")
}

/// `5 mm` is not in `0.5 mm` or `5 mm2`.
fn has_words(text: &str, words: &str) -> bool {
    text.match_indices(words).any(|(at, _)| {
        let after = &text[at + words.len()..];
        text[..at].ends_with(' ') && after.trim_start_matches([',', ':']).chars().next().is_none_or(|next| next == ' ')
    })
}
