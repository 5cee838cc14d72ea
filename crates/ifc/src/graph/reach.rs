//! What can be reached from where.

use ifcrules_model::{Instance, Model, Value};
use ifcrules_schema::{Definition, Entity, EntityRange, Inverse, Schema, Type};
use rustc_hash::FxHashSet;

use crate::Ifc;

/// The inverse attributes by which an instance belongs to the one that it describes.
const FOLLOWED_BACKWARDS: [&str; 26] = [
    "ApprovedResources",
    "ExternalReferenceForResources",
    "HasApprovals",
    "HasColours",
    "HasConstraints",
    "HasCoordinateOperation",
    "HasExternalReference",
    "HasExternalReferences",
    "HasProperties",
    "HasRepresentation",
    "HasShapeAspects",
    "HasSubContexts",
    "HasTextures",
    "IsPointedTo",
    "IsPointer",
    "IsRelatedBy",
    "IsRelatedWith",
    "LayerAssignment",
    "LayerAssignments",
    "PropertiesForConstraint",
    "PropertyDependsOn",
    "PropertyForDependance",
    "Relates",
    "RelatesTo",
    "StyledByItem",
    "WellKnownText",
];

/// Data that hangs on a resource by one of these attributes, for which IFC2X3 has no inverse or none of those above.
const ATTACHED_BY: [(&str, &[&str]); 19] = [
    ("IfcAppliedValueRelationship", &["ComponentOfTotal", "Components"]),
    ("IfcApprovalActorRelationship", &["Approval"]),
    ("IfcApprovalPropertyRelationship", &["ApprovedProperties", "Approval"]),
    ("IfcClassificationItem", &["ItemOf", "Notation"]),
    ("IfcClassificationItemRelationship", &["RelatingItem", "RelatedItems"]),
    ("IfcConstraintAggregationRelationship", &["RelatingConstraint", "RelatedConstraints"]),
    ("IfcConstraintClassificationRelationship", &["ClassifiedConstraint"]),
    ("IfcConstraintRelationship", &["RelatingConstraint"]),
    ("IfcCurrencyRelationship", &["RelatingMonetaryUnit", "RelatedMonetaryUnit"]),
    ("IfcDocumentInformation", &["DocumentReferences"]),
    ("IfcDraughtingCalloutRelationship", &["RelatingDraughtingCallout", "RelatedDraughtingCallout"]),
    ("IfcLibraryInformation", &["LibraryReference"]),
    ("IfcMaterialClassificationRelationship", &["ClassifiedMaterial"]),
    ("IfcMaterialProperties", &["Material"]),
    ("IfcProfileProperties", &["ProfileDefinition"]),
    ("IfcPropertyConstraintRelationship", &["RelatedProperties"]),
    ("IfcReferencesValueDocument", &["ReferencingValues"]),
    ("IfcTerminatorSymbol", &["AnnotatedCurve"]),
    ("IfcTimeSeriesReferenceRelationship", &["ReferencedTimeSeries"]),
];

/// What a relationship between resources attaches to the used one. Its other ends are not used by it.
const ATTACHES: [(&str, &[&str]); 4] = [
    ("IfcCurrencyRelationship", &["RelatingMonetaryUnit", "RelatedMonetaryUnit", "RateSource"]),
    ("IfcExternalReferenceRelationship", &["RelatingReference"]),
    ("IfcResourceApprovalRelationship", &["RelatingApproval"]),
    ("IfcResourceConstraintRelationship", &["RelatingConstraint"]),
];

/// An attribute, as its entity and its slot.
type Link = (EntityRange, u8);

/// An instance and all that it refers to, directly or not, each once.
pub struct Referenced<'m> {
    seen: FxHashSet<u32>,
    pending: Vec<Instance<'m>>,
}

impl<'m> Referenced<'m> {
    pub fn new(start: Instance<'m>) -> Self {
        Self { seen: FxHashSet::default(), pending: vec![start] }
    }

    /// The next instance, with how many references it holds. What is passed over is not followed either.
    pub fn next_but(&mut self, mut is_passed_over: impl FnMut(Instance<'m>) -> bool) -> Option<(Instance<'m>, usize)> {
        loop {
            let instance = self.pending.pop()?;
            if self.seen.insert(instance.index()) && !is_passed_over(instance) {
                let first = self.pending.len();
                self.pending.extend(instance.references());
                self.pending[first..].reverse();
                return Some((instance, self.pending.len() - first));
            }
        }
    }
}

/// For each instance, whether it is used by one of the entity's, through references or the attachments above.
pub fn reached_from(ifc: &Ifc, starts: EntityRange) -> &[bool] {
    let model = ifc.model();
    let traversals =
        ifc.graph.reached.get_or_init(|| model.schema().entities().iter().map(|_| Default::default()).collect());
    match traversals.get(usize::from(starts.start)).filter(|_| starts.start < starts.end) {
        Some(traversal) => traversal.get_or_init(|| traverse(model, starts)),
        None => &[],
    }
}

fn traverse(model: &Model, starts: EntityRange) -> Vec<bool> {
    let schema = model.schema();
    let is_followed =
        |inverse: &&Inverse| !model.indexes_of(inverse.source).is_empty() && FOLLOWED_BACKWARDS.contains(&inverse.name);
    let inverses: Vec<Vec<&Inverse>> =
        schema.entities().iter().map(|entity| entity.inverses.iter().filter(is_followed).collect()).collect();
    let (attached_by, attaches) = (links(model, &ATTACHED_BY), links(model, &ATTACHES));
    let is_described = described(model, &inverses, &attached_by);
    // It ties resources to each other, and using one of them does not make the others used.
    let dead_ends =
        schema.find_entity("IfcResourceLevelRelationship").map_or(EntityRange::EMPTY, |id| schema.entity(id).range);
    // Half of a model is points and directions, whose records need not be looked at.
    let is_bare = |entity: &Entity| entity.attributes.iter().all(|attribute| holds_numbers(schema, attribute.ty));
    let bare: Vec<bool> = schema.entities().iter().map(is_bare).collect();
    let mut reached = vec![false; model.len()];
    let mut pending = Vec::new();
    let mut reach = |index: u32, pending: &mut Vec<u32>| {
        let is_end =
            || bare.get(usize::from(model.instance(index).entity().0)) == Some(&true) && !is_described[index as usize];
        if !std::mem::replace(&mut reached[index as usize], true) && !is_end() {
            pending.push(index);
        }
    };
    // In the order of their names, instances mostly follow each other in memory.
    for start in model.instances().filter(|instance| instance.is(starts)).map(Instance::index) {
        reach(start, &mut pending);
        while let Some(instance) = pending.pop().map(|index| model.instance(index)) {
            if dead_ends.contains(instance.entity()) {
                for &(_, slot) in attaches.iter().filter(|(entity, _)| instance.is(*entity)) {
                    instance.slot(slot.into()).instances().for_each(|held| reach(held.index(), &mut pending));
                }
                continue;
            }
            for_each_declared_reference(instance, |held| reach(held.index(), &mut pending));
            if is_described[instance.index() as usize] {
                let own = inverses.get(usize::from(instance.entity().0)).into_iter().flatten();
                for (entity, slot) in
                    own.map(|inverse| (inverse.source, inverse.slot)).chain(attached_by.iter().copied())
                {
                    instance.referrers_by(entity, slot).for_each(|source| reach(source.index(), &mut pending));
                }
            }
        }
    }
    reached
}

/// Those of the attributes that the schema has, on entities that the model has.
fn links(model: &Model, table: &[(&str, &[&str])]) -> Vec<Link> {
    let (schema, mut links) = (model.schema(), Vec::new());
    for (entity, names) in table {
        let Some(entity) = schema.find_entity(entity).map(|id| schema.entity(id)) else { continue };
        if !model.indexes_of(entity.range).is_empty() {
            let slots = (0..).zip(entity.attributes.iter()).filter(|(_, attribute)| names.contains(&attribute.name));
            links.extend(slots.map(|(slot, _)| (entity.range, slot)));
        }
    }
    links
}

fn holds_numbers(schema: &Schema, ty: &Type) -> bool {
    match ty {
        Type::Aggregate { element, .. } => holds_numbers(schema, element),
        Type::Named(id) => {
            matches!(&schema.named_type(*id).definition, Definition::Alias(ty) if holds_numbers(schema, ty))
        }
        _ => matches!(ty, Type::Integer | Type::Real | Type::Number),
    }
}

/// What the schema has no attribute for is no use of anything: a surplus parameter, or any of an unknown entity.
fn for_each_declared_reference<'m>(instance: Instance<'m>, mut visit: impl FnMut(Instance<'m>)) {
    let declared = instance.model().schema().entity(instance.entity()).attributes.len();
    if instance.attributes().len() <= declared {
        instance.references().for_each(visit);
    } else {
        (0..declared).for_each(|slot| for_each_held(instance.slot(slot), &mut visit));
    }
}

/// Visits the instances in a value. The reader limits nesting, and with it this recursion.
pub(super) fn for_each_held<'m>(value: Value<'m>, visit: &mut impl FnMut(Instance<'m>)) {
    match value.plain() {
        Value::Instance(instance) => visit(instance),
        Value::List(list) => list.iter().for_each(|member| for_each_held(member, visit)),
        _ => {}
    }
}

/// Few instances have a member in any of those inverses. Marking them from the other end spares a search for each.
fn described(model: &Model, inverses: &[Vec<&Inverse>], attached_by: &[Link]) -> Vec<bool> {
    let mut ends: Vec<_> =
        inverses.iter().flatten().map(|inverse| (inverse.source.start, inverse.source.end, inverse.slot)).collect();
    ends.extend(attached_by.iter().map(|(entity, slot)| (entity.start, entity.end, *slot)));
    ends.sort_unstable();
    ends.dedup();
    let mut is_described = vec![false; model.len()];
    for (start, end, slot) in ends {
        for target in model.all(EntityRange { start, end }).flat_map(|source| source.slot(slot.into()).instances()) {
            is_described[target.index() as usize] = true;
        }
    }
    is_described
}
