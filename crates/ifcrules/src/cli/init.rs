//! `ifcrules init`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};

use super::CLEAN;
use super::output::{self, Terminal, harmless};

const FILES: [(&str, &str); 3] = [
    ("DOR001-fire-rating.feature", include_str!("template/DOR001-fire-rating.feature")),
    ("examples/fail-dor001-unrated-door.ifc", include_str!("template/fail-dor001-unrated-door.ifc")),
    ("examples/pass-dor001-rated-door.ifc", include_str!("template/pass-dor001-rated-door.ifc")),
];

pub(super) fn run(folder: &Path, terminal: &Terminal) -> Result<u8> {
    let files = FILES.map(|(name, text)| (folder.join(name), text));
    if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
        bail!("{} exists already; nothing was written", path.display());
    }
    fs::create_dir_all(folder.join("examples")).with_context(|| format!("cannot create {}", folder.display()))?;
    for (path, text) in &files {
        output::to_file(path, |out| out.write_all(text.as_bytes()))?;
        output::print(&format!("Created {}\n", harmless(&path.display().to_string())))?;
    }
    let folder = folder.display();
    let (test, check) = (
        terminal.bold(&format!("ifcrules test {folder}")),
        terminal.bold(&format!("ifcrules check MODEL --rules {folder}")),
    );
    output::print(&format!("\nTest the rule:  {test}\nCheck a model:  {check}\n"))?;
    Ok(CLEAN)
}
