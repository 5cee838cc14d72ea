//! From byte offsets to places, without walking the text for each.

use std::ops::Range;

use crate::document::Place;

/// In bytes. A minified file is one line, so the start of the line is too far to count from.
const BLOCK: usize = 256;

pub(super) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    characters_before_block: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += characters(block);
            Some(*total)
        });
        Self { text, starts, characters_before_block: std::iter::once(0).chain(totals).collect() }
    }

    /// No longer than the rest of its first line.
    pub(super) fn place(&self, range: Range<usize>) -> Place {
        let line = self.starts.partition_point(|start| *start <= range.start);
        let line_end = self.starts.get(line).map_or(self.text.len(), |next| next - 1);
        let start = self.characters_before(range.start);
        let length = self.characters_before(range.end.min(line_end)).saturating_sub(start).max(1);
        Place { line, column: start - self.characters_before(self.starts[line - 1]) + 1, length }
    }

    fn characters_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.characters_before_block[block] + characters(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| **byte & 0xC0 != 0x80).count()
}
