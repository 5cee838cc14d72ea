//! Things of any entity, and of the entities whose names fit a pattern.

use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Things, Word};
use ifcrules_engine::{Shape, SlipKind};
use ifcrules_ifc::data::Entities;
use ifcrules_schema::{EntityRange, Schema, SchemaId};

use crate::plain::naming::NameTest;
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[word(
    "a thing, a thing of a class matching /…/",
    "Any instance at all, or those whose own entity fits the pattern, as the schema spells it or in capitals.",
    "Given a thing of a class matching /IfcWall(StandardCase)?/\nThen it must have a name",
    &[Form::new("entities", "thing~ (of (a|any)? (class~|entity~) {naming})?", Bind::Things(things))],
)];

fn things(reader: &mut Reader, reading: &Reading) -> Read<Things> {
    let schema = reader.binder.schema();
    let (entities, words) = match reading.get("naming") {
        Some(naming) => {
            let test = NameTest::read(reader, naming)?;
            let entities = fitting(schema, &test);
            reader.binder.look_up(SlipKind::UnknownEntity, "", !entities.is_empty(), || {
                (format!("there is no entity {}", test.words), None)
            });
            reader.binder.needs_last(1);
            (entities, format!(" of a class {}", test.words))
        }
        None => (Entities::of([EntityRange { start: 0, end: schema.entities().len() as u16 }]), String::new()),
    };
    Ok(Things {
        elsewhere: None,
        shape: Shape::instances(entities.ranges()),
        entities,
        name: format!("thing{words}"),
        plural: format!("things{words}"),
        is_plural: reader.line.word(reading.tokens.start) == "things",
        restriction: None,
    })
}

fn fitting(schema: &'static Schema, test: &NameTest) -> Entities {
    let fits = |name: &str| test.passes(name) || test.passes(&name.to_uppercase());
    let own = Entities::of(schema.entities().iter().filter(|it| fits(it.name)).map(|it| EntityRange::only(it.id)));
    if schema.id() != SchemaId::Ifc2x3 {
        return own;
    }
    let later = SchemaId::Ifc4.schema().entities().iter().map(|entity| entity.name);
    let lacking = later.filter(|name| schema.find_entity(name).is_none() && fits(name));
    lacking
        .filter_map(|name| Entities::strictly_named(schema, name))
        .fold(own, |all, typed| all.union(&typed.exactly()))
}
