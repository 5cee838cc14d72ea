//! The height from which the elevations of storeys are measured.

use ifcrules_mesh::TOUCHING;
use ifcrules_model::{EntityKey, Instance, attr, entity};

use crate::{Ifc, body, data};

/// In the project's coordinates, for the building that the element is in.
pub fn datum(ifc: &Ifc, element: Instance<'_>) -> f64 {
    struct Datum(f64);
    let buildings = entity!(IfcBuilding).range(ifc.model().schema());
    let only = Some(ifc.model().all(buildings)).filter(|_| ifc.model().indexes_of(buildings).len() == 1);
    let building = data::container(ifc, element, buildings).or_else(|| only?.next());
    building.map_or(0.0, |building| ifc.cached(building.index().into(), || Datum(of_building(ifc, building))).0)
}

/// The standard has the building's own origin. Some programs state elevations from another height, which then shows
/// in the placement of every storey.
fn of_building(ifc: &Ifc, building: Instance<'_>) -> f64 {
    let height = |product| Some(body::place(ifc, product)?.translation.z);
    let storeys = building.inverse(attr!(IsDecomposedBy)).flat_map(|it| it.get(attr!(RelatedObjects)).instances());
    let placed = storeys.filter(|storey| !storey.get(attr!(ObjectPlacement)).is_unset());
    let offset = |storey| Some(height(storey)? - storey.get(attr!(Elevation)).number()? * data::length_scale(ifc));
    match placed.filter_map(offset).collect::<Vec<_>>()[..] {
        [only] if only.abs() < TOUCHING => 0.0,
        [first, ref others @ ..] if !others.is_empty() && others.iter().all(|it| (it - first).abs() < TOUCHING) => {
            first
        }
        _ => height(building).unwrap_or(0.0),
    }
}
