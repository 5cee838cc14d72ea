//! The faults of what is missing, and of what is there but must not be.

use ifcrules_model::Instance;

use super::evaluate::{Binding, Bindings, Evaluator, bound};
use super::fault::{Fault, alternatives};
use super::wording::Namer;
use super::{Clause, Encounter, Item, Node, Term, finite, thing_name, with_article};

impl<'a> Evaluator<'a> {
    /// Names the innermost term that has no value.
    pub(super) fn missing(&self, term: &'a Term, bindings: Bindings<'_, 'a>) -> Fault<'a> {
        let is_lacking = |term: &&'a Term| {
            let items = self.excerpt(term, bindings).items;
            items.is_empty() || items.iter().any(Item::is_absent)
        };
        let inner = match &*term.node {
            Node::Variable { of, .. } => of.as_ref(),
            Node::Name(of) | Node::Total(_, of) => Some(of).filter(is_lacking),
            Node::Noun { owner, .. } => Some(owner).filter(is_lacking),
            Node::Arithmetic(_, left, right) => [left, right].into_iter().find(is_lacking),
            Node::Literal(..) | Node::Model | Node::Selection(_) | Node::All(_) | Node::Filter { .. } => None,
        };
        if let Some(inner) = inner {
            return self.missing(inner, bindings);
        }
        let mut namer = Namer::new(self);
        let lacking =
            self.excerpt(term, bindings).items.iter().find(|item| item.is_absent()).and_then(|item| item.source);
        let (name, absence) = match (&*term.node, lacking) {
            (Node::Noun { noun, naming, .. }, Some(owner)) => {
                (naming.of(&namer.thing(owner)), noun.absence(self.ifc, &Item::new(owner)))
            }
            (Node::Name(_), Some(owner)) => (format!("the name of {}", namer.thing(owner)), Default::default()),
            _ => {
                let absence = self.ask_noun(term, bindings, |noun, owner| Some(noun.absence(self.ifc, owner)));
                (namer.name(term, bindings), absence.unwrap_or_default())
            }
        };
        let verb = if term.is_plural() { "are" } else { "is" };
        let reason = absence.observed.as_ref().map(|observed| format!(": {observed}")).unwrap_or_default();
        Fault {
            cause: format!("{} {verb} missing", term.label),
            fact: format!("{name} {verb} missing{reason}"),
            observed: absence.observed.or(Some("no value".to_owned())),
            culprit: absence.culprit,
            related: namer.related,
            blamed: self.blamed(term),
            ..Fault::default()
        }
    }

    pub(super) fn blamed(&self, term: &Term) -> Option<Instance<'a>> {
        match &*term.node {
            Node::Noun { noun, .. } => noun.blamed(self.ifc),
            Node::Variable { of, .. } => self.blamed(of.as_ref()?),
            _ => None,
        }
    }

    pub(super) fn exists_faults(&self, term: &'a Term, wanted: bool, bindings: Bindings<'_, 'a>) -> Vec<Fault<'a>> {
        if let Some(faults) = self.search_faults(term, wanted, bindings) {
            return faults;
        }
        let (base, restriction) = match &*term.node {
            Node::Filter { of, slot, keep } => (of, Some((*slot, keep))),
            _ => (term, None),
        };
        let found = self.present(term, bindings);
        let mut namer = Namer::new(self);
        let restricted = restriction.map(|(_, keep)| &*keep.words).filter(|words| !words.is_empty());
        let restricted = restricted.map(|words| format!(" {words}")).unwrap_or_default();
        let mut fault = match (&*base.node, wanted) {
            (_, true) if base.is_in_models() => {
                let cause = format!("there is none of {}", term.label);
                let fact = match bound(bindings, 0).and_then(|root| root.item.instance()) {
                    Some(root) => format!("for {}, {cause}", thing_name(root)),
                    None => cause.clone(),
                };
                Fault { fact, cause, observed: Some("none".to_owned()), ..Fault::default() }
            }
            (_, false) if base.is_in_models() => {
                let (cause, things) = (format!("there must be none of {}", term.label), namer.listed(&found));
                Fault {
                    fact: format!("{cause}, but there is {things}"),
                    cause,
                    observed: Some(things),
                    ..Fault::default()
                }
            }
            (Node::Variable { .. }, false) => {
                let fact = format!("{} must not be in the model", namer.owner(base, bindings));
                Fault { cause: "it must not exist".to_owned(), fact, ..Fault::default() }
            }
            (Node::All(_) | Node::Selection(_), false) if term.is_constant() => {
                let fault = |thing: Instance<'a>| Fault {
                    cause: format!("there must be none of {}", term.label),
                    fact: format!("there must be none of {}, but there is {}", term.label, thing_name(thing)),
                    blamed: Some(thing),
                    ..Fault::default()
                };
                return found.items.iter().filter_map(Item::instance).map(fault).collect();
            }
            (Node::All(_) | Node::Selection(_), true) => {
                let cause = format!("the model has none of {}", term.label);
                Fault { fact: cause.clone(), cause, observed: Some("none".to_owned()), ..Fault::default() }
            }
            (Node::Noun { naming, owner, .. }, _) if naming.verb.is_some() => {
                let (demand, object) = naming.verb.as_ref().map_or(("", ""), |verb| (&verb.demand, &verb.object));
                let object =
                    if object.is_empty() { restricted.trim().to_owned() } else { with_article(object) + &restricted };
                let (name, stated) = (namer.owner(owner, bindings), finite(demand, wanted));
                let cause = format!("{} {stated} {object}", owner.label);
                if wanted {
                    Fault { cause, fact: format!("{name} {stated} {object}"), ..Fault::default() }
                } else {
                    let things = namer.listed(&found);
                    let (fact, demand) = (format!("{name} {stated} {things}"), Some(format!("not {demand} {object}")));
                    Fault { cause, fact, demand, observed: Some(things), ..Fault::default() }
                }
            }
            (_, true) => {
                Fault { expected: Some(format!("a value for {}", term.label)), ..self.missing(term, bindings) }
            }
            (_, false) => {
                let (name, values) = (namer.name(term, bindings), namer.listed(&found));
                let fact = format!("{name} must be absent, but is {values}");
                let culprit = found.items.first().and_then(|item| item.source);
                Fault {
                    cause: format!("{} is present", term.label),
                    fact,
                    observed: Some(values),
                    culprit,
                    ..Fault::default()
                }
            }
        };
        fault.related.append(&mut namer.related);
        fault.is_lack = wanted;
        if wanted && !base.is_constant() && !base.is_in_models() {
            self.add_nearest_miss(&mut fault, base, restriction, bindings);
        }
        vec![fault]
    }

    /// One for each thing that a search must not find, or one for finding none.
    fn search_faults(&self, term: &'a Term, wanted: bool, bindings: Bindings<'_, 'a>) -> Option<Vec<Fault<'a>>> {
        let (search, owner) = term.as_search().filter(|_| term.ty.is_things())?;
        let (thing, mut namer) = (self.item(owner, bindings).instance()?, Namer::new(self));
        let name = namer.owner(owner, bindings);
        let encounters = if wanted {
            vec![search.lack(self.ifc, (thing, &name), &|other| self.accepts(search, other, bindings))?]
        } else {
            let others = self.items(term, bindings);
            others
                .iter()
                .filter_map(Item::instance)
                .map(|other| search.encounter(self.ifc, (thing, &name), other))
                .collect()
        };
        let fault = |encounter: Encounter<'a>| Fault {
            cause: format!("{} {}", owner.label, encounter.violation),
            fact: encounter.sentence,
            expected: encounter.expected,
            observed: encounter.observed,
            off_by: encounter.off_by,
            is_lack: wanted,
            position: encounter.position,
            related: encounter.other.into_iter().chain(namer.related.iter().copied()).collect(),
            pair: encounter.pair,
            ..Fault::default()
        };
        Some(encounters.into_iter().map(fault).collect())
    }

    /// Says what the owner has instead, or why the first candidate does not count.
    fn add_nearest_miss(
        &self,
        fault: &mut Fault<'a>,
        base: &'a Term,
        restriction: Option<(u8, &'a Clause)>,
        outer: Bindings<'_, 'a>,
    ) {
        let candidates = self.excerpt(base, outer);
        if let Some(((slot, keep), item)) = restriction.zip(candidates.items.first().filter(|item| !item.is_absent())) {
            let miss = alternatives(self.faults(keep, true, Some(&Binding { slot, item, place: 0, outer })));
            let mut namer = Namer::new(self);
            fault.observed = Some(namer.listed(&candidates));
            fault.fact += &format!(": {}", miss.fact);
            fault.related.append(&mut namer.related);
        } else if fault.observed.is_none() {
            fault.observed = self.ask_noun(base, outer, |noun, owner| noun.absence(self.ifc, owner).observed);
            fault.fact.extend(fault.observed.iter().map(|observed| format!(": it is {observed}")));
        }
    }
}
