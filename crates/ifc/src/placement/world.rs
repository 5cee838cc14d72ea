//! Object placements in the project's coordinates.

use std::sync::{PoisonError, RwLock};

use ifcrules_model::{Instance, attr, entity};
use nalgebra::Isometry3;
use rustc_hash::FxHashMap;

use super::{Linear, grid};
use crate::Ifc;
use crate::frame::axes;

/// The placements that were asked for, and all that they are relative to.
pub(super) type Known = RwLock<FxHashMap<u32, Option<Isometry3<f64>>>>;

/// A local, linear or grid placement in the project's coordinates. Nothing if it, or one that it is relative to, is
/// broken or on a cycle.
pub fn world(ifc: &Ifc, object_placement: Instance<'_>) -> Option<Isometry3<f64>> {
    let known = &ifc.placement.world;
    let mut chain: Vec<Instance<'_>> = Vec::new();
    let mut next = Some(object_placement);
    let mut frame = loop {
        let Some(placement) = next else {
            break Some(Isometry3::identity());
        };
        if let Some(&frame) = known.read().unwrap_or_else(PoisonError::into_inner).get(&placement.index()) {
            break frame;
        }
        // Floyd's test: on a cycle, the walk meets the placement half-way along it.
        if chain.get(chain.len() / 2) == Some(&placement) {
            break None;
        }
        chain.push(placement);
        next = parent(placement);
    };
    for &placement in chain.iter().rev() {
        frame = frame.and_then(|parent| Some(parent * relative(ifc, placement)?));
        known.write().unwrap_or_else(PoisonError::into_inner).insert(placement.index(), frame);
    }
    frame
}

fn parent(placement: Instance<'_>) -> Option<Instance<'_>> {
    // Axes are drawn in their grid's coordinates, and only IFC4.3 lets a grid placement name those.
    let of_grid = placement.is(entity!(IfcGridPlacement)).then(|| grid::grid_of(placement)).flatten();
    of_grid
        .and_then(|grid| grid.get(attr!(ObjectPlacement)).instance())
        .or(placement.get(attr!(PlacementRelTo)).instance())
}

fn relative(ifc: &Ifc, placement: Instance<'_>) -> Option<Isometry3<f64>> {
    if placement.is(entity!(IfcGridPlacement)) {
        grid::relative(ifc, placement)
    } else if placement.is(entity!(IfcLinearPlacement)) {
        let fallback = || axes(placement.get(attr!(CartesianPosition)).instance()?);
        Linear::read(ifc, placement).ok().map(|linear| linear.frame).or_else(fallback)
    } else {
        axes(placement.get(attr!(RelativePlacement)).instance()?)
    }
}
