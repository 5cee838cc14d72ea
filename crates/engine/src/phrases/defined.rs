//! The phrases that `@steps` files define.

use regex::Regex;

use crate::rule::{Rule, Scenario};

pub(super) struct Phrases<'a>(Vec<Phrase<'a>>);

pub(super) struct Phrase<'a> {
    regex: Regex,
    parameters: Vec<&'a str>,
    is_builtin: bool,
    pub(super) file: usize,
    pub(super) definition: &'a Scenario,
}

impl<'a> Phrases<'a> {
    pub(super) fn new(files: &'a [Rule]) -> Self {
        let mut phrases = Vec::new();
        for (file, rule) in files.iter().enumerate().filter(|(_, rule)| rule.defines_steps()) {
            let is_builtin = rule.origin.is_builtin();
            phrases.extend(rule.scenarios.iter().filter_map(|definition| Phrase::new(file, is_builtin, definition)));
        }
        Self(phrases)
    }

    /// The phrases that a text in `rule` matches. A user's phrase never changes what a built-in or a translated
    /// rule means.
    pub(super) fn matching(&self, rule: &Rule, text: &str) -> Vec<&Phrase<'a>> {
        let found = self.0.iter().filter(|phrase| phrase.regex.is_match(text));
        let (builtin, own): (Vec<_>, Vec<_>) = found.partition(|phrase| phrase.is_builtin);
        if rule.origin.is_builtin() || rule.is_translated() || own.is_empty() { builtin } else { own }
    }

    pub(super) fn names(&self) -> Vec<&'a str> {
        self.0.iter().map(Phrase::name).collect()
    }
}

impl<'a> Phrase<'a> {
    fn new(file: usize, is_builtin: bool, definition: &'a Scenario) -> Option<Self> {
        let (mut pattern, mut parameters) = (String::from("(?i)^"), Vec::new());
        let literal = |text: &str| regex::escape(text).replace(' ', r"\s+").replace(['\'', '"'], r#"['"]"#);
        let mut rest = &*definition.name;
        while let Some((before, after)) = rest.split_once('<')
            && let Some((name, after)) = after.split_once('>')
        {
            pattern += &(literal(before) + "(.+?)");
            parameters.push(name);
            rest = after;
        }
        // A name too long to compile defines nothing, and its uses are reported as unknown steps.
        let regex = Regex::new(&format!("{pattern}{}$", literal(rest))).ok()?;
        Some(Self { regex, parameters, is_builtin, file, definition })
    }

    pub(super) fn name(&self) -> &'a str {
        &self.definition.name
    }

    pub(super) fn arguments<'t>(&self, text: &'t str) -> Vec<(&'a str, &'t str)> {
        let Some(found) = self.regex.captures(text) else { return Vec::new() };
        self.parameters.iter().copied().zip(found.iter().skip(1).flatten().map(|group| group.as_str())).collect()
    }
}
