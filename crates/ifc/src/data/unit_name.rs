//! Units in words: `square metres`, `litres per second`.

use super::{Measure, Unit, symbol_of};

impl Unit {
    /// Reads a unit's name, in any letter case, singular or plural, and gives its usual symbol too.
    pub fn named(words: &str) -> Option<(Unit, &'static str)> {
        let text = words.to_lowercase().replace("meter", "metre").replace("liter", "litre").replace('/', " per ");
        let words: Vec<&str> = text.split([' ', '\u{a0}', '-', '.']).filter(|word| !word.is_empty()).collect();
        if let Some(symbol) = simple(&words) {
            return Some((Unit::parse(symbol)?, symbol));
        }
        let mut parts = words.split(|word| *word == "per");
        let numerator = product(parts.next()?)?;
        let unit = parts.try_fold(numerator, |unit, part| Some(unit.times(product(part)?, -1)))?;
        let si_symbols = Measure::all().iter().map(|measure| measure.si_symbol);
        let mut compounds = COMPOUNDS.iter().copied().chain(si_symbols);
        let symbol =
            symbol_of(unit).or_else(|| compounds.find(|it| Unit::parse(it).is_some_and(|it| it.is_like(unit))))?;
        Some((unit, symbol))
    }
}

fn simple(words: &[&str]) -> Option<&'static str> {
    let singular: Vec<&str> = words.iter().map(|word| singular(word)).collect();
    let name = singular.join(" ");
    NAMES.iter().find(|(_, names)| names.contains(&name.as_str())).map(|(symbol, _)| *symbol)
}

/// Short words are symbols: `ms` is not the plural of `m`.
fn singular(word: &str) -> &str {
    match word {
        "feet" => "foot",
        "inches" => "inch",
        "lbs" | "hrs" | "kgs" => &word[..2],
        "celsius" => word,
        _ if word.len() > 3 => word.strip_suffix('s').unwrap_or(word),
        _ => word,
    }
}

/// Names side by side, each with an optional power: `square metre kelvin`.
fn product(words: &[&str]) -> Option<Unit> {
    if let Some(symbol) = simple(words) {
        return Unit::parse(symbol);
    }
    let (mut unit, mut rest, mut previous) = (Unit::ONE, words, None);
    while !rest.is_empty() {
        let (name, exponent, after) = match rest {
            ["square" | "sq", name, after @ ..] | [name, "squared", after @ ..] => (name, 2, after),
            ["cubic" | "cu", name, after @ ..] | [name, "cubed", after @ ..] => (name, 3, after),
            [name, after @ ..] => (name, 1, after),
            [] => return None,
        };
        let factor = Unit::parse(simple(&[name])?)?;
        // `feet inches` is no area, and `degrees kelvin` or `metres percent` no product.
        let is_repeat = previous.replace(factor.dimension) == Some(factor.dimension);
        if is_repeat || factor.dimension == Unit::ONE.dimension {
            return None;
        }
        (unit, rest) = (unit.times(factor, exponent), after);
    }
    previous.map(|_| unit)
}

/// The symbols of compound units that are not the SI unit of a measure.
const COMPOUNDS: &[&str] = &[
    "in2", "in3", "yd2", "yd3", "km2", "dm2", "cm3", "l/s", "l/min", "l/h", "l/d", "m3/h", "km/h", "mm/s", "mm/h",
    "m/min", "ft/s", "ft/min", "mi/h", "kg/h", "g/m2", "g/cm3", "t/m3", "lb/ft2", "lb/ft3", "kN/m", "kN/m3", "kW/m2",
    "kWh/m2", "W/m", "lm/W", "cd/m2", "l/s m2", "Btu/h", "mm/m", "Pa/m",
];

/// In the singular. A ton and a gallon are left out, as they differ between countries.
const NAMES: &[(&str, &[&str])] = &[
    ("mm", &["millimetre", "mm"]),
    ("cm", &["centimetre", "cm"]),
    ("dm", &["decimetre"]),
    ("m", &["metre", "m", "linear metre", "running metre"]),
    ("km", &["kilometre", "km"]),
    ("µm", &["micrometre", "micron"]),
    ("in", &["inch", "in"]),
    ("ft", &["foot", "ft", "linear foot"]),
    ("ftUS", &["us survey foot", "survey foot"]),
    ("yd", &["yard", "yd"]),
    ("mi", &["mile"]),
    ("m2", &["sqm", "m2", "m²"]),
    ("mm2", &["sqmm", "mm2", "mm²"]),
    ("ft2", &["sqft", "sf", "ft2", "ft²"]),
    ("ha", &["hectare"]),
    ("m3", &["cbm", "m3", "m³"]),
    ("ft3", &["cuft", "ft3", "ft³"]),
    ("l", &["litre", "l"]),
    ("cfm", &["cfm"]),
    ("kg", &["kilogram", "kilogramme", "kilo", "kg"]),
    ("g", &["gram", "gramme"]),
    ("mg", &["milligram"]),
    ("t", &["tonne", "metric ton", "metric tonne"]),
    ("lb", &["pound", "lb"]),
    ("s", &["second", "sec", "s"]),
    ("min", &["minute", "min"]),
    ("h", &["hour", "hr", "h"]),
    ("d", &["day"]),
    ("Hz", &["hertz", "hz"]),
    ("kHz", &["kilohertz", "khz"]),
    ("rpm", &["revolution per minute", "rpm"]),
    ("K", &["kelvin", "degree kelvin", "k"]),
    (
        "°C",
        &[
            "degree celsius",
            "celsius",
            "degree centigrade",
            "centigrade",
            "degree c",
            "deg c",
            "degc",
            "°c",
            "° c",
            "ºc",
            "℃",
        ],
    ),
    ("°F", &["degree fahrenheit", "fahrenheit", "degree f", "deg f", "degf", "°f", "° f", "ºf", "℉"]),
    ("deg", &["degree", "deg", "º"]),
    ("rad", &["radian"]),
    ("gon", &["gon", "gradian"]),
    ("%", &["percent", "per cent", "pct"]),
    ("N", &["newton"]),
    ("kN", &["kilonewton", "kn"]),
    ("Nm", &["newton metre"]),
    ("kNm", &["kilonewton metre", "knm"]),
    ("Pa", &["pascal", "pa"]),
    ("kPa", &["kilopascal", "kpa"]),
    ("MPa", &["megapascal"]),
    ("GPa", &["gigapascal"]),
    ("bar", &["bar"]),
    ("psi", &["pound per square inch", "psi"]),
    ("J", &["joule"]),
    ("kJ", &["kilojoule", "kj"]),
    ("MJ", &["megajoule"]),
    ("kWh", &["kilowatt hour", "kwh"]),
    ("Btu", &["btu"]),
    ("W", &["watt", "w"]),
    ("kW", &["kilowatt", "kw"]),
    ("MW", &["megawatt"]),
    ("kVA", &["kilovolt ampere", "kva"]),
    ("A", &["ampere", "amp"]),
    ("mA", &["milliampere", "milliamp"]),
    ("V", &["volt"]),
    ("kV", &["kilovolt", "kv"]),
    ("ohm", &["ohm"]),
    ("cd", &["candela"]),
    ("lm", &["lumen"]),
    ("lx", &["lux", "lx"]),
    ("dB", &["decibel", "db"]),
];
