//! Binds the nouns and verbs of any relation.

use std::ops::ControlFlow;

use crate::plain::bodies;
use ifcrules_engine::expression::{
    Absence, Clause, Equality, Item, Items, Naming, Noun, Predicate, Set, Several, State, Subject, Term, Test, Type,
    Verb, all_of, thing_name, with_article,
};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Things};
use ifcrules_engine::{Shape, SlipKind};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Choice, Chosen, Entities, MANY, Relation};
use ifcrules_ifc::survey::Meeting;
use ifcrules_model::{Instance, Value, attr};

use super::way::{self, Way};
use crate::plain::nouns::MetMany;
use crate::plain::scan::{entities, spaced};
use crate::plain::sentence::things::{self, Wanted};
use crate::plain::sentence::{existence, references};
use crate::plain::slips::NOTHING_SELECTED;

pub(crate) const JOINTS: &[Form] = &[
    Form::new("object", "{determiner}? {things}", Bind::Words),
    Form::new("object", "{counted} (, {counted})* ,? and {counted}", Bind::Words).weighed(|_, reading| {
        // A restriction would leave open what the `and` joins.
        let is_bare = |part: &Part| !part.right_edge().any(|inner| inner.is("restrictions"));
        reading.all("counted").take(reading.all("counted").count() - 1).all(is_bare).then_some(1)
    }),
    Form::new("object", "{reference}", Bind::Words).weighed(|line, reading| {
        // `a wall` and `the wall` are things; a reference announces itself.
        let is_announced = matches!(line.word(reading.tokens.start), "it" | "its" | "itself" | "the" | "this" | "(");
        is_announced.then_some(1)
    }),
];

struct Related {
    relations: Vec<Relation>,
    wanted: Entities,
    is_nearest: bool,
    /// What a finding says of what it is related to instead, such as "hosted by".
    state: Option<&'static str>,
    met_many: MetMany,
}

impl Related {
    fn each<'m>(
        &self,
        ifc: &'m Ifc,
        from: Instance<'m>,
        wanted: &Entities,
        visit: &mut dyn FnMut(Instance<'m>) -> ControlFlow<()>,
    ) {
        if let [only] = self.relations[..] {
            let _ = only.each(ifc, from, wanted, visit);
            return;
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let mut once =
            |other: Instance<'m>| if seen.insert(other.index()) { visit(other) } else { ControlFlow::Continue(()) };
        let _ = self.relations.iter().try_for_each(|relation| relation.each(ifc, from, wanted, &mut once));
    }

    fn is_undecided(&self, ifc: &Ifc, from: Instance) -> bool {
        // A storey without an elevation has no neighbours.
        let is_placed = || from.get(attr!(Elevation)).number().is_some();
        self.relations.iter().any(|relation| relation.is_undecided(ifc, from)) && is_placed()
    }
}

impl Noun for Related {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let Some(from) = owner.instance() else { return };
        if self.is_undecided(ifc, from) {
            return items.push(Item { state: State::Undecided, ..Item::new(Value::Unset) });
        }
        self.each(ifc, from, &self.wanted, &mut |other| {
            items.push(Item::new(other));
            if self.is_nearest { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        self.met_many.note(items.len());
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let from = owner.instance().filter(|_| !self.is_nearest)?;
        let count: usize = self.relations.iter().map(|relation| relation.count(ifc, from, &self.wanted)).sum();
        (count > MANY).then_some(from.index().into())
    }

    fn can_choose(&self) -> bool {
        !self.is_nearest && matches!(self.relations[..], [only] if only.is_transitive())
    }

    fn is_deep(&self, ifc: &Ifc, owner: Instance<'_>) -> bool {
        self.relations[0].is_deep(ifc, owner, &self.wanted)
    }

    fn choose<'m>(&self, ifc: &'m Ifc, owner: Instance<'m>, choice: Choice<'_, 'm>) -> Chosen<'m> {
        self.relations[0].choose(ifc, owner, &self.wanted, choice)
    }

    fn count(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<usize> {
        let ([only], false) = (&self.relations[..], self.is_nearest) else { return None };
        Some(only.count(ifc, owner.instance()?, &self.wanted))
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        let from = owner.instance().filter(|from| !self.is_undecided(ifc, *from))?;
        // Going down, the first one may lie deep, and counts are kept for the whole model.
        if matches!(self.relations[..], [Relation::Contains | Relation::ConsistsOf | Relation::Members]) {
            return Some(self.relations[0].count(ifc, from, &self.wanted) > 0);
        }
        let mut is_present = false;
        self.each(ifc, from, &self.wanted, &mut |_| {
            is_present = true;
            ControlFlow::Break(())
        });
        Some(is_present)
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        const NAMED: usize = 3;
        let Some(from) = owner.instance() else { return Absence::default() };
        let observed = match self.state {
            _ if self.is_undecided(ifc, from) => Some("two storeys have the same elevation".to_owned()),
            Some(_) if self.relations == [Relation::LocatedIn] => {
                Some(data::parent(ifc, from).map_or("in nothing".into(), |parent| format!("in {}", thing_name(parent))))
            }
            Some(state) => {
                let (mut others, any) = (Vec::new(), way::entities(ifc.model().schema(), &["IfcObjectDefinition"]));
                self.each(ifc, from, &any, &mut |other| {
                    others.push(thing_name(other));
                    if others.len() == NAMED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
                (!others.is_empty()).then(|| format!("{state} {}", all_of(others)))
            }
            None => None,
        };
        Absence { observed, culprit: None }
    }
}

/// Those of the relations that can hold between these. If none can, that is a slip.
fn possible(
    reader: &mut Reader,
    relations: &[Relation],
    from: &Term,
    to: Option<&Shape>,
    what: &str,
) -> Read<Vec<Relation>> {
    let (schema, shape) = (reader.binder.schema(), &from.ty.shape);
    if from.is_model() {
        return Err(reader.decline(NOTHING_SELECTED));
    }
    if shape.entities.is_empty() && shape.has_values() {
        return Err(reader.decline(format!("{} is a value, and only things can {what}", from.words)));
    }
    let can_hold = |relation: &Relation| {
        let targets = way::targets(schema, *relation, shape);
        to.map_or(!targets.is_empty(), |to| way::meet(&targets, to))
    };
    let possible: Vec<Relation> = relations.iter().copied().filter(can_hold).collect();
    if !shape.is_empty() && !to.is_some_and(Shape::is_empty) {
        // The `members` of an assembly are its IfcMember, and a name may only start like an entity.
        reader.doubt_unless(!possible.is_empty() || !what.starts_with("have"));

        reader.binder.look_up(SlipKind::NeverMatches, "", !possible.is_empty(), || {
            let object = to.map(|to| format!(" {}", with_article(&to.describe(schema)))).unwrap_or_default();
            (format!("{} can never {what}{object}", with_article(&shape.describe(schema))), None)
        });
        reader.binder.needs_last(1);
    }
    Ok(if possible.is_empty() { relations[..1].to_vec() } else { possible })
}

fn noun(
    reader: &mut Reader,
    owner: &Term,
    relation: Relation,
    wanted: Option<&Things>,
    naming: Naming,
    is_nearest: bool,
) -> Read<Term> {
    let what = if wanted.is_some() { "have".to_owned() } else { format!("have any {}", naming.words) };
    let relations = possible(reader, &[relation], owner, wanted.map(|things| &things.shape), &what)?;
    let schema = reader.binder.schema();
    let shape = wanted.map_or_else(
        || Shape::instances(way::targets(schema, relation, &owner.ty.shape).ranges()),
        |it| it.shape.clone(),
    );
    // What the model has counts also where it should not have it.
    let wanted =
        wanted.map_or_else(|| way::entities(schema, &["IfcObjectDefinition"]), |things| things.entities.clone());
    let ty = Type::things(shape, if is_nearest { Several::Never } else { Several::Things });
    let related = Related { relations, wanted, is_nearest, state: None, met_many: MetMany::default() };
    Ok(Term::noun(owner, related, naming, Type { always_lists: !is_nearest, may_be_none: !is_nearest, ..ty }))
}

pub(crate) fn one(reader: &mut Reader, owner: &Term, relation: Relation, words: &str, label: &str) -> Read<Term> {
    noun(reader, owner, relation, None, Naming::new(words, label), true)
}

pub(crate) fn many(reader: &mut Reader, owner: &Term, relation: Relation, words: &str) -> Read<Term> {
    noun(reader, owner, relation, None, Naming::new(words, format!("the {words}")), false)
}

pub(super) fn contents(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let things = reading.get("entities").map(|part| reader.things(part)).transpose()?;
    let words = things.as_ref().map_or("contents".to_owned(), |things| format!("contents {}", things.name));
    let is_group = way::is_all(reader.binder.schema(), &owner.ty.shape, &["IfcGroup"]);
    let relation = if is_group { Relation::Members } else { Relation::Contains };
    noun(reader, owner, relation, things.as_ref(), Naming::new(&*words, format!("the {words}")), false)
}

/// `its host wall`.
pub(super) fn host(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let Some(name) = entities::name(reader.line, &reading.part("entity").tokens) else {
        return Err(reader.decline("this is no entity"));
    };
    let things = things::of_entity(reader, &name);
    reader.binder.needs_last(1);
    let (words, label) =
        (format!("host {}", things.name), format!("the host {}", spaced(things.name.trim_start_matches("Ifc"))));
    noun(reader, owner, Relation::Host, Some(&things), Naming::new(words, label), true)
}

/// The nearest such thing that it is in.
pub(crate) fn nearest(reader: &mut Reader, owner: &Term, things: &Things) -> Read<Term> {
    let words = format!("container {}", things.name);
    let is_group = way::is_all(reader.binder.schema(), &things.shape, &["IfcGroup"]);
    let relation = if is_group { Relation::Groups } else { Relation::LocatedIn };
    noun(reader, owner, relation, Some(things), Naming::new(&*words, format!("the {words}")), !is_group)
}

/// `its storey`, `its zones`, `its doors`.
pub(crate) fn of_entity(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let Some(name) = entities::name(reader.line, &reading.tokens) else {
        return Err(reader.decline("this is no entity"));
    };
    let things = things::of_entity(reader, &name);
    reader.binder.needs_last(1);
    if owner.is_model() {
        return Ok(things::in_model(&things));
    }
    // `its reference` is a property, also in a schema that has no such entity.
    reader.doubt_unless(!things.shape.is_empty());
    if !things.shape.is_empty() && !way::is_all(reader.binder.schema(), &things.shape, &["IfcObjectDefinition"]) {
        return Err(
            reader.decline(format!("{} is not related to elements; write its attribute between dots", things.name))
        );
    }
    // The `room name` of a room is not that of another around it.
    let is_same = !things.shape.is_empty() && things.shape.entities == owner.ty.shape.entities;
    if is_same && !name.is_plural && way::is_all(reader.binder.schema(), &things.shape, &["IfcSpatialElement"]) {
        let written = reader.line.written(&reading.tokens);
        return Err(reader.decline(format!(
            "it is a {written} itself: leave out `{written}`, or write `its container` for what it is in"
        )));
    }
    let singular = match things.name.as_str() {
        "IfcBuildingStorey" => "storey".to_owned(),
        "IfcOpeningElement" => "opening".to_owned(),
        name => spaced(name.strip_prefix("Ifc").unwrap_or(name)),
    };
    let (relation, words, is_nearest) =
        match way::between(reader.binder.schema(), &owner.ty.shape, &things.shape, name.is_plural) {
            Way::Up(relation) => (relation, singular, true),
            Way::Along(relation) => (relation, ifcrules_report::plural(&singular), false),
            Way::Unclear => return Err(unclear(reader, &things)),
        };
    noun(reader, owner, relation, Some(&things), Naming::new(&*words, format!("the {words}")), is_nearest)
}

pub(crate) fn unclear(reader: &mut Reader, things: &Things) -> ifcrules_engine::BindError {
    let object = with_article(&things.name);
    reader.two_readings(&format!("… be bounded by {object}"), &format!("… contain {object}"))
}

pub(crate) fn verb(
    reader: &mut Reader,
    reading: &Reading,
    subject: &Subject,
    demand: &'static str,
    relations: &[Relation],
) -> Read<Predicate> {
    reader.one_of(reading.part("object"), |reader, object| match object.get("things") {
        Some(part) => {
            let (things, determiner) = (reader.things_anywhere(part)?, object.get("determiner"));
            let is_definite = determiner.and_then(Part::reading).is_some_and(|determiner| determiner.has("the"));
            // Inside a restriction, `the zone` is the selected one.
            if let Some(other) =
                references::namesake(reader, &things).filter(|it| is_definite && it.slot() != subject.one.slot())
            {
                return Ok(subject.say(to_one(reader, subject, demand, relations, other)?));
            }
            if let Some(meeting) = by_body(reader, subject, relations[0], &things) {
                return bodies::meets(reader, subject, object, meeting);
            }
            let wanted = things::wanted(reader, determiner)?;
            Ok(subject.say(said(reader, subject, demand, relations, wanted, &things)?))
        }
        None if object.has("counted") => to_all(reader, subject, demand, relations, object),
        None => {
            let other = reader.value(object.part("reference"))?;
            Ok(subject.say(to_one(reader, subject, demand, relations, other)?))
        }
    })
}

/// A model cannot state that its elements are in the spaces of another, so their bodies tell.
fn by_body(reader: &Reader, subject: &Subject, relation: Relation, things: &Things) -> Option<Meeting> {
    let is_spaces = |shape| way::is_all(reader.binder.schema(), shape, &["IfcSpace"]);
    match relation {
        _ if things.elsewhere.is_none() => None,
        Relation::LocatedIn if is_spaces(&things.shape) => Some(Meeting::Inside),
        Relation::Contains if is_spaces(&subject.one.ty.shape) => Some(Meeting::Holds),
        _ => None,
    }
}

/// `contain a table and a chair`.
fn to_all(
    reader: &mut Reader,
    subject: &Subject,
    demand: &'static str,
    relations: &[Relation],
    object: &Reading,
) -> Read<Predicate> {
    if subject.negated {
        let error =
            ifcrules_engine::BindError::invalid("", "this has two readings: it may deny each of them, or all at once");
        return Err(reader.refuse(error.help("write `or` to deny each".to_owned())));
    }
    let mut all = Vec::new();
    for part in object.all("counted") {
        all.push(subject.say(reader.one_of(part, |reader, counted| {
            let (things, wanted) =
                (reader.things(counted.part("things"))?, things::wanted(reader, counted.get("determiner"))?);
            said(reader, subject, demand, relations, wanted, &things)
        })?));
    }
    Ok(subject.all(all))
}

/// The things that the verb leads to from the subject.
fn reached(
    reader: &mut Reader,
    subject: &Subject,
    demand: &'static str,
    relations: &[Relation],
    things: &Things,
) -> Read<Term> {
    let (schema, from) = (reader.binder.schema(), &subject.one.ty.shape);
    let is_element_in_place =
        way::is_all(schema, from, &["IfcElement"]) && way::is_all(schema, &things.shape, &["IfcSpatialElement"]);
    let relations =
        if relations[0] == Relation::PartOf && is_element_in_place { &[Relation::LocatedIn] } else { relations };
    let relations = possible(reader, relations, &subject.one, Some(&things.shape), demand)?;
    let is_system = things.name.eq_ignore_ascii_case("IfcSystem");
    let zones = if is_system { way::entities(schema, &["IfcZone"]) } else { Entities::default() };
    let state = demand.strip_prefix("be ").or(demand.starts_with("belong ").then_some("in"));
    let related = Related {
        relations,
        wanted: things.entities.clone().without(&zones),
        is_nearest: false,
        state,
        met_many: MetMany::default(),
    };
    let verb = Some(Verb { demand: demand.to_owned(), object: things.name.clone() });
    let naming = Naming { verb, ..Naming::new(&*things.plural, format!("the {}", things.plural)) };
    Ok(Term::noun(&subject.one, related, naming, Type::things(things.shape.clone(), Several::Things)))
}

/// That the subject is so related to so many such things.
pub(crate) fn said(
    reader: &mut Reader,
    subject: &Subject,
    demand: &'static str,
    relations: &[Relation],
    wanted: Wanted,
    things: &Things,
) -> Read<Predicate> {
    if subject.one.is_model() && matches!(demand, "contain" | "consist of") {
        return in_model(reader, wanted, things);
    }
    let is_group = way::is_all(reader.binder.schema(), &things.shape, &["IfcGroup"]);
    let demand = if is_group && demand == "be located in" { "belong to" } else { demand };
    let reach =
        |reader: &mut Reader, subject: &Subject, things: &Things| reached(reader, subject, demand, relations, things);
    let reached = match &things.elsewhere {
        Some(elsewhere) => super::across::reached(reader, subject, (things, elsewhere), reach)?,
        None => reach(reader, subject, things)?,
    };
    let restriction = things.restriction.as_ref().map(|(_, keep)| format!(" {}", keep.words)).unwrap_or_default();
    let place = match demand {
        "contain" => format!("in {}", subject.one.words),
        _ => format!("that {} {}", subject.one.words, ifcrules_engine::expression::finite(demand, false)),
    };
    let words = format!("{}{restriction}", reached.words);
    let label = format!("the number of {}{restriction} {place}", things.name);
    let (clause, quantity) =
        existence::how_many(reader, wanted, &things::restricted(reached, things, words), Some(label))?;
    Ok(Predicate::of_each(clause, format!("{demand} {}", counted(&quantity, things))))
}

pub(crate) fn in_model(reader: &mut Reader, wanted: Wanted, things: &Things) -> Read<Predicate> {
    let (clause, quantity) = existence::how_many(reader, wanted, &things::in_model(things), None)?;
    Ok(Predicate::of_whole(clause, format!("contain {}", counted(&quantity, things))))
}

fn counted(quantity: &str, things: &Things) -> String {
    let article = if things.name.starts_with('I') { "an" } else { "a" };
    format!("{} {}", if quantity == "some" { article } else { quantity }, things.words())
}

/// That the subject is so related to what a reference names: `belong to the selected element`.
fn to_one(
    reader: &mut Reader,
    subject: &Subject,
    demand: &'static str,
    relations: &[Relation],
    other: Term,
) -> Read<Predicate> {
    if other.is_model() || !(other.ty.is_things() || other.ty.shape.is_empty()) {
        return Err(reader.decline(format!("{} is no thing to {demand}", other.words)));
    }
    if other.slot().is_some() && other.slot() == subject.one.slot() {
        return Err(
            reader.decline("nothing is related to itself; inside `that` and `whose`, write `the selected element`")
        );
    }
    let (shape, entities) = (other.ty.shape.clone(), Entities::of(other.ty.shape.entities.ranges()));
    let things = Things {
        elsewhere: None,
        entities,
        shape,
        name: String::new(),
        plural: "things".to_owned(),
        is_plural: true,
        restriction: None,
    };
    let reached = reached(reader, subject, demand, relations, &things)?;
    let clause = reader.with_slot(|_, slot| {
        let each = Term::variable(slot, &reached.ty, Some(reached.clone()));
        let is_other = Test::OneOf { subject: each, set: Set::Of(other.clone()), equality: Equality::EXACT };
        let keep = Clause::new(is_other).worded(other.words.clone()).demanding(format!("be {}", other.words));
        Ok(Clause::exists(&reached.clone().filter(slot, keep, things.shape, reached.words.to_string())))
    })?;
    Ok(Predicate::of_each(clause.joining(&reached, &other), format!("{demand} {}", other.words)))
}
