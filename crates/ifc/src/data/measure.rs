//! What each measure type of IFC measures.

use std::sync::OnceLock;

use ifcrules_schema::{Schema, SchemaId, TypeId};

use super::{Dimension, Unit};

/// A kind of physical quantity, such as length.
#[derive(Debug)]
pub struct Measure {
    /// In words: "thermal transmittance".
    pub name: &'static str,
    pub si_symbol: &'static str,
    si: OnceLock<Unit>,
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Dimension {
    /// The commonest measure that has this dimension; a ratio for none.
    pub fn measure(self) -> Option<&'static Measure> {
        MEASURES.iter().find(|measure| measure.si().dimension == self)
    }
}

impl Measure {
    /// The measure of a type: `IfcPositiveLengthMeasure` is a length. None for text, counts and plain numbers.
    pub fn of(schema: &'static Schema, ty: TypeId) -> Option<&'static Measure> {
        Some(&MEASURES[position(schema, ty)?])
    }

    pub fn all() -> &'static [Measure] {
        &MEASURES
    }

    pub fn length() -> &'static Measure {
        &MEASURES[LENGTH]
    }

    pub fn si(&self) -> Unit {
        *self.si.get_or_init(|| Unit::parse(self.si_symbol).unwrap_or(Unit::ONE))
    }

    /// Ratios are the one measure that needs no unit.
    pub fn has_unit(&self) -> bool {
        !self.si_symbol.is_empty()
    }

    /// Whether this is the `UnitType` under which a project declares its unit for the measure.
    pub fn has_unit_type(&self, unit_type: &str) -> bool {
        let name = match self.name {
            "thermal conductivity" => "thermal conductance",
            "sectional area integral" => "section area integral",
            name => name,
        };
        let letters = name.bytes().filter(|byte| *byte != b' ').map(|byte| byte.to_ascii_uppercase());
        unit_type.strip_suffix("UNIT").is_some_and(|stem| letters.eq(stem.bytes()))
    }

    fn type_id(&self, schema: &Schema) -> Option<TypeId> {
        schema.find_type(&format!("Ifc{}Measure", self.name.replace(' ', "")))
    }
}

/// The place of a type's measure in [`Measure::all`].
pub(super) fn position(schema: &'static Schema, ty: TypeId) -> Option<usize> {
    static BY_TYPE: [OnceLock<Vec<Option<usize>>>; SchemaId::ALL.len()] = [const { OnceLock::new() }; _];
    let by_type = BY_TYPE[schema.id() as usize].get_or_init(|| {
        let roots: Vec<_> = MEASURES.iter().map(|measure| measure.type_id(schema)).collect();
        let find = |ty| roots.iter().position(|root| root.is_some_and(|root| schema.type_is(ty, root)));
        (0..schema.types().len()).map(|ty| find(TypeId(ty as u16))).collect()
    });
    *by_type.get(usize::from(ty.0))?
}

const fn measure(name: &'static str, si_symbol: &'static str) -> Measure {
    Measure { name, si_symbol, si: OnceLock::new() }
}

pub(super) const LENGTH: usize = 0;
pub(super) const PLANE_ANGLE: usize = 1;

/// Of measures with one dimension, the commonest comes first: messages name a unit by it.
static MEASURES: [Measure; 80] = [
    measure("length", "m"),
    measure("plane angle", "rad"),
    measure("area", "m2"),
    measure("volume", "m3"),
    measure("mass", "kg"),
    measure("time", "s"),
    measure("ratio", ""),
    measure("thermodynamic temperature", "K"),
    measure("energy", "J"),
    measure("force", "N"),
    measure("frequency", "Hz"),
    measure("mass density", "kg/m3"),
    measure("power", "W"),
    measure("pressure", "Pa"),
    measure("thermal transmittance", "W/m2K"),
    measure("absorbed dose", "Gy"),
    measure("acceleration", "m/s2"),
    measure("amount of substance", "mol"),
    measure("angular velocity", "rad/s"),
    measure("area density", "kg/m2"),
    measure("curvature", "rad/m"),
    measure("dose equivalent", "Sv"),
    measure("dynamic viscosity", "Pa s"),
    measure("electric capacitance", "F"),
    measure("electric charge", "C"),
    measure("electric conductance", "S"),
    measure("electric current", "A"),
    measure("electric resistance", "ohm"),
    measure("electric voltage", "V"),
    measure("heat flux density", "W/m2"),
    measure("heating value", "J/kg"),
    measure("illuminance", "lx"),
    measure("inductance", "H"),
    measure("integer count rate", "1/s"),
    measure("ion concentration", "kg/m3"),
    measure("isothermal moisture capacity", "m3/kg"),
    measure("kinematic viscosity", "m2/s"),
    measure("linear force", "N/m"),
    measure("linear moment", "Nm/m"),
    measure("linear stiffness", "N/m"),
    measure("linear velocity", "m/s"),
    measure("luminous flux", "lm"),
    measure("luminous intensity", "cd"),
    measure("luminous intensity distribution", "cd/lm"),
    measure("magnetic flux", "Wb"),
    measure("magnetic flux density", "T"),
    measure("mass flow rate", "kg/s"),
    measure("mass per length", "kg/m"),
    measure("modulus of elasticity", "Pa"),
    measure("modulus of linear subgrade reaction", "N/m2"),
    measure("modulus of rotational subgrade reaction", "Nm/m rad"),
    measure("modulus of subgrade reaction", "N/m3"),
    measure("volumetric flow rate", "m3/s"),
    measure("moisture diffusivity", "m3/s"),
    measure("molecular weight", "kg/mol"),
    measure("moment of inertia", "m4"),
    measure("planar force", "N/m2"),
    measure("radio activity", "Bq"),
    measure("rotational frequency", "Hz"),
    measure("rotational mass", "kg m2"),
    measure("rotational stiffness", "Nm/rad"),
    measure("section modulus", "m3"),
    measure("sectional area integral", "m5"),
    measure("shear modulus", "Pa"),
    measure("solid angle", "sr"),
    measure("sound power", "W"),
    measure("sound power level", "dB"),
    measure("sound pressure", "Pa"),
    measure("sound pressure level", "dB"),
    measure("specific heat capacity", "J/kgK"),
    measure("temperature gradient", "K/m"),
    measure("temperature rate of change", "K/s"),
    measure("thermal admittance", "W/m2K"),
    measure("thermal conductivity", "W/mK"),
    measure("thermal expansion coefficient", "1/K"),
    measure("thermal resistance", "m2K/W"),
    measure("torque", "Nm"),
    measure("vapor permeability", "kg/s m Pa"),
    measure("warping constant", "m6"),
    measure("warping moment", "Nm2"),
];

#[cfg(test)]
mod tests {
    use ifcrules_schema::Definition;

    use super::*;

    #[test]
    fn every_measure_has_a_type_a_unit_and_a_unit_type() {
        let schema = SchemaId::Ifc4x3.schema();
        let items = |name| match &schema.named_type(schema.find_type(name).unwrap()).definition {
            Definition::Enumeration(items) => items.clone(),
            _ => panic!("{name} is an enumeration"),
        };
        let unit_types = [items("IfcUnitEnum"), items("IfcDerivedUnitEnum")].concat();
        for measure in &MEASURES {
            assert_eq!(Measure::of(schema, measure.type_id(schema).unwrap()), Some(measure));
            assert_eq!(Unit::parse(measure.si_symbol).map(|unit| unit.factor), measure.has_unit().then_some(1.0));
            assert_eq!(unit_types.iter().any(|item| measure.has_unit_type(item)), measure.has_unit(), "{measure:?}");
        }
    }
}
