//! Whether two geometric contexts have the same coordinate system.

use ifcrules_model::{Instance, Value, attr};
use nalgebra::Vector3;

use crate::frame::{point, z_and_x};
use crate::graph::derived;

/// What a context without a precision is compared by.
const DEFAULT_PRECISION: f64 = 1e-6;
const PRECISION_RATIO: f64 = 1.001;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ContextDifference {
    /// The two precisions, which differ or are not between 0 and 1.
    Precision(f64, f64),
    Axes,
    Origin,
}

/// To the first one's precision. Contexts that share their placement never differ.
pub fn context_difference(first: Instance<'_>, other: Instance<'_>) -> Option<ContextDifference> {
    let [Some(a), Some(b)] = [first, other].map(|context| inherited(context, "WorldCoordinateSystem").instance())
    else {
        return None;
    };
    if a == b {
        return None;
    }
    let [own, theirs] = [first, other].map(|it| inherited(it, "Precision").number().unwrap_or(DEFAULT_PRECISION));
    if !(own > 0.0 && theirs < 1.0 && own <= PRECISION_RATIO * theirs && theirs <= PRECISION_RATIO * own) {
        return Some(ContextDifference::Precision(own, theirs));
    }
    let differ = |difference: Vector3<f64>| difference.amax() >= own;
    let axes = |placement: Instance<'_>| z_and_x(placement.get(attr!(Axis)), placement.get(attr!(RefDirection)));
    if let (Some([z, x]), Some([other_z, other_x])) = (axes(a), axes(b))
        && (differ(x - other_x) || differ(z.cross(&x) - other_z.cross(&other_x)))
    {
        return Some(ContextDifference::Axes);
    }
    let origin = |placement: Instance<'_>| point(placement.get(attr!(Location)).instance()?);
    differ(origin(a)? - origin(b)?).then_some(ContextDifference::Origin)
}

/// A subcontext derives what a context states.
fn inherited<'m>(context: Instance<'m>, name: &str) -> Value<'m> {
    match derived(context, name) {
        Value::Unset => context.get(&context.model().schema().attribute(name)),
        value => value,
    }
}
