//! The length unit of the map that a model is placed on.

use ifcrules_model::{Instance, attr};

use super::epsg::{self, Record};
use crate::data;

/// A stated unit this near to that of the named system is an attempt at it, as the international foot is at the US
/// survey foot. At map coordinates the difference is metres, so the system's own figure counts.
const NEARLY: f64 = 1e-3;

#[derive(Debug, PartialEq)]
pub enum NoMapUnit {
    NotProjected(Record),
    Unknown,
}

/// Metres per map unit of a coordinate reference system: its MapUnit, else the unit that the EPSG dataset or its
/// well-known text gives.
pub fn map_unit(crs: Instance) -> Result<f64, NoMapUnit> {
    let name = crs.get(attr!(Name)).text().unwrap_or_default();
    let attached = || crs.inverse(attr!(WellKnownText)).next()?.get(attr!(WellKnownText)).text();
    let defined = match attached().and_then(well_known_unit).or_else(|| well_known_unit(name)) {
        Some(unit) => Some(unit),
        None => {
            epsg::named_system(name).map(|system| system.map_unit.ok_or(NoMapUnit::NotProjected(system))).transpose()?
        }
    };
    let stated = crs.get(attr!(MapUnit)).instance().and_then(data::si_factor);
    match (stated, defined) {
        (Some(stated), Some(defined)) if (stated / defined - 1.0).abs() < NEARLY => Ok(defined),
        _ => stated.or(defined).ok_or(NoMapUnit::Unknown),
    }
}

/// The unit of the projected system in well-known text (ISO 19162, or its older form). It is the last unit within the
/// system's brackets: those of the base system and of the parameters come before it.
fn well_known_unit(text: &str) -> Option<f64> {
    let (mut depth, mut projected_depth, mut unit) = (0usize, None, None);
    // Every second piece between quotes is a name, which may hold brackets.
    let unquoted: String = text.split('"').step_by(2).collect::<String>().to_uppercase();
    let mut in_unit = false;
    for piece in unquoted.split_inclusive(['[', '(', ']', ')']) {
        if std::mem::take(&mut in_unit) {
            unit = piece.split([',', ']', ')']).nth(1).and_then(|factor| factor.trim().parse::<f64>().ok());
        }
        if let Some(before) = piece.strip_suffix(['[', '(']) {
            match before.rsplit(',').next().unwrap_or_default().trim() {
                "PROJCS" | "PROJCRS" | "PROJECTEDCRS" => projected_depth = Some(depth),
                "UNIT" | "LENGTHUNIT" => in_unit = projected_depth.is_some(),
                _ => {}
            }
            depth += 1;
        } else {
            depth = depth.checked_sub(1)?;
            if projected_depth == Some(depth) {
                return unit.filter(|unit| unit.is_normal() && *unit > 0.0);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn well_known_text_gives_the_unit_of_its_projected_part() {
        let older = r#"COMPD_CS["a",PROJCS["b (ft]",GEOGCS["c",UNIT["degree",0.017]],UNIT["foot",0.3048,
            AUTHORITY["EPSG","9002"]]],VERT_CS["d",UNIT["metre",1]]]"#;
        let newer = r#"PROJCRS["a",BASEGEOGCRS["b",ELLIPSOID["c",6378137,298,LENGTHUNIT["metre",1]]],
            AXIS["x",east,LENGTHUNIT["yard", 0.9144]]]"#;
        let others = [r#"GEOGCS["a",UNIT["degree",0.017]]"#, r#"PROJCS["a",UNIT["m",1]"#, "]]", "EPSG:2056"];
        assert_eq!([older, newer].map(well_known_unit), [Some(0.3048), Some(0.9144)]);
        assert_eq!(others.map(well_known_unit), [None; 4]);
    }
}
