//! What is amiss in any schema: facets that cannot fail, and facets that contradict each other.

use crate::document::{Cardinality, Constraint, Facet, FacetKind, Slip, Specification};

pub(super) fn slips(specification: &Specification) -> Vec<Slip> {
    let facets = || specification.applicability.iter().chain(&specification.requirements);
    let mut slips: Vec<_> = facets().filter_map(misconfigured).collect();
    // A requirement that could not be read is missing here, and has its own slip.
    if specification.cardinality == Cardinality::Optional
        && specification.requirements.is_empty()
        && !specification.slips.iter().any(|slip| slip.is_fatal)
    {
        let slip = Slip::warning(
            specification.place,
            "cannot-fail",
            "an optional specification without requirements cannot fail",
        );
        slips.push(slip.help("add a requirement, or set `minOccurs` to 1 to ask that the model has such a thing"));
    }
    for prohibited in specification.requirements.iter().filter(|facet| facet.cardinality == Cardinality::Prohibited) {
        let mut required = facets().filter(|facet| facet.cardinality == Cardinality::Required);
        if let Some(other) = required.find(|facet| implies(&facet.kind, &prohibited.kind)) {
            let message = format!("this prohibits what line {} asks for, so nothing can pass", other.place.line);
            slips.push(Slip::warning(prohibited.place, "contradiction", message));
        }
    }
    slips
}

fn misconfigured(facet: &Facet) -> Option<Slip> {
    let idle = |what: &str, part: &str| {
        let slip =
            Slip::warning(facet.place, "cannot-fail", format!("an optional {what} without a {part} asks for nothing"));
        Some(slip.help(format!("give it a {part}, or make it required")))
    };
    match (facet.cardinality, &facet.kind) {
        (Cardinality::Optional, FacetKind::Attribute { value: None, .. }) => idle("attribute", "value"),
        (Cardinality::Optional, FacetKind::Classification { value: None, .. }) => idle("classification", "value"),
        (Cardinality::Optional, FacetKind::Material { value: None }) => idle("material", "value"),
        (Cardinality::Optional, FacetKind::Property { data_type: None, value: None, .. }) => {
            idle("property", "`dataType`")
        }
        (Cardinality::Prohibited, FacetKind::Property { data_type, value, .. })
            if data_type.is_some() || value.is_some() =>
        {
            let slip =
                Slip::warning(facet.place, "cardinality", "IDS allows no `dataType` or value on a prohibited property");
            Some(slip.help("prohibit the property as a whole, or make it optional with the values that are allowed"))
        }
        (_, FacetKind::Property { data_type: None, value: Some(_), .. }) => {
            let slip = Slip::warning(facet.place, "structure", "a property with a value needs a `dataType`");
            Some(slip.help("add one, such as `dataType=\"IFCLABEL\"`; it says how the value is compared"))
        }
        _ => None,
    }
}

/// Whether all that has the one facet has the other too, as far as their plain values tell.
fn implies(one: &FacetKind, other: &FacetKind) -> bool {
    use FacetKind::{Attribute, Classification, Material, PartOf, Property};
    let within = |one: &Constraint, other: &Constraint| one.only().is_some_and(|text| other.only() == Some(text));
    let narrows = |one: &Option<Constraint>, other: &Option<Constraint>| {
        other.as_ref().is_none_or(|other| one.as_ref().is_some_and(|one| within(one, other)))
    };
    match (one, other) {
        (Attribute { name, value }, Attribute { name: other_name, value: other_value }) => {
            within(name, other_name) && narrows(value, other_value)
        }
        (Classification { system, value }, Classification { system: other_system, value: other_value }) => {
            narrows(system, other_system) && narrows(value, other_value)
        }
        (Material { value }, Material { value: other_value }) => narrows(value, other_value),
        (
            Property { set, name, data_type, value },
            Property { set: other_set, name: other_name, data_type: other_type, value: other_value },
        ) => {
            within(set, other_set)
                && within(name, other_name)
                && (other_type.is_none() || data_type == other_type)
                && narrows(value, other_value)
        }
        (PartOf { whole, relationship }, PartOf { whole: other_whole, relationship: other_relationship }) => {
            within(&whole.name, &other_whole.name)
                && narrows(&whole.predefined_type, &other_whole.predefined_type)
                && (other_relationship.is_none() || relationship == other_relationship)
        }
        _ => false,
    }
}
