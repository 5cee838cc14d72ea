//! Conversion-based units, against a table of their names and sizes.

use ifcrules_engine::{BindError, Defect, Example, Operation, Step, Verdict, number_text, one_of};
use ifcrules_ifc::data;
use ifcrules_ifc::standard::UnitTable;
use ifcrules_model::{Instance, attr, entity};

pub(super) const STEPS: &[Step] = &[DEFINED];

const DEFINED: Step = Step {
    phrase: "Its attribute .ConversionFactor. must be defined [according to the table] 'valid_ConversionBasedUnits'",
    pattern: r"Its attribute \.{attribute:name}\. must be defined \[according to the table\] {table:quoted}",
    meaning: "For a conversion-based unit. With `.Name.`, the table lists the name for the unit's type, in any letter \
              case. With `.ConversionFactor.`, a listed unit has a listed size to one part in a million, through \
              any chain of conversions; a unit that is not listed passes.",
    example: Example {
        rule: "Given an .IfcConversionBasedUnit.\n\
               Then its attribute .ConversionFactor. must be defined [according to the table] 'valid_ConversionBasedUnits'",
        passes: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                 #2=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#1);\n\
                 #3=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);\n\
                 #4=IFCCONVERSIONBASEDUNIT(#3,.LENGTHUNIT.,'FOOT',#2);",
        fails: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #2=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.305),#1);\n\
                #3=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);\n\
                #4=IFCCONVERSIONBASEDUNIT(#3,.LENGTHUNIT.,'FOOT',#2);",
    },
    bind: |b| {
        b.expects(&["IfcConversionBasedUnit"]);
        let check = match b.text("attribute") {
            "Name" => check_name,
            "ConversionFactor" => check_size,
            other => {
                return Err(BindError::invalid(other, "a table of units defines only `Name` and `ConversionFactor`"));
            }
        };
        let name = b.quoted("table");
        let table = UnitTable::new(b.table(&name)?.rows()).map_err(|reason| super::unusable_table(&name, &reason))?;
        Ok(Operation::instance_test(move |_, unit, verdict| {
            let [unit_type, name] =
                [attr!(UnitType), attr!(Name)].map(|text| unit.get(text).text().unwrap_or_default());
            check(&table, &NamedUnit { unit, unit_type, name }, verdict);
        }))
    },
};

struct NamedUnit<'m> {
    unit: Instance<'m>,
    unit_type: &'m str,
    name: &'m str,
}

fn check_name(table: &UnitTable, &NamedUnit { unit, unit_type, name }: &NamedUnit, verdict: &mut Verdict) {
    if !table.of_type(unit_type).any(|listed| listed.is_named(name)) {
        verdict.fail(|| {
            // The size tells which unit is meant.
            let size = data::si_factor(unit);
            let meant = table.of_type(unit_type).find(|listed| size.is_some_and(|size| listed.has_size(size)));
            let mut names: Vec<_> = table.of_type(unit_type).map(|listed| format!("'{}'", listed.name)).collect();
            names.dedup();
            Defect::new(format!("'{name}' is not a standard name for a {unit_type}"))
                .expected(meant.map_or_else(|| one_of(&names), |listed| format!("'{}'", listed.name)))
                .observed(format!("'{name}'"))
                .disputed(unit.is(entity!(IfcConversionBasedUnitWithOffset)))
        });
    }
}

fn check_size(table: &UnitTable, &NamedUnit { unit, unit_type, name }: &NamedUnit, verdict: &mut Verdict) {
    let rows = || table.of_type(unit_type).filter(|listed| listed.is_named(name));
    let Some(first) = rows().next() else { return };
    let size = data::si_factor(unit);
    if !size.is_some_and(|size| rows().any(|listed| listed.has_size(size))) {
        verdict.fail(|| {
            let text = |size: f64| format!("{} {}", number_text(size / first.base_size), first.base_name);
            Defect::new(format!("the unit '{name}' has the wrong conversion factor"))
                .expected(text(first.size))
                .observed(size.map_or("a conversion that does not lead to an SI unit".into(), text))
                .disputed(unit.is(entity!(IfcConversionBasedUnitWithOffset)))
        });
    }
}
