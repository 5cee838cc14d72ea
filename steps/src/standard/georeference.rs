//! EPSG codes and the scale of a map conversion.

use ifcrules_engine::expression::Tolerance;
use ifcrules_engine::{Binder, Defect, Example, Leaf, Operation, Step, describe, number_text};
use ifcrules_ifc::data;
use ifcrules_ifc::standard::epsg::{self, Kind, Record};
use ifcrules_ifc::standard::{NoMapUnit, map_unit};
use ifcrules_model::{Instance, attr};

pub(super) const STEPS: &[Step] = &[VALID_CODE, DATUM, VERTICAL, MAP_SCALE];

/// How far a scale may be from the ratio of the units, relative to it: a millimetre in a thousand kilometres.
const SCALE_TOLERANCE: f64 = 1e-9;

const VALID_CODE: Step = Step {
    phrase: "The value must refer to a valid EPSG code",
    pattern: r"The value (?:must refer|refers) to a valid EPSG code(?<system> for a coordinate reference system)?",
    meaning: "The text is `EPSG:` and the code of a coordinate reference system that is not deprecated. In the \
              attribute GeodeticDatum or VerticalDatum it may also be the code of such a datum, unless `for a \
              coordinate reference system` follows. Also written with `refers`.",
    example: Example {
        rule: "Given an .IfcProjectedCRS.\nAnd its attribute .Name.\nThen the value must refer to a valid EPSG code",
        passes: "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);",
        fails: "#1=IFCPROJECTEDCRS('EPSG:2583200',$,$,$,$,$,$);",
    },
    bind: |b| {
        let datum = datum_kind(b).filter(|_| !b.has("system"));
        Ok(Operation::test(move |leaf, verdict| {
            if records(leaf, datum).all(|record| record.is_deprecated) {
                verdict.fail(|| invalid_code(leaf, datum).observed(describe(leaf.value())));
            }
        }))
    },
};

const DATUM: Step = Step {
    phrase: "The value must identify a [geodetic datum]",
    pattern: r"The value (?:must identify|identifies) a \[(?:(?<geodetic>geodetic)|vertical) datum\]",
    meaning: "Also `[vertical datum]`. A text that starts with `EPSG:` is the code of such a datum, or of a geodetic or \
              vertical system on one, and is not deprecated. Any other text passes, unless it is exactly the EPSG name \
              of a datum or system of the other kind.",
    example: Example {
        rule: "Given an .IfcProjectedCRS.\nAnd its attribute .GeodeticDatum.\nThen the value must identify a [geodetic datum]",
        passes: "#1=IFCPROJECTEDCRS('EPSG:25832',$,'EPSG:6258',$,$,$,$);",
        fails: "#1=IFCPROJECTEDCRS('EPSG:25832',$,'EPSG:25832',$,$,$,$);",
    },
    bind: |b| {
        let (geodetic, vertical) = ([Kind::GeodeticDatum, Kind::Geodetic], [Kind::VerticalDatum, Kind::Vertical]);
        let (kinds, others) = if b.has("geodetic") { (geodetic, vertical) } else { (vertical, geodetic) };
        Ok(Operation::test(move |leaf, verdict| {
            let Some(text) = leaf.value().text() else { return verdict.skip() };
            let defect =
                if text.starts_with("EPSG:") { wrong_code(leaf, kinds) } else { wrong_name(text, kinds, others) };
            if let Some(defect) = defect {
                verdict.fail(|| defect.observed(describe(leaf.value())));
            }
        }))
    },
};

const VERTICAL: Step = Step {
    phrase: "The CRS should define a vertical component",
    pattern: r"The CRS (?:should define|defines) a vertical component",
    meaning: "The text is the EPSG code of a vertical or a compound system or, in the attribute VerticalDatum, of a \
              vertical datum. Also written with `defines`.",
    example: Example {
        rule: "Given an .IfcProjectedCRS.\nAnd its attribute .VerticalDatum.\nThen the CRS should define a vertical component",
        passes: "#1=IFCPROJECTEDCRS('EPSG:27700',$,$,'EPSG:5701',$,$,$);",
        fails: "#1=IFCPROJECTEDCRS('EPSG:27700',$,$,'EPSG:27700',$,$,$);",
    },
    bind: |b| {
        let datum = datum_kind(b);
        Ok(Operation::test(move |leaf, verdict| {
            let has_heights =
                |record: Record| matches!(record.kind, Kind::Vertical | Kind::Compound | Kind::VerticalDatum);
            let named = || leaf.value().text().and_then(epsg::named_system);
            if !records(leaf, datum).any(has_heights) && !named().is_some_and(has_heights) {
                verdict.fail(|| {
                    Defect::new("the reference system does not define heights")
                        .expected("a vertical datum, a vertical system or a compound system")
                        .observed(named().map_or_else(|| describe(leaf.value()), |record| record.to_string()))
                });
            }
        }))
    },
};

const MAP_SCALE: Step = Step {
    phrase: "The map conversion scale must be the quotient of the project length units and the target CRS length units",
    pattern: r"The map conversion scale must be the quotient of the project length units and the target CRS length units",
    meaning: "Scale, or 1 if it is unset, is the project's length unit over the map's. The map's unit is the target's \
              MapUnit, else the one that its EPSG code, its name in the EPSG dataset or its well-known text defines. \
              A MapUnit within 0.1 % of the defined unit is taken to mean that unit.",
    example: Example {
        rule: "Given an .IfcMapConversion.\n\
               Then the map conversion scale must be the quotient of the project length units and the target CRS length units",
        passes: "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n\
                 #2=IFCUNITASSIGNMENT((#1));\n\
                 #3=IFCPROJECT('0u4wgLe6n0ABVaiXyikbkA',$,'P',$,$,$,$,$,#2);\n\
                 #4=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n\
                 #5=IFCMAPCONVERSION($,#4,500000.,5700000.,0.,$,$,0.001);",
        fails: "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n\
                #2=IFCUNITASSIGNMENT((#1));\n\
                #3=IFCPROJECT('0u4wgLe6n0ABVaiXyikbkA',$,'P',$,$,$,$,$,#2);\n\
                #4=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n\
                #5=IFCMAPCONVERSION($,#4,500000.,5700000.,0.,$,$,$);",
    },
    bind: |b| {
        b.expects(&["IfcMapConversion"]);
        Ok(Operation::instance_test(|ifc, conversion, verdict| {
            let Some(target) = conversion.get(attr!(TargetCRS)).instance() else {
                return verdict.fail(|| Defect::new("the map conversion has no target system"));
            };
            let map = match map_unit(target) {
                Ok(map) => map,
                Err(reason) => return verdict.fail(|| no_map_unit(target, reason)),
            };
            let (project, scale) = (data::length_scale(ifc), conversion.get(attr!(Scale)).number());
            let fits = Tolerance::Absolute(SCALE_TOLERANCE).order(scale.unwrap_or(1.0) * map / project, 1.0).is_eq();
            if !fits {
                verdict.fail(|| {
                    let (project_text, map_text) = (number_text(project), number_text(map));
                    Defect::new("Scale does not convert project units to map units")
                        .message(format!(
                            "Scale does not convert the project's unit ({project_text} m) to the map's ({map_text} m)"
                        ))
                        .expected(number_text(project / map))
                        .observed(scale.map_or("no Scale, which means 1".into(), number_text))
                });
            }
        }))
    },
};

/// The kind of datum whose codes count too, going by the attribute that the leaves were read from.
fn datum_kind(b: &Binder) -> Option<Kind> {
    match b.shape().attribute.as_deref()? {
        "GeodeticDatum" => Some(Kind::GeodeticDatum),
        "VerticalDatum" => Some(Kind::VerticalDatum),
        _ => None,
    }
}

fn records(leaf: &Leaf, datum: Option<Kind>) -> impl Iterator<Item = Record> {
    let all = leaf.value().text().and_then(epsg::code).into_iter().flat_map(epsg::records);
    all.filter(move |record| record.kind.is_system() || Some(record.kind) == datum)
}

fn invalid_code(leaf: &Leaf, datum: Option<Kind>) -> Defect {
    let text = leaf.value().text().unwrap_or_default();
    let wanted =
        datum.map_or("the code of a system".into(), |kind| format!("the code of a system or of {}", kind.in_words()));
    let Some(code) = epsg::code(text) else {
        let example = epsg::named_system(text).map_or(25832, |record| record.code);
        return Defect::new("the text is not an EPSG code")
            .expected(format!("EPSG: and a number alone, such as 'EPSG:{example}'"));
    };
    match (records(leaf, datum).next(), epsg::records(code).next()) {
        (Some(record), _) => deprecated(record, wanted),
        (None, Some(other)) => wrong_kind(other, wanted),
        (None, None) => Defect::new("the EPSG code does not exist")
            .message(format!("{text} is not in the EPSG dataset ({})", epsg::edition()))
            .expected(wanted),
    }
}

/// `kinds` are a kind of datum and the kind of system that stands for it.
fn wrong_code(leaf: &Leaf, kinds: [Kind; 2]) -> Option<Defect> {
    let all = || leaf.value().text().and_then(epsg::code).into_iter().flat_map(epsg::records);
    let fitting = all().filter(|record| kinds.contains(&record.kind)).min_by_key(|record| record.is_deprecated);
    let wanted = format!("the code of {} or of {}", kinds[0].in_words(), kinds[1].in_words());
    match (fitting, all().next()) {
        (Some(record), _) => record.is_deprecated.then(|| deprecated(record, wanted)),
        (None, Some(other)) => Some(wrong_kind(other, wanted)),
        (None, None) => Some(invalid_code(leaf, None).expected(wanted)),
    }
}

fn wrong_name(name: &str, kinds: [Kind; 2], others: [Kind; 2]) -> Option<Defect> {
    let among = |kinds: [Kind; 2]| epsg::named(name).iter().find(move |record| kinds.contains(&record.kind));
    let other = among(others).filter(|_| among(kinds).is_none())?;
    let defect = Defect::new("the name is that of another kind of datum");
    Some(defect.message(format!("{other}, does not fit here")).expected(kinds[0].in_words()))
}

fn deprecated(record: Record, wanted: String) -> Defect {
    Defect::new("the EPSG code is deprecated")
        .message(format!("{record}, is deprecated"))
        .expected(record.successor.map_or(wanted, |successor| format!("its successor 'EPSG:{successor}'")))
}

fn wrong_kind(record: Record, wanted: String) -> Defect {
    Defect::new("the EPSG code is of the wrong kind").message(format!("{record}, does not fit here")).expected(wanted)
}

fn no_map_unit(target: Instance, reason: NoMapUnit) -> Defect {
    let defect = match reason {
        NoMapUnit::NotProjected(record) => Defect::new("the target of the map conversion is not a map")
            .expected("a projected system")
            .observed(record.to_string()),
        NoMapUnit::Unknown => Defect::new("the map's length unit is not known, so Scale cannot be checked")
            .expected("a MapUnit, an EPSG code as the name, or well-known text")
            .observed(format!("the name {}", describe(target.get(attr!(Name))))),
    };
    defect.culprit(target)
}
