//! The dense index of a `#name` is its rank among all names.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use crate::parse::Part;

pub(crate) enum Names {
    /// A bit for each number from 0, which is small enough to stay in the cache.
    Dense { words: Vec<Word>, count: usize },
    /// Sorted, each once.
    Sparse(Vec<u64>),
}

pub(crate) struct Word {
    bits: u64,
    /// How many names the earlier words hold.
    before: u32,
}

impl Names {
    pub(super) fn new(parts: &[Part], records: usize) -> Self {
        let words = parts.iter().map(|part| part.highest_name).max().unwrap_or(0) / 64 + 1;
        if words > records as u64 + 1024 {
            let mut names: Vec<u64> = parts.par_iter().flat_map_iter(names_in).collect();
            names.par_sort_unstable();
            names.dedup();
            return Self::Sparse(names);
        }
        let bitmap: Vec<AtomicU64> = super::zeros(words as usize);
        parts.par_iter().for_each(|part| {
            // Neighbours mostly share a word, which then takes one atomic write.
            let (mut word, mut bits) = (0, 0);
            for name in names_in(part) {
                if name / 64 != word {
                    bitmap[word as usize].fetch_or(bits, Relaxed);
                    (word, bits) = (name / 64, 0);
                }
                bits |= 1 << (name % 64);
            }
            bitmap[word as usize].fetch_or(bits, Relaxed);
        });
        let mut count = 0;
        let ranked = |bits: u64| {
            let before = count;
            count += bits.count_ones();
            Word { bits, before }
        };
        let words = bitmap.into_iter().map(AtomicU64::into_inner).map(ranked).collect();
        Self::Dense { words, count: count as usize }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Dense { count, .. } => *count,
            Self::Sparse(names) => names.len(),
        }
    }

    #[inline]
    pub(crate) fn index(&self, name: u64) -> Option<u32> {
        match self {
            Self::Dense { words, .. } => {
                let (word, bit) = (words.get(usize::try_from(name / 64).ok()?)?, 1 << (name % 64));
                (word.bits & bit != 0).then(|| word.before + (word.bits & (bit - 1)).count_ones())
            }
            Self::Sparse(names) => names.binary_search(&name).ok().map(|index| index as u32),
        }
    }
}

fn names_in(part: &Part) -> impl Iterator<Item = u64> {
    part.records.iter().map(|record| part.segment.name(record.name))
}
