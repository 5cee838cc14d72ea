//! Things: entities with their adjectives and restrictions, and how many of them are asked for.

use ifcrules_engine::expression::{Clause, Comparison, Limit, Node, Several, Term, Type};
use ifcrules_engine::grammar::{Bind, Elsewhere, Form, Line, Part, Read, Reader, Reading, Things};
use ifcrules_engine::{BindError, Literal, Shape};
use ifcrules_ifc::data::Entities;

use super::restrictions;
use crate::plain::conditions::qualities;
use crate::plain::scan::entities::{self, EntityName, entities_named};
use crate::plain::scan::{amounts, spaced};

pub(super) const JOINTS: &[Form] = &[
    Form::new("things", "({adjective:words} (,? {adjective:words})?)? {entities} {restrictions}?", Bind::Things(things)).weighed(weigh_things),
    Form::new(
        "things",
        "{adjective:words} {entities} (,|,? or|,? and) (a|an|all|each|every)? {again:words} {more:entities} \
         ((,|,? or|,? and) (a|an|all|each|every)? {again:words} {more:entities})*",
        Bind::Things(things),
    )
    .weighed(weigh_alike),
    Form::new("things", r"\( (a|an)? {things} \)", Bind::Through),
    Form::new(
        "entities",
        "((instance~|occurrence~|element~|entity~|object~) of (type|class|entity)?)? \
         ifc? {entity} (?<filler> element~|object~|instance~|entity~)? \
         ((, (a|an)? {entity})* ,? (or|(?<and> and|&)|and / or|/) (a|an|all|each|every)? {entity})* \
         ((,|(?<open> \\())? (except for?|excluding|other than|but not|apart from) (a|an|the)? \
         {except:entity} ((,|,? or|,? and) (a|an|the)? {except:entity})* (?<close> \\))?)? \
         ((,|(?<open> \\())? ((with|including|and) (its|their)? (subtype~|subclass~)|(?<exact> (without|excluding) (subtype~|subclass~))) (?<close> \\))?)?",
        Bind::Things(entities),
    )
    .weighed(|_, reading| (reading.all("open").count() == reading.all("close").count()).then_some(u32::from(reading.has("filler")))),
    Form::new("count", "a total of {count}", Bind::Through),
    Form::new("count", "{limit}", Bind::Through),
    Form::new(
        "count",
        "(exactly|precisely|only|just)? {amount}",
        Bind::Limit(|reader, reading| {
            // `may have only one` allows none.
            let amount = reading.part("amount").tokens.start;
            let has = |words: [&str; 2]| (amount.saturating_sub(4)..amount).any(|at| words.contains(&reader.line.word(at)));
            let is_denied = (amount.saturating_sub(3)..amount).any(|at| matches!(reader.line.word(at), "not" | "never"));
            let is_in_limit = matches!(reader.line.word(amount.wrapping_sub(1)), "than" | "least" | "most");
            if is_denied && amount == reading.tokens.start && !is_in_limit {
                let number = reader.line.written(&reading.tokens);
                return Err(reader.two_readings(&format!("… not … exactly {number}"), &format!("… not … {number} or more")));
            }
            let comparison = if has(["only", "just"]) && has(["may", "can"]) { Comparison::AtMost } else { Comparison::Equal };
            Ok(Limit::To(comparison, amounts::term(reader.line, &reading.part("amount").tokens)?))
        }),
    )
    .weighed(|_, _| Some(1)),
    Form::new(
        "count",
        "either? {lower:amount} or {upper:amount}",
        Bind::Limit(|reader, reading| {
            let [lower, upper] = ["lower", "upper"].map(|end| amounts::term(reader.line, &reading.part(end).tokens));
            let (lower, upper) = (lower?, upper?);
            match (lower.as_literal(), upper.as_literal()) {
                (Some(Literal::Number(a)), Some(Literal::Number(b))) if a + 1.0 == *b => Ok(Limit::Between(lower, upper)),
                _ => Err(reader.decline("write each count with its things, as in `exactly 2 ports or exactly 4 ports`")),
            }
        }),
    )
    .weighed(|_, _| Some(2)),
    Form::new("count", "a single|one single|one and only one", Bind::Limit(|_, _| Ok(count(Comparison::Equal, 1.0)))),
    Form::new("count", "multiple|several", Bind::Limit(|_, _| Ok(count(Comparison::More, 1.0)))),
    Form::new("counted", "{determiner}? {things}", Bind::Words),
    Form::new("determiner", "a|an|another|any other?|some|(?<the> the)|(?<no> no other?)|{count}", Bind::Words),
];

fn count(comparison: Comparison, number: f64) -> Limit {
    Limit::To(comparison, Term::literal(Literal::Number(number), None))
}

/// How many are asked for.
pub(crate) enum Wanted {
    Any,
    None,
    Count(Limit),
}

pub(crate) fn wanted(reader: &mut Reader, determiner: Option<&Part>) -> Read<Wanted> {
    let Some(determiner) = determiner.and_then(Part::reading) else { return Ok(Wanted::Any) };
    match determiner.get("count") {
        Some(count) => reader.limit(count).map(Wanted::Count),
        None if determiner.has("no") => Ok(Wanted::None),
        None => Ok(Wanted::Any),
    }
}

/// `walls and doors` are one kind of thing to choose, but `contain a wall and a door` asks for both.
fn weigh_things(line: &Line, reading: &Reading) -> Option<u32> {
    let entities = reading.part("entities");
    let is_split = reading.all("adjective").count() > 1;
    (starts_step(line, reading) || !entities.reading()?.has("and")).then_some(u32::from(is_split))
}

/// `external doors and external windows`.
fn weigh_alike(line: &Line, reading: &Reading) -> Option<u32> {
    let adjective = line.written(&reading.part("adjective").tokens);
    let is_alike = reading.all("again").all(|again| line.written(&again.tokens).eq_ignore_ascii_case(adjective));
    (is_alike && starts_step(line, reading)).then_some(0)
}

fn starts_step(line: &Line, reading: &Reading) -> bool {
    let mut before = (0..reading.tokens.start).map(|at| line.word(at));
    before.all(|word| matches!(word, "a" | "an" | "the" | "all" | "of" | "each" | "every" | "any" | "for"))
}

/// The things of one name.
pub(crate) fn of_entity(reader: &mut Reader, name: &EntityName) -> Things {
    let mut entities = entities_named(reader.binder, &name.name);
    // IFC4 derives the zone from the system, but nobody calls it one.
    let is_system = name.is_plain && name.name == "IfcSystem";
    if is_system {
        entities = entities.without(&Entities::named(reader.binder.schema(), "IfcZone").unwrap_or_default());
    }
    let (shape, plural) = (Shape::instances(entities.ranges()), plural(&name.name));
    let (name, is_plural) = (if is_system { "system".to_owned() } else { name.name.clone() }, name.is_plural);
    Things { entities, shape, name, plural, is_plural, restriction: None, elsewhere: None }
}

fn entities(reader: &mut Reader, reading: &Reading) -> Read<Things> {
    let mut named = |role| -> Read<Vec<Things>> {
        let names = reading.all(role).filter_map(|part| Some((part, entities::name(reader.line, &part.tokens)?)));
        let names: Vec<_> = names.collect();
        let all = names.iter().map(|(part, name)| reader.at(part, |reader| Ok(of_entity(reader, name)))).collect();
        reader.binder.needs_last(if role == "entity" { names.len() } else { 0 });
        all
    };
    let (wanted, excepted) = (named("entity")?, named("except")?);
    let either = |all: &[Things], word: fn(&Things) -> &str| all.iter().map(word).collect::<Vec<_>>().join(" or ");
    let (mut name, mut plural) = (either(&wanted, |it| &it.name), either(&wanted, |it| &it.plural));
    if !excepted.is_empty() {
        name += &format!(" except {}", either(&excepted, |it| &it.name));
        plural += &format!(" except {}", either(&excepted, |it| &it.plural));
    }
    if reading.has("exact") {
        name += " without subtypes";
    }
    let own = |things: &Things| {
        if reading.has("exact") { things.entities.clone().exactly() } else { things.entities.clone() }
    };
    let entities = wanted.iter().fold(Entities::default(), |all, things| all.union(&own(things)));
    let entities = excepted.iter().fold(entities, |all, things| all.without(&things.entities));
    let has_plural_filler =
        reading.tokens.clone().any(|at| matches!(reader.line.word(at), "elements" | "objects" | "instances"));
    let is_plural = wanted[0].is_plural || has_plural_filler;
    Ok(Things {
        shape: Shape::instances(entities.ranges()),
        entities,
        name,
        plural,
        is_plural,
        restriction: None,
        elsewhere: None,
    })
}

/// "building storeys" for IfcBuildingStorey.
fn plural(entity: &str) -> String {
    ifcrules_report::plural(&spaced(entity.get(3..).unwrap_or(entity)))
}

pub(crate) fn things(reader: &mut Reader, reading: &Reading) -> Read<Things> {
    let mut things = reader.things(reading.part("entities"))?;
    for more in reading.all("more") {
        let more = reader.things(more)?;
        things.entities = things.entities.union(&more.entities);
        things.shape = Shape::instances(things.entities.ranges());
        things.name += &format!(" or {}", more.name);
        things.plural += &format!(" or {}", more.plural);
    }
    if !reading.has("adjective") && !reading.has("restrictions") {
        return Ok(things);
    }
    let is_list = reading.part("entities").reading().is_some_and(|entities| entities.all("entity").count() > 1);
    let domain = (reader.setting.free_slot > 0).then(|| all(&things));
    let ty = Type::things(things.shape.clone(), Several::Never);
    let restriction = restrictions::about(reader, &ty, domain, |reader, each| {
        let mut keep = None;
        for words in reading.all("adjective") {
            let said = reader.at(words, |reader| {
                reader.say_of(each.clone(), |reader, it| qualities::adjective(reader, words, it))
            })?;
            let words = format!("that {}", said.words);
            keep = Some(restrictions::both(keep, said.worded(words)));
        }
        if let Some(part) = reading.get("restrictions") {
            keep = Some(restrictions::both(keep, restrictions::restrict(reader, part, each)?));
        }
        Ok(keep.unwrap_or_else(|| Clause::and(Vec::new())))
    })?;
    if is_list && reading.has("adjective") {
        let error =
            BindError::invalid("", "this has two readings: the adjective may be meant for the first entity alone");
        let help = format!("write `{} {}`, or a scenario for each entity", things.name, restriction.1.words);
        return Err(reader.refuse(error.help(help)));
    }
    things.restriction = Some(restriction);
    Ok(things)
}

/// All of the entities in the model, without the restriction.
fn all(things: &Things) -> Term {
    let ty = Type { may_be_none: true, ..Type::things(things.shape.clone(), Several::Things) };
    Term::new(Node::All(things.entities.clone()), ty, format!("all {}", things.name), format!("the {}", things.plural))
}

/// The things of the whole model, or of those that they name.
pub(crate) fn in_model(things: &Things) -> Term {
    let words = format!("all {}", things.words());
    let Some(Elsewhere { models, by_schema }) = &things.elsewhere else {
        return restricted(all(things), things, words);
    };
    let restricted = things.restriction.as_ref().map(|(_, keep)| format!(" {}", keep.words)).unwrap_or_default();
    Term::in_models(models.clone(), by_schema.map(|_, things| in_model(things)), things.shape.clone())
        .called(words, format!("the {}{restricted}", things.plural))
}

/// Those among the term's values that meet the restriction.
pub(crate) fn restricted(term: Term, things: &Things, words: String) -> Term {
    match &things.restriction {
        Some((slot, keep)) => term.filter(*slot, keep.clone(), things.shape.clone(), words),
        None => term,
    }
}

/// Whether the term's values can be such things, and whether all of them are.
pub(crate) fn overlap(term: &Term, things: &Things) -> (bool, bool) {
    let entities = || term.ty.shape.entities.iter();
    let is_such = |entity| things.shape.entities.contains(entity);
    // A schema that has neither entity cannot tell.
    if term.ty.shape.is_empty() {
        return (true, true);
    }
    (entities().any(is_such), entities().all(is_such))
}

/// The clause that a single thing is one of these things.
pub(crate) fn is_such(one: &Term, things: &Things) -> Clause {
    let entities = things.entities.clone();
    let demand = format!("be {}", ifcrules_engine::expression::with_article(&things.name));
    let is_entity = Clause::test(one, move |_, item| item.instance().is_some_and(|it| entities.contains(it)));
    let is_entity = is_entity.demanding(demand).narrowing(one, &things.shape);
    match &things.restriction {
        Some((slot, keep)) => Clause::and(vec![is_entity, keep.clone().asked_of(one, *slot)]),
        None => is_entity,
    }
}
