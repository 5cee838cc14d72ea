//! What an entity name means in a schema.

use ifcrules_model::Instance;
use ifcrules_schema::{EntityId, EntityRange, Schema};

use super::type_object;
use crate::Ifc;
use crate::cache::key_of;

/// A set of instances, told by their entity and, where IFC2X3 needs it, by the entity of their type object.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Entities {
    plain: Ranges,
    /// Occurrence entities outside `plain`, in order, each with the entities that its type object may have.
    typed: Vec<(EntityId, Ranges)>,
    /// The entities that were named, as opposed to their subtypes.
    named: Ranges,
    /// Stands for the members in the model's cache.
    key: u64,
}

/// Stands for the type of an occurrence that has none.
const UNTYPED: EntityId = EntityId(u16::MAX - 1);
const ANY_TYPE: EntityRange = EntityRange { start: 0, end: u16::MAX };

/// Entities that were renamed between schemas.
const RENAMED: &[[&str; 2]] = &[
    ["IfcBuildingElement", "IfcBuiltElement"],
    ["IfcBuildingElementType", "IfcBuiltElementType"],
    ["IfcBuildingSystem", "IfcBuiltSystem"],
    ["IfcDoorStyle", "IfcDoorType"],
    ["IfcWindowStyle", "IfcWindowType"],
    ["IfcElectricalCircuit", "IfcDistributionCircuit"],
    ["IfcElectricDistributionBoard", "IfcDistributionBoard"],
    ["IfcElectricDistributionBoardType", "IfcDistributionBoardType"],
];

/// Supertypes that a later schema introduced, with their subtypes that the earlier ones have.
const GENERALISED: &[(&str, &[&str])] = &[
    ("IfcContext", &["IfcProject"]),
    ("IfcDeepFoundation", &["IfcPile"]),
    ("IfcDeepFoundationType", &["IfcPileType"]),
    ("IfcFacility", &["IfcBuilding"]),
    ("IfcMaterialDefinition", &["IfcMaterial", "IfcMaterialLayer", "IfcMaterialLayerSet"]),
    ("IfcPositioningElement", &["IfcGrid"]),
    ("IfcSpatialElement", &["IfcSpatialStructureElement"]),
    ("IfcSpatialElementType", &["IfcSpatialStructureElementType"]),
    ("IfcTransportationDevice", &["IfcTransportElement"]),
    ("IfcTransportationDeviceType", &["IfcTransportElementType"]),
];

/// Types of IFC2X3 that IFC4 moved, with the occurrence that they have besides that of their supertype.
const MOVED: &[(&str, &str)] =
    &[("IfcSpaceHeaterType", "IfcFlowTerminal"), ("IfcVibrationIsolatorType", "IfcElementComponent")];

impl Entities {
    /// The entity of this name, in any letter case, with its subtypes; where the schema lacks it, its counterpart.
    pub fn named(schema: &Schema, name: &str) -> Option<Self> {
        if let Some(range) = range_of(schema, name) {
            return Some(Self::of([range]));
        }
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        let renamed = RENAMED.iter().filter(|names| names.iter().any(is_name)).flatten();
        let subtypes = GENERALISED.iter().filter(|(known, _)| is_name(known)).flat_map(|(_, subtypes)| *subtypes);
        let counterparts = Self::of(renamed.chain(subtypes).filter_map(|name| range_of(schema, name)));
        if counterparts.is_empty() { Self::typed_by(schema, &format!("{name}Type")) } else { Some(counterparts) }
    }

    /// The same without counterparts, but for the occurrences that IFC2X3 tells by their type.
    pub fn strictly_named(schema: &Schema, name: &str) -> Option<Self> {
        range_of(schema, name).map(|range| Self::of([range])).or_else(|| Self::typed_by(schema, &format!("{name}Type")))
    }

    /// The general occurrences that only such a type object makes specific.
    fn typed_by(schema: &Schema, type_name: &str) -> Option<Self> {
        let ty = schema.entity(schema.find_entity(type_name)?);
        if !range_of(schema, "IfcTypeObject")?.contains(ty.id) {
            return None;
        }
        let mut supertypes = std::iter::successors(Some(ty), |ty| Some(schema.entity(ty.supertype?)));
        let general = supertypes.find_map(|ty| range_of(schema, ty.name.strip_suffix("Type")?))?;
        let moved = MOVED.iter().filter(|(name, _)| *name == ty.name).filter_map(|(_, name)| range_of(schema, name));
        let occurrences = Self::of(moved.chain([general]));
        let typed = occurrences.plain.ids().map(|id| (id, Ranges::new([ty.range]))).collect();
        Some(Self::new(Ranges::default(), typed, occurrences.named))
    }

    pub fn of(ranges: impl IntoIterator<Item = EntityRange>) -> Self {
        let ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        let named = Ranges::new(ranges.iter().map(|range| EntityRange::only(EntityId(range.start))));
        Self::new(Ranges::new(ranges), Vec::new(), named)
    }

    fn new(plain: Ranges, typed: Vec<(EntityId, Ranges)>, named: Ranges) -> Self {
        let key = if plain.0.is_empty() && typed.is_empty() { 0 } else { key_of((&plain, &typed)) };
        let named = Ranges::new(
            named
                .ids()
                .map(EntityRange::only)
                .filter(|only| plain.contains(EntityId(only.start)) || typed.iter().any(|(id, _)| only.contains(*id))),
        );
        Self { plain, typed, named, key }
    }

    /// Without subtypes.
    pub fn exactly(self) -> Self {
        let subtypes = Ranges::new(self.ranges()).without(&self.named);
        self.without(&Self::of(subtypes.0))
    }

    pub fn union(self, other: &Self) -> Self {
        self.combine(other, self.named.union(&other.named), Ranges::union)
    }

    pub fn without(self, other: &Self) -> Self {
        self.combine(other, self.named.clone(), Ranges::without)
    }

    fn combine(&self, other: &Self, named: Ranges, operation: fn(&Ranges, &Ranges) -> Ranges) -> Self {
        let by_type = Ranges::new(self.typed.iter().chain(&other.typed).map(|(id, _)| EntityRange::only(*id)));
        let mut plain = operation(&self.plain, &other.plain).without(&by_type).0;
        let mut typed = Vec::new();
        for id in by_type.ids() {
            let types = operation(&self.types_of(id), &other.types_of(id));
            if types.0 == [ANY_TYPE] {
                plain.push(EntityRange::only(id));
            } else if !types.0.is_empty() {
                typed.push((id, types));
            }
        }
        Self::new(Ranges::new(plain), typed, named)
    }

    fn types_of(&self, occurrence: EntityId) -> Ranges {
        if self.plain.contains(occurrence) {
            return Ranges::new([ANY_TYPE]);
        }
        self.typed.iter().find(|(id, _)| *id == occurrence).map(|(_, types)| types.clone()).unwrap_or_default()
    }

    #[inline]
    pub fn contains(&self, instance: Instance<'_>) -> bool {
        self.plain.contains(instance.entity()) || !self.typed.is_empty() && self.contains_by_type(instance)
    }

    fn contains_by_type(&self, instance: Instance<'_>) -> bool {
        let Some((_, types)) = self.typed.iter().find(|(id, _)| *id == instance.entity()) else { return false };
        types.contains(type_object(instance).map_or(UNTYPED, Instance::entity))
    }

    /// All entities that a member can have, disjoint and in order. Neighbours are joined, so a range need not be
    /// one entity with its subtypes.
    pub fn ranges(&self) -> Vec<EntityRange> {
        let typed = self.typed.iter().map(|(id, _)| EntityRange::only(*id));
        Ranges::new(self.plain.0.iter().copied().chain(typed)).0
    }

    /// Whether membership follows from the entity alone.
    pub fn is_exact(&self) -> bool {
        self.typed.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.plain.0.is_empty() && self.typed.is_empty()
    }

    /// Visits the members that the model has.
    pub fn each<'m>(&self, ifc: &'m Ifc, visit: &mut dyn FnMut(Instance<'m>)) {
        let candidates = self.ranges().into_iter().flat_map(|range| ifc.model().all(range));
        candidates.filter(|instance| self.contains(*instance)).for_each(visit);
    }

    /// Equal for equal members; a key for [`Ifc::cached`].
    pub fn key(&self) -> u64 {
        self.key
    }
}

fn range_of(schema: &Schema, name: &str) -> Option<EntityRange> {
    Some(schema.entity(schema.find_entity(name)?).range)
}

/// In order, and neither overlapping nor touching.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Ranges(Vec<EntityRange>);

impl Ranges {
    fn new(ranges: impl IntoIterator<Item = EntityRange>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        Self(ranges)
    }

    #[inline]
    fn contains(&self, entity: EntityId) -> bool {
        self.0.iter().any(|range| range.contains(entity))
    }

    fn ids(&self) -> impl Iterator<Item = EntityId> {
        self.0.iter().flat_map(|range| range.iter())
    }

    fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    fn without(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &EntityRange { mut start, end } in &self.0 {
            for cut in &other.0 {
                kept.push(EntityRange { start, end: end.min(cut.start) });
                start = start.max(cut.end);
            }
            kept.push(EntityRange { start, end });
        }
        Self::new(kept)
    }
}
