//! Reads models and lists their problems. The benchmark runs it to time reading alone.

use std::path::PathBuf;

use ifcrules_model::{Model, ReadError};

fn main() -> Result<(), ReadError> {
    for path in std::env::args_os().skip(1).map(PathBuf::from) {
        let model = Model::open(&path)?;
        println!("{}: {} instances of {}", path.display(), model.len(), model.schema_identifier());
        for problem in model.problems().iter().take(10) {
            println!("  {problem}");
        }
    }
    Ok(())
}
