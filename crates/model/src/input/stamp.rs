//! Tells whether a file was written to while it was read.

use std::fs::File;
use std::time::SystemTime;

use crate::{Problem, ProblemKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    /// None for a pipe or a device, which is written to as a matter of course.
    pub(crate) fn of(file: &File) -> Option<Self> {
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file())?;
        Some(Self { length: metadata.len(), modified: metadata.modified().ok() })
    }

    /// Nothing tells where the file changed, so the problem stands at its start.
    pub(crate) fn change_in(self, file: &File) -> Option<Problem> {
        let now = Self::of(file).filter(|now| *now != self)?;
        let detail = if now.length == self.length {
            "it was modified, and kept its size".to_owned()
        } else {
            format!("its size went from {} to {} bytes", self.length, now.length)
        };
        Some(Problem::new(ProblemKind::Changed, (1, 1), detail))
    }
}
