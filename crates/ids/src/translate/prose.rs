//! Free text as a feature's description, in which no line may read as a tag, a comment, a heading or a step.

const WIDTH: usize = 118;
/// No heading is longer.
const HEADING: usize = 24;

pub(super) fn one_line(text: &str) -> String {
    words(text).collect::<Vec<_>>().join(" ")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| character.is_whitespace() || character.is_control()).filter(|word| !word.is_empty())
}

/// Indented and wrapped, each followed by an empty line. The label starts the first.
pub(super) fn paragraphs(mut label: &str, text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.split("\n\n").map(one_line).filter(|paragraph| !paragraph.is_empty()) {
        let paragraph = if label.is_empty() { harmless(paragraph) } else { format!("{label}{paragraph}") };
        let mut rest = paragraph.as_str();
        while let Some(end) = line_end(rest) {
            lines.push(format!("  {}", &rest[..end]));
            rest = &rest[end + 1..];
        }
        lines.extend([format!("  {rest}"), String::new()]);
        label = "";
    }
    lines
}

/// The space at which a long text is best broken.
fn line_end(text: &str) -> Option<usize> {
    let starts_prose = |at: &usize| heading_end(&text[at + 1..]).is_none() && !is_like_step(&text[at + 1..]);
    let spaces = text.match_indices(' ').map(|(at, _)| at).filter(starts_prose);
    let fitting = spaces.clone().take_while(|at| *at <= WIDTH).last();
    if text.len() <= WIDTH { None } else { fitting.or_else(|| spaces.clone().next()) }
}

fn harmless(mut paragraph: String) -> String {
    if let Some(colon) = heading_end(&paragraph) {
        let end = colon + paragraph[colon..].chars().next().map_or(0, char::len_utf8);
        paragraph.replace_range(colon..end, " –");
    }
    if is_like_step(&paragraph) || heading_end(&paragraph).is_some() { format!("– {paragraph}") } else { paragraph }
}

fn heading_end(line: &str) -> Option<usize> {
    let (colon, _) = line.char_indices().take(HEADING).find(|(_, character)| matches!(character, ':' | '：'))?;
    (!line[colon..].starts_with("://")).then_some(colon)
}

fn is_like_step(line: &str) -> bool {
    let first = line.split(' ').next().unwrap_or_default();
    let is_keyword = ["given", "when", "then"].iter().any(|keyword| keyword.eq_ignore_ascii_case(first));
    is_keyword || !line.starts_with(|first: char| first.is_alphanumeric() || "(\"'-–•".contains(first))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_line_starts_as_gherkin_does() {
        let text = "Example: a door.\n\n@all\n  please\n\nThen it must have a name\n\nhttps://example.org";
        let expected =
            ["  Example – a door.", "  – @all please", "  – Then it must have a name", "  https://example.org"];
        assert_eq!(paragraphs("", text).into_iter().step_by(2).collect::<Vec<_>>(), expected);
        let long = format!("{} #1 Scenario: two", "word ".repeat(23));
        assert!(paragraphs("Fix: ", &long).iter().all(|line| !line.starts_with("  #") && !line.starts_with("  Sc")));
    }
}
