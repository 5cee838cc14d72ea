//! The entries of a list, by their place.

use ifcrules_engine::expression::{Item, Items, Naming, Node, Noun, Several, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{AttributeRef, Depth, Shape};
use ifcrules_ifc::Ifc;
use ifcrules_model::{List, Value};

use super::stored;
use crate::plain::word;

const ORDINALS: [&str; 5] = ["first", "second", "third", "fourth", "fifth"];

pub(super) const WORDS: &[Word] = &[word(
    "the first entry of …, the last entry of …, the entries of …, the entry count of …",
    "A place in an attribute that is a list, from `first` to `fifth`, or `last`. It is missing where the list is \
     shorter. The entries of a list of lists are its rows, which have entries in turn. The count of a list that \
     is not given is missing.",
    "Given a cartesian point\nThen the third entry of its coordinates must be 0 m",
    &[Form::new(
        "noun",
        "(?<place> first|second|third|fourth|fifth|last) entry|entries|entry (?<place> count~)",
        Bind::Noun(entries),
    )],
)];

#[derive(Clone, Copy)]
enum Place {
    All,
    At(usize),
    Last,
    /// No entry, but how many there are.
    Count,
}

struct Entries {
    /// None where the owner is itself the list.
    attribute: Option<AttributeRef>,
    place: Place,
    is_literal: bool,
}

impl Entries {
    fn list<'m>(&self, owner: &Item<'m>) -> Option<List<'m>> {
        match &self.attribute {
            Some(attribute) => attribute.read(owner.instance()?).value().list(),
            None => owner.value().list(),
        }
    }
}

impl Noun for Entries {
    fn read<'m>(&self, _: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let Some(list) = self.list(owner) else { return };
        let places = match self.place {
            Place::Count => return items.push(stored::item(Value::Integer(list.len() as i64), None, true)),
            Place::All => 0..list.len(),
            Place::At(at) => at..list.len().min(at + 1),
            Place::Last => list.len().saturating_sub(1)..list.len(),
        };
        let declared = self.attribute.as_ref().and_then(|attribute| attribute.declared_type(owner.instance()?));
        items.extend(places.map(|at| stored::item(list.get(at), declared, self.is_literal)));
    }

    fn count(&self, _: &Ifc, owner: &Item<'_>) -> Option<usize> {
        self.list(owner).filter(|_| matches!(self.place, Place::All)).map(List::len)
    }
}

fn entries(reader: &mut Reader, reading: &Reading, list: &Term) -> Read<Term> {
    let ordinal = reader.word(reading.get("place"));
    let (place, several, words) = match ORDINALS.iter().position(|known| *known == ordinal) {
        Some(at) => (Place::At(at), Several::Never, format!("{ordinal} entry")),
        None if ordinal == "last" => (Place::Last, Several::Never, "last entry".to_owned()),
        None if ordinal.starts_with("count") => (Place::Count, Several::Never, "entry count".to_owned()),
        None => (Place::All, Several::Values, "entries".to_owned()),
    };
    let (shape, is_literal) = (&list.ty.shape, reader.setting.is_literal);
    if list.ty.holds_lists {
        let (ty, naming) = (Type { several, ..Type::number(None) }, Naming::new(&words, format!("the {words}")));
        return Ok(Term::noun(list, Entries { attribute: None, place, is_literal }, naming, ty));
    }
    let (owner, naming) = match &*list.node {
        Node::Noun { owner, naming, .. } if shape.attribute.as_ref() == Some(&naming.label) => (owner, naming),
        _ => {
            return Err(
                reader.decline(format!("{} is no attribute that holds a list, so it has no entries", list.words))
            );
        }
    };
    let attribute = reader.binder.attribute_of(&owner.ty.shape, &naming.label)?;
    if !shape.is_empty() && (shape.depth.most == 0 || attribute.is_inverse()) {
        return Err(reader.decline(format!("{} is no list, so it has no entries", list.words)));
    }
    let ty = if matches!(place, Place::Count) {
        Type::number(None)
    } else if shape.depth.most > 1 {
        Type { several, holds_lists: true, ..Type::number(None) }
    } else {
        let shape = Shape { depth: Depth::default(), attribute: None, ..shape.clone() };
        Type { shape, several, may_be_none: false, ..(*list.ty).clone() }
    };
    let naming = Naming::new(format!("{words} of the {}", naming.words), format!("the {words} of {}", naming.label));
    let term = Term::noun(owner, Entries { attribute: Some(attribute), place, is_literal }, naming, ty);
    let label = term.label.clone();
    Ok(term.called(format!("the {words} of {}", list.words), label))
}
