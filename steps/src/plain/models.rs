//! Words about the other models of a project.

use ifcrules_engine::expression::{
    BySchema, Clause, Condition, Equality, Item, Items, Naming, Noun, Outcome, Predicate, Quantifier, Several, Subject,
    Term, Test, Tolerance, Truth, Type, all_of,
};
use ifcrules_engine::grammar::{Bind, Elsewhere, Form, Part, Read, Reader, Reading, Things, Word};
use ifcrules_engine::{Example, Needs};
use ifcrules_ifc::{Ifc, Models, data};

use super::conditions::{equality, unique};
use super::sentence::things;
use super::{samples, slips};

pub(super) const WORDS: &[Word] = &[
    word(
        "… in another model, … in any model, … in the model 'ARC'",
        "Where things are looked for: after a word about bodies, `there must be`, `all` or `the number of`. The name \
         is a configured one, or a pattern for the file name. Each model is read in its own schema and units.",
        "Given a door\nThen its tag must be one of the names of all spaces in another model",
        &[
            Form::new(
                "things",
                "({adjective:words} (,? {adjective:words})?)? {entities} in {models} {restrictions}?",
                Bind::Things(elsewhere),
            ),
            // The nearest noun takes it.
            Form::new("things", "{adjective:words}? {entities} {restrictions} in {models}", Bind::Things(elsewhere))
                .weighed(|_, reading| {
                    (!reading.part("restrictions").right_edge().any(|it| it.is("things"))).then_some(0)
                }),
        ],
    ),
    word(
        "be unique in all models",
        "Among what the same Givens select in each model.",
        "Given a door\nThen its GlobalId must be unique in all models",
        &[Form::new(
            "state",
            "(unique|distinct) (in|across|among) (all the?|the) models",
            Bind::Condition(unique::in_all_models),
        )],
    ),
    word(
        "be the same in all models",
        "As that of its counterpart, in each model that has one. That is the thing with the same GlobalId, else the \
         first of the same entity and name, else the only site, building or project. A value that both lack is the same.",
        "Given a storey\nThen its elevation must be the same in all models",
        &[Form::new(
            "state",
            "(the same|equal|identical) (in|across) (all the? models|(every|each) model)",
            Bind::Condition(same),
        )],
    ),
    word(
        "exist in all models, exist in the model 'ARC'",
        "It has a counterpart in each of them; with `in another model`, in one.",
        "Given a storey\nThen it must exist in all models",
        &[Form::new(
            "action",
            "(exist~|occur~|appear~) in ((?<all> all the? models|(every|each) other? model)|{models})",
            Bind::Condition(exists),
        )],
    ),
];

pub(super) const JOINTS: &[Form] = &[Form::new(
    "models",
    "(?<any> any model|all the? models)|(another|any other|some other|a different) model|(the|all the?|any of the)? other models\
     |the? model (named|called)? {text}",
    Bind::Words,
)];

/// Its example is a rule that one model passes and another fails, each beside [`samples::NEIGHBOUR`].
pub(super) const fn word(
    phrase: &'static str,
    meaning: &'static str,
    rule: &'static str,
    forms: &'static [Form],
) -> Word {
    Word { phrase, meaning, example: Example { rule, passes: samples::AGREEING, fails: samples::DISAGREEING }, forms }
}

/// With their words.
fn models(reader: &mut Reader, part: Option<&Part>) -> (Models, String) {
    reader.binder.needs(Needs::OTHER_MODELS);
    let reading = part.and_then(Part::reading);
    match reading.and_then(|reading| reading.get("text")) {
        Some(text) => {
            let name = reader.line.tokens[text.tokens.start].text.to_string();
            reader.binder.needs_model(&name);
            (Models::Named(name.clone()), format!("the model '{}'", name.replace('\'', "''")))
        }
        None if reading.is_some_and(|reading| reading.has("any")) => (Models::Any, "any model".to_owned()),
        None => (Models::Others, "another model".to_owned()),
    }
}

fn elsewhere(reader: &mut Reader, reading: &Reading) -> Read<Things> {
    let by_schema = reader.abroad(|reader, _| things::things(reader, reading))?;
    let (models, place) = models(reader, reading.get("models"));
    let own = by_schema.get(reader.binder.schema()).clone();
    let restriction = own.restriction.map(|(slot, like)| {
        let keep = |things: &Things| things.restriction.clone().map_or(Clause::and(Vec::new()), |(_, keep)| keep);
        let subject = Term::variable(slot, &Type::things(own.shape.clone(), Several::Never), None);
        (slot, Clause::new(Test::Abroad { subject, slot, clauses: by_schema.map(|_, it| keep(it)) }).worded(like.words))
    });
    let (name, plural) = (format!("{} in {place}", own.name), format!("{} in {place}", own.plural));
    Ok(Things { name, plural, restriction, elsewhere: Some(Elsewhere { models, by_schema }), ..own })
}

struct Counterparts;

impl Noun for Counterparts {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let counterpart = |other| data::counterpart(other, owner.instance()?);
        items.extend(ifc.others().iter().filter_map(counterpart).map(Item::new));
    }
}

fn same(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    const DEMAND: &str = "be the same in all models";
    if subject.whole.slot().is_some() {
        return Err(reader.decline("say which of its values must be the same, as in `its name must be …`"));
    }
    let Some(subjects) = reader.subject_abroad(reading, subject)? else {
        return Ok(Predicate::of_whole(Clause::and(Vec::new()), DEMAND));
    };
    reader.binder.needs(Needs::OTHER_MODELS);
    let schema = reader.binder.schema();
    let (root, own) = (subject.whole.root().unwrap_or(&subjects.get(schema).0), subject.whole.as_text());
    slips::expect_things(reader, root)?;
    let ty = Type { is_abroad: true, ..Type::things(root.ty.shape.clone(), Several::Things) };
    let of = Term::noun(root, Counterparts, Naming::new("counterparts", "the counterparts"), ty);
    let terms: BySchema<_> = subjects.map(|_, (root, term)| (root.slot().unwrap_or(0), term.clone()));
    let equality: Equality = equality::equality(reader, Tolerance::Relative);
    let clause = reader.with_slot(|_, slot| {
        let counterpart = Term::variable(slot, &of.ty, None).called("its counterpart", "its counterpart");
        let other = Term::abroad(&counterpart, terms, schema).called("in another model", "that of its counterpart");
        let has_value = Clause::or(vec![Clause::exists(&own), Clause::exists(&other)]);
        let same = Clause::new(Test::Same { subject: own, other, equality });
        let quantifier = Quantifier { needs_all: true, if_empty: Truth::True };
        Ok(Clause::new(Test::Each { of, slot, quantifier, body: Clause::new(Test::If(has_value, same)) }))
    })?;
    Ok(Predicate::of_whole(clause, DEMAND))
}

fn exists(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    slips::expect_things(reader, &subject.one)?;
    let (models, place) = models(reader, reading.get("models"));
    let is_all = reading.has("all") || reader.written(reading.part("models")).to_lowercase().starts_with("all ");
    let needs_all = is_all || matches!(models, Models::Named(_));
    let place = if is_all { "all models" } else { &place };
    Ok(Predicate::of_each(
        Clause::call(&subject.one, HasCounterpart { models, needs_all }),
        format!("exist in {place}"),
    ))
}

struct HasCounterpart {
    models: Models,
    needs_all: bool,
}

impl HasCounterpart {
    fn is_in(other: &Ifc, item: &Item<'_>) -> bool {
        item.instance().is_some_and(|thing| other.holds(thing) || data::counterpart(other, thing).is_some())
    }
}

impl Condition for HasCounterpart {
    fn test(&self, ifc: &Ifc, item: &Item<'_>) -> Truth {
        let (mut models, has_it) = (self.models.of(ifc), |other| Self::is_in(other, item));
        if self.needs_all { models.all(has_it) } else { models.any(has_it) }.into()
    }

    fn outcome<'a>(&self, ifc: &'a Ifc, item: &Item<'a>) -> Outcome<'a> {
        let exists = self.test(ifc, item) == Truth::True;
        let telling = self.models.of(ifc).filter(|other| Self::is_in(other, item) == exists).map(Ifc::name);
        let observed = format!("{} in {}", if exists { "it is" } else { "it is not" }, all_of(telling));
        Outcome { detail: Some(format!(": {observed}")), observed: Some(observed), ..Outcome::default() }
    }
}
