//! Undoing what word processors do to quotes and spaces, while values and patterns stay as typed.

use std::borrow::Cow;
use std::ops::Range;

const SINGLE: [char; 4] = ['\'', '‘', '’', '‚'];
const DOUBLE: [char; 4] = ['"', '“', '”', '„'];
const BEFORE_PATTERN: [&str; 6] = ["match", "matches", "matching", "expression", "pattern", "regex"];
const AFTER_PATTERN: [&str; 7] = ["or", "and", "unless", "if", "ignoring", "must", "then"];

/// For a line that holds no values, such as a heading.
pub(super) fn plain(line: &str) -> String {
    if line.is_ascii() {
        return line.to_owned();
    }
    // Between straight quotes, a curly one is an apostrophe.
    let keeps_quotes = line.contains('\'') && !line.contains('‘');
    let is_quote = |character| SINGLE.contains(&character) || DOUBLE.contains(&character);
    line.chars()
        .filter_map(|typed| if keeps_quotes && is_quote(typed) { Some(typed) } else { unadorned(typed) })
        .collect()
}

fn unadorned(character: char) -> Option<char> {
    match character {
        '\u{200B}' | '\u{FEFF}' | '\u{AD}' => None,
        '\u{A0}' | '\u{2007}' | '\u{202F}' => Some(' '),
        '‘' | '’' | '‚' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        other => Some(other),
    }
}

/// A step with plain spaces between its words and straight quotes around its values, one character for one.
pub(super) fn straighten(step: &str) -> Cow<'_, str> {
    if step.is_ascii() {
        return Cow::Borrowed(step);
    }
    let (mut straight, mut end) = (String::new(), 0);
    for range in enclosed(step) {
        straight.extend(step[end..range.start].chars().filter_map(unadorned));
        let mut characters = step[range.clone()].chars();
        let (open, _) = (characters.next().unwrap_or_default(), characters.next_back());
        let inside = characters.as_str();
        // The other kind of straight quote, where the value holds this one.
        let mark = match open {
            '/' | '\'' | '"' => open,
            _ if DOUBLE.contains(&open) && inside.contains('"') && !inside.contains('\'') => '\'',
            _ if DOUBLE.contains(&open) || inside.replace("''", "").contains('\'') && !inside.contains('"') => '"',
            _ => '\'',
        };
        straight += &format!("{mark}{inside}{mark}");
        end = range.end;
    }
    straight.extend(step[end..].chars().filter_map(unadorned));
    Cow::Owned(straight)
}

/// A straightened step with each "value" written as a 'value'.
pub(crate) fn single_quoted(step: &str) -> String {
    let (mut single, mut end) = (String::new(), 0);
    for range in enclosed(step) {
        if let Some(inside) = step[range.clone()].strip_prefix('"').and_then(|value| value.strip_suffix('"')) {
            single += &format!("{}'{}'", &step[end..range.start], inside.replace("\"\"", "\"").replace('\'', "''"));
            end = range.end;
        }
    }
    single + &step[end..]
}

/// A message stays as typed, but its `{holes}` are read like steps.
pub(super) fn straighten_holes(message: &str) -> String {
    let straighten_part = |part: &str| match part.split_once('{') {
        Some((text, hole)) if hole.ends_with('}') => format!("{text}{{{}", straighten(hole)),
        _ => part.to_owned(),
    };
    message.split_inclusive('}').map(straighten_part).collect()
}

/// The parts of a step that are neither in quotes nor in a pattern.
pub(super) fn unquoted(step: &str) -> Vec<&str> {
    let (mut parts, mut end) = (Vec::new(), 0);
    for range in enclosed(step) {
        parts.push(&step[end..range.start]);
        end = range.end;
    }
    parts.push(&step[end..]);
    parts
}

/// The quoted values and /patterns/, with their delimiters.
fn enclosed(step: &str) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    // Looking again for an end that is not there would take quadratic time.
    let mut unclosed = Vec::new();
    for (start, open) in step.char_indices() {
        let before = &step[..start];
        let is_inside = ranges.last().is_some_and(|last| start < last.end);
        if is_inside || unclosed.contains(&open) || before.ends_with(char::is_alphanumeric) {
            continue;
        }
        let inside = start + open.len_utf8();
        let rest = &step[inside..];
        let length = match open {
            '\'' => straight_end(rest, open, &SINGLE),
            '"' => straight_end(rest, open, &DOUBLE),
            '‘' | '’' | '‚' => curly_end(rest, open, &SINGLE),
            '“' | '”' | '„' => curly_end(rest, open, &DOUBLE),
            '/' if starts_pattern(before, rest) => pattern_end(rest),
            _ => continue,
        };
        match length {
            Some(length) => ranges.push(start..inside + length),
            None => unclosed.push(open),
        }
    }
    ranges
}

/// Each quote of a kind in the text, with the offset after it and whether a word goes on there.
fn quotes<'a>(text: &'a str, kind: &'a [char]) -> impl Iterator<Item = (char, usize, bool)> + 'a {
    text.char_indices().filter(|(_, quote)| kind.contains(quote)).map(|(at, quote)| {
        let end = at + quote.len_utf8();
        (quote, end, text[end..].starts_with(char::is_alphanumeric))
    })
}

/// Just after the next straight quote that is not doubled. A curly one does where there is none.
fn straight_end(rest: &str, open: char, kind: &[char]) -> Option<usize> {
    let (mut curly, mut doubled_until) = (None, 0);
    for (quote, end, word_follows) in quotes(rest, kind) {
        if quote != open {
            curly = curly.or(Some(end).filter(|_| !word_follows));
        } else if end <= doubled_until {
            continue;
        } else if rest[end..].starts_with(open) {
            doubled_until = end + 1;
        } else if !word_follows {
            return Some(end);
        } else if curly.is_some() {
            break;
        }
    }
    curly
}

/// Just after the last closing quote before the next value: in ‘the owners’ room’, the first is an apostrophe.
fn curly_end(rest: &str, open: char, kind: &[char]) -> Option<usize> {
    let (mut closed, mut previous) = (None, 0);
    for (quote, end, word_follows) in quotes(rest, kind) {
        // German closes with the mark that English opens with.
        let can_close = !word_follows && (!matches!(quote, '‘' | '“') || matches!(open, '‚' | '„'));
        let between = &rest[previous..end - quote.len_utf8()];
        previous = end;
        let is_apostrophe = word_follows && between.ends_with(char::is_alphanumeric);
        let starts_another =
            between.contains(DOUBLE) || between.contains(" /") || between.ends_with([' ', '\u{A0}', ',', '(']);
        if closed.is_some() && (starts_another || !can_close && !is_apostrophe) {
            break;
        }
        if can_close {
            closed = Some(end);
        }
    }
    closed
}

/// A slash divides only between spaces or within a word, so a user's phrase can take a pattern after any word.
fn starts_pattern(before: &str, rest: &str) -> bool {
    if !before.is_empty() && !before.ends_with(char::is_whitespace) {
        return false;
    }
    let word = before.split_whitespace().next_back().unwrap_or_default().trim_matches(['^', '[', ']']);
    !rest.starts_with(char::is_whitespace) || BEFORE_PATTERN.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Just after the first slash at which the sentence goes on, or else the last: a pattern may hold slashes.
fn pattern_end(rest: &str) -> Option<usize> {
    let sentence_goes_on = |after: &str| {
        let after = after.trim_start_matches([')', ',']);
        if !after.starts_with(char::is_whitespace) {
            return false;
        }
        let word = after.split_whitespace().next().unwrap_or_default();
        AFTER_PATTERN.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    let mut ends = rest.match_indices('/').map(|(at, _)| at + 1);
    let first = ends.find(|&end| !rest[..end].ends_with(r"\/") && sentence_goes_on(&rest[end..]));
    first.or_else(|| rest.rfind('/').map(|at| at + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn delimiters_become_straight_and_the_inside_stays() {
        let cases = [
            ("is\u{A0}‘a\u{A0}b’ or “c”", "is 'a\u{A0}b' or \"c\""),
            ("is ‘Architect’s’ or 'Architect’s'", "is 'Architect’s' or 'Architect’s'"),
            ("is ‘the owners’ room’ or ‘b’,‘*c’", "is 'the owners’ room' or 'b','*c'"),
            ("is ‘Architect's’ or “2\" pipe”", "is \"Architect's\" or '2\" pipe'"),
            ("is ‚a‘ or „b“ or ’c’ or ‘’", "is 'a' or \"b\" or 'c' or ''"),
            ("is ‘a' or 'b’ or 'it''s ‘c’'", "is 'a' or 'b' or 'it''s ‘c’'"),
            ("is “a ‘b’” or ‘a “b”’", "is \"a ‘b’\" or 'a “b”'"),
            ("the door’s name is ‘a/b’", "the door's name is 'a/b'"),
            ("matches /‘a’\u{A0}/b/ or is ‘c/d’", "matches /‘a’\u{A0}/b/ or is 'c/d'"),
            ("‘A.b’ / ‘A.c’ / 2 is like /’/", "'A.b' / 'A.c' / 2 is like /’/"),
            ("is\u{200B} ‘a", "is 'a"),
        ];
        for (typed, read) in cases {
            assert_eq!(straighten(typed), read);
            assert_eq!(straighten(read), read);
        }
    }

    #[test]
    fn only_the_holes_of_a_message_are_straightened() {
        assert_eq!(straighten_holes("“{the property ‘A.b’}” isn’t {"), "“{the property 'A.b'}” isn’t {");
    }
}
