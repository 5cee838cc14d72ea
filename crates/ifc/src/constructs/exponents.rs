//! The powers of the SI base units that a named unit is made of.

use ifcrules_model::{Instance, attr, entity};

/// In the order of IfcDimensionalExponents.
const BASE_UNITS: [&str; 7] = ["m", "kg", "s", "A", "K", "mol", "cd"];

const SI_UNITS: &[(&str, &str)] = &[
    ("AMPERE", "A"),
    ("BECQUEREL", "s-1"),
    ("CANDELA", "cd"),
    ("COULOMB", "s A"),
    ("CUBIC_METRE", "m3"),
    ("DEGREE_CELSIUS", "K"),
    ("FARAD", "m-2 kg-1 s4 A2"),
    ("GRAM", "kg"),
    ("GRAY", "m2 s-2"),
    ("HENRY", "m2 kg s-2 A-2"),
    ("HERTZ", "s-1"),
    ("JOULE", "m2 kg s-2"),
    ("KELVIN", "K"),
    ("LUMEN", "cd"),
    ("LUX", "m-2 cd"),
    ("METRE", "m"),
    ("MOLE", "mol"),
    ("NEWTON", "m kg s-2"),
    ("OHM", "m2 kg s-3 A-2"),
    ("PASCAL", "m-1 kg s-2"),
    ("RADIAN", "1"),
    ("SECOND", "s"),
    ("SIEMENS", "m-2 kg-1 s3 A2"),
    ("SIEVERT", "m2 s-2"),
    ("SQUARE_METRE", "m2"),
    ("STERADIAN", "1"),
    ("TESLA", "kg s-2 A-1"),
    ("VOLT", "m2 kg s-3 A-1"),
    ("WATT", "m2 kg s-3"),
    ("WEBER", "m2 kg s-2 A-1"),
];

/// Such as `m kg s-2`, and `1` where all powers are zero.
pub fn exponents(unit: Instance<'_>) -> Option<String> {
    if unit.is(entity!(IfcSIUnit)) {
        let name = unit.get(attr!(Name)).text()?;
        return SI_UNITS.iter().find(|(known, _)| *known == name).map(|(_, powers)| (*powers).to_owned());
    }
    let stated = unit.get(attr!(Dimensions)).instance()?;
    let mut factors = Vec::new();
    for (slot, symbol) in BASE_UNITS.iter().enumerate() {
        match stated.slot(slot).integer()? {
            0 => {}
            1 => factors.push((*symbol).to_owned()),
            power => factors.push(format!("{symbol}{power}")),
        }
    }
    Some(if factors.is_empty() { "1".to_owned() } else { factors.join(" ") })
}
