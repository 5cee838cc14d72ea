//! The units that a model declares, and its values in SI.

use ifcrules_model::{Instance, attr, entity};
use ifcrules_schema::TypeId;
use rustc_hash::FxHashSet;

use super::measure::{self, LENGTH, PLANE_ANGLE};
use super::symbol::symbol_of;
use super::{Measure, Unit};
use crate::Ifc;

/// Metres per length unit of the project; 1 if it declares none that can be read.
pub fn length_scale(ifc: &Ifc) -> f64 {
    project(ifc)[LENGTH].unit.map_or(1.0, |unit| unit.factor)
}

/// Radians per angle unit of the project; 1 if it declares none that can be read.
pub(crate) fn angle_scale(ifc: &Ifc) -> f64 {
    project(ifc)[PLANE_ANGLE].unit.map_or(1.0, |unit| unit.factor)
}

/// The project's length unit for messages: "mm".
pub fn length_symbol(ifc: &Ifc) -> &str {
    &project(ifc)[LENGTH].symbol
}

/// The size of a unit in coherent SI units (metres, kilograms), through any conversions.
pub fn si_factor(unit: Instance) -> Option<f64> {
    read_unit(unit).map(|unit| unit.factor)
}

/// The unit that the project declares for a measure.
pub fn declared_unit<'m>(ifc: &'m Ifc, measure: &Measure) -> Option<Instance<'m>> {
    project_units(ifc)
        .find(|unit| unit.get(attr!(UnitType)).text().is_some_and(|unit_type| measure.has_unit_type(unit_type)))
}

/// Whether the project declares a unit with this `UnitType`.
pub fn declares_unit_type(ifc: &Ifc, unit_type: &str) -> bool {
    struct Declared(FxHashSet<String>);
    let types = || project_units(ifc).filter_map(|unit| unit.get(attr!(UnitType)).text().map(str::to_owned));
    ifc.cached(0, || Declared(types().collect())).0.contains(unit_type)
}

pub(super) fn project_units(ifc: &Ifc) -> impl Iterator<Item = Instance<'_>> {
    let model = ifc.model();
    let project = model.all(entity!(IfcProject)).next().or_else(|| model.all(entity!(IfcProjectLibrary)).next());
    project.into_iter().flat_map(|project| project.get(attr!(UnitsInContext)).get(attr!(Units)).instances())
}

/// What a number is measured in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measured {
    In(Unit),
    /// A plain number, such as an `IfcReal` or a count.
    Unitless,
    /// The unit is broken, or has no relation to SI.
    Unreadable,
}

/// The unit of a number of this type: its own, else the project's, else the SI unit.
pub fn unit_of(ifc: &Ifc, ty: Option<TypeId>, own: Option<Instance>) -> Measured {
    let unit = match (own, ty.and_then(|ty| measure::position(ifc.model().schema(), ty))) {
        (Some(own), _) => read_unit(own),
        (None, Some(position)) => project(ifc)[position].unit,
        (None, None) => return Measured::Unitless,
    };
    unit.map_or(Measured::Unreadable, Measured::In)
}

/// The symbol or name of the unit that [`unit_of`] finds; empty for a plain number.
pub fn unit_label(ifc: &Ifc, ty: Option<TypeId>, own: Option<Instance>) -> String {
    match (own, ty.and_then(|ty| measure::position(ifc.model().schema(), ty))) {
        (Some(own), _) => label(own, read_unit(own)),
        (None, Some(position)) => project(ifc)[position].symbol.clone(),
        (None, None) => String::new(),
    }
}

/// The project's unit for one measure.
pub(super) struct ProjectUnit {
    /// None if the declared one cannot be read.
    unit: Option<Unit>,
    symbol: String,
}

fn project(ifc: &Ifc) -> &[ProjectUnit] {
    let find = |measure: &Measure| match declared_unit(ifc, measure) {
        Some(declared) => {
            // Exporters write careless exponents (a conductivity in W·m/K), so the unit type gives the dimension.
            let unit = read_unit(declared).map(|unit| Unit { dimension: measure.si().dimension, ..unit });
            let is_si = unit.is_some_and(|unit| unit.is_like(measure.si()));
            ProjectUnit { unit, symbol: if is_si { measure.si_symbol.into() } else { label(declared, unit) } }
        }
        None => ProjectUnit { unit: Some(measure.si()), symbol: measure.si_symbol.into() },
    };
    ifc.data.units.get_or_init(|| Measure::all().iter().map(find).collect())
}

fn label(declared: Instance, unit: Option<Unit>) -> String {
    let si = |unit: Unit| Measure::all().iter().find(|measure| measure.si().is_like(unit));
    if let Some(symbol) = unit.and_then(|unit| symbol_of(unit).or_else(|| Some(si(unit)?.si_symbol))) {
        return symbol.into();
    }
    match declared.get(attr!(Name)).text() {
        Some(name) => format!("{}{name}", declared.get(attr!(Prefix)).text().unwrap_or_default()).to_lowercase(),
        None => format!("(unit #{})", declared.name()),
    }
}

/// Reads an SI, conversion-based or derived unit.
pub fn read_unit(unit: Instance) -> Option<Unit> {
    // A real unit is made of a handful of others; the budget ends cycles and bounds the recursion.
    let mut budget = 64;
    read(unit, &mut budget).filter(|unit| unit.factor.is_normal() && unit.factor > 0.0 && unit.offset.is_finite())
}

fn read(unit: Instance, budget: &mut u32) -> Option<Unit> {
    *budget = budget.checked_sub(1)?;
    if unit.is(entity!(IfcSIUnit)) {
        si_unit(unit.get(attr!(Prefix)).text(), unit.get(attr!(Name)).text()?)
    } else if unit.is(entity!(IfcDerivedUnit)) {
        unit.get(attr!(Elements)).instances().try_fold(Unit::ONE, |product, element| {
            let exponent = i8::try_from(element.get(attr!(Exponent)).integer()?).ok()?;
            Some(product.times(read(element.get(attr!(Unit)).instance()?, budget)?, exponent.into()))
        })
    } else {
        let conversion = unit.get(attr!(ConversionFactor));
        let base = read(conversion.get(attr!(UnitComponent)).instance()?, budget)?;
        let factor = conversion.get(attr!(ValueComponent)).number()?;
        let offset = unit.get(attr!(ConversionOffset)).number().unwrap_or(0.0);
        // The standard defines value = base / factor + offset. Its Fahrenheit has the factor 1/1.8 in IFC 4.3, but
        // 1.8 in IFC4, and exporters follow both.
        let factor = if offset != 0.0 && (factor - 1.8).abs() < 1e-9 { 1.0 / factor } else { factor };
        Some(Unit { factor: base.factor * factor, offset: base.to_si(-offset * factor), ..base })
    }
}

/// The unit of an IfcSIUnit with these enumeration items.
pub(crate) fn si_unit(prefix: Option<&str>, name: &str) -> Option<Unit> {
    let unit = Unit::parse(SI_NAMES.iter().find(|(known, _)| *known == name)?.1)?;
    let Some(prefix) = prefix else { return Some(unit) };
    let power = match name {
        "SQUARE_METRE" => 2,
        "CUBIC_METRE" => 3,
        _ => 1,
    };
    let exponent = PREFIXES.iter().find(|(known, _)| *known == prefix)?.1 * power;
    // Dividing gives the double nearest to 0.001, which a negative power need not.
    let size = 10f64.powi(exponent.abs());
    Some(Unit { factor: if exponent < 0 { unit.factor / size } else { unit.factor * size }, ..unit })
}

#[rustfmt::skip]
const PREFIXES: [(&str, i32); 16] = [
    ("MILLI", -3), ("KILO", 3), ("CENTI", -2), ("DECI", -1), ("EXA", 18), ("PETA", 15), ("TERA", 12), ("GIGA", 9),
    ("MEGA", 6), ("HECTO", 2), ("DECA", 1), ("MICRO", -6), ("NANO", -9), ("PICO", -12), ("FEMTO", -15), ("ATTO", -18),
];

#[rustfmt::skip]
const SI_NAMES: [(&str, &str); 30] = [
    ("METRE", "m"), ("SQUARE_METRE", "m2"), ("CUBIC_METRE", "m3"), ("GRAM", "g"), ("SECOND", "s"), ("RADIAN", "rad"),
    ("KELVIN", "K"), ("DEGREE_CELSIUS", "°C"), ("AMPERE", "A"), ("BECQUEREL", "Bq"), ("CANDELA", "cd"),
    ("COULOMB", "C"), ("FARAD", "F"), ("GRAY", "Gy"), ("HENRY", "H"), ("HERTZ", "Hz"), ("JOULE", "J"),
    ("LUMEN", "lm"), ("LUX", "lx"), ("MOLE", "mol"), ("NEWTON", "N"), ("OHM", "ohm"), ("PASCAL", "Pa"),
    ("SIEMENS", "S"), ("SIEVERT", "Sv"), ("STERADIAN", "sr"), ("TESLA", "T"), ("VOLT", "V"), ("WATT", "W"),
    ("WEBER", "Wb"),
];
