//! The steps that a program adds.

use std::sync::Arc;

use ifcrules_engine::{Defect, Library, Operation, Verdict};

use crate::error::Reason;
use crate::instance::Instance;

/// What a step written in Rust finds wrong with an instance. See [`RulesBuilder::step`](crate::RulesBuilder::step).
#[derive(Clone, Debug)]
#[must_use]
pub struct Failure(Box<Defect>);

impl Failure {
    /// The cause says what is wrong without names or measured values: it groups like findings, and keys baselines.
    pub fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Defect::new(cause.into())))
    }

    /// A sentence with the particulars. Without one, the cause is the message.
    pub fn message(self, message: impl Into<String>) -> Self {
        Self(Box::new(self.0.message(message.into())))
    }

    /// What the step asks for, such as `at most 2.5`.
    pub fn expected(self, expected: impl Into<String>) -> Self {
        Self(Box::new(self.0.expected(expected.into())))
    }

    /// What the model has instead.
    pub fn observed(self, observed: impl Into<String>) -> Self {
        Self(Box::new(self.0.observed(observed.into())))
    }
}

/// Is given the step's text, and then the groups of its pattern.
type Judge = dyn Fn(Instance<'_>, &[String], &mut Verdict) + Send + Sync;

/// Each with its regex.
#[derive(Clone, Default)]
pub(crate) struct OwnSteps(Vec<(String, Arc<Judge>)>);

impl OwnSteps {
    pub(crate) fn add(
        &mut self,
        pattern: &str,
        judge: impl Fn(Instance<'_>, &[String]) -> Result<(), Failure> + Send + Sync + 'static,
    ) {
        let judge = move |instance: Instance<'_>, groups: &[String], verdict: &mut Verdict| {
            if let Err(Failure(defect)) = judge(instance, &groups[1..]) {
                verdict.fail(|| *defect);
            }
        };
        self.0.push((pattern.to_owned(), Arc::new(judge)));
    }

    pub(crate) fn add_test(
        &mut self,
        pattern: &str,
        holds: impl Fn(Instance<'_>, &[String]) -> bool + Send + Sync + 'static,
    ) {
        let judge = move |instance: Instance<'_>, groups: &[String], verdict: &mut Verdict| {
            if !holds(instance, &groups[1..]) {
                verdict.fail(|| Defect::new(format!("does not satisfy `{}`", groups[0])));
            }
        };
        self.0.push((pattern.to_owned(), Arc::new(judge)));
    }

    /// The built-in steps and these.
    pub(crate) fn library(&self) -> Result<Library, Reason> {
        let mut library = ifcrules_steps::library();
        for (pattern, judge) in &self.0 {
            let judge = judge.clone();
            let bind = move |groups: Vec<String>| {
                let judge = judge.clone();
                Operation::instance_test(move |_, instance, verdict| judge(Instance(instance), &groups, verdict))
            };
            library.add(pattern, bind).map_err(|error| Reason::Pattern(error.to_string()))?;
        }
        Ok(library)
    }
}
