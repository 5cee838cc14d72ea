//! Which rules run: `--select` and `--ignore`.

use crate::nearest::nearest;
use crate::rule::Rule;

/// Each entry is a code (`GEM001`, `GEM001@3`), a prefix (`GEM`) or a tag (`@industry-practice`).
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// Empty for all rules.
    pub select: Vec<String>,
    pub ignore: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("`{entry}` matches no rule{}", near.as_ref().map(|near| format!("; did you mean `{near}`?")).unwrap_or_default())]
pub struct ChoiceError {
    entry: String,
    near: Option<String>,
}

impl Choice {
    /// Keeps the chosen rules, ordered by code, and all files that define phrases.
    pub fn apply(&self, mut rules: Vec<Rule>) -> Result<Vec<Rule>, ChoiceError> {
        for entry in self.select.iter().chain(&self.ignore) {
            Self::check_entry(entry, &rules)?;
        }
        rules.sort_by(|a, b| (&a.code, a.version).cmp(&(&b.code, b.version)));
        let chosen: Vec<bool> = rules
            .chunk_by(|a, b| a.code == b.code)
            .flat_map(|versions| versions.iter().map(|rule| rule.defines_steps() || self.chooses(rule, versions)))
            .collect();
        Ok(rules.into_iter().zip(chosen).filter_map(|(rule, chosen)| chosen.then_some(rule)).collect())
    }

    /// Fails if the entry matches none of the rules.
    pub fn check_entry(entry: &str, rules: &[Rule]) -> Result<(), ChoiceError> {
        if rules.iter().any(|rule| rule.is_named_by(entry)) {
            return Ok(());
        }
        let near = match entry.strip_prefix('@') {
            Some(tag) => {
                nearest(tag, rules.iter().flat_map(|rule| &rule.tags).map(String::as_str)).map(|tag| format!("@{tag}"))
            }
            None => nearest(entry, rules.iter().map(|rule| rule.code.as_str())),
        };
        Err(ChoiceError { entry: entry.to_owned(), near })
    }

    fn chooses(&self, rule: &Rule, versions: &[Rule]) -> bool {
        let is_pinned = |rule: &Rule| {
            self.select.iter().any(|entry| entry.eq_ignore_ascii_case(&format!("{}@{}", rule.code, rule.version)))
        };
        let is_newest = versions.last().is_some_and(|newest| newest.version == rule.version);
        let selected = if versions.iter().any(is_pinned) {
            is_pinned(rule)
        } else if rule.is_disabled() {
            is_newest && self.select.iter().any(|entry| entry.eq_ignore_ascii_case(&rule.code))
        } else {
            // The version of a file that cannot be read is not known, and it must not be passed over.
            (is_newest || rule.scenarios.is_empty())
                && (self.select.is_empty() || self.select.iter().any(|entry| rule.is_named_by(entry)))
        };
        selected && !self.ignore.iter().any(|entry| rule.is_named_by(entry))
    }
}

impl Rule {
    /// Whether an entry of a [`Choice`] names this rule.
    pub fn is_named_by(&self, entry: &str) -> bool {
        match entry.rsplit_once('@') {
            _ if self.defines_steps() || entry.is_empty() => false,
            Some(("", tag)) => self.has_tag(tag),
            Some((code, version)) => self.code.eq_ignore_ascii_case(code) && version.parse() == Ok(self.version),
            None => self.code.get(..entry.len()).is_some_and(|prefix| prefix.eq_ignore_ascii_case(entry)),
        }
    }
}
