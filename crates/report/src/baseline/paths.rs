//! The paths of models, compared as the file system does.

use std::path::{Component, Path, PathBuf};

/// Whether `Tower.ifc` and `tower.ifc` are one name. The default is what this system's disks usually do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetterCase {
    Matters,
    Ignored,
}

impl Default for LetterCase {
    fn default() -> Self {
        if cfg!(any(windows, target_os = "macos")) { Self::Ignored } else { Self::Matters }
    }
}

impl LetterCase {
    pub fn fold(self, path: &str) -> String {
        match self {
            Self::Matters => path.to_owned(),
            Self::Ignored => path.to_lowercase(),
        }
    }
}

/// The path as a baseline names it, the same on every system: with `/`, and without `.` or a needless `..`.
pub(super) fn portable(path: &str) -> String {
    let path = path.replace('\\', "/");
    let path = path.replacen("//?/UNC/", "//", 1).replacen("//?/", "", 1);
    let rest = path.trim_start_matches('/');
    let root = &path[..(path.len() - rest.len()).min(2)];
    let mut parts = Vec::new();
    for part in rest.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    format!("{root}{}", parts.join("/"))
}

/// How many parts at the ends of two portable paths agree. A part of `pattern` may hold one `*`.
pub(super) fn common_end(pattern: &str, path: &str) -> usize {
    let agree = |(pattern, part): &(&str, &str)| match pattern.split_once('*') {
        Some((start, end)) => part.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == part,
    };
    pattern.rsplit('/').zip(path.rsplit('/')).take_while(agree).count()
}

/// Whether all parts agree.
pub(super) fn fits(pattern: &str, path: &str) -> bool {
    common_end(pattern, path) == pattern.split('/').count().max(path.split('/').count())
}

/// The real folder of a baseline's file.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Home(PathBuf);

impl Home {
    pub(super) fn of(file: &Path) -> Option<Self> {
        let file = file.canonicalize().ok().or_else(|| in_real_folder(file))?;
        Some(Self(file.parent()?.to_owned()))
    }

    /// The way from here to a model, which is the same from whichever folder the command is run.
    pub(super) fn way_to(&self, model: &Path) -> Option<PathBuf> {
        // A link such as `latest/` keeps its name, as it is there to outlast what it points to.
        let absolute = std::path::absolute(model).ok()?;
        if let Ok(below) = absolute.strip_prefix(&self.0)
            && !below.components().any(|part| part == Component::ParentDir)
        {
            return Some(below.to_owned());
        }
        let model = in_real_folder(model)?;
        let shared = self.0.components().zip(model.components()).take_while(|(a, b)| a == b).count();
        if shared == 0 {
            // On another drive.
            return Some(model);
        }
        let up = self.0.components().skip(shared).map(|_| Component::ParentDir);
        Some(up.chain(model.components().skip(shared)).collect())
    }

    /// The real path of the file that a section names, if it is there.
    pub(super) fn find(&self, section: &str) -> Option<PathBuf> {
        self.0.join(portable(section)).canonicalize().ok()
    }
}

fn in_real_folder(file: &Path) -> Option<PathBuf> {
    Some(std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?.join(file.file_name()?))
}
