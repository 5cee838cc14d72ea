//! The built-in rule catalogue. Internal to ifcrules, without a stable API.
//!
//! A debug build reads it from disk, so that a changed rule needs no recompiling. A release build embeds it.

use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

pub type Contents = Cow<'static, [u8]>;

const EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));
const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// Each feature file, with its path in the catalogue.
pub fn rules() -> io::Result<Vec<(String, Contents)>> {
    let paths = match EMBEDDED {
        [] => catalogue_files(Path::new(FOLDER))?,
        files => files.iter().map(|(path, _)| (*path).to_owned()).collect(),
    };
    paths
        .into_iter()
        .filter(|path| path.ends_with(".feature"))
        .map(|path| read(&path).map(|text| (path, text)))
        .collect()
}

/// A table by its path under `resources/`.
pub fn table(path: &str) -> Option<Contents> {
    read(&format!("resources/{path}")).ok()
}

fn read(path: &str) -> io::Result<Contents> {
    match EMBEDDED.iter().find(|(known, _)| *known == path) {
        Some((_, contents)) => Ok(Cow::Borrowed(contents)),
        None if EMBEDDED.is_empty() => fs::read(Path::new(FOLDER).join(path)).map(Cow::Owned),
        None => Err(io::ErrorKind::NotFound.into()),
    }
}

include!("listing.rs");
