//! Checks of the file itself: its syntax, its header, its schema, its signatures, and whether its content can be evaluated.

mod clauses;
mod content;
mod damage;
mod fields;
mod schema;
mod signatures;
mod syntax;
mod views;

use ifcrules_engine::{Defect, Step};
use ifcrules_model::Model;

pub(crate) const STEPS: &[&[Step]] = &[
    syntax::STEPS,
    fields::STEPS,
    views::STEPS,
    schema::STEPS,
    clauses::STEPS,
    content::STEPS,
    damage::STEPS,
    signatures::STEPS,
];

/// A whole file for a step's example, from the fields of its header.
macro_rules! example_file {
    ($description:literal, $time_stamp:literal, $author:literal, $system:literal, $schema:literal) => {
        concat!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('",
            $description,
            "'),'2;1');\nFILE_NAME('','",
            $time_stamp,
            "',",
            $author,
            ",(''),'','",
            $system,
            "','');\nFILE_SCHEMA(('",
            $schema,
            "'));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;"
        )
    };
    (description: $description:literal, schema: $schema:literal) => {
        example_file!($description, "", "('')", "", $schema)
    };
    (time_stamp: $time_stamp:literal) => {
        example_file!("", $time_stamp, "('')", "", "IFC4")
    };
    (author: $author:literal) => {
        example_file!("", "", $author, "", "IFC4")
    };
    (originating_system: $system:literal) => {
        example_file!("", "", "('')", $system, "IFC4")
    };
}
use example_file;

/// Points a defect at a header entity, if the file has it.
fn in_header(defect: Defect, model: &Model, entity: &str) -> Defect {
    match model.header_place(entity) {
        Some((line, column)) => defect.place(line, column),
        None => defect,
    }
}
