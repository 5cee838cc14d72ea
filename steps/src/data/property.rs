//! Phrases on properties and quantities.

use ifcrules_engine::{Binder, Bound, Defect, Example, Operation, Step};
use ifcrules_ifc::data;

use super::subject::Subject;
use super::wording::is_negated;
use super::{condition, order, property_name, unique};

const RATED: &str = door_with!("FireRating", "IFCLABEL('EI30')");
const WRONGLY_RATED: &str = door_with!("FireRating", "IFCLABEL('none')");
const BARE: &str = door!(1, "'D1'", "$");
const SHARING: &str =
    concat!(door!(1, "'D1'", "$"), door!(2, "'D2'", "$"), door_property!("#1,#2", "FireRating", "IFCLABEL('EI30')"));

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "It must have the property 'Pset_DoorCommon.FireRating'",
        pattern: words!("It ", have, "the (?<kind>property|quantity) {property:quoted}", scope),
        meaning: "The element or its type has the property or `quantity`, with a value that is not blank or UNKNOWN. \
                  The occurrence wins over the type; end with `^on the occurrence^` or `^on the type^` to look at \
                  one only. `*` stands for any set. Other forms: `has`, `must not have`, `does not have`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have the property 'Pset_DoorCommon.FireRating'",
            passes: RATED,
            fails: door_with!("FireRating", "IFCLABEL(' ')"),
        },
        bind: |binder| Ok(Subject::property(binder)?.presence(binder)),
    },
    Step {
        phrase: "It must have the property set 'Pset_WallCommon'",
        pattern: words!("It ", have, "the (?:property|quantity) set {set:quoted}", scope),
        meaning: "The element or its type has a property set or `quantity set` of this name.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen It must have the property set 'Pset_DoorCommon'",
            passes: RATED,
            fails: BARE,
        },
        bind: has_set,
    },
    Step {
        phrase: "Its property 'Set.Name'",
        pattern: words!("Its (?<kind>property|quantity) {property:quoted}", scope),
        meaning: "Goes to the value of the property or `quantity`, with its unit, or to the list of its values if it \
                  has several. An element on which it is missing drops out.",
        example: Example {
            rule: "Given an .IfcDoor.\nAnd Its property 'Pset_DoorCommon.FireRating'\nThen Its value ^starts^ with 'EI'",
            passes: RATED,
            fails: WRONGLY_RATED,
        },
        bind: |binder| Ok(Subject::property(binder)?.map(binder)),
    },
    Step {
        phrase: "The property 'Set.Name' must be 'EI30' or 'EI60'",
        pattern: words!(property, be, "{values:values}", suffixes),
        meaning: "Each value of the property or `quantity` is exactly one of these texts, numbers, `True` or `False`. \
                  A missing one fails, unless the step ends in `^if present^`. Other forms: `^is^`, `^is not^`, \
                  `must not be`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property 'Pset_DoorCommon.FireRating' must be 'EI30' or 'EI60'",
            passes: RATED,
            fails: WRONGLY_RATED,
        },
        bind: |binder| condition::equals(Subject::property(binder)?, binder),
    },
    Step {
        phrase: "The property 'Set.Name' must be ^at most^ 0.3 [W/m2K]",
        pattern: words!(property, be, range, suffixes),
        meaning: "Compares the property or `quantity` in SI, whatever the model's units: `^at least^`, `^at most^`, \
                  `^more than^`, `^less than^`, `^equal to^`, or `^between^ 2 [m] and 3 [m]`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The quantity 'Qto_DoorBaseQuantities.Width' must be ^at least^ 850 [mm]",
            passes: door_with!(quantity "Width", "0.85"),
            fails: door_with!(quantity "Width", "0.8"),
        },
        bind: |binder| condition::within(Subject::property(binder)?, binder),
    },
    Step {
        phrase: r"The property 'Set.Name' must match /EI\d+/",
        pattern: words!(property, matching, suffixes),
        meaning: "The regular expression matches the whole text. Other forms: `matches`, `must not match`, \
                  `does not match`.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property 'Pset_DoorCommon.FireRating' must match /EI\\d+/",
            passes: RATED,
            fails: WRONGLY_RATED,
        },
        bind: |binder| condition::matches(Subject::property(binder)?, binder),
    },
    Step {
        phrase: "The property 'Set.Name' must be one of [the list] 'rooms.csv'",
        pattern: words!(property, be, listed, suffixes),
        meaning: "The value is in the first column of a table beside the rule.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property '*.Room' must be one of [the list] 'rooms.csv'",
            passes: door_with!("Room", "IFCLABEL('Office')"),
            fails: door_with!("Room", "IFCLABEL('Ofice')"),
        },
        bind: |binder| condition::listed(Subject::property(binder)?, binder),
    },
    Step {
        phrase: "The property 'Set.Name' must be of type .IfcBoolean.",
        pattern: words!(property, be, of_type, suffixes),
        meaning: "The value has this data type, or one that is defined from it. `.A. or .B.` allows either.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property 'Pset_DoorCommon.IsExternal' must be of type .IfcBoolean.",
            passes: door_with!("IsExternal", "IFCBOOLEAN(.F.)"),
            fails: door_with!("IsExternal", "IFCLABEL('No')"),
        },
        bind: |binder| condition::of_type(Subject::property(binder)?, binder),
    },
    Step {
        phrase: "The property 'Set.Name' must be ^unique^ [in the model]",
        pattern: words!(property, be, unique, suffixes),
        meaning: "No two of the selected share the value, in the model or `[within each] .IfcBuildingStorey.`. \
                  Each holder is blamed; missing values are skipped.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property 'Pset_DoorCommon.FireRating' must be ^unique^ [in the model]",
            passes: RATED,
            fails: SHARING,
        },
        bind: |binder| unique::unique(Subject::property(binder)?, binder),
    },
    Step {
        phrase: "The property 'Set.Name' must be ^ascending^ [when ordered by] .Name.",
        pattern: words!(property, be, ordered, suffixes),
        meaning: "Among the selected that have the same parent, taken in the natural order of the attribute, each \
                  value is greater than the one before, or with `^descending^`, smaller.",
        example: Example {
            rule: "Given an .IfcDoor.\nThen The property '*.FireRating' must be ^ascending^ [when ordered by] .Name.",
            passes: RATED,
            fails: SHARING,
        },
        bind: |binder| order::ordered(Subject::property(binder)?, binder),
    },
];

fn has_set(binder: &mut Binder) -> Bound {
    let (name, scope, negated) = (property_name::set_name(binder), property_name::scope(binder)?, is_negated(binder));
    Ok(Operation::instance_test(move |ifc, object, verdict| {
        let mut found = None;
        data::each_property_set(ifc, object, (name != "*").then_some(&name), scope, &mut |set| found = Some(set));
        match found {
            None if !negated => verdict.fail(|| Defect::new(format!("{name} is missing"))),
            Some(set) if negated => verdict.fail(|| Defect::new(format!("{name} is present")).culprit(set)),
            _ => {}
        }
    }))
}
