//! A table of the conversion-based units that may be used, with their sizes.

use crate::data;

/// Units for which buildingSMART's table has a rounded factor, or that of the US survey acre, in SI units.
const EXACT: [(&str, f64); 3] = [("pint UK", 0.000_568_261_25), ("gallon UK", 0.004_546_09), ("acre", 4_046.856_422_4)];

/// How far a factor may be from the table's, relative to the larger.
const TOLERANCE: f64 = 1e-6;

pub struct UnitTable {
    units: Vec<ListedUnit>,
}

pub struct ListedUnit {
    pub name: String,
    unit_type: String,
    /// In coherent SI units: metres, kilograms.
    pub size: f64,
    /// The SI unit that the table gives the size in, in words, and the size of that.
    pub base_name: String,
    pub base_size: f64,
}

impl UnitTable {
    /// From a header and rows, with the columns Name, UnitType, ConversionFactor, SIUnitPrefix and SIUnitName.
    pub fn new(rows: &[Vec<String>]) -> Result<Self, String> {
        let (header, rows) = rows.split_first().ok_or("it is empty")?;
        let mut columns = [0; 5];
        for (column, name) in
            columns.iter_mut().zip(["Name", "UnitType", "ConversionFactor", "SIUnitPrefix", "SIUnitName"])
        {
            let found = header.iter().position(|cell| cell.trim().eq_ignore_ascii_case(name));
            *column = found.ok_or_else(|| format!("its first row has no column `{name}`"))?;
        }
        let cells = rows.iter().map(|row| columns.map(|column| row.get(column).map_or("", |cell| cell.trim())));
        let units = cells.filter(|[name, ..]| !name.is_empty()).map(ListedUnit::new).collect::<Result<_, _>>()?;
        Ok(Self { units })
    }

    /// The units of a type, such as LENGTHUNIT.
    pub fn of_type(&self, unit_type: &str) -> impl Iterator<Item = &ListedUnit> {
        self.units.iter().filter(move |unit| unit.unit_type.eq_ignore_ascii_case(unit_type))
    }
}

impl ListedUnit {
    fn new([name, unit_type, factor, prefix, si_name]: [&str; 5]) -> Result<Self, String> {
        // A spreadsheet that separates cells by semicolons writes a decimal comma.
        let number = factor.replace(',', ".").parse::<f64>().ok().filter(|number| number.is_normal());
        let number = number.ok_or_else(|| format!("the factor of `{name}` is `{factor}`, which is not a number"))?;
        let si = data::si_unit(Some(prefix).filter(|prefix| !prefix.is_empty()), si_name)
            .ok_or_else(|| format!("`{name}` is given in `{prefix}{si_name}`, which is not an SI unit of IFC"))?;
        let (power, plain) = si_name.split_at(si_name.find('_').map_or(0, |underscore| underscore + 1));
        let base_name = format!("{power}{prefix}{plain}").replace('_', " ").to_lowercase();
        Ok(Self {
            name: name.to_owned(),
            unit_type: unit_type.to_owned(),
            size: number * si.factor,
            base_name,
            base_size: si.factor,
        })
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Whether a size is the listed one, or the unit's exact size where the standard lists another.
    pub fn has_size(&self, size: f64) -> bool {
        let exact = EXACT.iter().filter(|(name, _)| self.is_named(name)).map(|(_, size)| *size);
        exact.chain([self.size]).any(|listed| (listed - size).abs() <= TOLERANCE * listed.abs().max(size.abs()))
    }
}
