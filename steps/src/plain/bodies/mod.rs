//! Words about the bodies of elements.

mod clearance;
mod distances;
mod duplicates;
mod measures;
mod meetings;
mod samples;
mod sought;

use ifcrules_engine::expression::{Item, Items, Term, dimension_name};
use ifcrules_engine::grammar::{Form, Part, Read, Reader, Reading, Word};
use ifcrules_engine::{BindError, Example, Literal, SlipKind, amount_text};
use ifcrules_ifc::data::Measure;
use ifcrules_ifc::survey::{self, Placed};
use ifcrules_ifc::{Ifc, Models};
use ifcrules_model::Instance;

pub(super) use self::meetings::meets;
use super::scan::amounts;

pub(super) const WORDS: &[&[Word]] =
    &[measures::WORDS, distances::WORDS, meetings::WORDS, clearance::WORDS, duplicates::WORDS];

/// Its example is a rule that the sound room passes and the faulty one fails.
const fn word(phrase: &'static str, meaning: &'static str, rule: &'static str, forms: &'static [Form]) -> Word {
    Word { phrase, meaning, example: Example { rule, passes: samples::SOUND, fails: samples::FAULTY }, forms }
}

/// None if it has no body. If that cannot be built, the items say so.
fn placed<'m>(ifc: &'m Ifc, element: Instance<'m>, items: &mut Items<'m>) -> Option<Placed<'m>> {
    let body = survey::body_of(ifc, element).unwrap_or_else(|unbuilt| {
        items.push(Item::unjudged(element, unbuilt.as_str()));
        None
    });
    Some(Placed { element, body: body? })
}

/// The models that a word names at its end, with those words.
fn models_after(reader: &mut Reader, reading: &Reading) -> (Models, String) {
    let Some(part) = reading.get("models") else { return (Models::Own, String::new()) };
    let (models, words) = super::models::models(reader, Some(part));
    (models, format!(" in {words}"))
}

/// Where the owner is a value or no product, another reading is meant.
fn expect_product(reader: &mut Reader, owner: &Term) -> Read<()> {
    let shape = &owner.ty.shape;
    if !owner.is_model() && shape.entities.is_empty() && shape.has_values() {
        return Err(reader.decline(format!("{} is a value, and has no body", owner.words)));
    }
    let products = super::relations::way::entities(reader.binder.schema(), &["IfcProduct"]);
    reader.doubt_unless(owner.is_model() || shape.is_empty() || super::relations::way::meet(&products, shape));
    super::slips::expect(reader, owner, &["IfcProduct"])
}

/// A length that a rule states.
#[derive(Clone)]
struct Length {
    metres: f64,
    words: String,
    /// Metres for each of its unit, and that unit's symbol.
    unit: (f64, String),
}

impl Length {
    /// Without a part, it is the millimetre within which bodies touch.
    fn read(reader: &Reader, part: Option<&Part>) -> Read<Self> {
        let Some(part) = part else {
            return Ok(Self { metres: 1e-3, words: "1 mm".to_owned(), unit: (1e-3, "mm".to_owned()) });
        };
        let term = amounts::term(reader.line, &part.tokens)?;
        let error = match (term.as_literal(), term.written_unit()) {
            (_, Some((unit, symbol))) if unit.dimension != Measure::length().si().dimension => {
                let message = format!("this is a length, but `{symbol}` is {}", dimension_name(unit.dimension));
                BindError::new(SlipKind::Unit, symbol, message)
            }
            (Some(Literal::Number(number @ 0.0..)), Some((unit, symbol))) => {
                let (metres, words) = (unit.to_si(*number), term.words.to_string());
                return Ok(Self { metres, words, unit: (unit.factor, symbol.clone()) });
            }
            _ => BindError::invalid("", "this is a length of zero or more with its unit, such as 10 mm"),
        };
        Err(error.at(term.span))
    }

    /// Another length in the same unit.
    fn beside(&self, metres: f64) -> String {
        let number = to_tenth_of_millimetre(metres) / self.unit.0;
        amount_text((number * 1e4).round() / 1e4, &self.unit.1)
    }
}

/// No body is more exact, and a height of 2499.99 mm would miss its limit by how openings are cut.
fn to_tenth_of_millimetre(metres: f64) -> f64 {
    (metres * 1e4).round() / 1e4 + 0.0
}

fn length_item<'m>(metres: f64) -> Item<'m> {
    Item::number(to_tenth_of_millimetre(metres), Some(Measure::length().si()))
}
