//! Any bytes are refused or give a model that can be walked and checked, and that is the same however the file is cut
//! into chunks.

#![no_main]

use std::fmt::Write;

use ifcrules_ifc::{Ifc, validity};
use ifcrules_model::Model;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(whole) = Model::from_bytes(bytes.to_vec()) else { return };
    let chunk_size = 1 + bytes.len() / 64 + bytes.len() % 61;
    let cut = Model::from_bytes_in_chunks(bytes.to_vec(), chunk_size).expect("it was read in one chunk");
    assert_eq!(everything(&whole), everything(&cut));

    let ifc = Ifc::new(whole);
    for instance in ifc.model().instances() {
        assert!(instance.references().all(|target| target.referrers().any(|source| source == instance)));
        validity::for_each_fault(instance, drop);
        validity::bad_indexes(instance, drop);
        validity::next_on_cycle(&ifc, instance);
    }
    validity::unique_rule_clashes(ifc.model());
    validity::view_definitions(ifc.model());
});

fn everything(model: &Model) -> String {
    let mut text = format!("{:?} {:?}", model.header("FILE_NAME"), model.problems());
    for instance in model.instances() {
        write!(text, "\n{} {instance} {:?}", instance.line(), instance.attributes()).unwrap();
    }
    text
}
