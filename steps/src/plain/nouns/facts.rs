//! Facts of the model, which need no Given.

use std::sync::Arc;

use ifcrules_engine::expression::{Item, Items, Naming, Noun, Several, Spelling, Term, Type, dimension_name};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{BindError, Shape, SlipKind, nearest, number_text};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Measure, Unit};
use ifcrules_ifc::validity::view_definitions;
use ifcrules_model::{Instance, entity};
use ifcrules_schema::SchemaId;

use crate::plain::scan::amounts::parse_unit;
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "the schema",
        "'IFC2X3', 'IFC4' or 'IFC4X3'; also the header's whole identifier, such as 'IFC4X3_ADD2'.",
        "Then the schema must be 'IFC4X3'",
        &[Form::new("noun", "ifc? schema (version|identifier)?|ifc version", Bind::Noun(|_, _, _| Ok(schema())))],
    ),
    word(
        "the model view",
        "The views that the header lists, of which one is enough.",
        "Then the model view must be 'ReferenceView'",
        &[Form::new(
            "noun",
            "model view definition?|mvd|view definition",
            Bind::Noun(|_, _, _| {
                struct Views(Vec<String>);
                Ok(of_file("model view", Several::Names, None, |ifc, items| {
                    items.extend(
                        ifc.cached(0, || Views(view_definitions(ifc.model()))).0.iter().map(|view| Item::text(view)),
                    );
                }))
            }),
        )],
    ),
    word(
        "the file name",
        "The name of the model's file, without its folder.",
        "Then the file name must match /example\\.ifc/",
        &[Form::new(
            "noun",
            "file name|filename|name of the (model|ifc)? file",
            Bind::Noun(|_, _, _| {
                Ok(of_file("file name", Several::Never, None, |ifc, items| items.push(Item::text(ifc.file_name()))))
            }),
        )],
    ),
    word(
        "the coordinate system",
        "The name of the projected coordinate reference system, such as 'EPSG:28992'.",
        "Then the coordinate system must be 'EPSG:28992'",
        &[Form::new(
            "noun",
            "projected? (coordinate reference? system|crs)",
            Bind::Noun(|_, _, _| Ok(coordinate_system())),
        )],
    ),
    word(
        "the currency",
        "That of the project's monetary unit.",
        "Then the currency must be 'EUR'",
        &[Form::new(
            "noun",
            "currency|monetary unit",
            Bind::Noun(|_, _, _| {
                Ok(of_project("currency", None, |ifc, items| items.extend(data::currency(ifc).map(stated))))
            }),
        )],
    ),
    word(
        "the length unit",
        "The unit that the project declares for a measure: `area`, `volume`, `angle`, `mass`, `temperature` and so on.",
        "Then the length unit must be 'mm'",
        &[Form::new("noun", "project? ({measure:words} unit~|unit~ (of|for) {measure:words})", Bind::Noun(named_unit))],
    ),
];

struct Fact<F> {
    read: F,
    is_of_file: bool,
}

impl<F: for<'m> Fn(&'m Ifc, &mut Items<'m>) + Send + Sync> Noun for Fact<F> {
    fn read<'m>(&self, ifc: &'m Ifc, _: &Item<'m>, items: &mut Items<'m>) {
        (self.read)(ifc, items);
    }

    fn blamed<'a>(&self, ifc: &'a Ifc) -> Option<Instance<'a>> {
        ifc.model().all(entity!(IfcProject)).next().filter(|_| !self.is_of_file)
    }

    fn is_schema_free(&self) -> bool {
        self.is_of_file
    }
}

fn fact<F: for<'m> Fn(&'m Ifc, &mut Items<'m>) + Send + Sync + 'static>(words: &str, ty: Type, fact: Fact<F>) -> Term {
    Term::noun(&Term::model(), fact, Naming::new(words, format!("the {words}")), Type { shape: Shape::values(), ..ty })
}

fn of_file(
    words: &str,
    several: Several,
    spelling: Option<Arc<Spelling>>,
    read: impl for<'m> Fn(&'m Ifc, &mut Items<'m>) + Send + Sync + 'static,
) -> Term {
    fact(words, Type { several, spelling, ..Type::default() }, Fact { read, is_of_file: true })
}

fn of_project(
    words: &str,
    spelling: Option<Arc<Spelling>>,
    read: impl for<'m> Fn(&'m Ifc, &mut Items<'m>) + Send + Sync + 'static,
) -> Term {
    fact(words, Type { spelling, ..Type::default() }, Fact { read, is_of_file: false })
}

fn stated<'m>((source, text): (Instance<'m>, &'m str)) -> Item<'m> {
    Item::text(text).read_from(source)
}

pub(crate) fn coordinate_system() -> Term {
    of_project("coordinate system", None, |ifc, items| items.extend(data::coordinate_system(ifc).map(stated)))
}

pub(crate) fn schema() -> Term {
    let spelling: Arc<Spelling> = Arc::new(|binder, text| {
        let name =
            text.to_uppercase().replace("IFC ", "IFC").replace("4.3", "4X3").replace("2.3", "2X3").replace(' ', "_");
        binder.look_up(SlipKind::UnknownWord, text, SchemaId::from_identifier(&name).is_some(), || {
            (
                format!("`{text}` is none of the schemas IFC2X3, IFC4 and IFC4X3"),
                nearest(text, ["IFC2X3", "IFC4", "IFC4X3"]),
            )
        });
        Ok(name)
    });
    of_file("schema", Several::Names, Some(spelling), |ifc, items| {
        let (named, known) = (ifc.model().schema_identifier(), ifc.model().has_known_schema());
        items.push(Item::text(named));
        items.extend(
            Some(ifc.model().schema().id().family()).filter(|family| known && *family != named).map(Item::text),
        );
    })
}

fn named_unit(reader: &mut Reader, reading: &Reading, _: &Term) -> Read<Term> {
    let written = reader.written(reading.part("measure"));
    let name = written.to_lowercase();
    let full_name = match name.as_str() {
        "angle" => "plane angle",
        "temperature" => "thermodynamic temperature",
        name => name,
    };
    let measures = || Measure::all().iter().filter(|measure| measure.has_unit());
    let measure = measures().find(|measure| measure.name == full_name);
    reader.doubt_unless(measure.is_some());
    reader.binder.look_up(SlipKind::NotUnderstood, written, measure.is_some(), || {
        let near = nearest(&name, measures().map(|measure| measure.name).chain(["angle", "temperature"]));
        (format!("there is no measure `{written}`, such as length, area, volume or angle"), near)
    });
    reader.binder.needs_last(1);
    Ok(measure.map_or_else(|| of_project(&name, None, |_, _| {}), |measure| unit(&name, measure)))
}

/// Equal units are spelt alike.
fn spelt(unit: Unit, measure: &Measure) -> String {
    let usual = data::symbol_of(unit).or(unit.is_like(measure.si()).then_some(measure.si_symbol));
    let factor = || number_text(format!("{:.5e}", unit.factor).parse().unwrap_or(unit.factor));
    usual.map_or_else(|| format!("{} {}", factor(), measure.si_symbol), str::to_owned)
}

pub(crate) fn unit(name: &str, measure: &'static Measure) -> Term {
    struct Symbol(String);
    let own_name = name.to_owned();
    let spelling: Arc<Spelling> = Arc::new(move |_, text| match parse_unit(text)? {
        (unit, _) if unit.dimension == measure.si().dimension => Ok(spelt(unit, measure)),
        (unit, _) => {
            let message = format!("`{text}` is {}, so it is no {own_name} unit", dimension_name(unit.dimension));
            Err(BindError::new(SlipKind::Unit, text, message))
        }
    });
    let term = of_project(&format!("{name} unit"), Some(spelling), move |ifc, items| {
        let Some(declared) = data::declared_unit(ifc, measure) else { return };
        let symbol = || {
            data::read_unit(declared)
                .map_or_else(|| data::unit_label(ifc, None, Some(declared)), |unit| spelt(unit, measure))
        };
        items.push(stated((declared, &ifc.cached(declared.index().into(), || Symbol(symbol())).0)));
    });
    term.retyped(|ty| ty.is_symbol = true)
}
