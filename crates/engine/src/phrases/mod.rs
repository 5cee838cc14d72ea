//! From the steps that a scenario writes to calls of library steps, through the phrases that users define.

mod defined;
mod disguised;
mod lookup;
mod resolver;

use std::sync::Arc;

use ifcrules_report::Text;

pub(crate) use self::resolver::Resolver;
use crate::library::Match;
use crate::rule::WrittenStep;

/// A line of one of the set's files.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SourceLine {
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
    pub(crate) place: SourceLine,
    /// The author's wording of its findings. That of the step which uses a phrase wins over the definition's.
    pub(crate) message: Option<Text>,
    /// Where the message's text starts.
    pub(crate) message_place: SourceLine,
    /// The cause that the author gives its findings. It is handed down as the message is.
    pub(crate) cause: Option<Text>,
}

#[derive(Clone)]
pub(crate) enum CallKind {
    Step(Arc<Match>),
    /// Around the steps of a phrase that tests: they leave the selection where it was.
    Enter,
    Leave,
}

impl Call {
    /// Its kind is settled once its text has been looked up.
    fn new(file: usize, step: &WrittenStep, written: usize) -> Self {
        Self {
            kind: CallKind::Enter,
            text: step.text.clone(),
            asserts: step.asserts,
            written,
            place: SourceLine { file, line: step.line },
            message: step.message.clone(),
            message_place: SourceLine { file, line: step.message_line },
            cause: step.cause.clone(),
        }
    }

    pub(crate) fn step(&self) -> Option<&Match> {
        if let CallKind::Step(step) = &self.kind { Some(step) } else { None }
    }

    pub(crate) fn is_test(&self) -> bool {
        self.asserts && matches!(self.kind, CallKind::Step(_))
    }
}
