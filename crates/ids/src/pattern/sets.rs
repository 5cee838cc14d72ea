//! The sets of characters that XML Schema's escapes stand for.

use crate::slip::quoted;

const SPACE: &str = r" \t\n\r";
const NOT_WORD: &str = r"\p{P}\p{Z}\p{C}";
/// What an XML name can begin with, and what else it can hold.
const NAME_START: &str = concat!(
    r"A-Z_a-z:\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}",
    r"\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}",
);
const NAME_REST: &str = r"0-9.\-\xB7\x{300}-\x{36F}\x{203F}\x{2040}";

const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

const BLOCKS: &[(&str, u32, u32)] = &[
    ("BasicLatin", 0x0000, 0x007F),
    ("Latin-1Supplement", 0x0080, 0x00FF),
    ("LatinExtended-A", 0x0100, 0x017F),
    ("LatinExtended-B", 0x0180, 0x024F),
    ("IPAExtensions", 0x0250, 0x02AF),
    ("SpacingModifierLetters", 0x02B0, 0x02FF),
    ("CombiningDiacriticalMarks", 0x0300, 0x036F),
    ("Greek", 0x0370, 0x03FF),
    ("GreekandCoptic", 0x0370, 0x03FF),
    ("Cyrillic", 0x0400, 0x04FF),
    ("Armenian", 0x0530, 0x058F),
    ("Hebrew", 0x0590, 0x05FF),
    ("Arabic", 0x0600, 0x06FF),
    ("Devanagari", 0x0900, 0x097F),
    ("Bengali", 0x0980, 0x09FF),
    ("Tamil", 0x0B80, 0x0BFF),
    ("Thai", 0x0E00, 0x0E7F),
    ("Georgian", 0x10A0, 0x10FF),
    ("HangulJamo", 0x1100, 0x11FF),
    ("LatinExtendedAdditional", 0x1E00, 0x1EFF),
    ("GreekExtended", 0x1F00, 0x1FFF),
    ("GeneralPunctuation", 0x2000, 0x206F),
    ("SuperscriptsandSubscripts", 0x2070, 0x209F),
    ("CurrencySymbols", 0x20A0, 0x20CF),
    ("LetterlikeSymbols", 0x2100, 0x214F),
    ("NumberForms", 0x2150, 0x218F),
    ("Arrows", 0x2190, 0x21FF),
    ("MathematicalOperators", 0x2200, 0x22FF),
    ("CJKSymbolsandPunctuation", 0x3000, 0x303F),
    ("Hiragana", 0x3040, 0x309F),
    ("Katakana", 0x30A0, 0x30FF),
    ("CJKUnifiedIdeographs", 0x4E00, 0x9FFF),
    ("HangulSyllables", 0xAC00, 0xD7AF),
    ("HalfwidthandFullwidthForms", 0xFF00, 0xFFEF),
];

pub(super) fn of_letter(letter: char) -> Option<String> {
    let is_negated = letter.is_ascii_uppercase();
    match letter.to_ascii_lowercase() {
        'd' => Some(format!(r"\{letter}")),
        's' => Some(class(SPACE, is_negated)),
        'w' => Some(class(NOT_WORD, !is_negated)),
        'i' => Some(class(NAME_START, is_negated)),
        'c' => Some(class(&[NAME_REST, NAME_START].concat(), is_negated)),
        _ => None,
    }
}

/// Of `\p{name}`.
pub(super) fn of_name(name: &str, is_negated: bool) -> Result<String, String> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return Ok(format!(r"\{}{{{name}}}", if is_negated { 'P' } else { 'p' }));
    }
    let Some(block) = name.strip_prefix("Is") else {
        return Err(format!("{} is no category such as `Lu`, and no block such as `IsGreek`", quoted(name)));
    };
    match BLOCKS.iter().find(|(known, ..)| *known == block) {
        Some((_, first, last)) => Ok(class(&format!(r"\x{{{first:X}}}-\x{{{last:X}}}"), is_negated)),
        None => Err(format!("the block {} is not known here; write its characters as a range", quoted(name))),
    }
}

/// Without brackets that a class around it makes needless.
pub(super) fn inside_class(set: &str) -> &str {
    let members = set.strip_prefix('[').and_then(|set| set.strip_suffix(']'));
    members.filter(|members| !members.starts_with('^')).unwrap_or(set)
}

/// A negated class that is all of these members, without its last bracket.
pub(super) fn only_class(members: &str) -> Option<&str> {
    members.strip_suffix(']').filter(|class| class.starts_with("[^") && !class.contains(']'))
}

fn class(members: &str, is_negated: bool) -> String {
    format!("[{}{members}]", if is_negated { "^" } else { "" })
}
