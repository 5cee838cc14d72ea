//! Verbs and their negation: `must be`, `shall not have`, `is`, `does not contain`.

use ifcrules_engine::expression::{Predicate, Subject};
use ifcrules_engine::grammar::{Bind, Form, Line, Part, Read, Reader, Reading};

use super::list::{self, list_of};
use crate::plain::scan::OPEN_WORD;

pub(super) const JOINTS: &[Form] = &[
    Form::new(
        "must",
        "(must to?|shall|should|will|(has|have|need~|ought) to|(is|are) (required|expected|supposed)? to) (also|always|all|each)?",
        Bind::Words,
    ),
    Form::new("must", "(must|shall|should|will|may|can) (?<not> not|never)", Bind::Words),
    Form::new("must", "(?<not> (is|are) not (allowed|permitted)? to)", Bind::Words),
    Form::new("must", "(may|can) only?", Bind::Words).weighed(sets_a_limit),
    Form::new("predicates", list_of!("predicate"), Bind::Predicate(list::predicates)).weighed(weigh_predicates),
    Form::new("predicate", r"\( {predicates} \)", Bind::Through),
    Form::new("predicate", "{must} {actions}", Bind::Predicate(negatable)).weighed(in_base_form),
    Form::new("predicate", "(may|can|must|shall|should) only be {actions:complements}", Bind::Through),
    Form::new("predicate", "(do|does) (?<not> not)? {actions}", Bind::Predicate(negatable)).weighed(in_base_form),
    Form::new(
        "predicate",
        "(is|are) (also|all|always)? (?<not> not|never)? {actions:complements}",
        Bind::Predicate(negatable),
    )
    .weighed(|line, reading| (line.word(reading.part("actions").tokens.start) != "not").then_some(0)),
    Form::new("predicate", "also? (?<not> never)? {actions:action}", Bind::Predicate(negatable))
        .weighed(|line, reading| is_finite(line.word(reading.part("actions").tokens.start)).then_some(0)),
    // `its width >= 850 mm`.
    Form::new("predicate", "{state}", Bind::Through).weighed(|line, reading| {
        matches!(line.word(reading.tokens.start), "=" | "!=" | "<" | "<=" | ">" | ">=").then_some(2)
    }),
    Form::new("predicate", "(?<not> not)? {actions:state}", Bind::Predicate(negatable)).weighed(|line, reading| {
        let start = reading.part("actions").tokens.start;
        (line.word(start) == "in" && matches!(line.word(start + 1), "(" | "{")).then_some(0)
    }),
    Form::new("actions", list_of!("action"), Bind::Predicate(list::predicates)).weighed(list::weigh),
    Form::new("action", "(be|being) {complements}", Bind::Through),
    Form::new("action", "(?<not> not) {actions:action}", Bind::Predicate(negatable))
        .weighed(|line, reading| matches!(line.word(reading.tokens.start.wrapping_sub(1)), "and" | "but").then_some(0)),
    Form::new(
        "action",
        "(has|have~|carry~|possess~|define~|specify~|provide~|need~|require~|come~ with) {possessions}",
        Bind::Through,
    ),
    Form::new("action", "(contain~|include~|use~) {possessions}", Bind::Through).weighed(names_data),
    Form::new("action", "(?<not> lack~) {actions:possessions}", Bind::Predicate(negatable)),
    Form::new("complement", "(given|assigned|(provided|associated) with) {possessions}", Bind::Through).weighed(
        |line, reading| matches!(line.word(reading.part("possessions").tokens.start), "a" | "an" | "the").then_some(1),
    ),
    Form::new("complement", "(?<not> missing|without|lacking) {actions:possessions}", Bind::Predicate(negatable))
        .weighed(|line, reading| {
            matches!(line.word(reading.part("actions").tokens.start), "a" | "an" | "the").then_some(1)
        }),
    Form::new("complements", list_of!("complement"), Bind::Predicate(list::predicates)).weighed(weigh_complements),
    Form::new("complement", "{state}", Bind::Through),
    Form::new("complement", "(?<not> not|non) {actions:complement}", Bind::Predicate(negatable)),
    Form::new("possessions", list_of!("possession"), Bind::Predicate(list::predicates)).weighed(list::weigh),
];

pub(crate) fn is_negative(reading: &Reading) -> bool {
    reading.has("not") || reading.get("must").and_then(Part::reading).is_some_and(|must| must.has("not"))
}

fn negatable(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    reader.predicate(reading.part("actions"), &subject.negating(is_negative(reading)))
}

fn is_finite(verb: &str) -> bool {
    !matches!(verb, "be" | "not") && !verb.ends_with("ing")
}

/// After `must`, `and has a type` more likely belongs to a `that` in between, and `and have a type` to `must`.
fn in_base_form(line: &Line, reading: &Reading) -> Option<u32> {
    let actions = reading.part("actions").reading()?;
    let is_inflected =
        |item: &&Part| matches!(line.word(item.tokens.start), verb if verb.ends_with('s') && !verb.ends_with("ss"));
    Some(OPEN_WORD * actions.all("item").filter(is_inflected).count() as u32)
}

/// `must be A and is B` is no sentence, so the second belongs to something else if it can.
fn weigh_predicates(line: &Line, reading: &Reading) -> Option<u32> {
    let has_modal = |item: &Part| item.reading().is_some_and(|predicate| predicate.has("must"));
    let modals = reading.all("item").filter(|item| has_modal(item)).count();
    let is_mixed = modals > 0 && modals < reading.all("item").count();
    Some(list::weigh(line, reading)? + if is_mixed { OPEN_WORD } else { 0 })
}

/// In `is 'A' and its tag …`, a new clause starts: nothing is equal to two values.
fn weigh_complements(line: &Line, reading: &Reading) -> Option<u32> {
    let is_value = |item: &&Part| item.reading().is_some_and(|it| it.has("value") || it.has("literals"));
    let has_two_values = |items: &Vec<&Part>| items.len() > 1 && items[1..].iter().any(is_value);
    (!list::alternatives(line, reading).iter().any(has_two_values)).then(|| list::weigh(line, reading))?
}

/// `may` demands something only with an upper limit: `may have at most 2`, `none of them may`.
fn sets_a_limit(line: &Line, reading: &Reading) -> Option<u32> {
    let (start, end) = (reading.tokens.start, reading.tokens.end);
    let is_limit = |at: usize| {
        matches!(
            (line.word(at), line.word(at + 1)),
            ("at", "most") | ("no", "more") | ("up", "to") | ("a", "maximum") | ("only", "one")
        )
    };
    let is_limited = if line.word(end - 1) == "only" {
        matches!(line.word(end), "have" | "contain") && !crate::plain::scan::amounts::amount(line, end + 1).is_empty()
    } else {
        let is_first_verb = !(0..start).any(|at| matches!(line.word(at), "may" | "can" | "must" | "shall" | "should"));
        let has_limited_subject =
            is_first_verb && (matches!(line.word(0), "none" | "no") && line.word(1) != "two" || is_limit(0));
        has_limited_subject || is_limit(end + 1) || (matches!(line.word(end + 1), "to" | "in") && is_limit(end + 2))
    };
    is_limited.then_some(0)
}

/// To `contain` a property or a value is to have it.
fn names_data(line: &Line, reading: &Reading) -> Option<u32> {
    const DATA: [&str; 9] = [
        "property",
        "properties",
        "pset",
        "quantity",
        "quantities",
        "parameter",
        "material",
        "value",
        "classification",
    ];
    let tokens = &reading.part("possessions").tokens;
    let first =
        tokens.clone().map(|at| line.word(at)).find(|word| !matches!(*word, "a" | "an" | "the" | "following"))?;
    (DATA.contains(&first) || line.word(tokens.end - 1) == "characters").then_some(0)
}
