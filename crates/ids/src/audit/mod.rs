//! The mistakes in a specification that was read: names that IFC lacks, and what can never match or never fail.

mod attribute;
mod entity;
mod logic;
mod property;
mod value;

use std::collections::BTreeMap;

use ifcrules_schema::{Schema, SchemaId};

use crate::document::{Cardinality, Constraint, Facet, FacetKind, Slip, Specification, Written};
use crate::slip::{either, quoted};
use crate::vocabulary::{self, Class};

/// Of one enumeration. Looking for a near name is slow, and more would help nobody.
const MOST_VALUES_REPORTED: usize = 20;

/// Adds to its slips, and puts them in the order of their places.
pub(crate) fn audit(specification: &mut Specification) {
    let mut slips = logic::slips(specification);
    let mut by_schema = BTreeMap::<Slip, Vec<&str>>::new();
    let mut sound = Vec::new();
    let selecting = specification.applicability.iter().map(|facet| (facet, false));
    for (facet, is_requirement) in selecting.chain(specification.requirements.iter().map(|facet| (facet, true))) {
        match unknown_everywhere(facet, &specification.schemas) {
            Some(slip) => slips.push(slip),
            None => sound.push((facet, is_requirement)),
        }
    }
    for &id in &specification.schemas {
        let mut audit = Audit { schema: id.schema(), subjects: None, slips: Vec::new(), schema_slips: Vec::new() };
        sound.iter().for_each(|(facet, is_requirement)| audit.facet(facet, *is_requirement));
        slips.append(&mut audit.slips);
        for slip in audit.schema_slips {
            by_schema.entry(slip).or_default().push(id.family());
        }
    }
    for (mut slip, mut schemas) in by_schema {
        schemas.dedup();
        slip.message = format!("{} in {}", slip.message, either(schemas));
        slips.push(slip);
    }
    specification.slips.append(&mut slips);
    specification.slips.sort();
    specification.slips.dedup();
}

/// The fatal slip of a facet that can mean nothing in any schema.
fn unknown_everywhere(facet: &Facet, listed: &[SchemaId]) -> Option<Slip> {
    // The listed ones come first, so that no other is unpacked for a sound facet.
    let schemas: Vec<_> =
        listed.iter().copied().chain(SchemaId::ALL.into_iter().filter(|id| !listed.contains(id))).collect();
    match &facet.kind {
        FacetKind::Entity(entity) | FacetKind::PartOf { whole: entity, .. } => entity::unknown(&entity.name, &schemas),
        FacetKind::Attribute { name, .. } => attribute::unknown(name, &schemas),
        FacetKind::Property { data_type: Some(name), .. } => property::unknown_data_type(facet.place, name, &schemas),
        _ => None,
    }
}

/// One specification in one schema.
struct Audit {
    schema: &'static Schema,
    /// What the specification applies to, if it names entities that the schema has.
    subjects: Option<Vec<&'static Class>>,
    slips: Vec<Slip>,
    /// Their messages will be followed by the schemas that they hold in.
    schema_slips: Vec<Slip>,
}

impl Audit {
    fn facet(&mut self, facet: &Facet, is_requirement: bool) {
        match &facet.kind {
            FacetKind::Entity(entity) => {
                let classes = self.entity(entity);
                if is_requirement {
                    self.check_overlap(&entity.name, &classes);
                } else if self.subjects.is_none() && !classes.is_empty() {
                    self.subjects = Some(classes);
                }
            }
            FacetKind::PartOf { whole, relationship } => self.part_of(facet, whole, *relationship),
            FacetKind::Attribute { name, value } => self.attribute(name, value.as_ref()),
            FacetKind::Property { set, name, data_type, value } => {
                let owners = ["IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef"];
                self.check_subjects(facet, "have properties", |class, schema| {
                    owners.iter().any(|it| class.is(schema, it))
                });
                self.property(facet, set, name, data_type.as_deref(), value.as_ref());
            }
            FacetKind::Classification { system, value } => {
                self.check_subjects(facet, "be classified", can_be_classified);
                system.iter().chain(value).for_each(|text| self.text(text));
            }
            FacetKind::Material { value } => {
                self.check_subjects(facet, "have a material", |class, schema| class.is(schema, "IfcObjectDefinition"));
                value.iter().for_each(|text| self.text(text));
            }
        }
    }

    /// A required facet must be possible for something that the specification applies to.
    fn check_subjects(&mut self, facet: &Facet, ability: &str, can: impl Fn(&Class, &Schema) -> bool) {
        if let Some(subjects) = &self.subjects
            && facet.cardinality == Cardinality::Required
            && !subjects.iter().any(|class| can(class, self.schema))
        {
            let message = format!("no {} can {ability}", names(subjects));
            self.schema_slips.push(Slip::warning(facet.place, "never-matches", message));
        }
    }
}

fn can_be_classified(class: &Class, schema: &Schema) -> bool {
    let mut inverses = class.entities.iter().flat_map(|id| &schema.entity(*id).inverses);
    class.is(schema, "IfcRoot")
        || class.is(schema, "IfcMaterial")
        || inverses.any(|it| it.name.contains("ExternalReference"))
}

fn names(classes: &[&Class]) -> String {
    either(classes.iter().map(|class| class.name.as_str()))
}

fn class_names(schema: SchemaId) -> impl Iterator<Item = &'static str> {
    vocabulary::all_classes(schema).iter().map(|class| class.name.as_str())
}

/// The values of an enumeration that are not known.
fn strangers(constraint: &Constraint, is_known: impl Fn(&str) -> bool) -> Vec<&Written> {
    constraint.values.iter().filter(|value| !is_known(&value.text)).take(MOST_VALUES_REPORTED).collect()
}

/// What follows a noun such as `entity`, to say which.
fn which(constraint: &Constraint) -> String {
    match (&constraint.values[..], &constraint.patterns[..]) {
        ([only], []) if constraint.only().is_some() => quoted(&only.text),
        ([], [only]) if constraint.bounds.is_empty() => format!("that matches {}", quoted(&only.source)),
        _ => "that satisfies this restriction".to_owned(),
    }
}

#[cfg(test)]
mod tests;
