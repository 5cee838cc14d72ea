//! From the steps that a scenario writes to calls of library steps, through the phrases that users define.

use std::sync::Arc;

use ifcrules_report::{Diagnostic, Severity, Text};
use rayon::prelude::*;
use regex::Regex;
use rustc_hash::FxHashMap;

use crate::library::{Library, Match};
use crate::rule::{Rule, Scenario, WrittenStep, mistyped_keyword, substitute};
use crate::suggestion::suggest;

/// Bounds phrases that multiply each other, and the depth of the evaluator's recursion.
const MAX_CALLS: usize = 256;
const MAX_CALL_TEXT: usize = 1 << 20;
/// Looking for the nearest phrase is slow, and a file with more unknown steps than this has another problem.
const MAX_SUGGESTIONS: usize = 50;
/// Ordinary words that are one letter from a keyword.
const STARTS_PROSE: [&str; 2] = ["The", "An"];

/// A line of one of the set's files.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub(crate) file: usize,
    pub(crate) line: usize,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) kind: CallKind,
    pub(crate) text: Text,
    pub(crate) asserts: bool,
    /// The scenario's step that this call is, or is part of.
    pub(crate) written: usize,
    /// Where its text stands: in the scenario, or in the definition of a phrase.
    pub(crate) place: Place,
    /// The author's wording of its findings. That of the step which uses a phrase wins over the definition's.
    pub(crate) message: Option<Text>,
    /// Where the message's text starts.
    pub(crate) message_place: Place,
}

#[derive(Clone)]
pub(crate) enum CallKind {
    Step(Arc<Match>),
    /// Around the steps of a phrase that tests: they leave the selection where it was.
    Enter,
    Leave,
}

impl Call {
    pub(crate) fn is_test(&self) -> bool {
        self.asserts && matches!(self.kind, CallKind::Step(_))
    }
}

struct Phrase<'a> {
    regex: Regex,
    parameters: Vec<&'a str>,
    file: usize,
    definition: &'a Scenario,
}

pub(crate) struct Resolver<'a> {
    library: &'a Library,
    files: &'a [Rule],
    phrases: Vec<Phrase<'a>>,
    matches: FxHashMap<Text, Vec<Arc<Match>>>,
    suggestions_made: usize,
}

/// Why a step has no meaning, and the line of the phrase's definition at which that showed.
struct Unresolved {
    kind: &'static str,
    message: String,
    text: Text,
    place: Place,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(library: &'a Library, files: &'a [Rule]) -> Self {
        let definitions = files.iter().enumerate().filter(|(_, rule)| rule.defines_steps());
        let phrases = definitions
            .flat_map(|(file, rule)| rule.scenarios.iter().filter_map(move |scenario| Phrase::new(file, scenario)));
        // Matching compiles the patterns, which is most of a small run's time.
        let steps = files.iter().flat_map(|rule| &rule.scenarios).flat_map(|scenario| &scenario.steps);
        let mut matches: FxHashMap<Text, Vec<Arc<Match>>> = steps.map(|step| (step.text.clone(), Vec::new())).collect();
        matches
            .par_iter_mut()
            .for_each(|(text, found)| *found = library.matches(text).into_iter().map(Arc::new).collect());
        Self { library, files, phrases: phrases.collect(), matches, suggestions_made: 0 }
    }

    /// The calls of each scenario of a file, and what keeps the file from running.
    pub(crate) fn resolve(&mut self, file: usize, errors: &mut Vec<Diagnostic>) -> Vec<Vec<Call>> {
        let rule = &self.files[file];
        let error = |line, message: &str| rule.diagnostic(line, "", Severity::Error, "syntax", message.to_owned());
        errors.extend(self.disguised_step(rule));
        let resolved = rule.scenarios.iter().map(|scenario| self.resolve_scenario(file, scenario, errors)).collect();
        if errors.is_empty() {
            let checks = |step: &WrittenStep| step.asserts || rule.defines_steps();
            let idle = rule.scenarios.iter().filter(|scenario| !scenario.steps.iter().any(checks));
            errors.extend(idle.map(|scenario| error(scenario.line, "the scenario has no Then, so it checks nothing")));
            errors.extend(
                rule.scenarios
                    .is_empty()
                    .then(|| error(rule.line, "the feature has no scenario, so it checks nothing")),
            );
        }
        resolved
    }

    /// The first line of description that is really a step.
    fn disguised_step(&self, rule: &Rule) -> Option<Diagnostic> {
        rule.prose.iter().find_map(|prose| {
            let (word, rest) = rule.line_text(prose.line).trim().split_once(' ')?;
            let keyword = mistyped_keyword(word.trim_end_matches(':'))
                .filter(|_| prose.in_scenario || !STARTS_PROSE.contains(&word));
            let is_keyword = ["Given", "When", "Then", "And", "But"].contains(&word);
            let may_be_step = prose.in_scenario || is_keyword || keyword.is_some();
            let rest = rest.trim_start();
            let is_step = |text: &str| {
                !self.library.matches(text).is_empty() || self.phrases.iter().any(|phrase| phrase.regex.is_match(text))
            };
            let has_marks = keyword.is_some() && !STARTS_PROSE.contains(&word) && rest.contains(['<', '^']);
            let lacks_keyword = || prose.in_scenario && is_step(&format!("{word} {rest}"));
            let message = match may_be_step && (has_marks || is_step(rest)) {
                true if is_keyword && !prose.in_scenario => "this step is not under a `Scenario:` heading".to_owned(),
                true => format!("`{word}` is not a keyword"),
                false if lacks_keyword() => "this step has no keyword: start it with Given, Then or And".to_owned(),
                false => return None,
            };
            let help = keyword.filter(|_| message.starts_with('`')).map(|keyword| format!("did you mean `{keyword}`?"));
            Some(Diagnostic { help, ..rule.diagnostic(prose.line, word, Severity::Error, "syntax", message) })
        })
    }

    fn resolve_scenario(&mut self, file: usize, scenario: &Scenario, errors: &mut Vec<Diagnostic>) -> Vec<Call> {
        let rule = &self.files[file];
        let mut calls = Vec::new();
        for (written, step) in scenario.steps.iter().enumerate() {
            let call = Call {
                kind: CallKind::Enter,
                text: step.text.clone(),
                asserts: step.asserts,
                written,
                place: Place { file, line: step.line },
                message: step.message.clone(),
                message_place: Place { file, line: step.message_line },
            };
            let Err(fault) = self.expand(call, &mut Vec::new(), &mut calls) else { continue };
            // In a definition, only a use can tell what a placeholder stands for.
            if rule.defines_steps() && fault.kind == "unknown-step" && fault.text.contains('<') {
                continue;
            }
            let mut error = |place: Place, message: String, this: &mut Self| {
                let diagnostic =
                    this.files[place.file].diagnostic(place.line, &fault.text, Severity::Error, fault.kind, message);
                if !errors
                    .iter()
                    .rev()
                    .take(MAX_CALLS)
                    .any(|known| (known.line, &known.path) == (place.line, &diagnostic.path))
                {
                    errors.push(Diagnostic { help: this.help(&fault), ..diagnostic });
                }
            };
            let here = Place { file, line: step.line };
            if fault.place == here {
                error(here, fault.message.clone(), self);
            } else {
                error(fault.place, fault.message.clone(), self);
                let definition = format!("{}:{}", self.files[fault.place.file].path_text(), fault.place.line);
                error(here, format!("in this phrase, at {definition}, {}", fault.message), self);
            }
        }
        calls
    }

    fn help(&mut self, fault: &Unresolved) -> Option<String> {
        if fault.kind != "unknown-step" {
            return None;
        }
        self.suggestions_made += 1;
        let own = self.phrases.iter().map(|phrase| &*phrase.definition.name);
        let suggestion = (self.suggestions_made <= MAX_SUGGESTIONS).then(|| suggest(self.library, &fault.text, own));
        Some(suggestion.flatten().unwrap_or_else(|| "`ifcrules steps WORD` searches the phrases".to_owned()))
    }

    /// `open` holds the phrases that are being expanded.
    fn expand(&mut self, call: Call, open: &mut Vec<usize>, calls: &mut Vec<Call>) -> Result<(), Unresolved> {
        let fault = |kind, message| Unresolved { kind, message, text: call.text.clone(), place: call.place };
        let ambiguous =
            |names: Vec<&str>| fault("ambiguous-step", format!("the step matches both `{}`", names.join("` and `")));
        if calls.len() + open.len() >= MAX_CALLS {
            return Err(fault(
                "syntax",
                format!("a scenario may have at most {MAX_CALLS} steps, those of its phrases included"),
            ));
        }
        let own: Vec<usize> =
            (0..self.phrases.len()).filter(|&index| self.phrases[index].regex.is_match(&call.text)).collect();
        let index = match own[..] {
            [index] if open.contains(&index) => {
                let cycle = open.iter().skip_while(|&&other| other != index).chain([&index]);
                let names: Vec<&str> = cycle.map(|&index| &*self.phrases[index].definition.name).collect();
                return Err(fault(
                    "phrase-cycle",
                    format!("a phrase is defined by itself: `{}`", names.join("` uses `")),
                ));
            }
            [index] => index,
            [] => {
                let library = self.library;
                let find = || library.matches(&call.text).into_iter().map(Arc::new).collect();
                let found = match &self.matches.entry(call.text.clone()).or_insert_with(find)[..] {
                    [found] => found.clone(),
                    [] => return Err(fault("unknown-step", format!("no step matches `{}`", call.text))),
                    several => return Err(ambiguous(several.iter().map(|found| library.phrase(found)).collect())),
                };
                calls.push(Call { kind: CallKind::Step(found), ..call });
                return Ok(());
            }
            _ => return Err(ambiguous(own.iter().map(|&index| &*self.phrases[index].definition.name).collect())),
        };
        let (file, definition) = (self.phrases[index].file, self.phrases[index].definition);
        let arguments = self.phrases[index].arguments(&call.text);
        let has_then = definition.steps.iter().any(|step| step.asserts);
        let scoped = has_then || call.asserts;
        calls.extend(scoped.then(|| Call { kind: CallKind::Enter, ..call.clone() }));
        open.push(index);
        for step in &definition.steps {
            let text = substitute(&step.text, &arguments, MAX_CALL_TEXT)
                .ok_or_else(|| fault("syntax", "the phrase expands to too long a step".to_owned()))?;
            let asserts = if has_then { step.asserts } else { call.asserts };
            let mut inner = Call { text, asserts, place: Place { file, line: step.line }, ..call.clone() };
            if let (None, Some(message)) = (&call.message, &step.message) {
                inner.message = substitute(message, &arguments, MAX_CALL_TEXT);
                inner.message_place = Place { file, line: step.message_line };
            }
            self.expand(inner, open, calls)?;
        }
        open.pop();
        calls.extend(scoped.then(|| Call { kind: CallKind::Leave, ..call.clone() }));
        Ok(())
    }
}

impl<'a> Phrase<'a> {
    fn new(file: usize, definition: &'a Scenario) -> Option<Self> {
        let (mut pattern, mut parameters) = (String::from("(?i)^"), Vec::new());
        let literal = |text: &str| regex::escape(text).replace(' ', r"\s+");
        let mut rest = &*definition.name;
        while let Some((before, (name, after))) =
            rest.split_once('<').and_then(|(before, after)| Some((before, after.split_once('>')?)))
        {
            pattern += &(literal(before) + "(.+?)");
            parameters.push(name);
            rest = after;
        }
        // A name too long to compile defines nothing, and its uses are reported as unknown steps.
        let regex = Regex::new(&format!("{pattern}{}$", literal(rest))).ok()?;
        Some(Self { regex, parameters, file, definition })
    }

    fn arguments<'t>(&self, text: &'t str) -> Vec<(&'a str, &'t str)> {
        let Some(found) = self.regex.captures(text) else { return Vec::new() };
        self.parameters.iter().copied().zip(found.iter().skip(1).flatten().map(|group| group.as_str())).collect()
    }
}
