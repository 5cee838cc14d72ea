//! Meshes every element of a model with ifc-lite-processing, at its default quality.

/// It recurses, and its authors run it on such stacks.
const STACK_BYTES: usize = 256 << 20;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let content = std::fs::read(std::env::args_os().nth(1).ok_or("usage: ifc-lite-bodies MODEL")?)?;
    let work = move || {
        let result = ifc_lite_processing::process_geometry(&content[..]);
        println!("{} meshes", result.meshes.len());
        std::mem::forget(result);
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work)?.join().map_err(|_| "it panicked".into())
}
