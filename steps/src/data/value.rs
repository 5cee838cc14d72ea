//! The conditions on the value that an earlier step went to.

use ifcrules_engine::{Example, Step};

use super::subject::Subject;
use super::{condition, unique};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The value must be ^at least^ 850 [mm]",
        pattern: words!(value, be, range, optional),
        meaning: "Compares the value of an attribute, property or quantity in SI: `^at least^`, `^at most^`, \
                  `^more than^`, `^less than^`, `^equal to^`, or `^between^ 2 [m] and 3 [m]`.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its attribute .OverallWidth.\nThen The value must be ^at least^ 850 [mm]",
            passes: door!(1, "'D1'", "0.9"),
            fails: door!(1, "'D1'", "0.762"),
        },
        bind: |binder| condition::within(Subject::value(binder), binder),
    },
    Step {
        phrase: r"The value must match /\d{2} .+/",
        pattern: words!(value, matching, optional),
        meaning: "The regular expression matches the whole text. Other forms: `matches`, `must not match`, \
                  `does not match`.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its attribute .Name.\nThen The value must match /D\\d+/",
            passes: door!(1, "'D1'", "$"),
            fails: door!(1, "'D1 copy'", "$"),
        },
        bind: |binder| condition::matches(Subject::value(binder), binder),
    },
    Step {
        phrase: "The value must be one of [the list] 'rooms.csv'",
        pattern: words!(value, be, listed, optional),
        meaning: "The value is in the first column of a table beside the rule.",
        example: Example {
            rule: "Given an .IfcSpace.\nAnd Its attribute .LongName.\n\
                   Then The value must be one of [the list] 'rooms.csv'",
            passes: space!(1, "'Office'"),
            fails: space!(1, "'Room'"),
        },
        bind: |binder| condition::listed(Subject::value(binder), binder),
    },
    Step {
        phrase: "The value must be of type .IfcBoolean.",
        pattern: words!(value, be, of_type, optional),
        meaning: "The value has this data type or entity, subtypes included. `.A. or .B.` allows either.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its property '*.IsExternal'\nThen The value must be of type .IfcBoolean.",
            passes: door_with!("IsExternal", "IFCBOOLEAN(.F.)"),
            fails: door_with!("IsExternal", "IFCLABEL('No')"),
        },
        bind: |binder| condition::of_type(Subject::leaf(binder), binder),
    },
    Step {
        phrase: "The value must be ^unique^ [in the model]",
        pattern: words!(value, be, unique, optional),
        meaning: "The value occurs once in the whole selection, or once `[within each] .IfcBuildingStorey.`.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its attribute .Name.\nThen The value must be ^unique^ [in the model]",
            passes: concat!(door!(1, "'D1'", "$"), door!(2, "'D2'", "$")),
            fails: concat!(door!(1, "'D1'", "$"), door!(2, "'D1'", "$")),
        },
        bind: |binder| unique::unique(Subject::value(binder), binder),
    },
];
