//! The values that things have.

pub(super) mod attribute;
pub(super) mod element;
pub(super) mod facts;
pub(super) mod property;
mod property_slips;
pub(super) mod standard;

use ifcrules_engine::expression::{Item, Items, Naming, Noun, Term, Type};
use ifcrules_engine::grammar::Word;
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::Datum;
use ifcrules_model::Instance;

pub(super) const WORDS: &[&[Word]] = &[attribute::WORDS, property::WORDS, element::WORDS, facts::WORDS];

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

/// Adds the value, or the members of a list, unless they are all missing.
fn add_members<'m>(items: &mut Items<'m>, datum: Datum<'m>) {
    let known = items.len();
    datum.each_member(&mut |member| items.push(Item::stored(member)));
    if items[known..].iter().all(Item::is_missing) {
        items.truncate(known);
    }
}
