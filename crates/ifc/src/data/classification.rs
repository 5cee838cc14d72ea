//! Classification references, own or inherited from the type.

use std::iter::successors;

use ifcrules_model::{Instance, attr, entity};

use super::{filled, type_object};

/// Real classifications are about six levels deep; the limit ends cycles.
const DEEPEST: usize = 64;

/// An object's place in a classification.
#[derive(Clone, Copy)]
pub struct Classified<'m> {
    pub reference: Instance<'m>,
    /// The name of the root classification.
    pub system: Option<&'m str>,
    pub code: Option<&'m str>,
}

/// The object's own references into a system, or if it has none, its type's.
pub fn classifications_in<'m>(object: Instance<'m>, system: &str) -> impl Iterator<Item = Classified<'m>> {
    let within = move |holder| stated(holder).filter(move |classified| classified.system == Some(system));
    let holder = if within(object).next().is_some() { Some(object) } else { type_object(object) };
    holder.into_iter().flat_map(within)
}

/// All references of the object and its type.
pub fn classifications(object: Instance<'_>) -> impl Iterator<Item = Classified<'_>> {
    stated(object).chain(type_object(object).into_iter().flat_map(stated))
}

fn stated(holder: Instance<'_>) -> impl Iterator<Item = Classified<'_>> {
    let associated = holder.inverse(attr!(HasAssociations)).map(|link| link.get(attr!(RelatingClassification)));
    let external = holder.inverse(attr!(HasExternalReferences)).map(|link| link.get(attr!(RelatingReference)));
    associated.chain(external).filter_map(|target| target.instance()).flat_map(|target| {
        let reference = target.is(entity!(IfcClassificationReference)).then(|| reference(target));
        reference.into_iter().chain(target.get(attr!(NotationFacets)).instances().map(facet))
    })
}

fn reference(reference: Instance<'_>) -> Classified<'_> {
    let mut sources = successors(Some(reference), |child| child.get(attr!(ReferencedSource)).instance()).take(DEEPEST);
    let root = sources.find(|source| source.is(entity!(IfcClassification)));
    Classified {
        reference,
        system: root.and_then(|root| filled(root.get(attr!(Name)))),
        code: filled(reference.get(attr!(Identification))).or_else(|| filled(reference.get(attr!(ItemReference)))),
    }
}

/// IFC2X3 can also classify by a notation, whose facets belong to the items of a classification.
fn facet(facet: Instance<'_>) -> Classified<'_> {
    let item = facet.referrers().find(|referrer| referrer.is(entity!(IfcClassificationItem)));
    Classified {
        reference: facet,
        system: item.and_then(|item| filled(item.get(attr!(ItemOf)).get(attr!(Name)))),
        code: filled(facet.get(attr!(NotationValue))),
    }
}
