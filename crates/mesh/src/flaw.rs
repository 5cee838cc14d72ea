//! Why a mesh cannot be made.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NoArea,
    NoVolume,
    NoLength,
    CrossesItself,
    UnlikeSections,
    SharpTurn,
    OffSurface,
    OpenOperand,
    FailedBoolean,
    TooIntricate,
}

/// What follows the name of the thing that has it.
impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::NoArea => "encloses no area",
            Self::NoVolume => "encloses no volume",
            Self::NoLength => "has no length",
            Self::CrossesItself => "has a boundary that crosses itself or another",
            Self::UnlikeSections => "has sections with different numbers of boundaries",
            Self::SharpTurn => "follows a curve that turns back on itself",
            Self::OffSurface => "has boundaries that do not enclose a part of its surface",
            Self::OpenOperand => "cuts or joins a shape that is not closed",
            Self::FailedBoolean => "cuts or joins shapes for which no closed result is found",
            Self::TooIntricate => "is too intricate",
        })
    }
}
