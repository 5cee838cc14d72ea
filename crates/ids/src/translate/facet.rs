//! Each facet as one sentence.

use ifcrules_schema::{SchemaId, Slot};

use super::names::{naming, quoted, things};
use super::value::{Condition, Kinds, conditions};
use crate::document::{Cardinality, Constraint, Entity, Facet, FacetKind, Relationship, Slip};
use crate::vocabulary;

/// The attributes that read better in plain words, and mean nothing else there.
const PLAIN_ATTRIBUTES: [(&str, &str); 4] =
    [("Name", "name"), ("Description", "description"), ("Tag", "tag"), ("LongName", "long name")];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Voice {
    Filter,
    Demand(Cardinality),
}

/// What a facet speaks of.
struct Subject {
    /// "its name".
    own: String,
    /// What follows `have`: "a name".
    object: String,
    /// Ends an optional requirement.
    excuse: &'static str,
    /// Each of several sets must have it, so having some is not enough.
    needs_all: bool,
}

impl Subject {
    fn new(own: impl Into<String>, object: impl Into<String>) -> Self {
        Self { own: own.into(), object: object.into(), excuse: "if present", needs_all: false }
    }

    fn sentence(&self, condition: Option<Condition>, voice: Voice) -> Option<String> {
        let Self { own, object, excuse, needs_all } = self;
        Some(match (condition, voice) {
            (Some(condition), Voice::Filter) => format!("{own} {}", condition.finite()),
            (Some(condition), Voice::Demand(cardinality)) => match cardinality {
                Cardinality::Required => format!("{own} must {}", condition.demanded()),
                Cardinality::Optional => format!("{own} must {} {excuse}", condition.demanded()),
                Cardinality::Prohibited => format!("{own} must not {} if present", condition.demanded()),
            },
            (None, Voice::Filter) if *needs_all => format!("{own} are not empty"),
            (None, Voice::Filter) => format!("it has {object}"),
            (None, Voice::Demand(Cardinality::Required)) if *needs_all => format!("{own} must not be empty"),
            (None, Voice::Demand(Cardinality::Required)) => format!("it must have {object}"),
            (None, Voice::Demand(Cardinality::Prohibited)) => format!("it must not have {object}"),
            (None, Voice::Demand(Cardinality::Optional)) => return None,
        })
    }
}

/// What an applicability without an entity starts from.
pub(super) fn candidates(facets: &[Facet]) -> &'static str {
    let has = |is_such: fn(&FacetKind) -> bool| facets.iter().any(|facet| is_such(&facet.kind));
    if has(|kind| matches!(kind, FacetKind::Material { .. } | FacetKind::PartOf { .. })) {
        "an IfcObjectDefinition"
    } else if has(|kind| matches!(kind, FacetKind::Property { .. } | FacetKind::Classification { .. })) {
        "an IfcObjectDefinition, IfcMaterial, IfcMaterialDefinition or IfcProfileDef"
    } else {
        "a thing"
    }
}

/// The steps that choose the instances of an entity facet.
pub(super) fn selection(entity: &Entity) -> Result<Vec<String>, Slip> {
    let predefined = predefined_type(entity)?.map(|condition| format!("its predefined type {condition}"));
    Ok(std::iter::once(things(&entity.name)).chain(predefined).collect())
}

/// None for a requirement that cannot fail. `owner` is the entity facet of the applicability.
pub(super) fn sentence(facet: &Facet, owner: Option<&Entity>, voice: Voice) -> Result<Option<String>, Slip> {
    let (subject, condition) = match &facet.kind {
        FacetKind::Entity(entity) => return Ok(Some(related("be", "is", &such(entity)?, voice))),
        FacetKind::PartOf { whole, relationship } => {
            let object = format!("by {} to {}", way(*relationship), such(whole)?);
            return Ok(Some(related("belong", "belongs", &object, voice)));
        }
        FacetKind::Attribute { name, value } => {
            let (subject, kinds) = attribute(name, owner);
            (subject, condition(value.as_ref(), kinds)?)
        }
        FacetKind::Property { set, name, data_type, value } => {
            (property(set, name), typed_condition(value.as_ref(), data_type.as_deref())?)
        }
        FacetKind::Classification { system, value } => {
            (classification(system.as_ref()), condition(value.as_ref(), Kinds::TEXT)?)
        }
        FacetKind::Material { value } => {
            let subject = Subject::new("its material name or category", "a material");
            (Subject { excuse: "unless it has no material", ..subject }, condition(value.as_ref(), Kinds::TEXT)?)
        }
    };
    Ok(subject.sentence(condition, voice))
}

/// With what they are about, since a rule's advice holds those of all its facets.
pub(super) fn instructions(facet: &Facet) -> Option<String> {
    let instructions = facet.instructions.as_deref()?.trim();
    let topic = match &facet.kind {
        FacetKind::Attribute { name, .. } | FacetKind::Property { name, .. } => name.only(),
        FacetKind::Classification { .. } => Some("Classification"),
        FacetKind::Material { .. } => Some("Material"),
        FacetKind::Entity(_) | FacetKind::PartOf { .. } => None,
    };
    let stop = if instructions.ends_with(char::is_alphanumeric) { "." } else { "" };
    let topic = topic.map(|topic| format!("{topic} – ")).unwrap_or_default();
    (!instructions.is_empty()).then(|| format!("{topic}{instructions}{stop}"))
}

fn condition(value: Option<&Constraint>, kinds: Kinds) -> Result<Option<Condition>, Slip> {
    value.map(|value| Ok(Condition::joined(conditions(value, kinds)?, None))).transpose()
}

fn typed_condition(value: Option<&Constraint>, data_type: Option<&str>) -> Result<Option<Condition>, Slip> {
    let Some(written) = data_type else { return condition(value, Kinds::ANY) };
    let in_schema = |id: SchemaId| Some((id.schema(), vocabulary::data_type(written, id)?));
    let types: Vec<_> = SchemaId::ALL.into_iter().filter_map(in_schema).collect();
    let spelling = types.iter().find_map(|(schema, _)| Some(schema.named_type(schema.find_type(written)?).name));
    let kinds = Kinds::of(types.iter().map(|(schema, ty)| (*schema, ty)));
    let all = value.map(|value| conditions(value, kinds)).transpose()?.unwrap_or_default();
    Ok(Some(Condition::joined(all, spelling.or(data_type))))
}

fn predefined_type(entity: &Entity) -> Result<Option<String>, Slip> {
    Ok(condition(entity.predefined_type.as_ref(), Kinds::TEXT)?.map(|condition| condition.finite()))
}

fn such(entity: &Entity) -> Result<String, Slip> {
    let restriction = predefined_type(entity)?.map(|condition| format!(" whose predefined type {condition}"));
    Ok(things(&entity.name) + &restriction.unwrap_or_default())
}

fn related(verb: &str, finite: &str, object: &str, voice: Voice) -> String {
    match voice {
        Voice::Filter => format!("it {finite} {object}"),
        Voice::Demand(Cardinality::Prohibited) => format!("it must not {verb} {object}"),
        Voice::Demand(Cardinality::Required | Cardinality::Optional) => format!("it must {verb} {object}"),
    }
}

fn way(relationship: Option<Relationship>) -> &'static str {
    match relationship {
        Some(Relationship::Aggregation) => "aggregation",
        Some(Relationship::Grouping) => "grouping",
        Some(Relationship::Containment) => "containment",
        Some(Relationship::Nesting) => "nesting",
        Some(Relationship::Openings) => "openings",
        None => "any relationship",
    }
}

fn attribute(name: &Constraint, owner: Option<&Entity>) -> (Subject, Kinds) {
    let (mut types, mut all_have_it) = (Vec::new(), owner.is_some());
    for id in SchemaId::ALL {
        let owners = owner.map(|owner| vocabulary::classes(&owner.name, id));
        types.extend(vocabulary::attributes(name, owners.as_deref(), id).into_iter().map(|it| (id.schema(), it.ty)));
        let table = id.schema().attribute(name.only().unwrap_or_default());
        let mut entities = owners.iter().flatten().flat_map(|class| &class.entities);
        all_have_it &= entities.all(|entity| matches!(table.slot(*entity), Slot::Explicit(_)));
    }
    let plain = PLAIN_ATTRIBUTES.iter().find(|(attribute, _)| all_have_it && name.only() == Some(attribute));
    let subject = match (plain, name.only().and_then(quoted)) {
        (Some((_, words)), _) => Subject::new(format!("its {words}"), format!("a {words}")),
        (None, Some(name)) => Subject::new(format!("its attribute {name}"), format!("the attribute {name}")),
        (None, None) => {
            Subject::new(format!("its attributes {}", naming(name)), format!("attributes {}", naming(name)))
        }
    };
    (subject, Kinds::of(types))
}

/// A name in which `'Set.Name'` would find no wildcard, escape or path.
fn plain_name<'a>(name: &'a Constraint, marks: &[char]) -> Option<&'a str> {
    name.only().filter(|name| !name.is_empty() && !name.contains(marks))
}

fn property(set: &Constraint, name: &Constraint) -> Subject {
    let both = plain_name(set, &['*', '\\', '.']).zip(plain_name(name, &['*', '\\', '.']));
    if let Some(path) = both.and_then(|(set, name)| quoted(&format!("{set}.{name}"))) {
        return Subject::new(format!("its property {path}"), format!("the property {path}"));
    }
    let properties = format!("properties {} in the sets {}", naming(name), naming(set));
    Subject { needs_all: true, ..Subject::new(format!("its {properties}"), properties) }
}

fn classification(system: Option<&Constraint>) -> Subject {
    let place = system.map_or(String::new(), |system| match plain_name(system, &['*']).and_then(quoted) {
        Some(name) => format!(" in {name}"),
        None => format!(" in a system {}", naming(system)),
    });
    let subject =
        Subject::new(format!("its classification code{place} at any level"), format!("a classification{place}"));
    Subject { excuse: "unless it has no classification", ..subject }
}
