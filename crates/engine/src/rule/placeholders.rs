//! The `<placeholders>` of Outlines and phrases.

use ifcrules_report::Text;

/// Replaces each `<name>` by its value, unless the result would be longer than `limit`.
pub(super) fn substitute(text: &Text, values: &[(&str, &str)], limit: usize) -> Option<Text> {
    let mut parts = text.split('<');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = part
            .split_once('>')
            .and_then(|(name, rest)| Some((values.iter().find(|(known, _)| *known == name)?.1, rest)));
        filled.extend(known.map_or(["<", part], |(value, rest)| [value, rest]));
        if filled.len() > limit {
            return None;
        }
    }
    if filled.len() > limit {
        return None;
    }
    Some(if filled == **text { text.clone() } else { filled.into() })
}

/// Whatever stands between `<` and `>`, with the text before it.
pub(super) fn bracketed(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let parts = text.split('<');
    parts.clone().zip(parts.skip(1)).filter_map(|(before, part)| Some((before, part.split_once('>')?.0)))
}

/// The names that can only be meant as placeholders: not a regex's `(?<name>…)`, nor `a < 3 and b > 2`.
pub(crate) fn placeholders(text: &str) -> impl Iterator<Item = &str> {
    let is_placeholder = |&(before, name): &(&str, &str)| {
        let is_regex = ["(?", "(?P", "\\"].iter().any(|start| before.ends_with(start));
        let joins_clauses = name.split(' ').any(|word| ["and", "or", "unless", "if", "must"].contains(&word));
        let is_tight = before.ends_with(|last: char| last.is_alphanumeric() || last == '.');
        let is_comparison = name.ends_with(' ') || is_tight && joins_clauses;
        let is_name = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        is_name && !is_regex && !is_comparison && !name.contains(['\'', '"', '=', '^', '\\'])
    };
    bracketed(text).filter(is_placeholder).map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::placeholders;

    #[test]
    fn operators_and_regex_groups_are_no_placeholders() {
        let found = |text| placeholders(text).collect::<Vec<_>>();
        assert_eq!(found("an .Ifc<kind>. with '<the set>.<Area (m2)>' < <x>"), ["kind", "the set", "Area (m2)", "x"]);
        let others =
            ["its a < 3 and its b > 2", "a <= b or c >= d", "a<b and c>2", "a <3 or b>2", "a <b or c >2", "a <> b"];
        for text in others.into_iter().chain([r"/(?<a>x)(?P<b>y)\<c\>[<]d>/", "/<[^>]*>/"]) {
            assert_eq!(found(text), [""; 0], "{text}");
        }
    }
}
