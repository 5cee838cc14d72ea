//! Rules that are ready to run on any number of models.

use ifcrules_ifc::Ifc;
use ifcrules_report::{Category, Diagnostic, RuleReport, Severity, Status};
use ifcrules_schema::SchemaId;
use once_cell::sync::OnceCell;
use rayon::prelude::*;

use crate::library::Library;
use crate::phrases::{Call, Resolver};
use crate::plan::{Plan, slips};
use crate::rule::Rule;
use crate::run::{self, RunOptions};
use crate::table::Tables;

pub struct RuleSet {
    pub(crate) library: Library,
    pub(crate) tables: Tables,
    /// Those that define phrases too.
    pub(crate) files: Vec<Rule>,
    pub(crate) resolved: Vec<Resolved>,
    pub(crate) lints: bool,
    plans: [OnceCell<Plan>; 3],
    diagnostics: Vec<Diagnostic>,
}

pub(crate) struct Resolved {
    /// The calls of each scenario.
    pub(crate) scenarios: Vec<Vec<Call>>,
    /// For each scenario, how many of its calls come before a slip that leaves nothing to check.
    pub(crate) usable: Vec<usize>,
    /// Why the rule cannot run.
    pub(crate) broken: Option<String>,
}

/// Looking for slips plans every rule for all three schemas, which the tested built-in rules can be spared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Linting {
    Always,
    UnlessBuiltin,
}

impl RuleSet {
    pub fn new(library: Library, files: Vec<Rule>, linting: Linting) -> Self {
        let mut diagnostics = Vec::new();
        let mut resolver = Resolver::new(&library, &files);
        let resolve = |(file, rule): (usize, &Rule)| {
            let (mut errors, mut warnings): (Vec<_>, Vec<_>) =
                rule.diagnostics.iter().cloned().partition(|found| found.severity == Severity::Error);
            let scenarios = resolver.resolve(file, &mut errors, &mut warnings);
            let broken = errors.first().map(located);
            diagnostics.extend(errors.into_iter().chain(warnings));
            Resolved { usable: scenarios.iter().map(Vec::len).collect(), scenarios, broken }
        };
        let resolved = files.iter().enumerate().map(resolve).collect();
        let lints = linting == Linting::Always || files.iter().any(|rule| rule.origin.folder.is_some());
        let mut set = Self {
            tables: Tables::new(library.tables),
            library,
            files,
            resolved,
            lints,
            plans: Default::default(),
            diagnostics,
        };
        if lints {
            let plans: Vec<&Plan> = SchemaId::ALL.par_iter().map(|&schema| set.plan(schema)).collect();
            let slips = slips::find(&set, &plans);
            slips.apply(&mut set.resolved, &mut set.diagnostics);
        }
        set.diagnostics.sort();
        set.diagnostics.dedup();
        set
    }

    /// The slips and errors in the rule files.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The rules, and the files that define phrases.
    pub fn files(&self) -> &[Rule] {
        &self.files
    }

    /// Makes every rule with a slip a broken one.
    pub fn make_strict(&mut self) {
        self.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Error);
        for (rule, resolved) in self.files.iter().zip(&mut self.resolved) {
            let path = rule.path_text();
            let slip = self.diagnostics.iter().find(|diagnostic| diagnostic.path == path);
            resolved.broken = resolved.broken.take().or(slip.map(located));
        }
    }

    /// Each rule's verdict, with all its findings. On a model of an unknown schema, only rules that need none.
    pub fn check(&self, ifc: &Ifc, options: &RunOptions<'_>) -> Vec<RuleReport> {
        run::run(self, self.plan(ifc.model().schema().id()), ifc, options)
    }

    /// The entries that the rules have in a report, before any model is checked.
    pub fn entries(&self) -> Vec<RuleReport> {
        let plan = self.plan(SchemaId::Ifc4x3);
        self.rule_indexes().map(|file| self.entry(file, plan)).collect()
    }

    pub(crate) fn entry(&self, file: usize, plan: &Plan) -> RuleReport {
        let (rule, broken) = (&self.files[file], &self.resolved[file].broken);
        RuleReport {
            code: rule.code.clone(),
            version: rule.version,
            title: rule.title.clone(),
            category: if plan.rules[file].is_usage && !rule.has_tag("required") {
                Category::Usage
            } else {
                rule.category()
            },
            status: if broken.is_some() { Status::Error } else { Status::NotApplicable },
            message: broken.clone(),
            severity: rule.severity,
            path: rule.path_text(),
            description: rule.description.clone(),
            why: rule.why.clone(),
            fix: rule.fix.clone(),
            differs: rule.differs.clone(),
            ..RuleReport::default()
        }
    }

    pub(crate) fn rule_indexes(&self) -> impl Iterator<Item = usize> {
        (0..self.files.len()).filter(|&file| !self.files[file].defines_steps())
    }

    fn plan(&self, schema: SchemaId) -> &Plan {
        self.plans[schema as usize].get_or_init(|| Plan::new(self, schema.schema()))
    }
}

/// A diagnostic as the one-line reason of a rule that cannot run.
pub(crate) fn located(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    format!("{}:{}: {}{help}", diagnostic.path, diagnostic.line, diagnostic.message)
}
