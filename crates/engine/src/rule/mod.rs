//! A rule as its feature file states it.

mod lines;
mod origin;
mod scenarios;

use ifcrules_report::{Category, Diagnostic, Severity, Text};

pub(crate) use self::lines::{Prose, mistyped_keyword};
pub use self::origin::Origin;
pub(crate) use self::scenarios::substitute;
pub use self::scenarios::{Scenario, WrittenStep};
use crate::decode::decode;
use crate::nearest::nearest;

/// The Gherkin parser's time grows with the square of the line count.
const MAX_LINES: usize = 20_000;
const TAGS_WITH_EFFECT: [&str; 7] =
    ["disabled", "industry-practice", "no-activation", "required", "steps", "warning", "version1"];

#[derive(Clone, Default)]
pub struct Rule {
    pub origin: Origin,
    pub code: String,
    pub version: u32,
    pub title: String,
    pub severity: Severity,
    /// Without the `@`.
    pub tags: Vec<String>,
    pub description: String,
    pub why: Option<String>,
    pub fix: Option<String>,
    pub differs: Option<String>,
    /// With the Background's steps in front, and one for each row of an Outline.
    pub scenarios: Vec<Scenario>,
    /// The line of the Feature heading.
    pub(crate) line: usize,
    pub(crate) lines: Vec<String>,
    pub(crate) prose: Vec<Prose>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Why a feature file cannot be read.
struct Fault {
    line: usize,
    message: String,
    help: Option<String>,
}

impl Fault {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into(), help: None }
    }
}

impl Rule {
    /// Never fails: a file that cannot be read gives a rule with an error, so that it shows in the report.
    pub fn parse(origin: Origin, bytes: &[u8]) -> Self {
        let stem = origin.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut rule = Self { origin, code: stem, version: 1, line: 1, ..Self::default() };
        if let Err(Fault { line, message, help }) = rule.read(bytes) {
            rule.scenarios.clear();
            rule.prose.clear();
            rule.diagnostics.push(Diagnostic { help, ..rule.diagnostic(line, "", Severity::Error, "syntax", message) });
        }
        rule
    }

    fn read(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let text = decode(bytes).map_err(|reason| Fault::new(1, format!("the rule file cannot be read: {reason}")))?;
        self.lines = lines::normalise(&text);
        if self.lines.len() > MAX_LINES {
            return Err(Fault::new(MAX_LINES + 1, format!("a rule file may have at most {MAX_LINES} lines")));
        }
        // Even a broken file should be reported under its code, and be selected by it.
        if let Some(name) = self.lines.iter().find_map(|line| line.trim_start().strip_prefix("Feature:")) {
            (self.code, self.title) = code_and_title(name.trim(), &self.code);
        }
        let (feature, prose) = lines::parse(&self.lines)?;
        (self.code, self.title) = code_and_title(&feature.name, &self.code);
        (self.line, self.prose) = (feature.position.line, prose);
        self.tags.clone_from(&feature.tags);
        self.version = self.tags.iter().find_map(|tag| tag.strip_prefix("version")?.parse().ok()).unwrap_or(1);
        if self.has_tag("industry-practice") || self.has_tag("warning") {
            self.severity = Severity::Warning;
        }
        self.check_tags();
        self.read_description(scenarios::first_heading(&feature));
        self.scenarios = scenarios::expand(&feature, &self.lines)?;
        Ok(())
    }

    /// Any tag is allowed, but one that nearly has an effect is a slip.
    fn check_tags(&mut self) {
        for tag in
            self.tags.iter().filter(|tag| !TAGS_WITH_EFFECT.contains(&tag.as_str()) && !tag.starts_with("version"))
        {
            let near =
                nearest(tag, TAGS_WITH_EFFECT).filter(|near| strsim::osa_distance(&tag.to_lowercase(), near) <= 1);
            if let Some(near) = near.filter(|near| near != tag) {
                let line =
                    self.lines.iter().position(|line| line.contains(&format!("@{tag}"))).map_or(1, |index| index + 1);
                let slip =
                    self.diagnostic(line, tag, Severity::Warning, "unknown-tag", format!("`@{tag}` has no effect"));
                self.diagnostics.push(Diagnostic { help: Some(format!("did you mean `@{near}`?")), ..slip });
            }
        }
    }

    /// The feature file's text from its first Background or Scenario on.
    pub fn scenario_text(&self) -> String {
        let described =
            self.prose.iter().take_while(|prose| !prose.in_scenario).last().map_or(self.line, |prose| prose.line);
        self.lines.get(described..).unwrap_or_default().join("\n").trim_start_matches('\n').to_owned()
    }

    /// Splits the text under the Feature heading at `Why:`, `Fix:` and `Differs:`.
    fn read_description(&mut self, end: usize) {
        let mut parts: [String; 4] = Default::default();
        let (mut part, mut previous) = (0, 0);
        for line in self.prose.iter().map(|prose| prose.line).filter(|&line| line < end) {
            let mut text = self.lines[line - 1].trim();
            for (index, label) in [(1, "Why:"), (2, "Fix:"), (3, "Differs:")] {
                if let Some(rest) = text.strip_prefix(label) {
                    (part, text) = (index, rest.trim_start());
                }
            }
            if !parts[part].is_empty() {
                parts[part] += if line == previous + 1 { " " } else { "\n\n" };
            }
            parts[part] += text;
            previous = line;
        }
        let [description, labelled @ ..] = parts;
        self.description = description;
        [self.why, self.fix, self.differs] = labelled.map(|text| Some(text).filter(|text| !text.is_empty()));
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }

    /// Whether its scenarios define phrases instead of checking anything.
    pub fn defines_steps(&self) -> bool {
        self.has_tag("steps")
    }

    pub fn is_disabled(&self) -> bool {
        self.has_tag("disabled")
    }

    pub(crate) fn category(&self) -> Category {
        let categories = [
            ("syntax", Category::Syntax),
            ("header", Category::Header),
            ("schema", Category::Schema),
            ("industry-practice", Category::IndustryPractice),
            ("implementer-agreement", Category::Normative),
            ("informal-proposition", Category::Normative),
            ("critical", Category::Normative),
        ];
        categories.into_iter().find(|(tag, _)| self.has_tag(tag)).map_or(Category::House, |(_, category)| category)
    }

    pub fn path_text(&self) -> String {
        self.origin.path.display().to_string()
    }

    pub(crate) fn line_text(&self, line: usize) -> &str {
        self.lines.get(line.wrapping_sub(1)).map_or("", String::as_str)
    }

    /// Points at `at` in the line, or at all of it.
    pub(crate) fn diagnostic(
        &self,
        line: usize,
        at: &str,
        severity: Severity,
        kind: &str,
        message: String,
    ) -> Diagnostic {
        let source = self.line_text(line);
        let (start, at) = match find_word(source, at) {
            Some(start) => (start, at),
            None => (source.len() - source.trim_start().len(), source.trim()),
        };
        Diagnostic {
            path: self.path_text(),
            line,
            column: source[..start].chars().count() + 1,
            length: at.chars().count(),
            severity,
            kind: kind.to_owned(),
            message,
            help: None,
            source_line: source.to_owned(),
        }
    }
}

/// Where `word` stands in `text`, other than as part of a longer word.
pub(crate) fn find_word(text: &str, word: &str) -> Option<usize> {
    let stands_alone = |start: &usize| {
        !text[..*start].ends_with(char::is_alphanumeric)
            && !text[start + word.len()..].starts_with(char::is_alphanumeric)
    };
    text.match_indices(word).map(|(start, _)| start).find(stands_alone).filter(|_| !word.is_empty())
}

fn code_and_title(name: &str, fallback: &str) -> (String, String) {
    let (first, rest) = name.split_once(char::is_whitespace).unwrap_or((name, ""));
    let code = first.trim_end_matches(':');
    let is_code = code.starts_with(|c: char| c.is_ascii_uppercase())
        && code.contains(|c: char| c.is_ascii_digit())
        && code.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "-_.".contains(c));
    if is_code {
        (code.to_owned(), rest.trim_start_matches([' ', '-', '–', '—', ':']).to_owned())
    } else {
        (fallback.to_owned(), name.to_owned())
    }
}

pub(crate) fn outcome_code<'a>(tags: impl IntoIterator<Item = &'a String>) -> Text {
    let is_code = |tag: &&String| matches!(tag.as_bytes(), [b'E' | b'W', digits @ ..] if digits.len() == 5 && digits.iter().all(u8::is_ascii_digit));
    tags.into_iter().find(is_code).map_or("E00020", String::as_str).into()
}
