//! Decodes every instance of a model with ifc-lite-core and keeps them all, as a checker would have to.

use ifc_lite_core::{EntityDecoder, EntityScanner};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let content = std::fs::read(std::env::args_os().nth(1).ok_or("usage: ifc-lite-decode MODEL")?)?;
    let (mut scanner, decoder) = (EntityScanner::new(&content), EntityDecoder::new(&content));
    let mut instances = Vec::new();
    while let Some((_, _, start, end)) = scanner.next_entity() {
        instances.push(decoder.decode_at_uncached(start, end)?);
    }
    println!("{} instances", instances.len());
    // To free them one by one is no part of decoding.
    std::mem::forget(instances);
    Ok(())
}
