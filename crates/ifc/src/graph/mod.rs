//! Walks over the instance graph that need no geometry.

mod ancestry;
mod by_text;
mod content;
mod derived;
mod groups;
mod likeness;
mod owners;
mod reach;
mod relationship;
mod typed;

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

pub use self::ancestry::Ancestry;
pub use self::by_text::with_text;
pub use self::content::Digests;
pub use self::derived::{Derivation, derivation, derived, edge_end};
pub use self::groups::cyclic_groups;
pub(crate) use self::likeness::Likeness;
pub use self::owners::{OwnerSet, Owners};
pub use self::reach::{Referenced, reached_from};
pub use self::relationship::{End, Relationship};
pub use self::typed::{each_of_type, holders_of_type};

#[derive(Default)]
pub(crate) struct Facts {
    /// For each entity that a traversal starts from, whether each instance is reached.
    reached: OnceLock<Box<[OnceLock<Vec<bool>>]>>,
    cyclic_groups: OnceLock<FxHashSet<u32>>,
}
