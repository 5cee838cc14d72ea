//! A rule's own sentence for its findings, with holes for values.

use ifcrules_ifc::Ifc;
use ifcrules_model::Instance;

use super::compile::selected;
use super::evaluate::Evaluator;
use super::{Item, Term, all_of};

pub(crate) struct Message(Vec<Piece>);

pub(crate) enum Piece {
    Text(String),
    Value(Term),
    /// What the step itself found at fault.
    Observed,
}

impl Message {
    /// None if a value would go through the model for each finding.
    pub(crate) fn new(pieces: Vec<Piece>) -> Option<Self> {
        let scans = pieces.iter().any(|piece| matches!(piece, Piece::Value(term) if term.uses.scans));
        (!scans).then_some(Self(pieces))
    }

    /// Text stands in it without quotes, and a thing by its name.
    pub(crate) fn about(&self, ifc: &Ifc, root: Option<Instance<'_>>, observed: Option<&str>) -> String {
        let (evaluator, root) = (Evaluator::new(ifc, &[]), root.map_or(Item::MISSING, Item::new));
        let shown = |item: &Item<'_>| item.value().text().map_or_else(|| item.describe(ifc), str::to_owned);
        let mut sentence = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Text(text) => sentence += text,
                Piece::Observed => sentence += observed.unwrap_or("(missing)"),
                Piece::Value(term) => {
                    let mut items = evaluator.items(term, Some(&selected(&root, 0)));
                    items.retain(|item| !item.is_missing());
                    sentence +=
                        &if items.is_empty() { "(missing)".to_owned() } else { all_of(items.iter().map(shown)) };
                }
            }
        }
        sentence
    }
}
