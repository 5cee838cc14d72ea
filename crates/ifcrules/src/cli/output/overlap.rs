//! Keeping a run from writing over what it reads, or one output over another.

use std::io;
use std::path::Path;

use anyhow::{Result, bail};
use ifcrules_report::LetterCase;
use same_file::Handle;

use super::file::{is_stream, real_path};

/// What a file is, by whichever path or link it is reached.
#[derive(PartialEq)]
enum Identity {
    Open(Handle),
    /// The real path of one that does not exist yet, or cannot be opened.
    Path(String),
}

impl Identity {
    /// None for a device or a pipe: it holds nothing to lose, and opening it may block.
    fn of(path: &Path) -> Option<Self> {
        let by_path = |_| Self::Path(LetterCase::default().fold(&real_path(path).to_string_lossy()));
        (!is_stream(path)).then(|| Handle::from_path(path).map_or_else(by_path, Self::Open))
    }

    fn of_redirected(stream: io::Result<Handle>) -> Option<Self> {
        stream.ok().filter(|stream| stream.as_file().metadata().is_ok_and(|it| it.is_file())).map(Self::Open)
    }
}

pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || Identity::of(a).is_some_and(|a| Some(a) == Identity::of(b))
}

/// The files that a run is going to write, each with the words for it.
#[derive(Default)]
pub(in crate::cli) struct Outputs(Vec<(String, Identity)>);

impl Outputs {
    pub(in crate::cli) fn add(&mut self, what: &str, path: &Path) -> Result<()> {
        self.push(format!("{what} {}", path.display()), Identity::of(path))
    }

    pub(super) fn add_standard_output(&mut self) -> Result<()> {
        self.push("standard output".to_owned(), Identity::of_redirected(Handle::stdout()))
    }

    /// Whether any of them holds something that could be lost.
    pub(in crate::cli) fn has_content(&self) -> bool {
        self.0.iter().any(|(_, output)| match output {
            Identity::Open(handle) => handle.as_file().metadata().is_ok_and(|metadata| metadata.len() > 0),
            Identity::Path(_) => false,
        })
    }

    /// Fails if this input is one of the outputs.
    pub(in crate::cli) fn spare(&self, what: &str, path: &Path) -> Result<()> {
        if self.0.is_empty() || path.as_os_str().is_empty() {
            return Ok(());
        }
        self.refuse(&format!("{what} {}", path.display()), Identity::of(path).as_ref())
    }

    pub(in crate::cli) fn spare_standard_input(&self) -> Result<()> {
        self.refuse("the model on standard input", Identity::of_redirected(Handle::stdin()).as_ref())
    }

    fn push(&mut self, name: String, identity: Option<Identity>) -> Result<()> {
        self.refuse(&name, identity.as_ref())?;
        self.0.extend(identity.map(|identity| (name, identity)));
        Ok(())
    }

    fn refuse(&self, other: &str, identity: Option<&Identity>) -> Result<()> {
        if let Some((output, _)) = self.0.iter().find(|(_, output)| Some(output) == identity) {
            bail!("will not write {output}: it is the same file as {other}");
        }
        Ok(())
    }
}
