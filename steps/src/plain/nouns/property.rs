//! Properties, quantities and their sets, by their names.

use ifcrules_engine::expression::{Absence, Equality, Item, Items, Naming, Noun, Several, State, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Line, Part, Read, Reader, Reading, TokenKind, Word};
use ifcrules_engine::{BindError, Shape, describe};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Found, Names, Origin, PropertyQuery, Scope, SetKind};
use ifcrules_model::{Instance, Value, attr};

use super::{MetMany, attribute, property_slips, standard, stated};
use crate::plain::scan::letters;
use crate::plain::scan::literals::{either, strings};
use crate::plain::sentence::endings;
use crate::plain::{slips, word};

/// What can have property sets.
pub(super) const OWNERS: &[&str] = &["IfcObjectDefinition", "IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef"];

pub(super) const WORDS: &[Word] = &[
    word(
        "property 'Set.Name', quantity 'Set.Name'",
        "The property of the element, or else of its type; the occurrence wins even where it leaves the value blank. \
         `*` stands for any text, a name without a dot is in any set, and `'A.x' or 'B.x'` takes whichever exist. \
         `'Set.Complex.Name'` is a member of a complex property, and `\\.` a dot in a name. Each value of a list and \
         each bound of a range must satisfy a condition.",
        "Given a door\nThen the property 'Pset_DoorCommon.FireRating' must be 'EI30' or 'EI60'",
        &[
            Form::new(
                "noun",
                "((?<kind> custom? property~|quantity~|parameter~) (named|called)? ({name:texts}|{name:path}|{name:words})\
                 |({name:path}|{name:words}) (?<kind> property|quantity|parameter)) \
                 ((in|from|of) (the|its)? ((property|quantity)? set|pset)? ({set:text}|{set:words}) ((property|quantity)? set)?)? \
                 {ending}?",
                Bind::Noun(named),
            )
            .weighed(weigh_named),
            // `'FireRating' in 'Pset_DoorCommon'`.
            Form::new("noun", "({name:text}|{name:words}) (in|from|of) (the? ((property|quantity) set|pset))? ({set:text}|{set:words})", Bind::Noun(named))
                .weighed(|line, reading| {
                // After `be` or `set to`, it is a value that stands there.
                let starts = ["have", "has", "with", "the", "a", "an", "its", "if"];
                let is_noun = reading.tokens.start == 0 || starts.contains(&line.word(reading.tokens.start - 1));
                Some(weigh_named(line, reading).filter(|_| is_noun)? + 5)
            }),
            Form::new("noun", "{name:path} {ending}?", Bind::Noun(named))
                .weighed(|line, reading| Some(weigh_ending(line, reading)? + 5)),
        ],
    ),
    word(
        "property set 'Name'",
        "A property set or `quantity set` of the element or its type.",
        "Given a door\nThen it must have the property set 'Pset_DoorCommon'",
        &[
            Form::new(
                "noun",
                "(((property|quantity) set~|pset~) (named|called)? ({name:texts}|{name:words})\
                 |({name:text}|{name:words}) ((property|quantity) set|pset)) {ending}?",
                Bind::Noun(set),
            )
            .weighed(weigh_named),
            Form::new("noun", "{name:words} {ending}?", Bind::Noun(set))
                .weighed(|line, reading| weigh_named(line, reading).filter(|_| is_set_name(line.word(reading.tokens.start)))),
        ],
    ),
];

fn is_set_name(word: &str) -> bool {
    word.starts_with("pset_") || word.starts_with("qto_")
}

pub(super) fn weigh_ending(line: &Line, reading: &Reading) -> Option<u32> {
    let is_set = reading.has("words") && is_set_name(line.word(reading.tokens.start));
    reading.all("ending").all(endings::is_about_properties).then_some(u32::from(is_set))
}

/// Without quotes, a name is one word as the model spells it, and a set's has an underscore.
fn weigh_named(line: &Line, reading: &Reading) -> Option<u32> {
    let is_unquoted = |part: &&Part| line.kind(part.tokens.start) == Some(TokenKind::Word);
    let is_name = |part: &Part| part.tokens.len() == 1 && line.written(&part.tokens).contains(char::is_uppercase);
    let is_set = |part: &Part| is_name(part) && line.written(&part.tokens).contains('_');
    let fits =
        reading.all("name").filter(is_unquoted).all(|part| is_name(part) || reading.has("kind") && !reading.has("set"))
            && reading.all("set").filter(is_unquoted).all(is_set)
            && !reading.get("name").is_some_and(|name| matches!(line.word(name.tokens.start), "set" | "sets"));
    fits.then(|| weigh_ending(line, reading))?
}

/// Reads a noun with the ending that says where to look for it.
pub(super) fn scoped<'r, 'b>(
    reader: &mut Reader<'r, 'b>,
    reading: &Reading,
    read: impl FnOnce(&mut Reader<'r, 'b>) -> Read<Term>,
) -> Read<Term> {
    let Some(scope) = endings::properties_on(reading)? else { return read(reader) };
    let term = reader.with(|setting| setting.properties_on = scope, read)?;
    if term.words.contains(place(scope)) { Ok(term) } else { Err(reader.decline("only a property can be on the type")) }
}

pub(super) fn place(scope: Scope) -> &'static str {
    match scope {
        Scope::Inherited => "",
        Scope::Occurrence => " on the occurrence",
        Scope::Type => " on the type",
    }
}

fn names(reader: &Reader, part: &Part) -> Read<Vec<String>> {
    match reader.line.kind(part.tokens.start) {
        Some(TokenKind::Text) => strings(reader.line, &part.tokens),
        _ => Ok(vec![reader.written(part).to_owned()]),
    }
}

pub(crate) struct Property {
    pub(super) queries: Vec<PropertyQuery>,
    /// It was named in plain words.
    pub(super) is_standard: bool,
    /// It was named without a set, so the occurrence's hides the type's whatever their sets.
    pub(super) ignores_sets: bool,
    pub(super) met_many: MetMany,
}

fn named(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let (part, kind) = (reading.part("name"), reader.word(reading.get("kind")));
    let mut written = names(reader, part)?;
    let is_in_words = reader.line.kind(part.tokens.start) == Some(TokenKind::Word) && !reading.has("set");
    if is_in_words && (part.tokens.len() > 1 || !written[0].contains(char::is_uppercase)) {
        return scoped(reader, reading, |reader| attribute::named(reader, owner, &written[0]));
    }
    if kind.is_empty() && written[0].get(..3).is_some_and(|start| start == "Ifc") {
        return Err(
            reader.decline("an entity's attribute is written as `its name`, after a Given that selects the entity")
        );
    }
    // `'Name'` on its own is the attribute, where there is one.
    if let Some(name) = attribute::find(reader.binder.schema(), &owner.ty.shape, &letters(&written[0]))
        .filter(|_| kind.is_empty() && !reading.has("set"))
    {
        return attribute::attribute(reader, owner, name);
    }
    if let Some(set) = reading.get("set") {
        let set = names(reader, set)?.concat().replace('.', r"\.");
        written.iter_mut().for_each(|name| *name = format!("{set}.{name}"));
    }
    let kind = match kind {
        "" => None,
        "quantity" | "quantities" => Some(SetKind::Quantities),
        _ => Some(SetKind::Properties),
    };
    scoped(reader, reading, |reader| reader.at(part, |reader| property(reader, owner, &written, kind)))
}

pub(crate) fn property(reader: &mut Reader, owner: &Term, written: &[String], kind: Option<SetKind>) -> Read<Term> {
    slips::expect(reader, owner, OWNERS)?;
    let (mut queries, mut members, mut are_standard) = (Vec::new(), Vec::new(), true);
    for name in written {
        let query = PropertyQuery::new(name, kind, reader.setting.properties_on);
        let query =
            query.ok_or_else(|| BindError::invalid(name, "a property is named 'Set.Name', or 'Name' for any set"))?;
        // Of alternatives, each need suit only some of the selected.
        let own = property_slips::check_property(reader.binder, &owner.ty.shape, &query);
        are_standard &= !own.is_empty();
        members.extend(own);
        queries.push(query);
    }
    let ty = standard::type_of(reader.binder.schema(), if are_standard { &members } else { &[] });
    let noun = match kind {
        Some(SetKind::Quantities) => "quantity ",
        Some(SetKind::Properties) => "property ",
        None => "",
    };
    let ignores_sets = written.iter().all(|name| !name.replace(r"\.", "").contains(['.', '*']));
    Ok(Property { queries, is_standard: false, ignores_sets, met_many: MetMany::default() }.term(
        reader,
        owner,
        format!("{noun}{}", either(written)),
        ty,
    ))
}

impl Property {
    pub(crate) fn term(self, reader: &mut Reader, owner: &Term, words: String, ty: Type) -> Term {
        let mut names: Vec<&str> = self.queries.iter().map(PropertyQuery::name).collect();
        names.dedup();
        let naming = Naming::new(words + place(reader.setting.properties_on), names.join(" or "));
        let queries = self.queries.clone();
        reader.note(move |ifc| property_slips::unknown_property(ifc, &queries));
        if reader.setting.is_ids {
            return Term::noun(owner, stated::Named(self), naming, Type { several: Several::OnePerSource, ..ty });
        }
        Term::noun(owner, self, naming, ty)
    }

    /// A property of the same name, but for letter case and spaces, in any set.
    fn lookalike(ifc: &Ifc, object: Instance, wanted: &str) -> Option<String> {
        fn letters(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b" _-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
        }
        // Most models have none at all, and a hint is not worth a search through huge sets.
        struct HasLookalike(bool);
        let key = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, wanted);
        let has_any = || HasLookalike(Names::of(ifc).property_names().any(|name| letters(name).eq(letters(wanted))));
        let (mut budget, mut found) = (if ifc.cached(key, has_any).0 { 500_usize } else { return None }, None);
        data::find_property_set(ifc, object, None, Scope::Inherited, &mut |set| {
            let names = data::members(set).instances().filter_map(|member| member.get(attr!(Name)).text());
            if let Some(name) =
                names.take(budget).inspect(|_| budget -= 1).find(|name| letters(name).eq(letters(wanted)))
            {
                let set = set.get(attr!(Name)).text().unwrap_or_default();
                found = Some(describe(Value::Text(&format!("{set}.{name}"))));
            }
            found.is_some() || budget == 0
        });
        found
    }
}

impl Noun for Property {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let (Some(object), first) = (owner.instance(), items.len()) else { return };
        let (mut has_own, mut matches) = (false, 0);
        let mut add = |found: Found<'m>| {
            matches += 1;
            has_own |= !found.is_inherited;
            if self.ignores_sets && has_own && found.is_inherited {
                return;
            }
            let known = items.len();
            found.each_value(&mut |datum| items.push(Item::stored(datum).read_from(found.property)));
            // Exporters write a quantity into several sets: it must not count twice in a sum.
            let is_repeated = |item: &Item| {
                known > first
                    && item.datum.unit == items[first].datum.unit
                    && Equality::EXACT.holds(item.value(), items[first].value())
            };
            if items[known..].iter().all(Item::is_missing) || items[known..].iter().all(is_repeated) {
                items.truncate(known);
            } else if let open @ ((true, _) | (_, true)) = found.open_bounds() {
                items[known].state = State::Open { below: open.0, above: open.1 };
            }
        };
        self.queries.iter().for_each(|query| data::each_property(ifc, object, query, &mut add));
        self.met_many.note(matches.max(items.len() - first));
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let (object, mut origin) = (owner.instance()?, Origin::default());
        self.queries.iter().for_each(|query| data::property_origin(ifc, object, query, &mut origin));
        origin.key()
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let (Some(object), Some(query)) = (owner.instance(), self.queries.first()) else { return Absence::default() };
        let mut blank = None;
        self.queries.iter().for_each(|query| data::each_property(ifc, object, query, &mut |found| blank = Some(found)));
        if let Some(Found { property, is_inherited, .. }) = blank {
            let mut is_on_type = false;
            data::each_property(ifc, object, &query.with_scope(Scope::Type), &mut |found| {
                is_on_type |= found.property != property
            });
            let observed = match (is_inherited, is_on_type && query.scope() == Scope::Inherited) {
                (true, _) => "the type has it, without a value",
                (false, true) => "the occurrence has it without a value, which overrides the type's",
                (false, false) => "it is there, without a value",
            };
            return Absence { observed: Some(observed.to_owned()), culprit: Some(property) };
        }
        let place = place(query.scope());
        let has_set = || data::find_property_set(ifc, object, query.set(), query.scope(), &mut |_| true).is_some();
        let absent = match query.set().filter(|_| self.queries.len() == 1) {
            Some(set) if has_set() => format!("{set}{place} does not have it"),
            Some(set) => format!("there is no {set}{place}"),
            None if self.is_standard => format!("no standard set{place} has it"),
            None if self.queries.len() > 1 => format!("none of these sets{place} has it"),
            None => format!("no set{place} has it"),
        };
        let observed = match Self::lookalike(ifc, object, query.name()) {
            Some(other) if query.scope() == Scope::Inherited => format!("{absent}, but there is {other}"),
            _ => absent,
        };
        Absence { observed: Some(observed), culprit: None }
    }
}

struct Sets {
    names: Vec<String>,
    scope: Scope,
    met_many: MetMany,
}

impl Noun for Sets {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        for (object, name) in
            owner.instance().into_iter().flat_map(|object| self.names.iter().map(move |name| (object, name)))
        {
            data::each_property_set(ifc, object, Some(name), self.scope, &mut |set| {
                items.push(Item::new(set).read_from(set))
            });
        }
        self.met_many.note(items.len());
    }

    fn has_met_many(&self) -> bool {
        self.met_many.get()
    }

    fn origin(&self, _: &Ifc, owner: &Item<'_>) -> Option<u64> {
        let (object, mut origin) = (owner.instance()?, Origin::default());
        self.names.iter().for_each(|name| data::sets_origin(object, name, self.scope, &mut origin));
        origin.key()
    }

    fn is_present(&self, ifc: &Ifc, owner: &Item<'_>) -> Option<bool> {
        let object = owner.instance()?;
        Some(
            self.names
                .iter()
                .any(|name| data::find_property_set(ifc, object, Some(name), self.scope, &mut |_| true).is_some()),
        )
    }
}

fn set(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let part = reading.part("name");
    let written = names(reader, part)?;
    scoped(reader, reading, |reader| sets(reader, owner, &written, part))
}

/// Whichever of these sets it has. Slips point at the part.
pub(crate) fn sets(reader: &mut Reader, owner: &Term, written: &[String], part: &Part) -> Read<Term> {
    slips::expect(reader, owner, OWNERS)?;
    let names: Vec<String> = written.iter().map(|name| name.replace(r"\.", ".")).collect();
    reader.at(part, |reader| {
        names.iter().for_each(|name| _ = property_slips::check_set(reader.binder, &owner.ty.shape, name));
        Ok(())
    })?;
    let noted = names.clone();
    reader.note(move |ifc| {
        let known = Names::of(ifc);
        let is_unknown = !noted.iter().any(|name| known.has_set(name));
        noted
            .iter()
            .filter(|_| is_unknown)
            .map(|name| property_slips::unknown_name("set", name, known.set_names()))
            .collect()
    });
    let ty = Type::things(Shape::named(reader.binder.schema(), &["IfcPropertySetDefinition"]), Several::Values);
    let scope = reader.setting.properties_on;
    let naming = Naming::new(format!("property set {}{}", either(written), place(scope)), names.join(" or "));
    Ok(Term::noun(owner, Sets { names, scope, met_many: MetMany::default() }, naming, ty))
}
