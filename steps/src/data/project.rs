//! Phrases on the project and its file.

use ifcrules_engine::{
    BindError, Binder, Bound, Defect, Example, Operation, SlipKind, Step, describe, nearest, one_of,
};
use ifcrules_ifc::data::{self, Measure};
use ifcrules_model::{Value, entity};

use super::range::{parse_unit, unit_error, unit_kind};
use super::wording::is_negated;

macro_rules! project_in {
    ($prefix:literal) => {
        concat!(
            rooted!(1, "IFCPROJECT", "'House',$,$,$,$,$,#2"),
            concat!("#2=IFCUNITASSIGNMENT((#3));\n#3=IFCSIUNIT(*,.LENGTHUNIT.,", $prefix, ",.METRE.);\n")
        )
    };
}

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The project ^length^ unit must be 'mm'",
        pattern: words!(r"The project \^(?<measure>[a-z ]+)\^ unit ", be, "{units:values}"),
        meaning: "The project declares this unit for the measure: `^length^`, `^area^`, `^volume^`, `^angle^`, \
                  `^mass^`, `^temperature^` and so on. It fails if none is declared. Under Given it is a gate.",
        example: Example {
            rule: "Given an IFC model\nThen The project ^length^ unit must be 'mm'",
            passes: project_in!(".MILLI."),
            fails: project_in!("$"),
        },
        bind: project_unit,
    },
    Step {
        phrase: r"The file name must match /[A-Z]{3}-.+\.ifc/",
        pattern: words!("The file name ", matching),
        meaning: "The regular expression matches the whole name of the model's file, without its folder. Under Given \
                  it is a gate.",
        example: Example {
            rule: "Given an IFC model\nThen The file name must match /example\\.ifc/",
            passes: project_in!("$"),
            fails: project_in!("$"),
        },
        bind: file_name,
    },
];

fn project_unit(binder: &mut Binder) -> Bound {
    let (name, negated) = (binder.word("measure"), is_negated(binder));
    let measure = measure(binder.text("measure"))?;
    let symbols = binder.texts("units")?;
    let unit = |symbol: &String| match parse_unit(symbol)? {
        unit if unit.dimension == measure.si().dimension => Ok(unit),
        unit => Err(unit_error(symbol, format!("`{symbol}` is {}, so it is no {name} unit", unit_kind(unit)))),
    };
    let units = symbols.iter().map(unit).collect::<Result<Vec<_>, _>>()?;
    let wanted = one_of(&symbols);
    let (cause, expected) = match negated {
        false => (format!("the {name} unit is not {wanted}"), wanted),
        true => (format!("the {name} unit is {wanted}"), format!("not {wanted}")),
    };
    Ok(Operation::model_test(move |ifc, verdict| {
        let blaming = |defect: Defect| ifc.model().all(entity!(IfcProject)).take(1).fold(defect, Defect::blame);
        let Some(declared) = data::declared_unit(ifc, measure) else {
            return verdict.fail(|| blaming(Defect::new(format!("the {name} unit is missing")).expected(&*expected)));
        };
        if data::read_unit(declared).is_none_or(|found| units.iter().any(|unit| unit.is_like(found)) == negated) {
            let defect = || Defect::new(cause.as_str()).culprit(declared).expected(&*expected);
            verdict.fail(|| blaming(defect().observed(data::unit_label(ifc, None, Some(declared)))));
        }
    }))
}

fn measure(written: &str) -> Result<&'static Measure, BindError> {
    let name = written.to_ascii_lowercase();
    let name = match name.as_str() {
        "angle" => "plane angle",
        "temperature" => "thermodynamic temperature",
        name => name,
    };
    let measures = || Measure::all().iter().filter(|measure| measure.has_unit());
    measures().find(|measure| measure.name == name).ok_or_else(|| {
        let near = nearest(name, measures().map(|measure| measure.name).chain(["angle", "temperature"]));
        let hint = near.map_or("try length, area, volume or angle".into(), |near| format!("the closest is `{near}`"));
        let message = format!("there is no measure `{written}`: {hint}");
        BindError::new(SlipKind::UnknownWord, written, message)
    })
}

fn file_name(binder: &mut Binder) -> Bound {
    let (regex, negated) = (binder.regex("regex", true)?, is_negated(binder));
    let verb = if negated { "matches" } else { "does not match" };
    let defect = Defect::new(format!("the file name {verb} {}", binder.text("regex")));
    let test = Operation::model_test(move |ifc, verdict| {
        if regex.is_match(ifc.file_name()) == negated {
            verdict.fail(|| defect.clone().observed(describe(Value::Text(ifc.file_name()))));
        }
    });
    Ok(test.schema_free())
}
