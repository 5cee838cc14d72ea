//! Finding files in folders.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::error::Reason;

#[cfg(feature = "suite")]
pub(crate) const MODELS: &[&str] = &[".ifc", ".ifczip", ".ifc.gz"];
pub(crate) const RULES: &[&str] = &[".feature"];
#[cfg(feature = "cli")]
pub(crate) const TABLES: &[&str] = &[".csv", ".tsv", ".txt"];

/// The files under a folder whose names end in one of these ways, in any letter case, in order.
pub(crate) fn files_in(folder: &Path, endings: &[&str]) -> Result<Vec<PathBuf>, Reason> {
    let is_hidden = |entry: &walkdir::DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    // Cargo marks its output, which can hold copies of rules and models.
    let is_cache = |entry: &walkdir::DirEntry| entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists();
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !(is_hidden(entry) || is_cache(entry))) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && ends_in(entry.path(), endings) => files.push(entry.into_path()),
            Ok(_) => {}
            Err(error) if error.loop_ancestor().is_some() => {}
            // A broken link is reported by whoever opens it, if it is one of the files that are wanted.
            Err(error) => match error.path().map(Path::to_owned) {
                Some(path) if path.is_symlink() && !path.exists() => {
                    files.extend(ends_in(&path, endings).then_some(path))
                }
                path => return Err(Reason::unreadable(path.unwrap_or_else(|| folder.to_owned()))(error.into())),
            },
        }
    }
    Ok(files)
}

pub(crate) fn ends_in(path: &Path, endings: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    endings.iter().any(|ending| name.ends_with(ending))
}
