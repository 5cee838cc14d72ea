//! Look-up by name in any letter case.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

#[derive(Debug)]
pub(crate) struct Names<T>(FxHashMap<Caseless<'static>, T>);

impl<T: Copy> Names<T> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(FxHashMap::with_capacity_and_hasher(capacity, Default::default()))
    }

    /// Adds the name unless it is there, and returns what it stands for.
    pub(crate) fn add(&mut self, name: &'static str, value: T) -> T {
        *self.0.entry(Caseless(name)).or_insert(value)
    }

    pub(crate) fn find(&self, name: &str) -> Option<T> {
        let map: &FxHashMap<Caseless<'_>, T> = &self.0;
        map.get(&Caseless(name)).copied()
    }
}

#[derive(Debug, Eq)]
struct Caseless<'a>(&'a str);

impl PartialEq for Caseless<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || self.0.eq_ignore_ascii_case(other.0)
    }
}

impl Hash for Caseless<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The two cases of a letter differ in this bit alone.
        const CASE: u8 = 0x20;
        let (words, rest) = self.0.as_bytes().as_chunks::<8>();
        for word in words {
            state.write_u64(u64::from_ne_bytes(*word) | u64::from_ne_bytes([CASE; 8]));
        }
        state.write_u64(rest.iter().fold(0, |word, byte| word << 8 | u64::from(byte | CASE)));
    }
}
