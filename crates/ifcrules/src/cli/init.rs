//! `ifcrules init`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use include_dir::{Dir, include_dir};

use super::CLEAN;
use super::output::{self, Terminal, harmless};

const FILES: [(&str, &str); 3] = [
    ("DOR001-fire-rating.feature", include_str!("template/DOR001-fire-rating.feature")),
    ("examples/fail-dor001-unrated-door.ifc", include_str!("template/fail-dor001-unrated-door.ifc")),
    ("examples/pass-dor001-rated-door.ifc", include_str!("template/pass-dor001-rated-door.ifc")),
];

static COORDINATION: Dir = include_dir!("$CARGO_MANIFEST_DIR/packs/coordination");
static ACCESSIBILITY: Dir = include_dir!("$CARGO_MANIFEST_DIR/packs/accessibility");
static BIM_BASIS_ILS: Dir = include_dir!("$CARGO_MANIFEST_DIR/packs/bim-basis-ils");

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Pack {
    /// Clashes, duplicates, storeys and the origin, within and across models
    Coordination,
    /// Doors, turning circles, ramps, stairs and headroom
    Accessibility,
    /// The Dutch BIM basis ILS
    BimBasisIls,
}

impl Pack {
    /// Its rules, and then its examples.
    fn files(self) -> Vec<(&'static Path, &'static [u8])> {
        let rules = match self {
            Self::Coordination => &COORDINATION,
            Self::Accessibility => &ACCESSIBILITY,
            Self::BimBasisIls => &BIM_BASIS_ILS,
        };
        rules.files().chain(rules.dirs().flat_map(Dir::files)).map(|file| (file.path(), file.contents())).collect()
    }
}

pub(super) fn run(folder: &Path, pack: Option<Pack>, terminal: &Terminal) -> Result<u8> {
    let files = match pack {
        Some(pack) => pack.files(),
        None => FILES.map(|(name, text)| (Path::new(name), text.as_bytes())).to_vec(),
    };
    let files: Vec<_> = files.into_iter().map(|(name, bytes)| (folder.join(name), bytes)).collect();
    if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
        bail!("{} exists already; nothing was written", path.display());
    }
    fs::create_dir_all(folder.join("examples")).with_context(|| format!("cannot create {}", folder.display()))?;
    for (path, bytes) in &files {
        output::to_file(path, |out| out.write_all(bytes))?;
        if pack.is_none() || path.parent() == Some(folder) {
            output::print(&format!("Created {}\n", harmless(&path.display().to_string())))?;
        }
    }
    let rules = if pack.is_some() { "rules: " } else { "rule:  " };
    let folder = folder.display();
    let (test, check) = (
        terminal.bold(&format!("ifcrules test {folder}")),
        terminal.bold(&format!("ifcrules check MODEL --rules {folder}")),
    );
    output::print(&format!("\nTest the {rules}{test}\nCheck a model:  {check}\n"))?;
    Ok(CLEAN)
}
