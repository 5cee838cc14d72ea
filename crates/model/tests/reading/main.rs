//! The reader, through its public API.

mod graph;
mod inputs;
mod properties;
mod syntax;
mod values;

use ifcrules_model::Model;

/// Seven lines, so the first record is on line 8.
const HEAD: &str = "ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
";
const TAIL: &str = "\nENDSEC;\nEND-ISO-10303-21;\n";

fn file(records: &str) -> String {
    format!("{HEAD}{records}{TAIL}")
}

/// Also checks that it makes no difference where the file is cut into chunks.
fn read(bytes: impl AsRef<[u8]>) -> Model {
    let bytes = bytes.as_ref();
    let whole = Model::from_bytes(bytes.to_vec()).unwrap();
    for size in [1, 7, 64] {
        let cut = Model::from_bytes_in_chunks(bytes.to_vec(), size.max(bytes.len() / 2000)).unwrap();
        assert_eq!(everything(&cut), everything(&whole), "in chunks of {size}");
    }
    whole
}

fn records(model: &Model) -> Vec<String> {
    model.instances().map(|instance| format!("{instance}{:?}", instance.attributes())).collect()
}

fn problems(model: &Model) -> Vec<String> {
    model.problems().iter().map(ToString::to_string).collect()
}

fn everything(model: &Model) -> impl PartialEq + std::fmt::Debug {
    let links = model.instances().map(|it| format!("{} {:?}", it.line(), it.referrers().collect::<Vec<_>>()));
    (records(model), links.collect::<Vec<_>>(), model.problems().to_vec(), model.is_incomplete())
}
