//! Classification references, own or inherited from the type.

use std::iter::successors;

use ifcrules_model::{Instance, attr, entity};

use super::wildcard::Pattern;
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

/// Those of [`classifications`] that are in a system, in whose name `*` stands for any text.
pub fn classifications_in<'m>(object: Instance<'m>, system: &str) -> impl Iterator<Item = Classified<'m>> {
    let system = Pattern::new(system);
    references(object, move |classified| system.fits(classified.system))
}

/// The object's own references, and its type's into the systems in which it has none.
pub fn classifications(object: Instance<'_>) -> impl Iterator<Item = Classified<'_>> {
    references(object, |_| true)
}

fn references<'m>(
    object: Instance<'m>,
    is_wanted: impl Fn(&Classified<'m>) -> bool + Copy,
) -> impl Iterator<Item = Classified<'m>> {
    let inherited = type_object(object).into_iter().flat_map(stated).filter(is_wanted);
    let inherited = inherited.filter(move |of_type| stated(object).all(|own| own.system != of_type.system));
    stated(object).filter(is_wanted).chain(inherited)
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
