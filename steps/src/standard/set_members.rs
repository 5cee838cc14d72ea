//! The properties or quantities of a set, against a table of definitions.

use ifcrules_engine::{Defect, Example, Step, describe, one_of};
use ifcrules_ifc::data;
use ifcrules_ifc::standard::{Member, ValueFault};
use ifcrules_model::{Instance, attr, entity};

use super::sets::{DefinedSet, defined_set_test, with_suggestion};

pub(super) const STEPS: &[Step] = &[NAMED, OF_VALID_ENTITY, OF_VALID_DATA_TYPE];

const SOUND_SET: &str = "#1=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$);\n\
                         #2=IFCPROPERTYSET('0u4wgLe6n0ABVaiXyikbkA',$,'Pset_WallCommon',$,(#1));";

const NAMED: Step = Step {
    phrase: "Each associated .IfcProperty. must be named [according to the table] 'pset_definitions'",
    pattern: r"Each associated \.(?:IfcProperty|IfcPhysicalQuantity)\. must be named \[according to the table\] {table:quoted}",
    meaning: "Each property of the set, or with `.IfcPhysicalQuantity.` each quantity, has a name from the set's \
              definition, in the same letter case. Members may be missing. A set that is not in the table passes.",
    example: Example {
        rule: "Given an .IfcPropertySet.\n\
               Then each associated .IfcProperty. must be named [according to the table] 'pset_definitions'",
        passes: SOUND_SET,
        fails: "#1=IFCPROPERTYSINGLEVALUE('Is External',$,IFCBOOLEAN(.T.),$);\n\
                #2=IFCPROPERTYSET('0u4wgLe6n0ABVaiXyikbkA',$,'Pset_WallCommon',$,(#1));",
    },
    bind: |b| {
        defined_set_test(b, |set, verdict| {
            for member in data::members(set.instance).instances() {
                let name = name_of(member);
                if set.definition.member(name).is_none() {
                    verdict.fail(|| {
                        let known: Vec<_> = set.definition.members.iter().map(|member| member.name.as_str()).collect();
                        with_suggestion(format!("{} does not define '{name}'", set.name), name, known.iter().copied())
                            .expected(one_of(&known))
                            .observed(format!("'{name}'"))
                            .culprit(member)
                            .disputed(set.follows_gap())
                    });
                }
            }
        })
    },
};

const OF_VALID_ENTITY: Step = Step {
    phrase: "Each associated .IfcProperty. must be of valid entity type [according to the table] 'pset_definitions'",
    pattern: r"Each associated \.(?:IfcProperty|IfcPhysicalQuantity)\. must be of valid entity type \[according to the table\] {table:quoted}",
    meaning: "Each property or quantity that the set's definition names is of the defined kind: a single or an \
              enumerated value, a length or an area, and so on.",
    example: Example {
        rule: "Given an .IfcPropertySet.\n\
               Then each associated .IfcProperty. must be of valid entity type [according to the table] 'pset_definitions'",
        passes: SOUND_SET,
        fails: "#1=IFCPROPERTYLISTVALUE('IsExternal',$,(IFCBOOLEAN(.T.)),$);\n\
                #2=IFCPROPERTYSET('0u4wgLe6n0ABVaiXyikbkA',$,'Pset_WallCommon',$,(#1));",
    },
    bind: |b| {
        defined_set_test(b, |set, verdict| {
            for (instance, member) in defined_members(set) {
                let Some((entity, range)) = &member.entity else { continue };
                let corrected = member.corrected_entity.as_ref();
                if !instance.is(*range) && !corrected.is_some_and(|(_, range)| instance.is(*range)) {
                    verdict.fail(|| {
                        let is_not = |entity: &str| format!("{}.{} is not an {entity}", set.name, name_of(instance));
                        let defect = match corrected {
                            Some((meant, _)) => {
                                Defect::new(is_not(entity)).heading(is_not(meant)).expected(meant.as_str())
                            }
                            None => Defect::new(is_not(entity)).expected(entity.as_str()),
                        };
                        defect.observed(instance.entity_name()).culprit(instance).disputed(set.follows_gap())
                    });
                }
            }
        })
    },
};

const OF_VALID_DATA_TYPE: Step = Step {
    phrase: "Each associated .IfcProperty. value must be of valid data type [according to the table] 'pset_definitions'",
    pattern: r"Each associated \.(?:IfcProperty|IfcPhysicalQuantity)\. value must be of valid data type \[according to the table\] {table:quoted}",
    meaning: "The values of each property that the set's definition names have the defined type or one derived from \
              it, or are items of the defined enumeration. This covers single, enumerated, bounded, list, table and \
              reference values. An unset value passes.",
    example: Example {
        rule: "Given an .IfcPropertySet.\n\
               Then each associated .IfcProperty. value must be of valid data type [according to the table] 'pset_definitions'",
        passes: SOUND_SET,
        fails: "#1=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCLABEL('Yes'),$);\n\
                #2=IFCPROPERTYSET('0u4wgLe6n0ABVaiXyikbkA',$,'Pset_WallCommon',$,(#1));",
    },
    bind: |b| {
        defined_set_test(b, |set, verdict| {
            for (instance, member) in defined_members(set) {
                if let Some(fault) = member.value_fault(instance) {
                    let is_plain = instance.is(entity!(IfcPropertySingleValue))
                        || instance.is(entity!(IfcPropertyEnumeratedValue));
                    verdict.fail(|| {
                        value_defect(set.name, name_of(instance), member, fault)
                            .culprit(instance)
                            .disputed(!is_plain || set.follows_gap())
                    });
                }
            }
        })
    },
};

fn defined_members<'a>(set: &DefinedSet<'a>) -> impl Iterator<Item = (Instance<'a>, &'a Member)> {
    let definition = set.definition;
    data::members(set.instance)
        .instances()
        .filter_map(|member| Some((member, definition.member(member.get(attr!(Name)).text()?)?)))
}

/// As the model spells it, where the definition allows two spellings.
fn name_of(member: Instance<'_>) -> &str {
    member.get(attr!(Name)).text().unwrap_or_default()
}

fn value_defect(set: &str, name: &str, member: &Member, fault: ValueFault) -> Defect {
    match fault {
        ValueFault::NotAnItem(found) => Defect::new(format!("{set}.{name} has a value that is not in its enumeration"))
            .expected(one_of(&member.items))
            .observed(describe(found.plain())),
        ValueFault::DataType { expected, found } => {
            Defect::new(format!("{set}.{name} does not hold an {}", expected.name))
                .expected(&*expected.name)
                .observed(describe(found))
        }
    }
}
