//! The six facets. One that cannot be read is left out, and leaves a fatal slip.

use roxmltree::Node;

use super::reader::{Reader, name, prose};
use crate::document::{Constraint, Entity, Facet, FacetKind, Relationship, Slip, Written};
use crate::slip::{either, quoted};

/// In the order that an applicability has them in.
pub(super) const FACETS: [&str; 6] = ["entity", "partOf", "classification", "attribute", "property", "material"];

/// That of version 1.0 comes first.
const DATA_TYPE_SPELLINGS: [&str; 3] = ["dataType", "datatype", "measure"];

const OPENINGS: &str = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT";
const RELATIONSHIPS: [(&str, Relationship); 5] = [
    ("IFCRELAGGREGATES", Relationship::Aggregation),
    ("IFCRELASSIGNSTOGROUP", Relationship::Grouping),
    ("IFCRELCONTAINEDINSPATIALSTRUCTURE", Relationship::Containment),
    ("IFCRELNESTS", Relationship::Nesting),
    (OPENINGS, Relationship::Openings),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Applicability,
    Requirement,
}

impl Reader<'_> {
    pub(super) fn facet(&mut self, node: Node, role: Role) -> Option<Facet> {
        self.check_facet_attributes(node, role);
        let cardinality = self.facet_cardinality(node, role);
        let kind = match name(node) {
            "entity" => self.entity(node).map(FacetKind::Entity),
            "partOf" => self.part_of(node),
            "classification" => self.classification(node),
            "attribute" => {
                let [name, value] = self.parts(node, ["name", "value"], true);
                let (name, value) = (self.required(name, node, "name"), self.optional(value));
                Some(FacetKind::Attribute { name: name?, value: value? })
            }
            "property" => self.property(node),
            _ => {
                let [value] = self.parts(node, ["value"], true);
                Some(FacetKind::Material { value: self.optional(value)? })
            }
        };
        let instructions = prose(node, "instructions");
        Some(Facet { place: self.place(node), cardinality: cardinality?, instructions, kind: kind? })
    }

    fn check_facet_attributes(&mut self, node: Node, role: Role) {
        let own: &[&str] = match name(node) {
            "property" => &DATA_TYPE_SPELLINGS,
            "partOf" => &["relation", "entity"],
            _ => &[],
        };
        self.check_attributes(
            node,
            &[own, &["cardinality", "minOccurs", "maxOccurs", "instructions", "uri"]].concat(),
            true,
        );
        let is_requirement = role == Role::Requirement;
        let has_uri = is_requirement && matches!(name(node), "classification" | "property" | "material");
        for (remark, is_allowed) in [("instructions", is_requirement), ("uri", has_uri)] {
            if !is_allowed && let Some(written) = self.attribute(node, remark) {
                self.draft_form(written.place, format!("IDS 1.0 has no `{remark}` on this facet"));
            }
        }
    }

    fn required(&mut self, part: Option<Node>, parent: Node, wanted: &str) -> Option<Constraint> {
        let part = self.require(part, parent, wanted)?;
        self.constraint(part)
    }

    /// `None` if the part is there and cannot be read.
    fn optional(&mut self, part: Option<Node>) -> Option<Option<Constraint>> {
        part.map_or(Some(None), |part| self.constraint(part).map(Some))
    }

    fn entity(&mut self, node: Node) -> Option<Entity> {
        let [name, predefined_type] = self.parts(node, ["name", "predefinedType"], true);
        let (name, predefined_type) = (self.required(name, node, "name"), self.optional(predefined_type));
        Some(Entity { name: name?, predefined_type: predefined_type?.filter(|it| it.only() != Some("")) })
    }

    fn classification(&mut self, node: Node) -> Option<FacetKind> {
        let [value, system] = self.parts(node, ["value", "system"], true);
        if system.is_none() {
            self.draft_form(self.place(node), "in IDS 1.0 a classification needs a `system`; any is taken here");
        }
        let (value, system) = (self.optional(value), self.optional(system));
        Some(FacetKind::Classification { system: system?, value: value? })
    }

    fn property(&mut self, node: Node) -> Option<FacetKind> {
        let has = |wanted| node.children().any(|child| name(child) == wanted);
        let spelling = if has("name") && !has("baseName") { "name" } else { "baseName" };
        let [set, base_name, value] = self.parts(node, ["propertySet", spelling, "value"], true);
        if let Some(draft) = base_name.filter(|_| spelling == "name") {
            self.draft_form(self.place(draft), "IDS 1.0 calls the name of a property `baseName`");
        }
        let data_type = self.data_type(node);
        let (set, name) = (self.required(set, node, "propertySet"), self.required(base_name, node, spelling));
        let value = self.optional(value);
        Some(FacetKind::Property { set: set?, name: name?, data_type, value: value? })
    }

    fn data_type(&mut self, node: Node) -> Option<String> {
        let mut found: Option<String> = None;
        for spelling in DATA_TYPE_SPELLINGS {
            let Some(Written { place, text }) = self.attribute(node, spelling) else { continue };
            let text = text.trim();
            if spelling != DATA_TYPE_SPELLINGS[0] {
                self.draft_form(place, format!("IDS 1.0 calls `{spelling}` `dataType`"));
            } else if text.is_empty() {
                self.draft_form(place, "an empty `dataType` is taken as none");
            } else if text.contains(char::is_lowercase) {
                self.draft_form(
                    place,
                    format!("IDS 1.0 writes a data type in capitals: {}", quoted(&text.to_uppercase())),
                );
            }
            match &found {
                _ if text.is_empty() => {}
                Some(first) if !first.eq_ignore_ascii_case(text) => {
                    self.add(Slip::fatal(place, "structure", "the data type is given twice, and the two differ"));
                }
                _ => found = Some(text.to_owned()),
            }
        }
        found
    }

    fn part_of(&mut self, node: Node) -> Option<FacetKind> {
        let relationship = self.attribute(node, "relation").map(|written| self.relationship(&written));
        let whole = self.whole(node)?;
        Some(FacetKind::PartOf { whole, relationship: relationship.map_or(Some(None), |read| read.map(Some))? })
    }

    fn whole(&mut self, part_of: Node) -> Option<Entity> {
        const DRAFT: &str = "in IDS 1.0 `partOf` holds an `entity` with a `name`";
        let [entity] = self.parts(part_of, ["entity"], true);
        if let Some(Written { place, text }) = self.attribute(part_of, "entity") {
            if entity.is_some() {
                self.add(Slip::fatal(place, "structure", "`partOf` names its entity twice"));
            }
            self.draft_form(place, DRAFT);
            let values = vec![Written { place, text: text.trim().to_ascii_uppercase() }];
            return Some(Entity { name: Constraint { place, values, ..Constraint::default() }, predefined_type: None });
        }
        let entity = self.require(entity, part_of, "entity")?;
        self.check_attributes(entity, &[], true);
        if entity.children().any(|child| matches!(name(child), "simpleValue" | "restriction")) {
            self.draft_form(self.place(entity), DRAFT);
            return Some(Entity { name: self.constraint(entity)?, predefined_type: None });
        }
        self.entity(entity)
    }

    fn relationship(&mut self, written: &Written) -> Option<Relationship> {
        let mut words = written.text.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_uppercase();
        if !words.is_empty() && words.split(' ').all(|word| OPENINGS.split(' ').any(|known| known == word)) {
            OPENINGS.clone_into(&mut words);
        }
        let Some(&(spelling, relationship)) = RELATIONSHIPS.iter().find(|(known, _)| *known == words) else {
            let names = RELATIONSHIPS.map(|(name, _)| name);
            let message = format!("`partOf` has no relation {}", quoted(&written.text));
            let slip = Slip::fatal(written.place, "structure", message).help(format!("write {}", either(names)));
            self.add(slip.suggest(&written.text, names));
            return None;
        };
        if written.text != spelling {
            self.draft_form(written.place, format!("IDS 1.0 writes this relation `{spelling}`"));
        }
        Some(relationship)
    }
}
