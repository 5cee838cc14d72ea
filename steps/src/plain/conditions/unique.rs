//! Values that no two of the selected may share.

use std::hash::BuildHasher;

use ifcrules_engine::expression::{
    Across, BySchema, Clause, Equality, Key, Member, Node, Outcome, Predicate, Rivals, Several, Standing, Subject,
    Term, Test, Tolerance, Truth, thing_name, whereabouts,
};
use ifcrules_engine::grammar::{Bind, Form, Part, Read, Reader, Reading, Word};
use ifcrules_engine::{BindError, Needs, Shape};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Instance, attr};
use rustc_hash::FxBuildHasher;

use super::equality::equality;
use super::{is_it, possession};
use crate::plain::scan::entities;
use crate::plain::sentence::{general, references, things};
use crate::plain::{relations, word};

/// How many of the other holders a finding names.
const NAMED: usize = 3;

macro_rules! with_scope {
    ($start:literal) => {
        concat!(
            $start,
            " ((in|within|throughout|across) the (whole|entire)? (model|file|project)|among (them|the selected)\
             |(?<all> (in|across|among) (all the?|the) models)|(per|(within|in|on|for) (each|every|its|their|the|a)?) {within:noun})?"
        )
    };
}

pub(super) const WORDS: &[Word] = &[word(
    "be unique, be unique within each storey",
    "No two of the selected share the value, at all or where they share another noun, such as their storey or type. \
     Each holder is blamed, and missing values are skipped. Also `no two doors may have the same name`, and `have a \
     unique name`, which also asks for one.",
    "Given a space\nThen its name must be unique within each storey",
    &[
        Form::new("state", with_scope!("(unique|distinct)"), Bind::Condition(unique))
            .weighed(|_, reading| (!reading.has("all")).then_some(u32::from(reading.has("within")))),
        Form::new(
            "state",
            with_scope!("(duplicated|repeated)"),
            Bind::Predicate(|reader, reading, subject| {
                let subject = subject.negating(true);
                Ok(subject.say(unique(reader, reading, &subject)?))
            }),
        )
        .weighed(|_, reading| Some(u32::from(reading.has("within")))),
        Form::new(
            "simple",
            with_scope!("no two (of them|{things})? (must|shall|should|may|can) (have|share) the same {noun}"),
            Bind::Clause(no_two),
        ),
        Form::new(
            "simple",
            "the combination of (its|their)? {noun} and (its|their)? {within:noun} (must|shall|should) be unique",
            Bind::Clause(no_two),
        ),
        Form::new(
            "simple",
            with_scope!("there (must|shall|should) (be no|not be any) duplicate {noun}"),
            Bind::Clause(no_two),
        ),
        Form::new(
            "possession",
            with_scope!("((a|an)? (unique|distinct)|no duplicate) {noun}"),
            Bind::Predicate(|reader, reading, subject| {
                if subject.negated {
                    return Err(reader.decline("write `its … must not be unique`"));
                }
                let term = reader.noun(reading.part("noun"), &subject.one)?;
                if term.ty.several == Several::Things {
                    return Err(reader.decline("say which of their values must be unique, such as the name"));
                }
                possession::valued(
                    reader,
                    subject,
                    term,
                    |reader, value| Ok(value.say(unique(reader, reading, value)?)),
                )
            }),
        )
        .weighed(|_, reading| Some(u32::from(reading.has("within")))),
    ],
)];

/// The variable whose values are set against each other: the selected element, or each of the model's things.
pub(super) fn population(reader: &mut Reader, subject: &Subject) -> Read<Term> {
    let passes_many =
        |term: &Term| matches!(&*term.node, Node::Noun { owner, .. } if owner.ty.several == Several::Things);
    let variable = subject.whole.root().filter(|root| match &*root.node {
        Node::Variable { of, .. } => of.as_ref().is_none_or(Term::is_constant),
        _ => false,
    });
    match variable.filter(|_| !passes_many(&subject.whole) && !is_it(subject)) {
        Some(variable) => Ok(variable.clone()),
        None => Err(reader.decline(
            "this sets the selected things against each other: select those whose values are meant, as in `Given a \
             space`, `Then its name must be unique within each storey`",
        )),
    }
}

/// The same variable as the element that its value belongs to, which is what further operands are read from.
pub(super) fn element(reader: &Reader, variable: &Term) -> Term {
    let objects = Shape::named(reader.binder.schema(), &["IfcObjectDefinition"]);
    if variable.ty.is_things() { variable.clone() } else { variable.clone().retyped(|ty| ty.shape = objects) }
}

fn within(reader: &mut Reader, part: &Part, owner: &Term) -> Read<(Term, String, String)> {
    let is_entity = part.reading().is_some_and(|noun| noun.has("entity"));
    if let Some(name) = entities::name(reader.line, &part.tokens).filter(|name| is_entity || !name.is_plain) {
        let things = things::of_entity(reader, &name);
        reader.binder.needs_last(1);
        let label = if name.is_plain { reader.written(part).to_lowercase() } else { things.name.clone() };
        return Ok((relations::nearest(reader, owner, &things)?, things.name, label));
    }
    let term = reader.noun(part, owner)?;
    if term.is_constant() {
        return Err(reader.decline(format!("{} is the same for all, so leave it out", term.words)));
    }
    let words = term.words.trim_start_matches("its ").to_owned();
    Ok((term, words.clone(), words))
}

fn unique(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    if reading.has("all") {
        return in_all_models(reader, reading, subject);
    }
    let variable = population(reader, subject)?;
    let (mut operands, mut words, mut place) = (vec![subject.whole.clone()], String::new(), "in the model".to_owned());
    if let Some(part) = reading.get("within") {
        let (term, noun, label) = within(reader, part, &element(reader, &variable))?;
        (words, place) = (format!(" within each {noun}"), format!("within its {label}"));
        operands.push(term);
    }
    let judge = Box::new(Unique(equality(reader, Tolerance::Relative), None));
    let clause = Clause::new(Test::Across { variable, operands, judge }).demanding(format!("be unique {place}"));
    Ok(Predicate::of_whole(skipping_missing(clause, subject), format!("be unique{words}")))
}

/// Under Then a missing value is skipped, unless it is asked for; under Given it drops the element.
fn skipping_missing(clause: Clause, subject: &Subject) -> Clause {
    if subject.is_demand { clause.otherwise(!subject.negated) } else { clause }
}

pub(crate) fn in_all_models(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    const DEMAND: &str = "be unique in all models";
    let variable = population(reader, subject)?;
    let Some(subjects) = reader.subject_abroad(reading, subject)? else {
        return Ok(Predicate::of_whole(Clause::and(Vec::new()), DEMAND));
    };
    let domain = |root: &Term| if let Node::Variable { of, .. } = &*root.node { of.clone() } else { None };
    let selections = if domain(&variable).is_none() { Some(reader.selection_abroad()?) } else { None };
    let (equality, meaning) = (equality(reader, Tolerance::Relative), reader.meaning_of(reading, subject));
    let rivals = BySchema::new(|id| {
        let value = subjects.get(id.schema());
        let root = value.root().unwrap_or(&variable);
        let all = domain(root).or_else(|| Some(selections.as_ref()?.get(id.schema()).clone()));
        let all =
            all.filter(|all| all.can_travel(None)).ok_or_else(|| reader.decline("select the things with a Given"))?;
        Ok::<_, BindError>(Rivals { all, value: (root.slot().unwrap_or(0), value.clone()), equality, meaning })
    })?;
    reader.binder.needs(Needs::OTHER_MODELS);
    let judge = Box::new(Unique(equality, Some(rivals)));
    let clause = Clause::new(Test::Across { variable, operands: vec![subject.whole.as_text()], judge });
    Ok(Predicate::of_whole(skipping_missing(clause.looking_abroad().demanding(DEMAND), subject), DEMAND))
}

fn no_two(reader: &mut Reader, reading: &Reading) -> Read<Clause> {
    let say = |reader: &mut Reader, each: &Term| {
        let term = reader.noun(reading.part("noun"), each)?;
        if reading.part("noun").reading().is_some_and(|noun| noun.has("entity"))
            && reader.line.word(reading.tokens.start) == "there"
        {
            return Err(reader.decline("select them, and write `it must not be a duplicate`"));
        }
        let name = term.words.clone();
        let said = reader.say_of(term, |reader, value| Ok(value.say(unique(reader, reading, value)?)))?;
        let words = format!("{name} {}", said.words);
        Ok(said.worded(words))
    };
    let Some(things) = reading.get("things") else {
        let it = references::it(reader)?;
        return say(reader, &it);
    };
    let things = reader.things(things)?;
    general::for_each(reader, &things, say)
}

struct Unique(Equality, Option<BySchema<Rivals>>);

struct Entry<'a> {
    /// Of the key. Sorting by it spares most comparisons of text.
    hash: u64,
    /// What it is within, and the value.
    key: (Option<Key<'a>>, Key<'a>),
    /// Tells holders apart: an element that is selected twice does not clash with itself.
    holder: usize,
    member: usize,
    value: usize,
}

impl Across for Unique {
    fn rivals(&self) -> Option<&BySchema<Rivals>> {
        self.1.as_ref()
    }

    fn judge(&self, ifc: &Ifc, members: &[Member<'_>]) -> Vec<Standing> {
        let (mut entries, mut standings) = (Vec::new(), vec![Standing::from(Truth::Missing); members.len()]);
        for (place, member) in members.iter().enumerate() {
            let holder = member.item.instance().map_or(place, |instance| ifc.number_of(instance) as usize);
            let groups = member.operands.get(1).filter(|groups| !groups.is_empty());
            for (value, item) in member.operands[0].iter().enumerate().filter(|(_, item)| !item.is_missing()) {
                standings[place].truth = Truth::True;
                let mut add = |group| {
                    let key = (group, self.0.key_of(ifc, item));
                    entries.push(Entry { hash: FxBuildHasher.hash_one(&key), key, holder, member: place, value });
                };
                match groups {
                    Some(groups) => groups.iter().for_each(|group| add(Some(self.0.key_of(ifc, group)))),
                    None => add(None),
                }
            }
        }
        entries
            .sort_unstable_by(|a, b| (a.hash, &a.key, a.holder, a.member).cmp(&(b.hash, &b.key, b.holder, b.member)));
        for sharing in entries.chunk_by(|a, b| a.hash == b.hash && a.key == b.key).filter(|sharing| sharing.len() > 1) {
            let holders = || sharing.chunk_by(|a, b| a.holder == b.holder).map(|same| &same[0]);
            let (count, first) = (holders().count(), holders().take(NAMED + 1).collect::<Vec<_>>());
            for entry in sharing.iter().filter(|_| count > 1) {
                // Of several values at fault, the first is named.
                let known = &standings[entry.member];
                if known.truth == Truth::False && known.value < entry.value {
                    continue;
                }
                let rivals =
                    first.iter().filter(|other| other.holder != entry.holder).take(NAMED).map(|other| other.member);
                standings[entry.member] = Standing {
                    truth: Truth::False,
                    value: entry.value,
                    rivals: rivals.collect(),
                    rival_count: count - 1,
                };
            }
        }
        standings
    }

    fn outcome<'a>(&self, ifc: &'a Ifc, members: &[Member<'a>], at: usize, standing: &Standing) -> Outcome<'a> {
        let related: Vec<Instance<'a>> = standing.rivals.iter().filter_map(|rival| members[*rival].element).collect();
        if related.is_empty() {
            return Outcome::default();
        }
        let more = standing.rival_count.saturating_sub(NAMED);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let others =
            related.iter().map(|it| with_global_id(*it) + &whereabouts(ifc, *it)).collect::<Vec<_>>().join(", ");
        let detail = format!(", as on {others}{more}");
        let observed = members[at].operands[0].get(standing.value).map(|value| value.describe(ifc) + &detail);
        Outcome { observed, detail: Some(detail), related, ..Outcome::default() }
    }
}

/// Namesakes are told apart by their GlobalId, by which an authoring tool also finds them.
pub(crate) fn with_global_id(instance: Instance) -> String {
    match instance.get(attr!(GlobalId)).text() {
        Some(global_id) => format!("{} ({global_id})", thing_name(instance)),
        None => thing_name(instance),
    }
}
