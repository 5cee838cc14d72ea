//! What a model says about its elements: units, properties, types, materials, classification and location.

mod classification;
mod datum;
mod duplicate;
mod location;
mod material;
mod measure;
mod memo;
mod property;
mod symbol;
mod typing;
mod units;

use std::sync::OnceLock;

use ifcrules_model::Value;
use ifcrules_schema::EntityId;
use rustc_hash::FxHashMap;

pub use classification::{Classified, classifications, classifications_in};
pub use datum::{Datum, each_value};
pub use duplicate::twin;
pub use location::{container, count_within, each_within, host, parent};
pub use material::{each_material, has_material};
pub use measure::Measure;
pub(crate) use memo::Memo;
pub use property::{Found, PropertyQuery, Scope, SetKind, each_property, each_property_set, members};
pub use symbol::{Dimension, Unit, symbols};
pub use typing::{predefined_type, type_object};
pub(crate) use units::angle_scale;
pub(crate) use units::si_unit;
pub use units::{Measured, declared_unit, length_scale, length_symbol, read_unit, si_factor, unit_label, unit_of};

/// Instances are held by their index.
#[derive(Default)]
pub(crate) struct Facts {
    /// By measure.
    units: OnceLock<Vec<units::ProjectUnit>>,
    /// The members of large sets and the sets of large types, by name.
    long_lists: OnceLock<FxHashMap<u32, Vec<u32>>>,
    edges: OnceLock<Vec<location::Edge>>,
    parents: OnceLock<FxHashMap<u32, u32>>,
    /// By the containers' entity range.
    containers: Memo<(u16, u16), FxHashMap<u32, u32>>,
    /// By the whole's entity and the parts' entity range.
    counts: Memo<(EntityId, u16, u16), FxHashMap<u32, usize>>,
    /// The same key, to pairs of a whole and a part.
    contents: Memo<(EntityId, u16, u16), Vec<(u32, u32)>>,
    /// By entity and the bits of the tolerance.
    twins: Memo<(EntityId, u64), FxHashMap<u32, u32>>,
    wholes: OnceLock<material::Wholes>,
    materials_of_wholes: OnceLock<FxHashMap<u32, Vec<u32>>>,
}

/// Text that is not blank.
fn filled(value: Value<'_>) -> Option<&str> {
    value.text().filter(|text| !text.trim().is_empty())
}
