//! The values that things have.

pub(super) mod attribute;
pub(super) mod classification;
pub(super) mod element;
mod entries;
pub(super) mod facts;
pub(super) mod property;
mod property_slips;
mod records;
pub(super) mod standard;
mod stated;
mod stored;

use std::sync::atomic::{AtomicBool, Ordering};

use ifcrules_engine::expression::{Item, Items, Naming, Noun, Term, Type};
use ifcrules_engine::grammar::Word;
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{Datum, MANY, Origin};
use ifcrules_model::Instance;

pub(super) const WORDS: &[&[Word]] = &[
    attribute::WORDS,
    property::WORDS,
    stated::WORDS,
    element::WORDS,
    classification::WORDS,
    facts::WORDS,
    entries::WORDS,
    records::WORDS,
];

struct OfInstance<F>(F);

impl<F: for<'m> Fn(&'m Ifc, Instance<'m>, &mut Items<'m>) + Send + Sync> Noun for OfInstance<F> {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        if let Some(owner) = owner.instance() {
            self.0(ifc, owner, items);
        }
    }
}

/// A noun of instances that needs nothing but a way to read it. Its causes call it "the" and its words.
pub(super) fn noun(
    owner: &Term,
    words: &str,
    ty: Type,
    read: impl for<'m> Fn(&'m Ifc, Instance<'m>, &mut Items<'m>) + Send + Sync + 'static,
) -> Term {
    Term::noun(owner, OfInstance(read), Naming::new(words, format!("the {words}")), ty)
}

/// Whether a noun has gone through many values for some owner. It changes what a check costs, never what it finds.
#[derive(Default)]
pub(super) struct MetMany(AtomicBool);

impl MetMany {
    pub(super) fn note(&self, values: usize) {
        if values > MANY {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    pub(super) fn get(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

struct Shareable<F> {
    read: OfInstance<F>,
    origin: fn(Instance<'_>) -> Origin,
    met_many: MetMany,
}

impl<F> Noun for Shareable<F>
where
    OfInstance<F>: Noun,
{
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let known = items.len();
        self.read.read(ifc, owner, items);
        self.met_many.note(items.len() - known);
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, _: &Ifc, owner: &Item<'_>) -> Option<u64> {
        (self.origin)(owner.instance()?).key()
    }
}

/// The same as [`noun`], for values that many owners can have in common.
fn shareable_noun(
    owner: &Term,
    words: &str,
    ty: Type,
    origin: fn(Instance<'_>) -> Origin,
    read: impl for<'m> Fn(&'m Ifc, Instance<'m>, &mut Items<'m>) + Send + Sync + 'static,
) -> Term {
    let noun = Shareable { read: OfInstance(read), origin, met_many: MetMany::default() };
    Term::noun(owner, noun, Naming::new(words, format!("the {words}")), ty)
}

/// Adds the value, or the members of a list, unless they are all missing.
fn add_members<'m>(items: &mut Items<'m>, datum: Datum<'m>) {
    let known = items.len();
    datum.each_member(&mut |member| items.push(Item::stored(member)));
    if items[known..].iter().all(Item::is_missing) {
        items.truncate(known);
    }
}
