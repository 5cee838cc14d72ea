//! What a finding calls the terms of a clause, given the values that they have.

use ifcrules_model::Instance;

use super::english::thing_name;
use super::evaluate::{Bindings, Evaluator, bound};
use super::item::short_amount;
use super::{Item, Limit, Naming, Node, Several, State, Term, Total, thing_name_in};
use crate::step::{Literal, amount_text};

/// Makes names for one sentence, and notes the other things that it names.
pub(super) struct Namer<'e, 'a> {
    pub(super) evaluator: &'e Evaluator<'a>,
    /// The selected element has been named, and is "it" from here on.
    pub(super) knows_root: bool,
    pub(super) related: Vec<Instance<'a>>,
}

impl<'e, 'a> Namer<'e, 'a> {
    pub(super) fn new(evaluator: &'e Evaluator<'a>) -> Self {
        Self { evaluator, knows_root: false, related: Vec::new() }
    }

    /// `the overall width of door "D12"`.
    pub(super) fn name(&mut self, term: &'a Term, bindings: Bindings<'_, 'a>) -> String {
        match &*term.node {
            _ if term.is_in_models() => term.label.to_string(),
            Node::Variable { of: Some(of), slot } if !term.ty.is_things() => {
                self.own_name(of, *slot, bindings).unwrap_or_else(|| self.one_of(of, bindings))
            }
            Node::Variable { .. } => self.owner(term, bindings),
            Node::Name(of) => match &*of.node {
                Node::Variable { of: Some(of), .. } => self.one_of(of, bindings),
                _ => self.name(of, bindings),
            },
            Node::Noun { naming, owner, .. } => match &*owner.node {
                // The value of a leaf that is no instance.
                Node::Variable { of: None, .. } if !owner.ty.is_things() => term.label.to_string(),
                _ => naming.of(&self.owner(owner, bindings)),
            },
            Node::Filter { of, keep, .. } => {
                format!("{} {}", self.name(of, bindings), keep.words).trim_end().to_owned()
            }
            Node::Arithmetic(..) => match term.root() {
                Some(root) => format!("for {}, {}", self.owner(root, bindings), unbracketed(&term.words)),
                None => unbracketed(&term.words).to_owned(),
            },
            Node::Total(total, of) if !of.is_constant() => {
                let of = self.name(of, bindings);
                let bare = of.strip_prefix("the ").unwrap_or(&of);
                match total {
                    Total::Count => format!("the number of {bare}"),
                    Total::Sum => format!("the sum of {of}"),
                    Total::Average => format!("the average of {of}"),
                    Total::Least => format!("the least of {of}"),
                    Total::Greatest => format!("the greatest of {of}"),
                }
            }
            Node::Selection(_) | Node::All(_) | Node::Total(..) => term.label.to_string(),
            Node::Literal(..) | Node::Model => term.words.to_string(),
        }
    }

    /// The name that a noun has for the one of its values that is in the slot.
    fn own_name(&mut self, of: &'a Term, slot: u8, bindings: Bindings<'_, 'a>) -> Option<String> {
        let (Node::Noun { owner, .. }, place) = (&*of.node, bound(bindings, slot)?.place) else { return None };
        let ifc = self.evaluator.ifc;
        let words = self.evaluator.ask_noun(of, bindings, |noun, owner| noun.name_at(ifc, owner, place))?;
        Some(Naming::new(words, "").of(&self.owner(owner, bindings)))
    }

    fn one_of(&mut self, term: &'a Term, bindings: Bindings<'_, 'a>) -> String {
        let name = self.name(term, bindings);
        if term.is_plural() { format!("one of {name}") } else { name }
    }

    /// The same with the thing's own name, where it is a single one: `wall "W1" (the host of door "D12")`.
    pub(super) fn owner(&mut self, term: &'a Term, bindings: Bindings<'_, 'a>) -> String {
        let single = Some(term).filter(|term| term.ty.several == Several::Never);
        let thing = single.and_then(|term| self.evaluator.item(term, bindings).instance());
        let role = match (&*term.node, thing) {
            (Node::Variable { slot: 0, .. }, Some(root)) => {
                return if std::mem::replace(&mut self.knows_root, true) { "it".to_owned() } else { thing_name(root) };
            }
            (Node::Variable { of: None, .. }, None) => return term.label.to_string(),
            (Node::Variable { of: Some(of), .. }, None) => return self.name(of, bindings),
            (_, None) => return self.name(term, bindings),
            (Node::Variable { of, .. }, Some(_)) => {
                of.as_ref().filter(|of| !of.is_constant() && !is_reached_by_verb(of))
            }
            // Its name says where it is.
            (_, Some(_)) if term.ty.is_abroad && is_of_variable(term) => None,
            (_, Some(_)) => Some(term),
        };
        let thing = thing.map(|thing| self.thing(thing)).unwrap_or_default();
        match role {
            Some(role) if role.ty.several != Several::Never => format!("{thing} (among {})", self.name(role, bindings)),
            Some(role) => format!("{thing} ({})", self.name(role, bindings)),
            None => thing,
        }
    }

    pub(super) fn thing(&mut self, thing: Instance<'a>) -> String {
        if !self.related.contains(&thing) {
            self.related.push(thing);
        }
        thing_name_in(self.evaluator.host, thing)
    }

    /// In the unit that the rule gives for `like`, where it has one.
    pub(super) fn value(&mut self, item: &Item<'a>, like: Option<&Term>) -> String {
        let ifc = self.evaluator.ifc;
        match (item.instance(), item.value().number(), like.and_then(Term::written_unit)) {
            (Some(thing), ..) => self.thing(thing),
            (_, Some(f64::INFINITY), _) if item.state == (State::Open { below: false, above: false }) => {
                "unlimited".to_owned()
            }
            (_, Some(number), _) if number.is_infinite() && matches!(item.state, State::Open { .. }) => {
                format!("a range without {} bound", if number < 0.0 { "a lower" } else { "an upper" })
            }
            (_, Some(0.0), Some((_, symbol))) if item.state == State::Bare => format!("0 {symbol}"),
            (_, Some(_), Some((unit, symbol))) => match item.in_unit(ifc, *unit) {
                Ok(number) => short_amount(number, symbol),
                Err(_) => item.describe(ifc),
            },
            _ => item.describe(ifc),
        }
    }

    /// `850 mm`, or `its overall height (2100 mm)`.
    pub(super) fn with_value(&mut self, term: &'a Term, bindings: Bindings<'_, 'a>) -> String {
        if term.as_literal().is_some() {
            return stated(term);
        }
        let name = self.name_as_object(term, bindings);
        format!("{name} ({})", self.listed(&self.evaluator.excerpt(term, bindings)))
    }

    /// After the subject has been named, a formula need not say whose it is.
    pub(super) fn name_as_object(&mut self, term: &'a Term, bindings: Bindings<'_, 'a>) -> String {
        match *term.node {
            Node::Arithmetic(..) => unbracketed(&term.words).to_owned(),
            _ => self.name(term, bindings),
        }
    }

    pub(super) fn limit(&mut self, limit: &'a Limit, opposite: bool, bindings: Bindings<'_, 'a>) -> String {
        let names: Vec<_> = limit.terms().map(|term| (term, self.with_value(term, bindings))).collect();
        let name =
            |term: &Term| names.iter().find(|(known, _)| std::ptr::eq(*known, term)).map(|(_, name)| name.clone());
        limit.worded(opposite, |term| name(term).unwrap_or_default())
    }
}

fn is_of_variable(term: &Term) -> bool {
    matches!(&*term.node, Node::Noun { noun, owner, .. } if noun.abroad().is_none() && owner.slot().is_some())
}

fn is_reached_by_verb(term: &Term) -> bool {
    matches!(&*term.node, Node::Noun { naming, .. } if naming.verb.is_some())
}

/// A limit as a message states it. Only a cause keeps the exponent of a small number.
pub(super) fn stated(term: &Term) -> String {
    match term.as_literal() {
        Some(Literal::Number(number)) if *number != 0.0 && number.abs() < 1e-3 => {
            amount_text(*number, term.written_unit().map_or("", |(_, symbol)| symbol))
        }
        _ => unbracketed(&term.words).to_owned(),
    }
}

/// Without the brackets around all of it.
pub fn unbracketed(words: &str) -> &str {
    let Some(inner) = words.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) else { return words };
    let mut depth = 0;
    let is_closed_early = inner.split('\'').step_by(2).flat_map(str::chars).any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth < 0
    });
    if is_closed_early { words } else { inner }
}
