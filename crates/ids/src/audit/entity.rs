//! Entities, their predefined types, and what can be part of what.

use ifcrules_schema::{Schema, SchemaId};

use super::{Audit, class_names, names, strangers, which};
use crate::document::{Constraint, Entity, Facet, Relationship, Slip};
use crate::slip::{either, quoted};
use crate::vocabulary::{self, Class};

pub(super) fn unknown(name: &Constraint, schemas: &[SchemaId]) -> Option<Slip> {
    if schemas.iter().any(|id| !vocabulary::classes(name, *id).is_empty()) {
        return None;
    }
    let slip = Slip::fatal(name.place, "unknown-entity", format!("IFC has no entity {}", which(name)));
    Some(match name.values.first() {
        Some(value) => advise(slip, &value.text, schemas),
        None => slip.help("a pattern must match a whole name in capitals, such as IFCWALL"),
    })
}

fn advise(slip: Slip, written: &str, schemas: &[SchemaId]) -> Slip {
    let capitals = written.to_ascii_uppercase();
    if capitals != written && schemas.iter().any(|id| vocabulary::class(&capitals, *id).is_some()) {
        return slip.help(format!("write it in capitals: `{capitals}`"));
    }
    // The prefix that all names share would make any two short ones seem near.
    let stem = capitals.trim().strip_prefix("IFC").unwrap_or(capitals.trim());
    let stems = schemas.iter().flat_map(|id| class_names(*id)).filter_map(|name| name.strip_prefix("IFC"));
    match ifcrules_engine::nearest(stem, stems).map(|stem| format!("IFC{stem}")) {
        Some(name) if name != written => slip.help(format!("did you mean `{name}`?")),
        _ => slip,
    }
}

impl Audit {
    /// The classes that it names.
    pub(super) fn entity(&mut self, entity: &Entity) -> Vec<&'static Class> {
        let (schema, id, name) = (self.schema, self.schema.id(), &entity.name);
        let classes = vocabulary::classes(name, id);
        let unknown = strangers(name, |name| vocabulary::class(name, id).is_some());
        for value in &unknown {
            let slip =
                Slip::warning(value.place, "unknown-entity", format!("there is no entity {}", quoted(&value.text)));
            let others = SchemaId::ALL.into_iter().filter(|other| vocabulary::class(&value.text, *other).is_some());
            self.schema_slips.push(match either(others.map(SchemaId::family)).as_str() {
                "" => advise(slip, &value.text, &SchemaId::ALL),
                others => slip.help(format!("it is an entity of {others}; check `ifcVersion`")),
            });
        }
        if classes.is_empty() {
            if unknown.is_empty() {
                let message = format!("there is no entity {}", which(name));
                self.schema_slips.push(Slip::warning(name.place, "unknown-entity", message));
            }
            return classes;
        }
        if classes.iter().flat_map(|class| &class.entities).all(|id| schema.entity(*id).is_abstract) {
            let slip =
                Slip::warning(name.place, "never-matches", format!("no instance can be exactly {}", names(&classes)));
            self.schema_slips.push(slip.help("it is abstract, and an entity facet leaves out subtypes; list them"));
        }
        if let Some(predefined_type) = &entity.predefined_type {
            self.predefined_type(predefined_type, &classes);
        }
        classes
    }

    fn predefined_type(&mut self, wanted: &Constraint, classes: &[&Class]) {
        const KIND: &str = "unknown-predefined-type";
        self.text(wanted);
        let mut items: Vec<&str> = classes.iter().flat_map(|class| predefined_types(self.schema, class)).collect();
        // With it, any text can be one.
        if items.contains(&"USERDEFINED") {
            return;
        }
        items.sort_unstable();
        items.dedup();
        let owners = names(classes);
        if items.is_empty() {
            return self.schema_slips.push(Slip::warning(
                wanted.place,
                KIND,
                format!("{owners} has no predefined type"),
            ));
        }
        let lacks = |place, which: String| {
            let slip = Slip::warning(place, KIND, format!("{owners} has no predefined type {which}"));
            slip.help(format!("it can be {}", either(items.iter().copied())))
        };
        for value in strangers(wanted, |text| items.contains(&text)) {
            self.schema_slips.push(lacks(value.place, quoted(&value.text)).suggest(&value.text, items.iter().copied()));
        }
        if wanted.values.is_empty() && !items.iter().any(|item| wanted.allows(item)) {
            self.schema_slips.push(lacks(wanted.place, which(wanted)));
        }
    }

    /// Something that the specification applies to must be able to be what it requires.
    pub(super) fn check_overlap(&mut self, name: &Constraint, required: &[&Class]) {
        let Some(subjects) = self.subjects.as_ref().filter(|_| !required.is_empty()) else { return };
        let overlap = |a: &Class, b: &Class| {
            let types_agree = a.mapped_by.zip(b.mapped_by).is_none_or(|(a, b)| a == b);
            types_agree && a.entities.iter().any(|id| b.entities.contains(id))
        };
        if !subjects.iter().any(|subject| required.iter().any(|class| overlap(subject, class))) {
            let message =
                format!("the specification applies to {}, which is never the entity {}", names(subjects), which(name));
            let slip = Slip::warning(name.place, "contradiction", message);
            self.slips.push(slip.help("an entity facet leaves out subtypes, so all that it applies to will fail"));
        }
    }

    pub(super) fn part_of(&mut self, facet: &Facet, whole: &Entity, relationship: Option<Relationship>) {
        const ANY: &str = "IfcObjectDefinition";
        let place =
            if self.schema.id() == SchemaId::Ifc2x3 { "IfcSpatialStructureElement" } else { "IfcSpatialElement" };
        let (part_end, whole_end, part_can, whole_can) = match relationship {
            None => (ANY, ANY, "be part of anything", "have parts"),
            Some(Relationship::Aggregation) => (ANY, ANY, "be part of an aggregate", "aggregate parts"),
            Some(Relationship::Nesting) => (ANY, ANY, "be nested", "nest parts"),
            Some(Relationship::Grouping) => (ANY, "IfcGroup", "be in a group", "be a group"),
            Some(Relationship::Containment) => ("IfcProduct", place, "be contained", "contain elements"),
            Some(Relationship::Openings) => ("IfcElement", "IfcElement", "void or fill", "be voided or filled"),
        };
        self.check_subjects(facet, part_can, |class, schema| class.is(schema, part_end));
        let wholes = self.entity(whole);
        if !wholes.is_empty() && !wholes.iter().any(|class| class.is(self.schema, whole_end)) {
            let slip =
                Slip::warning(whole.name.place, "never-matches", format!("no {} can {whole_can}", names(&wholes)));
            self.schema_slips.push(slip.help(format!("only a kind of {whole_end} can")));
        }
    }
}

/// Its own, and those that its type object can give it.
fn predefined_types(schema: &'static Schema, class: &Class) -> Vec<&'static str> {
    let own = schema.find_entity(class.spelling);
    let name = ["StandardCase", "ElementedCase"].iter().find_map(|end| class.spelling.strip_suffix(end));
    let type_object = schema.find_entity(&format!("{}Type", name.unwrap_or(class.spelling)));
    let owners = own.into_iter().chain(type_object.into_iter().flat_map(|id| schema.entity(id).range.iter()));
    let attributes = owners.flat_map(|id| &schema.entity(id).attributes).filter(|it| it.name == "PredefinedType");
    attributes.flat_map(|attribute| vocabulary::items(schema, attribute.ty)).copied().collect()
}
