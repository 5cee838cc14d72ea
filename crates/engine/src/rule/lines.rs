//! The lines of a feature file, made safe for the Gherkin parser.
//!
//! That parser takes a mistyped keyword for description, drops surplus cells and cannot say where it failed. So
//! each line is classified here first, and the parser is given only headings, steps, tags and tables.

use gherkin::{Feature, GherkinEnv};

use super::Fault;
use crate::nearest::nearest;

const STEP_KEYWORDS: [&str; 6] = ["Given", "When", "Then", "And", "But", "*"];
const HEADINGS: [&str; 9] = [
    "Feature",
    "Background",
    "Rule",
    "Scenario",
    "Example",
    "Scenario Outline",
    "Scenario Template",
    "Examples",
    "Scenarios",
];

/// A line of description. It is an error if it turns out to be a step with a mistyped keyword.
#[derive(Clone)]
pub(crate) struct Prose {
    pub(crate) line: usize,
    pub(crate) in_scenario: bool,
}

/// Splits at any line end, and undoes what word processors do to spaces and quotes.
pub(super) fn normalise(text: &str) -> Vec<String> {
    let plain = |line: &str| {
        if line.is_ascii() {
            return line.trim_end().to_owned();
        }
        // Between straight quotes, a curly one is an apostrophe that the value really has.
        let straightens = line.contains('‘') || !line.contains('\'');
        let plain = line.chars().filter_map(|character| match character {
            '\u{200B}' | '\u{FEFF}' | '\u{AD}' => None,
            '\u{A0}' | '\u{2007}' | '\u{202F}' => Some(' '),
            '‘' | '’' | '‚' if straightens => Some('\''),
            '“' | '”' | '„' if straightens => Some('"'),
            other => Some(other),
        });
        plain.collect::<String>().trim_end().to_owned()
    };
    text.replace("\r\n", "\n").split(['\n', '\r']).map(plain).collect()
}

pub(super) fn parse(lines: &[String]) -> Result<(Feature, Vec<Prose>), Fault> {
    let (language, environment) = language(lines)?;
    let mut prose = if language == "en" { classify(lines)? } else { Vec::new() };
    check_rows(lines)?;
    let mut source = String::new();
    let mut blanked = prose.iter().map(|prose| prose.line).peekable();
    for (number, line) in (1..).zip(lines) {
        match line.trim() {
            _ if blanked.next_if_eq(&number).is_some() => {}
            line if line.starts_with('#') => {}
            // A backslash in a cell is meant as written, as in a regex; only `\|` is an escape.
            line if line.starts_with('|') => source += &line.replace('\\', r"\\").replace(r"\\|", r"\|"),
            line => source += line,
        }
        source.push('\n');
    }
    let feature = Feature::parse(&source, environment).map_err(|error| unparsed(&error.to_string(), lines))?;
    if language != "en" {
        prose = described(&feature, lines);
    }
    Ok((feature, prose))
}

fn language(lines: &[String]) -> Result<(&str, GherkinEnv), Fault> {
    let comments = (1..).zip(lines).map(|(number, line)| (number, line.trim()));
    let mut comments = comments.take_while(|(_, line)| line.is_empty() || line.starts_with('#'));
    let directive = comments.find_map(|(number, line)| {
        Some((number, line.strip_prefix('#')?.trim().strip_prefix("language")?.trim().strip_prefix(':')?.trim()))
    });
    let (line, language) = directive.unwrap_or((1, "en"));
    let environment =
        GherkinEnv::new(language).map_err(|_| Fault::new(line, format!("Gherkin has no language `{language}`")))?;
    Ok((language, environment))
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Start,
    /// Under a heading, where description may stand.
    Feature,
    Scenario,
    Examples,
    Steps,
    Rows,
}

/// Finds the description lines of an English file, and the first line that fits nowhere.
fn classify(lines: &[String]) -> Result<Vec<Prose>, Fault> {
    let mut prose = Vec::new();
    let (mut place, mut tag_line) = (Place::Start, None);
    let mut in_message = false;
    for (number, line) in (1..).zip(lines).map(|(number, line)| (number, line.trim())) {
        let head = line.split_once(':').map(|(head, _)| head);
        let is_step = line.split_once([' ', '\t']).is_some_and(|(word, _)| STEP_KEYWORDS.contains(&word));
        if place == Place::Steps && line == "\"\"\"" {
            in_message = !in_message;
            continue;
        } else if in_message || line.is_empty() || line.starts_with('#') {
            continue;
        } else if line.starts_with('@') {
            tag_line = Some(number);
            continue;
        }
        place = match (head.filter(|head| HEADINGS.contains(head)), place) {
            (Some("Feature"), Place::Start) => Place::Feature,
            (Some("Feature"), _) => return Err(Fault::new(number, "a file can hold only one Feature")),
            (Some("Examples" | "Scenarios"), Place::Steps | Place::Rows) => Place::Examples,
            (Some("Examples" | "Scenarios"), _) => {
                return Err(Fault::new(number, "Examples must follow the steps of a Scenario Outline"));
            }
            (Some(_), Place::Start) => return Err(Fault::new(number, "a rule file must begin with `Feature:`")),
            (Some("Rule"), _) => Place::Feature,
            (Some(_), _) => Place::Scenario,
            (None, Place::Scenario | Place::Steps) if is_step && tag_line.is_none() => Place::Steps,
            (None, Place::Examples | Place::Rows) if line.starts_with('|') => Place::Rows,
            (None, Place::Feature | Place::Scenario | Place::Examples)
                if tag_line.is_none() && mistyped_heading(line).is_none() =>
            {
                prose.push(Prose { line: number, in_scenario: place != Place::Feature });
                place
            }
            (None, _) => return Err(misfit(number, line, place, tag_line)),
        };
        tag_line = None;
    }
    match (place, tag_line) {
        (Place::Start, _) => Err(Fault::new(1, "the file has no `Feature:`")),
        (_, Some(line)) => Err(misplaced_tag(line)),
        _ => Ok(prose),
    }
}

fn misplaced_tag(line: usize) -> Fault {
    Fault::new(line, "tags must stand above a Feature, Scenario or Examples heading")
}

fn misfit(number: usize, line: &str, place: Place, tag_line: Option<usize>) -> Fault {
    let first = line.split([' ', '\t', ':']).next().unwrap_or_default();
    let heading = mistyped_heading(line).or_else(|| nearest(first, HEADINGS)).map(|heading| heading + ":");
    let near = heading.or_else(|| mistyped_keyword(first).filter(|_| place != Place::Start));
    let message = match (&near, tag_line) {
        (Some(_), _) => format!("`{first}` is not a keyword"),
        _ if place == Place::Start => "a rule file must begin with `Feature:`".to_owned(),
        (_, Some(line)) => return misplaced_tag(line),
        _ if line.starts_with(['|', '"', '`']) => {
            "no step takes a table or a doc string; rows belong under `Examples:`".to_owned()
        }
        _ if STEP_KEYWORDS.contains(&line) => "the step has no text".to_owned(),
        _ if place == Place::Rows => "only rows can follow `Examples:`".to_owned(),
        _ => "this line is not a step: start it with Given, Then, And or But, or with # for a comment".to_owned(),
    };
    Fault { line: number, message, help: near.map(|near| format!("did you mean `{near}`?")) }
}

/// The heading that the text before a colon nearly is.
fn mistyped_heading(line: &str) -> Option<String> {
    let head = Some(line.split_once(':')?.0.trim()).filter(|head| (4..24).contains(&head.len()))?.to_lowercase();
    let is_near =
        |heading: &&str| strsim::osa_distance(&head, &heading.to_lowercase()) <= heading.len() / 7 + heading.len() / 8;
    let near = HEADINGS.into_iter().filter(is_near);
    near.min_by_key(|heading| strsim::osa_distance(&head, &heading.to_lowercase())).map(str::to_owned)
}

/// The step keyword that a word nearly is.
pub(crate) fn mistyped_keyword(word: &str) -> Option<String> {
    nearest(word, ["Given", "Then", "And", "But"]).filter(|_| !STEP_KEYWORDS.contains(&word))
}

fn check_rows(lines: &[String]) -> Result<(), Fault> {
    let mut width = None;
    for (number, line) in (1..).zip(lines).map(|(number, line)| (number, line.trim())) {
        if line.starts_with('|') {
            let cells = line.matches('|').count() - line.matches(r"\|").count() - 1;
            if !line.ends_with('|') || cells == 0 {
                return Err(Fault::new(number, "a row must end with `|`"));
            }
            let header = *width.get_or_insert(cells);
            if header != cells {
                return Err(Fault::new(number, format!("this row has {cells} cells, but the header has {header}")));
            }
        } else if !line.is_empty() && !line.starts_with('#') {
            width = None;
        }
    }
    Ok(())
}

/// The parser tells its position only in its message, as `Error at 5:1: …`.
fn unparsed(error: &str, lines: &[String]) -> Fault {
    let line = error.trim_start_matches("Error at ").split(':').next().and_then(|line| line.parse().ok()).unwrap_or(1);
    let last_with_text = lines.iter().take(line).rposition(|line| !line.is_empty());
    Fault::new(
        last_with_text.map_or(1, |index| index + 1),
        "this line, or the one before it, is not valid Gherkin here",
    )
}

/// The description lines of a file in another language, which only the parser can tell.
fn described(feature: &Feature, lines: &[String]) -> Vec<Prose> {
    let backgrounds = feature.background.iter().chain(feature.rules.iter().flat_map(|rule| &rule.background));
    let scenarios = feature.scenarios.iter().chain(feature.rules.iter().flat_map(|rule| &rule.scenarios));
    let descriptions = [(feature.position.line, &feature.description, false)]
        .into_iter()
        .chain(feature.rules.iter().map(|rule| (rule.position.line, &rule.description, false)))
        .chain(backgrounds.map(|background| (background.position.line, &background.description, true)))
        .chain(scenarios.map(|scenario| (scenario.position.line, &scenario.description, true)));
    let mut prose = Vec::new();
    for (heading, description, in_scenario) in descriptions {
        let below =
            (1..).zip(lines).skip(heading).filter(|(_, line)| !line.is_empty() && !line.trim().starts_with('#'));
        let count = description.as_deref().map_or(0, |text| text.lines().count());
        prose.extend(below.take(count).map(|(line, _)| Prose { line, in_scenario }));
    }
    prose
}
