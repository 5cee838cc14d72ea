//! The surfaces on which a curve lies.

use ifcrules_model::{Instance, attr, entity};
use rustc_hash::FxHashSet;

/// Those that all its parts name as their basis. Only curves in a surface's parameters name any.
pub fn common_surfaces(curve: Instance<'_>) -> Vec<Instance<'_>> {
    let (mut open, mut seen) = (vec![curve], FxHashSet::default());
    let mut common: Option<Vec<Instance<'_>>> = None;
    while let Some(part) = open.pop() {
        if part.is(entity!(IfcCompositeCurveOnSurface)) {
            let parents = part.get(attr!(Segments)).instances().filter_map(|it| it.get(attr!(ParentCurve)).instance());
            open.extend(parents.filter(|parent| seen.insert(parent.index())));
            continue;
        }
        let own = Some(part).filter(|part| part.is(entity!(IfcPcurve)));
        let pcurves = own.into_iter().chain(part.get(attr!(AssociatedGeometry)).instances().take(2));
        let mut surfaces: Vec<_> = pcurves.filter_map(|it| it.get(attr!(BasisSurface)).instance()).collect();
        surfaces.dedup();
        surfaces.retain(|surface| common.as_ref().is_none_or(|common| common.contains(surface)));
        common = Some(surfaces);
    }
    common.unwrap_or_default()
}
