//! Required, optional or prohibited, as version 1.0 and the drafts write it.

use roxmltree::Node;

use super::facet::Role;
use super::reader::{Reader, name};
use crate::document::{Cardinality, Place, Slip};
use crate::slip::quoted;

const OCCURS: &str = "`minOccurs` and `maxOccurs` are 1 and unbounded for required, 0 and unbounded for optional, \
                      or 0 and 0 for prohibited";
const WORDS: [(&str, Cardinality); 3] =
    [("required", Cardinality::Required), ("optional", Cardinality::Optional), ("prohibited", Cardinality::Prohibited)];

type Stated = (Place, Cardinality);

impl Reader<'_> {
    pub(super) fn specification_cardinality(&mut self, node: Node, applicability: Option<Node>) -> Cardinality {
        for word in ["use", "cardinality"] {
            if let Some(written) = self.attribute(node, word) {
                let message =
                    format!("a specification has no `{word}`, but `minOccurs` and `maxOccurs` on `applicability`");
                self.add(Slip::fatal(written.place, "cardinality", message).help(OCCURS));
            }
        }
        let draft = self.occurs(node, false);
        if let Some((place, _)) = draft {
            self.draft_form(place, "IDS 1.0 has `minOccurs` and `maxOccurs` on `applicability`");
        }
        let current = applicability.and_then(|node| self.occurs(node, false));
        self.agreed(current, draft).map_or(Cardinality::Required, |(_, cardinality)| cardinality)
    }

    /// `None` if the facet is to be left out.
    pub(super) fn facet_cardinality(&mut self, node: Node, role: Role) -> Option<Cardinality> {
        let draft = self.occurs(node, true);
        if let Some((place, _)) = draft {
            self.draft_form(place, "IDS 1.0 has `cardinality` on a requirement, not `minOccurs` and `maxOccurs`");
        }
        let current = self.cardinality_word(node);
        let Some((place, cardinality)) = self.agreed(current, draft) else { return Some(Cardinality::Required) };
        let message = match (role, name(node)) {
            (Role::Applicability, _) => "a facet of the applicability has no cardinality: it is always required",
            (_, "entity") => "an entity facet has no cardinality: it is always required",
            (_, "partOf") if cardinality == Cardinality::Optional && current.is_none() => {
                self.add(Slip::warning(place, "cannot-fail", "an optional `partOf` cannot fail, and is left out"));
                return None;
            }
            (_, "partOf") if cardinality == Cardinality::Optional => {
                "`partOf` is required or prohibited, never optional"
            }
            _ => return Some(cardinality),
        };
        if cardinality != Cardinality::Required {
            self.add(Slip::fatal(place, "cardinality", message));
        } else if current.is_some() {
            self.draft_form(place, message);
        }
        Some(Cardinality::Required)
    }

    fn agreed(&mut self, current: Option<Stated>, draft: Option<Stated>) -> Option<Stated> {
        if let (Some((_, one)), Some((place, other))) = (current, draft)
            && one != other
        {
            self.add(Slip::fatal(place, "cardinality", "the cardinality is given twice, and the two differ"));
        }
        current.or(draft)
    }

    fn cardinality_word(&mut self, node: Node) -> Option<Stated> {
        let written = self.attribute(node, "cardinality")?;
        let found = WORDS.iter().find(|(word, _)| *word == written.text.trim());
        if found.is_none() {
            let slip =
                Slip::fatal(written.place, "cardinality", format!("{} is no cardinality", quoted(&written.text)));
            let slip = slip.help("write required, optional or prohibited");
            self.add(slip.suggest(&written.text, WORDS.map(|(word, _)| word)));
        }
        found.map(|(_, cardinality)| (written.place, *cardinality))
    }

    fn occurs(&mut self, node: Node, is_facet: bool) -> Option<Stated> {
        let (least, most) = (self.attribute(node, "minOccurs"), self.attribute(node, "maxOccurs"));
        let place = least.as_ref().or(most.as_ref())?.place;
        let least = least.as_ref().map_or("1", |written| written.text.trim());
        let most = most.as_ref().map(|written| written.text.trim());
        // The drafts never counted facets. Of a specification, a greatest count of 1 may be meant as written.
        let is_open = matches!(most, None | Some("unbounded")) || is_facet && most == Some("1");
        match least {
            "1" if is_open => Some((place, Cardinality::Required)),
            "0" if is_open => Some((place, Cardinality::Optional)),
            "0" if most == Some("0") => Some((place, Cardinality::Prohibited)),
            _ => {
                let most = most.map(|most| format!(" with `maxOccurs` {}", quoted(most))).unwrap_or_default();
                let message = format!("IDS gives no meaning to `minOccurs` {}{most}", quoted(least));
                self.add(Slip::fatal(place, "cardinality", message).help(OCCURS));
                None
            }
        }
    }
}
