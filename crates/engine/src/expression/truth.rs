//! Three-valued logic. The third value comes with its reason, since `if present` excuses only one of the two.

/// Ordered so that `and` is the least of its sides and `or` the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    /// Unknown, because a value cannot be compared: an area with a length.
    Unfit,
    /// Unknown, because a value is missing.
    Missing,
    /// A body that it depends on cannot be built. That gives a warning, and neither a pass nor a fault.
    Unjudged,
    True,
}

impl Truth {
    pub(super) fn and(truths: impl Iterator<Item = Self>) -> Self {
        let mut least = Self::True;
        for truth in truths {
            least = least.min(truth);
            if least == Self::False {
                break;
            }
        }
        least
    }

    pub(super) fn or(truths: impl Iterator<Item = Self>) -> Self {
        let mut greatest = Self::False;
        for truth in truths {
            greatest = greatest.max(truth);
            if greatest == Self::True {
                break;
            }
        }
        greatest
    }
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::True => Self::False,
            Self::Unfit | Self::Missing | Self::Unjudged => self,
        }
    }
}
