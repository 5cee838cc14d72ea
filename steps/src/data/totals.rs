//! Counts and sums over the values of each root.

use ifcrules_engine::{Binder, Bound, Defect, Example, Operation, Scope, Step};
use ifcrules_model::Value;

use super::range::Range;
use super::subject::Subject;

const ONE_DOOR: &str = concat!(door!(1, "'D1'", "0.9"), in_storey!("#1", "$"));
const TWO_DOORS: &str = concat!(door!(1, "'D1'", "0.9"), door!(2, "'D2'", "0.9"), in_storey!("#1,#2", "$"));

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The number of values must be ^exactly^ 1",
        pattern: words!("The number of values ", be, range),
        meaning: "Counts the values that each root has after the steps so far; zero is a count. Also `^at least^`, \
                  `^at most^`, `^more than^`, `^less than^`, `^between^ 2 and 4`.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nAnd Its contents .IfcDoor.\nThen The number of values must be ^exactly^ 1",
            passes: ONE_DOOR,
            fails: TWO_DOORS,
        },
        bind: number,
    },
    Step {
        phrase: "The sum of the values must be ^at least^ 500 [m2]",
        pattern: words!("The sum of the values ", be, range),
        meaning: "Adds up the values that each root has after the steps so far, in SI, and compares the sum.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nAnd Its contents .IfcDoor.\nAnd Its attribute .OverallWidth.\n\
                   Then The sum of the values must be ^at least^ 1800 [mm]",
            passes: TWO_DOORS,
            fails: ONE_DOOR,
        },
        bind: sum,
    },
];

fn number(binder: &mut Binder) -> Bound {
    let range = Range::bind_count(binder)?;
    let defect = Defect::new(format!("the number of values is {}", range.violation())).expected(range.expected());
    Ok(Operation::group_test(Scope::Root, move |values, verdict| {
        let count = values.leaves().count();
        if !range.holds_for_count(count) {
            verdict.fail(|| defect.clone().observed(count.to_string()));
        }
    }))
}

fn sum(binder: &mut Binder) -> Bound {
    let (subject, range) = (Subject::value(binder), Range::bind(binder)?);
    range.lint(binder, subject.name(), binder.shape());
    let terms = binder.shape().attribute.as_deref().unwrap_or("the values");
    let defect = Defect::new(format!("the sum of {terms} is {}", range.violation())).expected(range.expected());
    Ok(Operation::group_test(Scope::Root, move |values, verdict| {
        let (ifc, mut sum, mut count) = (values.ifc(), 0.0, 0);
        for leaf in values.leaves() {
            for reading in subject.read(leaf).iter() {
                match range.measure(ifc, reading) {
                    Ok(number) => (sum, count) = (sum + number, count + 1),
                    Err(reason) => {
                        let cause = || format!("{} {reason}", subject.name());
                        return verdict.fail(|| Defect::new(cause()).observed(reading.describe(ifc)));
                    }
                }
            }
        }
        if !range.holds(Value::Real(sum)) {
            let plural = if count == 1 { "" } else { "s" };
            verdict.fail(|| defect.clone().observed(format!("{}, from {count} value{plural}", range.describe(sum))));
        }
    }))
}
