//! What small models say about their elements.

mod derived;
mod duplicates;
mod entities;
mod facts;
mod properties;
mod relations;

use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::Entities;
use ifcrules_model::{Instance, Model};

const SCHEMAS: [&str; 3] = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];

/// `~` stands for a GlobalId and an owner history, and `^` for those with a name and a description.
fn model(schema: &str, records: &str) -> Ifc {
    let records = records.replace('^', "~,$,$").replace('~', "'id',$");
    let text = format!("ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;{records}ENDSEC;END-ISO-10303-21;");
    Ifc::new(Model::from_bytes(text.into_bytes()).unwrap())
}

fn named(ifc: &Ifc, name: u64) -> Instance<'_> {
    ifc.model().by_name(name).unwrap()
}

fn entities(ifc: &Ifc, name: &str) -> Entities {
    Entities::named(ifc.model().schema(), name).unwrap()
}

#[test]
fn a_cached_value_is_made_once_for_its_type_and_key() {
    let ifc = model("IFC4", "");
    for key in 0..5_000 {
        assert_eq!(*ifc.cached(key, || key + *ifc.cached(key, || 1u8) as u64), key + 1);
    }
    for key in 0..5_000 {
        assert_eq!(*ifc.cached::<u64>(key, || unreachable!()), key + 1);
    }
}
