//! The conditions on attributes.

use ifcrules_engine::{Example, Step};

use super::subject::Subject;
use super::{condition, order, unique};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must have the attribute .Name.",
        pattern: words!("It ", have, r"the attribute \.{attribute:name}\."),
        meaning: "The attribute has a value that is not blank or UNKNOWN. Other forms: `has`, `must not have`, \
                  `does not have`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have the attribute .Name.",
            passes: door!(1, "'D1'", "$"),
            fails: door!(1, "' '", "$"),
        },
        bind: |binder| Ok(Subject::attribute(binder)?.presence(binder)),
    },
    Step {
        phrase: ".Name. must be 'Office' or 'Kitchen'",
        // With carets around the verb it is the published phrase, in which a missing value is just unequal.
        pattern: words!(attribute, "(?<verb>must be|must not be|is|is not) {values:values}", optional),
        meaning: "The attribute, or each of its members, is exactly one of these values. A missing one fails, unless \
                  the step ends in `^if present^`. Other forms: `is`, `must not be`, `is not`.",
        example: Example {
            rule: "Given an .IfcSpace.\nThen .LongName. must be 'Office' or 'Kitchen'",
            passes: space!(1, "'Office'"),
            fails: space!(1, "'Room'"),
        },
        bind: |binder| condition::equals(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: ".OverallWidth. must be ^at least^ 850 [mm]",
        pattern: words!(attribute, be, range, optional),
        meaning: "Compares the attribute in SI, whatever the model's units: `^at least^`, `^at most^`, `^more than^`, \
                  `^less than^`, `^equal to^`, or `^between^ -10 [m] and 80 [m]`, which includes both ends.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen .OverallWidth. must be ^at least^ 850 [mm]",
            passes: door!(1, "'D1'", "0.9"),
            fails: door!(1, "'D1'", "0.762"),
        },
        bind: |binder| condition::within(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: r".Name. must match /\d{2} .+/",
        pattern: words!(attribute, matching, optional),
        meaning: "The regular expression matches the whole text. Other forms: `matches`, `must not match`, \
                  `does not match`.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nThen .Name. must match /\\d{2} .+/",
            passes: storey!(1, "'00 Ground floor'", "$"),
            fails: storey!(1, "'Level 00 Ground'", "$"),
        },
        bind: |binder| condition::matches(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: ".LongName. must be one of [the list] 'rooms.csv'",
        pattern: words!(attribute, be, listed, optional),
        meaning: "The attribute is in the first column of a table beside the rule, as a spreadsheet saves it.",
        example: Example {
            rule: "Given an .IfcSpace.\nThen .LongName. must be one of [the list] 'rooms.csv'",
            passes: space!(1, "'Office'"),
            fails: space!(1, "'Room'"),
        },
        bind: |binder| condition::listed(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: ".NominalValue. must be of type .IfcBoolean.",
        pattern: words!(attribute, be, of_type, optional),
        meaning: "The attribute has this data type or entity, subtypes included. `.A. or .B.` allows either.",
        example: Example {
            rule: "Given an .IfcPropertySingleValue.\nThen .NominalValue. must be of type .IfcBoolean. or .IfcLogical.",
            passes: "#1=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$);",
            fails: "#1=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCLABEL('Yes'),$);",
        },
        bind: |binder| condition::of_type(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: ".Name. must be ^unique^ [in the model]",
        pattern: words!(attribute, be, unique, optional),
        meaning: "No two of the selected share the value, in the model or `[within each] .IfcBuildingStorey.`, the \
                  nearest such container. Each holder is blamed; missing values are skipped.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen .Name. must be ^unique^ [within each] .IfcBuildingStorey.",
            passes: concat!(door!(1, "'D1'", "$"), door!(2, "'D2'", "$"), in_storey!("#1,#2", "$")),
            fails: concat!(door!(1, "'D1'", "$"), door!(2, "'D1'", "$"), in_storey!("#1,#2", "$")),
        },
        bind: |binder| unique::unique(Subject::attribute(binder)?, binder),
    },
    Step {
        phrase: ".Elevation. must be ^ascending^ [when ordered by] .Name.",
        pattern: words!(attribute, be, ordered, optional),
        meaning: "Among the selected that have the same parent, taken in the natural order of the second attribute, \
                  each value is greater than the one before, or with `^descending^`, smaller. The later is blamed.",
        example: Example {
            rule: "Given an .IfcBuildingStorey.\nThen .Elevation. must be ^ascending^ [when ordered by] .Name.",
            passes: concat!(storey!(1, "'Level 2'", "6."), storey!(2, "'Level 10'", "30.")),
            fails: concat!(storey!(1, "'Level 2'", "6."), storey!(2, "'Level 10'", "6.")),
        },
        bind: |binder| order::ordered(Subject::attribute(binder)?, binder),
    },
];
