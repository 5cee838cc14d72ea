//! What the schemas compute to tell whether a construct is well formed. Numbers are taken exactly as written.

mod contexts;
mod directions;
mod exponents;
mod knots;
mod surfaces;

pub use self::contexts::{ContextDifference, context_difference};
pub use self::directions::sine_between;
pub use self::exponents::exponents;
pub use self::knots::{Course, knot_fault};
pub use self::surfaces::common_surfaces;
