//! An element's classifications and its codes in them.

use ifcrules_engine::expression::{Absence, Item, Items, Naming, Noun, Several, Term};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, TokenKind, Word};
use ifcrules_engine::{describe, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Classified, Names, Origin};
use ifcrules_model::{Instance, Value};

use super::element::texts;
use super::property_slips::unknown_name;
use super::{MetMany, shareable_noun};
use crate::plain::naming::NameTest;
use crate::plain::scan::literals::{either, strings};
use crate::plain::{slips, word};

const CLASSIFIABLE: &[&str] = &["IfcRoot", "IfcMaterialDefinition"];

pub(super) const WORDS: &[Word] = &[
    word(
        "classification code in 'System'",
        "Its codes in that classification, or else its type's; without `in …`, in any. `*` stands for any text. It is \
         missing on an element that is not classified. `classification system` gives the systems' names.",
        "Given a wall\nThen its classification code in 'Uniclass' must start with 'EF_'",
        &[
            Form::new(
                "noun",
                "classification~ (code~|reference~)? ((in|from|of|according to) (the (system|classification))? {system:texts})?\
                 |{system:text} (classification (code~|reference~)?|code~)|code~ in {system:texts}",
                Bind::Noun(|reader, reading, owner| {
                    let next = reading.tokens.end;
                    if reading.tokens.len() == 1 && reader.line.kind(next) == Some(TokenKind::Text) {
                        let name = reader.line.written(&(next..next + 1));
                        return Err(reader.two_readings(
                            &format!("… classification in {name}"),
                            &format!("… classification code {name}"),
                        ));
                    }
                    classification(reader, reading, owner, false)
                }),
            ),
            Form::new(
                "noun",
                "classification system~",
                Bind::Noun(|reader, _, owner| {
                    slips::expect(reader, owner, CLASSIFIABLE)?;
                    let origin = |object: Instance<'_>| {
                        let mut origin = Origin::default();
                        data::classification_origin(object, None, &mut origin);
                        origin
                    };
                    Ok(shareable_noun(
                        owner,
                        "classification system",
                        texts(Several::Things),
                        origin,
                        |ifc, object, items| {
                            items.extend(
                                data::classifications(ifc, object).filter_map(|found| found.system).map(Item::text),
                            );
                        },
                    ))
                }),
            ),
        ],
    ),
    word(
        "classification code at any level, classification in a system matching /…/",
        "Its codes with those that they lie under, of which one is enough: EF_25_10 is also EF_25 where the model has \
         the hierarchy. A system may be given as `in 'System'`, `in a system named 'A' or 'B'` or by a pattern.",
        "Given a wall\nThen its classification code in a system matching /Uni.*/ at any level must be 'EF_25'",
        &[Form::new(
            "noun",
            "classification~ code~? ((in {system:texts})? (?<levels> at any level)|in a system {naming} (?<levels> at any level)?)",
            Bind::Noun(|reader, reading, owner| classification(reader, reading, owner, false)),
        )],
    ),
];

#[derive(Default)]
struct Codes {
    /// Empty for any.
    systems: Vec<String>,
    system_test: Option<NameTest>,
    /// A reference without a code is enough.
    needs_no_code: bool,
    /// So is the classification itself, in place of a reference.
    needs_no_reference: bool,
    at_any_level: bool,
    met_many: MetMany,
}

impl Codes {
    fn found<'m>(&self, ifc: &'m Ifc, object: Instance<'m>) -> impl Iterator<Item = Classified<'m>> {
        let in_any = self.systems.is_empty().then(|| data::classifications(ifc, object)).into_iter().flatten();
        let in_named = self.systems.iter().flat_map(move |system| data::classifications_in(ifc, object, system));
        let wholes = self.needs_no_reference.then(|| data::whole_classifications(object)).into_iter().flatten();
        let is_named = |name: &str| self.systems.iter().any(|system| system == name);
        let wholes = wholes.filter(move |whole| self.systems.is_empty() || whole.system.is_some_and(is_named));
        let passes = |found: &Classified| match &self.system_test {
            Some(test) => found.system.is_some_and(|system| test.passes(system)),
            None => true,
        };
        in_any.chain(in_named).chain(wholes).filter(passes)
    }
}

impl Noun for Codes {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        for found in owner.instance().into_iter().flat_map(|object| self.found(ifc, object)) {
            let item = |code| Item::text(code).read_from(found.reference);
            if self.at_any_level {
                items.extend(found.codes_upwards().map(item));
            } else {
                // A reference without a code gives blank text, so that a later Then reports it as missing.
                items.push(item(found.code.unwrap_or_default()));
            }
        }
        self.met_many.note(items.len());
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, _: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let (object, mut origin) = (owner.instance()?, Origin::default());
        if self.systems.is_empty() {
            data::classification_origin(object, None, &mut origin);
        }
        self.systems.iter().for_each(|system| data::classification_origin(object, Some(system), &mut origin));
        origin.key()
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        Some(self.found(ifc, owner.instance()?).any(|found| self.needs_no_code || found.code.is_some()))
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let quoted =
            |text: Option<&str>, absent: &str| text.map_or(absent.to_owned(), |text| describe(Value::Text(text)));
        let found =
            owner.instance().into_iter().flat_map(|object| data::classifications(ifc, object)).take(3).map(|found| {
                format!("{} in {}", quoted(found.code, "a reference"), quoted(found.system, "no named classification"))
            });
        let found = found.collect::<Vec<_>>().join(", ");
        Absence {
            observed: Some(if found.is_empty() { "no classification".into() } else { format!("it has {found}") }),
            culprit: None,
        }
    }
}

/// With `as_classification`, it is there also where a reference has no code.
pub(crate) fn classification(
    reader: &mut Reader,
    reading: &Reading,
    owner: &Term,
    as_classification: bool,
) -> Read<Term> {
    let systems = reading.get("system").map(|part| strings(reader.line, &part.tokens)).transpose()?.unwrap_or_default();
    let system_test = reading.get("naming").map(|part| NameTest::read(reader, part)).transpose()?;
    let at_any_level = reading.has("levels");
    term(reader, owner, Codes { systems, system_test, at_any_level, ..Codes::default() }, as_classification)
}

pub(crate) fn codes(reader: &mut Reader, owner: &Term, systems: Vec<String>, as_classification: bool) -> Read<Term> {
    term(reader, owner, Codes { systems, ..Codes::default() }, as_classification)
}

fn term(reader: &mut Reader, owner: &Term, codes: Codes, as_classification: bool) -> Read<Term> {
    slips::expect(reader, owner, CLASSIFIABLE)?;
    let (systems, is_ids) = (&codes.systems, reader.setting.is_ids);
    let noted = systems.clone();
    reader.note(move |ifc| {
        let is_unknown = || !noted.iter().any(|name| Names::of(ifc).has_classification(name));
        let unknown = noted.iter().filter(|_| is_unknown());
        unknown.map(|name| unknown_name("classification", name, Names::of(ifc).classification_names())).collect()
    });
    let mut naming = match (as_classification, systems.is_empty()) {
        (true, true) => Naming::new("classification", "the classification"),
        (true, false) => Naming::new(
            format!("classification in {}", either(systems)),
            format!("the classification in {}", one_of(systems)),
        ),
        (false, true) => Naming::new("classification code", "the classification code"),
        (false, false) => Naming::new(format!("classification code in {}", either(systems)), "the classification code"),
    };
    if let Some(test) = &codes.system_test {
        naming.words += &format!(" in a system {}", test.words);
    }
    if codes.at_any_level {
        naming.words += " at any level";
    }
    let ty = texts(if codes.at_any_level { Several::Names } else { Several::Things });
    let codes = Codes { needs_no_code: as_classification || is_ids, needs_no_reference: is_ids, ..codes };
    Ok(Term::noun(owner, codes, naming, ty))
}
