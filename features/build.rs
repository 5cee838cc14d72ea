//! Embeds the rules and tables, but not the example models, in a release build.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut listing = String::new();
    if env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_none() {
        println!("cargo::rerun-if-changed=.");
        let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        for path in catalogue_files(&root)? {
            listing += &format!("({path:?}, include_bytes!({:?})),\n", root.join(&path));
        }
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("embedded.rs"), format!("&[{listing}]"))
}

include!("src/listing.rs");
