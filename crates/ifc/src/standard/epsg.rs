//! The EPSG dataset of coordinate reference systems and datums.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Projected,
    /// Geographic or geocentric.
    Geodetic,
    Vertical,
    /// A horizontal system with a vertical one.
    Compound,
    GeodeticDatum,
    VerticalDatum,
}

impl Kind {
    pub fn is_system(self) -> bool {
        !matches!(self, Self::GeodeticDatum | Self::VerticalDatum)
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Projected => "a projected system",
            Self::Geodetic => "a geodetic system",
            Self::Vertical => "a vertical system",
            Self::Compound => "a compound system",
            Self::GeodeticDatum => "a geodetic datum",
            Self::VerticalDatum => "a vertical datum",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Record {
    pub code: u32,
    pub kind: Kind,
    pub name: &'static str,
    /// Metres per unit of the map's axes, if the system is or holds a projected one.
    pub map_unit: Option<f64>,
    /// The dataset withdraws a record that is in error.
    pub is_deprecated: bool,
    pub successor: Option<u32>,
}

impl std::fmt::Display for Record {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "EPSG:{} ({}), {}", self.code, self.name, self.kind.in_words())
    }
}

const TABLE: &str = include_str!("epsg.tsv");

/// The lines of the table, in the order of their codes.
static LINES: LazyLock<Vec<&str>> = LazyLock::new(|| TABLE.lines().skip_while(|line| line.starts_with('#')).collect());

/// The edition of the dataset, such as "v11.022".
pub fn edition() -> &'static str {
    TABLE.split(' ').find(|word| word.starts_with('v')).unwrap_or_default().trim_end_matches(',')
}

/// The number of a text that is exactly `EPSG:` and a code.
pub fn code(text: &str) -> Option<u32> {
    let digits = text.strip_prefix("EPSG:")?;
    digits.parse().ok().filter(|_| !digits.starts_with(['0', '+']))
}

/// The records with a code. Systems and datums are numbered apart, so there may be one of each.
pub fn records(code: u32) -> impl Iterator<Item = Record> {
    let first = LINES.partition_point(|line| parse(line).is_some_and(|record| record.code < code));
    LINES[first..].iter().map_while(|line| parse(line)).take_while(move |record| record.code == code)
}

/// The records of exactly this name.
pub fn named(name: &str) -> &'static [Record] {
    static BY_NAME: LazyLock<Vec<Record>> = LazyLock::new(|| {
        let mut all: Vec<_> = LINES.iter().filter_map(|line| parse(line)).collect();
        all.sort_by_key(|record| record.name);
        all
    });
    &BY_NAME
        [BY_NAME.partition_point(|record| record.name < name)..BY_NAME.partition_point(|record| record.name <= name)]
}

/// The horizontal system that a text names in any usual way: `EPSG:2056`, `epsg:2056+5728`, `2056`, an OGC URN or
/// URL, or its name in the dataset.
pub fn named_system(text: &str) -> Option<Record> {
    static BY_NAME: LazyLock<FxHashMap<String, Record>> = LazyLock::new(|| {
        let mut systems: Vec<_> = LINES.iter().filter_map(|line| parse(line)).collect();
        systems.retain(|record| record.kind.is_system());
        // Of two with one name the later wins, which should be the one in use.
        systems.sort_by_key(|record| !record.is_deprecated);
        systems.into_iter().map(|record| (record.name.to_lowercase(), record)).collect()
    });
    let text = text.trim().to_lowercase();
    if let Some(code) = first_code(&text) {
        return records(code).find(|record| record.kind.is_system());
    }
    BY_NAME.get(&text).or_else(|| BY_NAME.get(text.split_once(" + ")?.0)).copied()
}

fn first_code(text: &str) -> Option<u32> {
    let Some((_, rest)) = text.split_once("epsg") else { return text.parse().ok() };
    let reference = rest.trim_start_matches([':', ' ']).split(['+', ',', '&', ' ']).next()?;
    // A URN or URL has an edition in front of the code.
    reference.rsplit([':', '/']).next()?.parse().ok()
}

fn parse(line: &'static str) -> Option<Record> {
    let mut fields = line.split('\t');
    let code = fields.next()?.parse().ok()?;
    let kind = match fields.next()? {
        "P" => Kind::Projected,
        "G" => Kind::Geodetic,
        "V" => Kind::Vertical,
        "C" => Kind::Compound,
        "d" => Kind::GeodeticDatum,
        "v" => Kind::VerticalDatum,
        _ => return None,
    };
    let name = fields.next()?;
    let map_unit = fields.next().and_then(|unit| unit.parse().ok());
    let withdrawal = fields.next().and_then(|status| status.strip_prefix('!'));
    let successor = withdrawal.and_then(|code| code.parse().ok());
    Some(Record { code, kind, name, map_unit, is_deprecated: withdrawal.is_some(), successor })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_whole_and_sorted() {
        let all: Vec<_> = LINES.iter().map(|line| parse(line).unwrap()).collect();
        assert!(all.is_sorted_by_key(|record| record.code));
        let current = all.iter().filter(|record| record.kind.is_system() && !record.is_deprecated).count();
        assert_eq!((edition(), current), ("v11.022", 7013));
    }

    #[test]
    fn a_code_may_be_a_system_and_a_datum() {
        let kinds: Vec<_> = records(5109).map(|record| record.kind).collect();
        assert_eq!(kinds, [Kind::Projected, Kind::VerticalDatum]);
        assert_eq!(records(1).count() + records(u32::MAX).count(), 0);
    }

    #[test]
    fn a_code_has_one_spelling() {
        let codes = ["EPSG:2056", "epsg:2056", "EPSG:02056", "EPSG:+2056", "EPSG: 2056", "EPSG:2056+5728"].map(code);
        assert_eq!(codes, [Some(2056), None, None, None, None, None]);
    }

    #[test]
    fn a_system_is_found_by_any_usual_notation() {
        for text in [
            "EPSG:2056",
            "epsg:2056+5728",
            "EPSG 2056 - Swiss grid",
            "2056",
            "urn:ogc:def:crs:EPSG::2056",
            "http://www.opengis.net/def/crs/EPSG/0/2056",
            "CH1903+ / LV95",
            "ch1903+ / lv95 + LN02 height",
        ] {
            assert_eq!(named_system(text).map(|record| record.code), Some(2056), "{text}");
        }
        assert_eq!(named_system("Site grid"), None);
    }

    #[test]
    fn a_compound_system_has_the_unit_of_its_map() {
        let foot = named_system("EPSG:8719").and_then(|record| record.map_unit).unwrap();
        assert!((foot - 1200.0 / 3937.0).abs() < 1e-15);
        assert_eq!(named_system("EPSG:9707").unwrap().map_unit, None);
    }
}
