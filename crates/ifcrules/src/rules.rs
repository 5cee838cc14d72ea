//! Loading rules once, to check any number of models.

use std::fs;
use std::path::{Path, PathBuf};

use ifcrules_engine::{Choice, Linting, RuleSet, RunOptions};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Model, ReadError};
use ifcrules_report::{Baseline, FileReport, Severity};
use ifcrules_signature::Roots;

use crate::error::{Error, Reason};
use crate::instance::Instance;
use crate::own_steps::{Failure, OwnSteps};
use crate::pictures::Wanted;
use crate::report::{Diagnostic, Report};
use crate::{check, load, signatures};

pub(crate) const DEFAULT_MAX_FINDINGS: usize = 1000;

/// A set of rules. It can check several models, also from several threads.
pub struct Rules {
    set: RuleSet,
    max_findings: usize,
    baseline: Option<Baseline>,
    roots: Roots,
    pictures: bool,
}

/// Chooses rules, as the options of `ifcrules check` do. It reads no `ifcrules.toml`.
#[derive(Clone, Default)]
#[must_use]
pub struct RulesBuilder {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) in_memory: load::InMemory,
    pub(crate) choice: Choice,
    /// Entries as in a choice. Of those that name a rule, the last one decides.
    pub(crate) severities: Vec<(String, Severity)>,
    /// Entries that are ignored if they name a rule, and are no error if they name none.
    pub(crate) ignore_if_present: Vec<String>,
    pub(crate) strict: bool,
    pub(crate) max_findings: Option<usize>,
    pub(crate) baseline: Option<PathBuf>,
    pub(crate) trust: Vec<PathBuf>,
    pub(crate) pictures: bool,
    pub(crate) steps: OwnSteps,
}

impl Rules {
    pub fn builder() -> RulesBuilder {
        RulesBuilder::default()
    }

    /// Checks a model file. If it cannot be read, the report says why, and its exit status is 2.
    pub fn check(&self, model: impl AsRef<Path>) -> Report {
        self.report(model.as_ref(), check::open(model.as_ref()))
    }

    /// Checks a model in memory, plain or packed. The name stands for its path in the report and in a baseline.
    ///
    /// ```
    /// let rules = ifcrules::Rules::builder().select("GEM111").build()?;
    /// let report = rules.check_bytes("upload.ifc", b"%PDF-1.7");
    /// assert!(report.error().is_some_and(|reason| reason.contains("PDF")));
    /// assert_eq!(report.exit_status(), 2);
    /// # Ok::<(), ifcrules::Error>(())
    /// ```
    pub fn check_bytes(&self, name: &str, bytes: impl Into<Vec<u8>>) -> Report {
        let path = Path::new(name);
        self.report(path, Model::from_bytes(bytes.into()).map(|model| check::named(model, path)))
    }

    /// The slips and errors in the rules, which every report repeats, and then the notes that only `lint` shows.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic<'_>> {
        self.set.diagnostics().iter().chain(self.set.remarks()).map(Diagnostic)
    }

    fn report(&self, path: &Path, model: Result<Ifc, ReadError>) -> Report {
        let label = path.display().to_string();
        let summarise = &|file: &mut FileReport| {
            self.baseline.iter().for_each(|baseline| file.apply_baseline(baseline));
            file.summarise(self.max_findings);
        };
        let finish = check::Finish { summarise, pictures: Wanted::new(self.pictures, self.pictures, 1) };
        let file = check::loaded(&self.set, &self.roots, label, &model, &RunOptions::default(), finish);
        Report(check::report(&self.set, vec![file]))
    }
}

impl RulesBuilder {
    /// Adds a `.feature` or `.ids` file, a folder of them, or `builtin`. Without any rules, the built-in catalogue runs.
    ///
    /// The path may have the wildcards `*`, `?` and `**`. The checks for a damaged file run beside any rules, unless
    /// `DMG` is [ignored](Self::ignore).
    pub fn rules(mut self, path: impl Into<PathBuf>) -> Self {
        self.paths.push(path.into());
        self
    }

    /// Adds the text of a feature file, or of an IDS file if the name ends in `.ids`. The name stands for its path in
    /// diagnostics and reports.
    ///
    /// Such a rule reads no file: it sees the tables given with [`table`](Self::table), and the built-in ones.
    ///
    /// ```
    /// let text = "Feature: SPC001 - Rooms have agreed names
    ///   Scenario: Name
    ///     Given an .IfcSpace.
    ///     And its attribute .Name.
    ///     Then the value must be in 'rooms.csv'";
    /// let rules = ifcrules::Rules::builder().text("rooms.feature", text).table("rooms.csv", "Office\nHall").build()?;
    /// assert_eq!(rules.diagnostics().count(), 0);
    /// # Ok::<(), ifcrules::Error>(())
    /// ```
    pub fn text(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.in_memory.texts.push((name.into(), text.into()));
        self
    }

    /// Adds a table for the rules given as [`text`](Self::text), under the name by which they call it.
    pub fn table(mut self, name: impl Into<String>, contents: impl Into<Vec<u8>>) -> Self {
        self.in_memory.tables.push((name.into(), contents.into()));
        self
    }

    /// Runs only the selected rules: a code (`GEM001`, `GEM001@3`), a prefix (`GEM`) or a tag (`@industry-practice`).
    pub fn select(mut self, entry: impl Into<String>) -> Self {
        self.choice.select.push(entry.into());
        self
    }

    /// Leaves out the rules that a code, prefix or tag names.
    pub fn ignore(mut self, entry: impl Into<String>) -> Self {
        self.choice.ignore.push(entry.into());
        self
    }

    /// Makes a rule with a slip, such as a misspelt name, a broken one.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Lists at most this many findings for each rule, or with 0, all. The default is 1000.
    pub fn max_findings(self, limit: usize) -> Self {
        Self { max_findings: Some(limit), ..self }
    }

    /// Draws the elements at fault with each check, for reports that are written as HTML or BCF. It is off by
    /// default, as it builds the bodies of all elements.
    pub fn pictures(self, pictures: bool) -> Self {
        Self { pictures, ..self }
    }

    /// Compares findings with a baseline file, so that only new ones fail.
    pub fn baseline(self, path: impl Into<PathBuf>) -> Self {
        Self { baseline: Some(path.into()), ..self }
    }

    /// Trusts the certificates in a PEM file, and the signers that they vouch for. It changes no rule's verdict.
    pub fn trust(mut self, path: impl Into<PathBuf>) -> Self {
        self.trust.push(path.into());
        self
    }

    /// Adds a step. The pattern must match its whole text, in any letter case. The predicate is given each selected
    /// instance and the pattern's groups; it asserts under `Then`, and filters under `Given`.
    ///
    /// ```
    /// use ifcrules::{Rules, Value};
    ///
    /// let builder = Rules::builder().test(r"its tag has (\d+) digits", |instance, groups| {
    ///     matches!(instance.attribute("Tag"), Value::Text(tag) if tag.len().to_string() == groups[0])
    /// });
    /// ```
    pub fn test(
        mut self,
        pattern: &str,
        holds: impl Fn(Instance<'_>, &[String]) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.steps.add_test(pattern, holds);
        self
    }

    /// Adds a step as [`test`](Self::test) does, which says in its own words what is wrong.
    ///
    /// ```
    /// use ifcrules::{Failure, Rules, Value};
    ///
    /// let builder = Rules::builder().step("its tag must be in capitals", |instance, _| match instance.attribute("Tag") {
    ///     Value::Text(tag) if tag == tag.to_uppercase() => Ok(()),
    ///     Value::Text(tag) => Err(Failure::new("the tag has small letters").expected(tag.to_uppercase()).observed(tag)),
    ///     _ => Err(Failure::new("the tag is missing")),
    /// });
    /// ```
    pub fn step(
        mut self,
        pattern: &str,
        judge: impl Fn(Instance<'_>, &[String]) -> Result<(), Failure> + Send + Sync + 'static,
    ) -> Self {
        self.steps.add(pattern, judge);
        self
    }

    pub fn build(self) -> Result<Rules, Error> {
        let baseline = self.baseline.as_deref().map(read_baseline).transpose()?;
        let (roots, max_findings) = (self.roots()?, self.max_findings.unwrap_or(DEFAULT_MAX_FINDINGS));
        Ok(Rules { set: self.rule_set()?, max_findings, baseline, roots, pictures: self.pictures })
    }

    pub(crate) fn roots(&self) -> Result<Roots, Reason> {
        signatures::read_roots(&self.trust)
    }

    pub(crate) fn rule_set(&self) -> Result<RuleSet, Reason> {
        let only_texts = self.paths.is_empty() && !self.in_memory.texts.is_empty();
        let mut rules = if only_texts { Vec::new() } else { load::rules(&self.paths)? };
        rules.extend(self.in_memory.rules()?);
        load::add_those_that_always_run(&mut rules)?;
        for (entry, severity) in &self.severities {
            rules.iter_mut().filter(|rule| rule.is_named_by(entry)).for_each(|rule| rule.severity = *severity);
        }
        let mut rules = self.choice.apply(rules)?;
        Choice::leave_out(&self.ignore_if_present, &mut rules);
        if rules.iter().all(|rule| rule.defines_steps() || rule.is_unasked) {
            return Err(Reason::NothingChosen);
        }
        let mut set = RuleSet::new(self.steps.library()?, rules, Linting::UnlessBuiltin);
        if self.strict {
            set.make_strict();
        }
        Ok(set)
    }
}

pub(crate) fn read_baseline(path: &Path) -> Result<Baseline, Reason> {
    let mut baseline = Baseline::parse(&read_text(path)?)
        .map_err(|error| Reason::Invalid { path: path.to_owned(), cause: error.to_string() })?;
    baseline.set_location(path);
    Ok(baseline)
}

/// A file that people edit, in whatever encoding their editor chose.
pub(crate) fn read_text(path: &Path) -> Result<String, Reason> {
    let bytes = fs::read(path).map_err(Reason::unreadable(path))?;
    let text = ifcrules_engine::decode(&bytes)
        .map_err(|cause| Reason::Invalid { path: path.to_owned(), cause: cause.to_owned() })?;
    Ok(text.into_owned())
}
