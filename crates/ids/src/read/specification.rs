//! A specification, with its applicability and its requirements.

use ifcrules_schema::SchemaId;
use roxmltree::Node;

use super::MOST_FACETS;
use super::facet::{FACETS, Role};
use super::reader::{Reader, name, prose};
use crate::document::{Cardinality, Facet, FacetKind, Slip, Specification};
use crate::slip::quoted;

const ATTRIBUTES: &[&str] = &[
    "name",
    "ifcVersion",
    "identifier",
    "description",
    "instructions",
    "minOccurs",
    "maxOccurs",
    "use",
    "cardinality",
];

impl Reader<'_> {
    pub(super) fn specification(&mut self, node: Node) -> Specification {
        let place = self.place(node);
        self.check_attributes(node, ATTRIBUTES, false);
        if !node.has_attribute("name") {
            self.add(Slip::warning(place, "structure", "`specification` lacks its `name`"));
        }
        let [applicability, requirements] = self.parts(node, ["applicability", "requirements"], true);
        let applicability = self.require(applicability, node, "applicability");
        let mut specification = Specification {
            place,
            name: prose(node, "name").unwrap_or_default(),
            identifier: prose(node, "identifier"),
            description: prose(node, "description"),
            instructions: prose(node, "instructions"),
            schemas: self.schemas(node),
            cardinality: self.specification_cardinality(node, applicability),
            applicability_place: applicability.map_or(place, |node| self.place(node)),
            requirements_description: requirements.and_then(|node| prose(node, "description")),
            ..Specification::default()
        };
        let selecting = applicability.map(|node| self.applicability(node)).unwrap_or_default();
        let required = requirements.map(|node| self.requirements(node, specification.cardinality)).unwrap_or_default();
        if let Some(excess) = selecting.iter().chain(&required).nth(MOST_FACETS) {
            let message = format!("the specification has more than {MOST_FACETS} facets");
            self.add(Slip::fatal(self.place(*excess), "limit", message).help("split it"));
        } else {
            specification.applicability = self.facets(&selecting, Role::Applicability);
            specification.applicability.sort_by_key(|facet| !matches!(facet.kind, FacetKind::Entity(_)));
            specification.requirements = self.facets(&required, Role::Requirement);
        }
        specification.slips = std::mem::take(&mut self.slips);
        specification
    }

    fn facets(&mut self, nodes: &[Node], role: Role) -> Vec<Facet> {
        nodes.iter().filter_map(|node| self.facet(*node, role)).collect()
    }

    fn applicability<'a, 'i>(&mut self, node: Node<'a, 'i>) -> Vec<Node<'a, 'i>> {
        self.check_attributes(node, &["minOccurs", "maxOccurs"], true);
        let facets = self.children(node, &FACETS, true);
        self.check_order(&facets, &FACETS);
        if facets.is_empty() {
            let slip = Slip::fatal(self.place(node), "structure", "the applicability has no facet");
            self.add(slip.help("say what the specification is about, usually with an `entity`"));
        }
        if let Some(second) = facets.iter().filter(|facet| name(**facet) == "entity").nth(1) {
            let slip = Slip::fatal(self.place(*second), "structure", "`applicability` may hold only one `entity`");
            self.add(slip.help("list several entities in one `xs:restriction`, each as an `xs:enumeration`"));
        }
        facets
    }

    fn requirements<'a, 'i>(&mut self, node: Node<'a, 'i>, cardinality: Cardinality) -> Vec<Node<'a, 'i>> {
        self.check_attributes(node, &["description"], false);
        let facets = self.children(node, &FACETS, true);
        if cardinality == Cardinality::Prohibited && !facets.is_empty() {
            let slip =
                Slip::fatal(self.place(node), "cardinality", "a prohibited specification cannot have requirements");
            self.add(slip.help("remove them, or move them to the applicability to prohibit only what meets them"));
        }
        facets
    }

    /// All, if it names none.
    fn schemas(&mut self, node: Node) -> Vec<SchemaId> {
        const HELP: &str = "list any of IFC2X3, IFC4 and IFC4X3_ADD2, with spaces between";
        let Some(written) = self.attribute(node, "ifcVersion").filter(|it| !it.text.trim().is_empty()) else {
            self.add(Slip::warning(self.place(node), "version", "`specification` lacks its `ifcVersion`").help(HELP));
            return SchemaId::ALL.to_vec();
        };
        let is_usual = |word: &str| SchemaId::ALL.iter().any(|id| word == id.family() || word == id.identifier());
        if let Some(word) = written.text.split_whitespace().find(|word| !is_usual(word)) {
            let message = format!("IDS has no `ifcVersion` {}", quoted(word));
            self.add(Slip::warning(written.place, "version", message).help(HELP));
        }
        let mut schemas: Vec<_> = written.text.split([' ', ',']).filter_map(SchemaId::from_identifier).collect();
        schemas.sort_unstable();
        schemas.dedup();
        if schemas.is_empty() { SchemaId::ALL.to_vec() } else { schemas }
    }
}
