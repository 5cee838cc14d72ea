//! Between which kinds of things a relation can hold.

use ifcrules_schema::Schema;

use super::Relation;
use crate::data::Entities;

/// These are made of their own kind only.
const FAMILIES: [&str; 7] =
    ["IfcProduct", "IfcGroup", "IfcProcess", "IfcResource", "IfcControl", "IfcActor", "IfcTypeObject"];

impl Relation {
    /// The pairs of kinds between which it can hold in a valid model, each from this end to the other.
    pub fn ends(self, schema: &Schema) -> Vec<(Entities, Entities)> {
        use Relation::*;
        let one = |name: &str| Entities::named(schema, name).unwrap_or_default();
        let any = |names: &[&str]| names.iter().fold(Entities::default(), |all, name| all.union(&one(name)));
        let pair = |from, to| (one(from), one(to));
        let decompositions = || {
            let across = [pair("IfcContext", "IfcObjectDefinition"), pair("IfcTypeProduct", "IfcProduct")];
            FAMILIES.map(|family| pair(family, family)).into_iter().chain(across)
        };
        match self {
            Occurrences => vec![pair("IfcTypeObject", "IfcObject")],
            Contains | Nests => decompositions().collect(),
            Contents => vec![pair("IfcSpatialElement", "IfcProduct")],
            Parts | ConsistsOf => {
                decompositions().map(|(whole, part)| (whole, part.without(&one("IfcPort")))).collect()
            }
            Hosts => vec![pair("IfcElement", "IfcElement")],
            Fillings => vec![(one("IfcElement"), one("IfcElement").without(&one("IfcFeatureElement")))],
            Openings => vec![pair("IfcElement", "IfcFeatureElementSubtraction")],
            Members => vec![
                (one("IfcGroup").without(&one("IfcZone")), one("IfcObjectDefinition")),
                (one("IfcZone"), any(&["IfcSpace", "IfcZone", "IfcSpatialZone"])),
            ],
            BoundingElements => vec![(any(&["IfcSpace", "IfcExternalSpatialElement"]), one("IfcElement"))],
            Ports => vec![(any(&["IfcProduct", "IfcTypeProduct"]), one("IfcPort"))],
            Connected => vec![pair("IfcElement", "IfcElement"), pair("IfcPort", "IfcPort")],
            NextStorey => vec![pair("IfcBuildingStorey", "IfcBuildingStorey")],
            ByAggregation | ByNesting => decompositions().map(|(whole, part)| (part, whole)).collect(),
            ByContainment => vec![pair("IfcProduct", "IfcSpatialElement")],
            ByOpenings => vec![pair("IfcElement", "IfcElement")],
            ByAny | Holds => vec![pair("IfcObjectDefinition", "IfcObjectDefinition")],
            Type | LocatedIn | Container | Whole | PartOf | NestedIn | Host | Filled | Groups | AdjacentSpaces
            | PortOwner | PreviousStorey => {
                self.inverse().ends(schema).into_iter().map(|(from, to)| (to, from)).collect()
            }
        }
    }
}
