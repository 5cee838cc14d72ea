//! Verifies the signatures while the text is at hand, since the model does not keep it.

use std::io;

use ifcrules_signature::{Signature, Verifier};

use super::CHUNK_SIZE;
use super::lines::{Lines, in_file};
use crate::input::Source;

/// No signature stands before `start`, which is at the line and column `first`.
pub(super) fn verify(source: &Source, start: u64, first: (u64, u64)) -> io::Result<Vec<Signature>> {
    let (mut tail_buffer, mut buffer) = (Vec::new(), Vec::new());
    let tail = source.read(start..source.len(), &mut tail_buffer)?;
    let Some(mut verifier) = Verifier::new(tail) else { return Ok(Vec::new()) };
    for part in (0..start).step_by(CHUNK_SIZE) {
        verifier.read(source.read(part..start.min(part + CHUNK_SIZE as u64), &mut buffer)?);
    }
    let mut lines = Lines::default();
    Ok(verifier.finish(|offset| {
        lines.advance_to(tail, offset);
        in_file(first, lines.place())
    }))
}
