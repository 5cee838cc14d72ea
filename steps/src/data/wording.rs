//! The parts that the patterns are made of, so that all phrases have the same forms.

use ifcrules_engine::Binder;

/// `words!(attribute, be, range)` joins the named parts and literal text into one pattern.
macro_rules! words {
    (@ attribute) => { r"\.{attribute:name}\. " };
    (@ property) => { r"(?:The|Its) (?<kind>property|quantity) {property:quoted} " };
    (@ value) => { r"(?:The|Its) value " };
    (@ predefined) => { r"(?:The|Its) predefined type " };

    (@ be) => { r"(?<verb>must be|must not be|is|is not|\^(?:must be|must not be|is|is not)\^) " };
    (@ have) => { r"(?<verb>must have|must not have|has|does not have) " };
    // Followed by a noun: `must have a`, `has no`.
    (@ have_a) => { r"(?<verb>(?:must have|must not have|has|does not have) a|(?:must have|has) no) " };

    (@ range) => {
        concat!(
            r"\^(?<comparison>at least|at most|more than|greater than|less than|equal to|exactly|between)\^ {number:number}",
            r"(?: \[(?<unit>[^\]]+)\])?(?: and {upper:number}(?: \[(?<upper_unit>[^\]]+)\])?)?"
        )
    };
    (@ matching) => { r"(?<verb>must |must not |does not )?match(?:es)? {regex:regex}" };
    (@ listed) => { r"one of \[the list\] {list:quoted}" };
    (@ of_type) => { r"of type \.{types:name}\.(?<more_types>(?: or \.[a-z0-9_]+\.)*)" };
    (@ unique) => { r"\^unique\^(?: \[in the model\]| \[within each\] \.{within:name}\.)?" };
    (@ ordered) => { r"\^(?<direction>ascending|descending)\^ \[when ordered by\] \.{order:name}\." };

    (@ scope) => { r"(?<suffixes> \^on the (?:occurrence|type)\^)?" };
    (@ optional) => { r"(?<suffixes> \^if present\^)?" };
    (@ suffixes) => { r"(?<suffixes>(?: \^(?:on the occurrence|on the type|if present)\^){0,2})" };

    (@ $text:literal) => { $text };
    ($($part:tt),+) => { concat!($(words!(@ $part)),+) };
}

pub(super) fn is_negated(binder: &Binder) -> bool {
    binder.word("verb").split([' ', '^']).any(|word| word == "not" || word == "no")
}

pub(super) fn has_suffix(binder: &Binder, suffix: &str) -> bool {
    binder.word("suffixes").contains(suffix)
}

/// "a storey", "an IfcWall".
pub(super) fn with_article(noun: &str) -> String {
    let is_vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', 'I']);
    format!("{} {noun}", if is_vowel { "an" } else { "a" })
}
