//! Coordinates as keys of a hash map.

pub(super) type Key = [u64; 3];

/// Equal exactly when the coordinates are, with zero of either sign alike.
pub(super) fn key(coordinates: [f64; 3]) -> Key {
    coordinates.map(|coordinate| {
        let bits = (coordinate + 0.0).to_bits();
        // Round numbers differ only in their high bits, which a multiplicative hash cannot spread.
        bits ^ (bits >> 32)
    })
}
