//! Two hundred house rules in the plain language: each of twenty requirements for each of ten kinds of element.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

const ELEMENTS: [&str; 10] =
    ["wall", "door", "window", "slab", "beam", "column", "covering", "railing", "member", "building element proxy"];

const REQUIREMENTS: [&str; 20] = [
    "it must have a name",
    "its name must match /[A-Z].*/",
    "its tag must not be empty",
    "it must have a type",
    "the name of its type must not contain 'Default'",
    "it must have a material",
    "it must have a classification",
    "it must have the property 'Reference'",
    "its property 'IsExternal' must be True or False",
    "it must have the property 'FireRating' if its property 'LoadBearing' is True",
    "it must be on a storey",
    "the elevation of its storey must be between -10 m and 100 m",
    "it must not be part of a stair",
    "it must have at most 20 openings",
    "it must not be hosted by a slab whose name starts with 'Roof'",
    "it must be in a building that has a name",
    "its GlobalId must be unique",
    "its tag must be unique",
    "its name must be unique within its storey",
    "it must have a description or a type that has a name",
];

/// Writes one file for each rule, and gives the first.
pub(super) fn write(folder: &Path) -> Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let path = |number: usize| folder.join(format!("BEN{number:03}.feature"));
    let rules = ELEMENTS.iter().flat_map(|element| REQUIREMENTS.iter().map(move |requirement| (element, requirement)));
    for (number, (element, requirement)) in (1..).zip(rules) {
        let steps = format!("    Given a {element}\n    Then {requirement}\n");
        fs::write(path(number), format!("Feature: BEN{number:03} - Benchmark\n  Scenario: {element}\n{steps}"))?;
    }
    Ok(path(1))
}
