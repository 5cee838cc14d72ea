//! Which relation is meant where only the entities say so: `its storey`, `its doors`, `it must have a window`.

use ifcrules_engine::Shape;
use ifcrules_ifc::data::{Entities, Relation};
use ifcrules_schema::Schema;

/// From the outermost place inwards. Anything else is in all of them.
const PLACES: [&[&str]; 5] = [
    &["IfcContext", "IfcProject"],
    &["IfcSite"],
    &["IfcBuilding", "IfcFacility"],
    &["IfcBuildingStorey", "IfcFacilityPart"],
    &["IfcSpatialElement"],
];
/// A space has these around it rather than in it.
const ENCLOSURE: &[&str] =
    &["IfcDoor", "IfcWindow", "IfcWall", "IfcSlab", "IfcRoof", "IfcCurtainWall", "IfcOpeningElement"];

pub(crate) enum Way {
    /// To the nearest.
    Up(Relation),
    Along(Relation),
    /// Contained in a space, or bounding it.
    Unclear,
}

pub(crate) fn entities(schema: &Schema, names: &[&str]) -> Entities {
    names.iter().filter_map(|name| Entities::named(schema, name)).fold(Entities::default(), |all, one| all.union(&one))
}

/// Whether all of the shape is of these entities.
pub(crate) fn is_all(schema: &Schema, shape: &Shape, names: &[&str]) -> bool {
    let wanted = Shape::instances(entities(schema, names).ranges()).entities;
    !shape.entities.is_empty() && shape.entities.iter().all(|entity| wanted.contains(entity))
}

/// The outermost and the innermost level of the shape's entities.
fn levels(schema: &Schema, shape: &Shape) -> (usize, usize) {
    let places = PLACES.map(|names| Shape::instances(entities(schema, names).ranges()).entities);
    let levels =
        shape.entities.iter().map(|it| places.iter().position(|place| place.contains(it)).unwrap_or(PLACES.len()));
    levels.fold((PLACES.len(), 0), |(outermost, innermost), level| (outermost.min(level), innermost.max(level)))
}

pub(crate) fn between(schema: &Schema, from: &Shape, to: &Shape, is_plural: bool) -> Way {
    let (is_from, is_to) = (|names| is_all(schema, from, names), |names| is_all(schema, to, names));
    let ((from_outermost, from_innermost), (to_outermost, to_innermost)) = (levels(schema, from), levels(schema, to));
    let is_place = to_innermost < PLACES.len();
    match () {
        () if is_to(&["IfcGroup"]) => Way::Along(Relation::Groups),
        () if is_from(&["IfcGroup"]) => Way::Along(Relation::Members),
        () if is_to(&["IfcTypeObject"]) => Way::Up(Relation::Type),
        () if is_from(&["IfcTypeObject"]) => Way::Along(Relation::Occurrences),
        () if is_to(&["IfcPort"]) => Way::Along(Relation::Ports),
        () if is_from(&["IfcDoor", "IfcWindow"]) && is_to(&["IfcOpeningElement"]) => Way::Up(Relation::Filled),
        () if is_from(&["IfcElement"]) && is_to(&["IfcOpeningElement"]) => Way::Along(Relation::Openings),
        () if is_from(&["IfcDoor", "IfcWindow", "IfcOpeningElement"]) && is_to(&["IfcWall", "IfcSlab", "IfcRoof"]) => {
            Way::Up(Relation::Host)
        }
        () if is_from(&["IfcSpace"]) && is_to(ENCLOSURE) => Way::Unclear,
        () if is_place && to_innermost < from_outermost => Way::Up(Relation::LocatedIn),
        () if is_place && !is_plural && to_outermost <= from_innermost => Way::Up(Relation::LocatedIn),
        () if !is_plural && is_to(&["IfcElementAssembly"]) && is_from(&["IfcElement"]) => Way::Up(Relation::PartOf),
        () => Way::Along(Relation::Contains),
    }
}

/// The entities that the relation can lead to from these.
pub(crate) fn targets(schema: &Schema, relation: Relation, from: &Shape) -> Entities {
    let ends = relation.ends(schema).into_iter().filter(|(near, _)| from.is_empty() || meet(near, from));
    ends.fold(Entities::default(), |all, (_, far)| all.union(&far))
}

pub(crate) fn meet(entities: &Entities, shape: &Shape) -> bool {
    entities.ranges().iter().flat_map(|range| range.iter()).any(|entity| shape.entities.contains(entity))
}
