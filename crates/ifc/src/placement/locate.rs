//! From the coordinates of a geometric item to those of the project.

use ifcrules_model::{EntityKey, Instance, attr, entity};
use nalgebra::{Matrix4, Point3, Vector3};
use rustc_hash::FxHashSet;

use super::world;
use crate::alignment::Joint;
use crate::frame::{axes, operator};
use crate::{Ifc, data};

/// A search that has looked at this many instances gives up, so that many findings in unused geometry stay cheap.
const MOST_VISITS: usize = 2_000;

/// A point of a geometric item or profile, in the project's coordinates and in metres, as the first product that
/// uses the item places it. Nothing if no product does.
pub fn locate(ifc: &Ifc, item: Instance<'_>, point: [f64; 3]) -> Option<[f64; 3]> {
    let mut seen = FxHashSet::from_iter([item]);
    let mut trail = vec![(item, Point3::from(point), users(item))];
    for _ in 0..MOST_VISITS {
        let (part, point, others) = trail.last_mut()?;
        if part.is(entity!(IfcProduct)) {
            let placement = part.get(attr!(ObjectPlacement)).instance();
            let placed = placement.map_or(Some(*point), |placement| Some(world(ifc, placement)? * *point))?;
            let metres = placed * data::length_scale(ifc);
            return metres.iter().all(|value| value.is_finite()).then_some(metres.into());
        }
        match others.next() {
            Some(user) if seen.insert(user) => {
                let moved = transform(*part, user).map_or(*point, |matrix| matrix.transform_point(point));
                trail.push((user, moved, users(user)));
            }
            Some(_) => {}
            None => drop(trail.pop()),
        }
    }
    None
}

/// Where two segments of an alignment meet, in the project's coordinates and in metres.
pub fn locate_joint(ifc: &Ifc, joint: &Joint<'_>) -> Option<[f64; 3]> {
    let (curve, point) = joint.on_curve(ifc)?;
    locate(ifc, curve, point)
}

/// What refers to a part on the way to a product, the shortest ways first.
fn users(part: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let schema = part.model().schema();
    let ways = [
        entity!(IfcProduct),
        entity!(IfcProductRepresentation),
        entity!(IfcRepresentationMap),
        entity!(IfcRepresentation),
        entity!(IfcGridAxis),
        entity!(IfcProfileDef),
        entity!(IfcRepresentationItem),
    ];
    ways.into_iter().flat_map(move |way| part.referrers_in(way.range(schema))).map(|(user, _)| user)
}

/// From the coordinates of a part to those of its user, where they differ.
fn transform(part: Instance<'_>, user: Instance<'_>) -> Option<Matrix4<f64>> {
    let placement = if user.is(entity!(IfcMappedItem)) {
        return operator(user.get(attr!(MappingTarget)).instance()?);
    } else if user.is(entity!(IfcMirroredProfileDef)) {
        return Some(Matrix4::new_nonuniform_scaling(&Vector3::new(-1.0, 1.0, 1.0)));
    } else if user.is(entity!(IfcDerivedProfileDef)) {
        return operator(user.get(attr!(Operator)).instance()?);
    } else if user.is(entity!(IfcRepresentationMap)) {
        user.get(attr!(MappingOrigin))
    } else if user.is(entity!(IfcCurveBoundedPlane)) && part.is(entity!(IfcCurve)) {
        user.get(attr!(BasisSurface)).get(attr!(Position))
    } else if part.is(entity!(IfcCurve)) || part.is(entity!(IfcProfileDef)) {
        // Swept solids and surfaces, and polygonal half spaces.
        user.get(attr!(Position))
    } else {
        return None;
    };
    Some(axes(placement.instance()?)?.to_homogeneous())
}
