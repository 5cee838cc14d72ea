//! What kind of value or thing something is.

use ifcrules_engine::expression::{
    Clause, Comparison, Condition, Item, Limit, Outcome, Predicate, Several, Subject, Term, Truth, Type, with_article,
};
use ifcrules_engine::grammar::{Bind, Form, Line, Read, Reader, Reading, Word};
use ifcrules_engine::{Literal, Shape, SlipKind, nearest, one_of};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Entities, Relation};
use ifcrules_model::Value;
use ifcrules_schema::TypeId;

use super::{equality, is_it, limits, possession, values};
use crate::plain::scan::entities;
use crate::plain::sentence::things;
use crate::plain::{relations, slips, word};

const LONGEST_DEMAND: usize = 200;

pub(super) const WORDS: &[Word] = &[
    word(
        "be a date, be a number, be a whole number, be an e-mail address",
        "A date is a real day in ISO 8601, with or without a time. A number is one that the model stores as a \
         number. Also `be text` and `be a boolean`.",
        "Given a door\nThen the property 'Installed' must be a date",
        &[
            Form::new(
                "complement",
                "(a|an) valid? (iso {amount}?)? date (in iso {amount}? format|in the? format yyyy mm dd)?",
                Bind::Condition(|reader, _, subject| {
                    of_kind(reader, subject, "a date", |value| value.text().is_some_and(data::is_date))
                }),
            ),
            Form::new(
                "complement",
                "a (valid|real|decimal)? number|numeric|numerical|a (numeric|numerical) value",
                Bind::Condition(|reader, _, subject| {
                    no_text(reader, subject);
                    of_kind(reader, subject, "a number", |value| value.number().is_some())
                }),
            ),
            Form::new(
                "complement",
                "a whole number|an integer",
                Bind::Condition(|reader, _, subject| whole_number(reader, subject)),
            ),
            Form::new(
                "complement",
                "(a (?<whole> whole)? number|an (?<whole> integer)) {limit}|a positive ((?<whole> whole)? number|(?<whole> integer))",
                Bind::Predicate(limited_number),
            ),
            Form::new(
                "complement",
                "(a|an) valid? (e mail|email) address?",
                Bind::Condition(|reader, _, subject| {
                    of_kind(reader, subject, "an e-mail address", |value| value.text().is_some_and(is_email))
                }),
            ),
            Form::new(
                "complement",
                "a? text value?|a string",
                Bind::Condition(|reader, _, subject| of_kind(reader, subject, "text", |value| value.text().is_some())),
            ),
            Form::new(
                "complement",
                "a? boolean value?",
                Bind::Condition(|reader, _, subject| {
                    of_kind(reader, subject, "a boolean", |value| value.boolean().is_some())
                }),
            ),
        ],
    ),
    word(
        "be of type IfcBoolean",
        "The value has this data type or entity, or one that is derived from it. With a name in quotes, it is its \
         type's name: `doors of type 'D1'`.",
        "Given a wall\nThen the property 'IsExternal' must be of type IfcBoolean",
        &[
            Form::new("state", "of the? (data? type|class|entity) {ifc} ((,|,? or) {ifc})*", Bind::Condition(of_type)),
            Form::new("possession", "the? data type {ifc} ((,|,? or) {ifc})*", Bind::Condition(of_type)),
            Form::new("complement", "(a|an)? {ifc} ((,|,? or) (a|an)? {ifc})*", Bind::Condition(of_type))
                .weighed(|_, _| Some(2)),
            Form::new(
                "state",
                "of the? type {texts}",
                Bind::Predicate(|reader, reading, subject| {
                    let ty = relations::one(reader, &subject.one, Relation::Type, "type", "the type")?;
                    possession::noun_is(reader, subject, ty, reading.part("texts"), "be of type")
                }),
            )
            .weighed(|_, _| Some(1)),
        ],
    ),
    word(
        "be an IfcLabel that …, be a value that …",
        "One and the same value has this data type and satisfies what follows. Several conditions stand in brackets.",
        "Given a door\nThen the property 'FireRating' must be an IfcLabel that (starts with 'EI' and ends with '0')",
        &[Form::new("complement", "(a|an) ({ifc}|value) (that|which) {predicate}", Bind::Condition(such_value))
            .weighed(|_, _| Some(1))],
    ),
    word(
        "be a wall",
        "The thing is of this entity or a subtype, and meets any restriction that follows.",
        "Given a door\nThen its host must be an external wall",
        &[
            Form::new(
                "complement",
                "((modelled|modeled|exported|classified) as)? (a|an) {things}|(modelled|modeled|exported) as {things}",
                Bind::Condition(such),
            )
            .weighed(|line, reading| (!is_restricted_value(line, reading)).then_some(0)),
            // `elements that are not openings`.
            Form::new("complement", "{things}", Bind::Condition(such)).weighed(|line, reading| {
                let first = reading.part("things").reading()?.get("entities")?.reading()?.get("entity")?;
                let name = entities::name(line, &first.tokens)?;
                (name.is_plural && name.is_plain).then_some(3)
            }),
        ],
    ),
];

fn of_kind(reader: &mut Reader, subject: &Subject, kind: &str, holds: fn(Value<'_>) -> bool) -> Read<Predicate> {
    Ok(Predicate::of_each(
        Clause::test(&values(reader, subject)?, move |_, item| holds(item.value())),
        format!("be {kind}"),
    ))
}

/// An attribute that is text is never stored as a number, whatever its characters.
fn no_text(reader: &mut Reader, subject: &Subject) {
    let types = &subject.one.ty.shape.types;
    if !types.is_empty() && !types.iter().any(|ty| slips::can_hold(reader.binder.schema(), *ty, &Literal::Number(1.0)))
    {
        let message =
            format!("{} is never stored as a number; for text, write `must contain only digits`", subject.one.label);
        reader.binder.look_up(SlipKind::NeverMatches, "", false, || (message, None));
    }
}

fn whole_number(reader: &mut Reader, subject: &Subject) -> Read<Predicate> {
    no_text(reader, subject);
    of_kind(reader, subject, "a whole number", |value| value.number().is_some_and(|number| number.fract() == 0.0))
}

/// `a positive number`, `an integer between 1 and 5`.
fn limited_number(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let limit = match reading.get("limit") {
        Some(limit) => reader.limit(limit)?,
        None => Limit::To(Comparison::More, Term::literal(Literal::Number(0.0), None)),
    };
    let mut said = vec![subject.say(limits::limited(reader, subject, limit)?)];
    if reading.has("whole") {
        said.insert(0, subject.say(whole_number(reader, subject)?));
    }
    Ok(if subject.negated { subject.any(said) } else { subject.all(said) })
}

/// A mailbox and a domain with a dot, which is as much as can be told without sending one.
fn is_email(text: &str) -> bool {
    let Some((mailbox, domain)) = text.split_once('@') else { return false };
    let is_label = |label: &str| !label.is_empty() && label.chars().all(|it| it.is_alphanumeric() || it == '-');
    !mailbox.is_empty()
        && !mailbox.contains(|it: char| it.is_whitespace() || "<>(),;:".contains(it))
        && domain.contains('.')
        && domain.split('.').all(is_label)
}

struct OfType {
    types: Vec<TypeId>,
    entities: Entities,
    /// A type that is derived from one of them will not do.
    is_exact: bool,
}

impl Condition for OfType {
    fn test(&self, ifc: &Ifc, item: &Item<'_>) -> Truth {
        Truth::from(match (item.instance(), item.datum.ty) {
            (Some(instance), _) => self.entities.contains(instance),
            (None, Some(ty)) if self.is_exact => self.types.contains(&ty),
            (None, Some(ty)) => self.types.iter().any(|wanted| ifc.model().schema().type_is(ty, *wanted)),
            (None, None) => false,
        })
    }

    fn outcome<'a>(&self, ifc: &'a Ifc, item: &Item<'a>) -> Outcome<'a> {
        let own =
            item.datum.ty.map(|ty| ifc.model().schema().named_type(ty).name).filter(|_| item.instance().is_none());
        let observed = own.map(|own| format!("{own} {}", item.describe(ifc)));
        Outcome { observed, detail: own.map(|own| format!(", of type {own}")), ..Outcome::default() }
    }
}

fn of_type(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let names: Vec<String> =
        reading.all("ifc").filter_map(|part| Some(entities::name(reader.line, &part.tokens)?.name)).collect();
    // `its entity must be IfcWall`.
    if subject.one.ty.spelling.is_some() && subject.one.label.starts_with("the entity") {
        let terms = names.into_iter().map(|name| Term::literal(Literal::Text(name), None)).collect();
        return equality::one_of_literals(reader, subject, terms);
    }
    let schema = reader.binder.schema();
    let mut test = OfType { types: Vec::new(), entities: Entities::default(), is_exact: reader.setting.is_ids };
    for (name, part) in names.iter().zip(reading.all("ifc")) {
        let (ty, entities) = (schema.find_type(name), Entities::named(schema, name));
        reader.at(part, |reader| {
            reader.binder.look_up(SlipKind::UnknownEntity, name, ty.is_some() || entities.is_some(), || {
                let known =
                    schema.types().iter().map(|ty| ty.name).chain(schema.entities().iter().map(|entity| entity.name));
                (format!("there is no type or entity `{name}`"), nearest(name, known))
            });
            Ok(())
        })?;
        test.types.extend(ty);
        test.entities = test.entities.union(&entities.unwrap_or_default());
    }
    reader.binder.needs_last(names.len());
    if subject.one.is_model() {
        return Err(reader.decline("the model has no type"));
    }
    if is_it(subject) && test.types.is_empty() && !test.entities.is_empty() {
        let can_be = relations::way::meet(&test.entities, &subject.one.ty.shape);
        reader.binder.look_up(SlipKind::NeverMatches, "", can_be, || {
            let advice = "for its type object, write `be typed by`";
            (
                format!(
                    "{} can never be of type {}; {advice}",
                    with_article(&subject.one.ty.shape.describe(schema)),
                    one_of(&names)
                ),
                None,
            )
        });
    }
    let clause = Clause::call(&subject.one, test).demanding(format!("be of type {}", one_of(&names)));
    Ok(Predicate::of_each(clause, format!("be of type {}", names.join(" or "))))
}

fn such_value(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    if subject.one.is_model() || !subject.one.ty.shape.entities.is_empty() && !subject.one.ty.shape.has_values() {
        return Err(reader.decline(format!("{} is a thing, and no value", subject.one.words)));
    }
    let schema = reader.binder.schema();
    let name = reading.get("ifc").and_then(|part| entities::name(reader.line, &part.tokens)).map(|name| name.name);
    let (mut clauses, mut value) = (Vec::new(), subject.one.clone());
    if let Some(name) = &name {
        clauses.push(reader.say_of(value.clone(), |reader, it| of_type(reader, reading, it))?);
        let shape = Shape { types: Vec::from_iter(schema.find_type(name)), ..Shape::default() };
        value = value.retyped(|ty| *ty = Type::of(schema, shape, Several::Never));
    }
    let said = reader.with(
        |setting| setting.demands = false,
        |reader| reader.say_of(value, |reader, value| reader.predicate(reading.part("predicate"), value)),
    )?;
    let kind = with_article(name.as_deref().unwrap_or("value"));
    let words = format!("be {kind} that {}", said.words);
    // A finding does not repeat a long list.
    let demand = if words.len() > LONGEST_DEMAND { format!("be {kind} as the rule lists them") } else { words.clone() };
    clauses.push(said);
    let clause =
        if name.is_some() { Clause::and(clauses).as_one_demand().demanding(demand) } else { Clause::and(clauses) };
    Ok(Predicate::of_each(clause, words))
}

/// `an IfcLabel that …` is no thing, so an ending after it belongs to the whole clause.
fn is_restricted_value(line: &Line, reading: &Reading) -> bool {
    let things = reading.part("things").reading().filter(|things| things.has("restrictions"));
    let entity = things.and_then(|things| things.get("entities")?.reading()?.get("entity"));
    entity.and_then(|entity| entities::name(line, &entity.tokens)).is_some_and(|name| name.is_data_type())
}

fn such(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (schema, shape) = (reader.binder.schema(), &subject.one.ty.shape);
    if subject.one.is_model() || (shape.entities.is_empty() && shape.has_values()) {
        return Err(reader.decline(format!("{} is a value, and no thing", subject.one.words)));
    }
    let things = reader.things(reading.part("things"))?;
    if !things.shape.is_empty() && !shape.is_empty() {
        reader.binder.look_up(SlipKind::NeverMatches, "", things::overlap(&subject.one, &things).0, || {
            (format!("{} can never be {}", with_article(&shape.describe(schema)), with_article(&things.name)), None)
        });
    }
    let article = if things.name.starts_with('I') { "an" } else { "a" };
    Ok(Predicate::of_each(things::is_such(&subject.one, &things), format!("be {article} {}", things.words())))
}
