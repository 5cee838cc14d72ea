//! Classification references, own or inherited from the type.

use std::iter::successors;

use ifcrules_model::{Instance, attr, entity};

use super::wildcard::Pattern;
use super::{MANY, Origin, filled, type_object};
use crate::Ifc;
use crate::cache::key_of;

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
pub fn classifications_in<'m>(
    ifc: &'m Ifc,
    object: Instance<'m>,
    system: &str,
) -> impl Iterator<Item = Classified<'m>> {
    references(ifc, object, Some(Pattern::new(system)))
}

/// The object's own references, and its type's into the systems in which it has none.
pub fn classifications<'m>(ifc: &'m Ifc, object: Instance<'m>) -> impl Iterator<Item = Classified<'m>> {
    references(ifc, object, None)
}

/// Adds what its references into a system, or into any, are read from.
pub fn classification_origin(object: Instance, system: Option<&str>, origin: &mut Origin) {
    let system = system.map(Pattern::new);
    if has_many(object) {
        return origin.add(object.index(), MANY + 1);
    }
    stated(object).filter(|own| own.is_in(system)).for_each(|own| origin.add(own.reference.index(), 1));
    let ty = type_object(object);
    origin.add(ty.map(Instance::index), if ty.is_some_and(has_many) { MANY + 1 } else { 0 });
}

/// The classifications that the object or its type is associated with as a whole, without a place in them.
pub fn whole_classifications(object: Instance<'_>) -> impl Iterator<Item = Classified<'_>> {
    let holders = std::iter::once(object).chain(type_object(object).filter(|ty| !has_many(*ty)));
    let links = holders.flat_map(|holder| holder.inverse(attr!(HasAssociations)));
    let targets = links.filter_map(|link| link.get(attr!(RelatingClassification)).instance());
    targets.filter(|target| target.is(entity!(IfcClassification))).map(reference)
}

impl<'m> Classified<'m> {
    /// Its code, and those of the references that it lies under.
    pub fn codes_upwards(self) -> impl Iterator<Item = &'m str> {
        let parent = |child: &Instance<'m>| child.get(attr!(ReferencedSource)).instance();
        let parents = successors(parent(&self.reference), parent).take(DEEPEST);
        self.code.into_iter().chain(parents.filter_map(code))
    }

    fn is_in(&self, system: Option<Pattern>) -> bool {
        system.is_none_or(|system| system.fits(self.system))
    }
}

fn has_many(holder: Instance) -> bool {
    holder.referrer_bound() > MANY && holder.inverse(attr!(HasAssociations)).nth(MANY).is_some()
}

fn references<'m>(ifc: &'m Ifc, object: Instance<'m>, system: Option<Pattern>) -> impl Iterator<Item = Classified<'m>> {
    let is_open = move |of_type: &Classified| stated(object).all(|own| own.system != of_type.system);
    let (few, many) = match type_object(object) {
        Some(ty) if has_many(ty) => (None, runs(ifc, ty, system)),
        ty => (ty, &[][..]),
    };
    let read = |index: &u32| {
        let target = ifc.model().instance(*index);
        if target.is(entity!(IfcClassificationReference)) { reference(target) } else { facet(target) }
    };
    let few = few.into_iter().flat_map(stated).filter(move |it| it.is_in(system) && is_open(it));
    let many = many.iter().filter(move |run| is_open(&read(&run[0]))).flatten().map(read);
    stated(object).filter(move |own| own.is_in(system)).chain(few).chain(many)
}

/// The type's references into the system, with neighbours of one system together.
fn runs<'m>(ifc: &'m Ifc, ty: Instance, system: Option<Pattern>) -> &'m [Vec<u32>] {
    struct Runs(Vec<Vec<u32>>);
    let find = || {
        let wanted: Vec<_> = stated(ty).filter(|it| it.is_in(system)).collect();
        let runs = wanted.chunk_by(|a, b| a.system == b.system);
        Runs(runs.map(|run| run.iter().map(|it| it.reference.index()).collect()).collect())
    };
    &ifc.cached(key_of((system, ty.index())), find).0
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
    Classified { reference, system: root.and_then(|root| filled(root.get(attr!(Name)))), code: code(reference) }
}

fn code(reference: Instance<'_>) -> Option<&str> {
    filled(reference.get(attr!(Identification))).or_else(|| filled(reference.get(attr!(ItemReference))))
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
