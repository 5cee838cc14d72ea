use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Names, PropertyQuery, Scope, SetKind};

use crate::{SCHEMAS, model, named};

const DOOR: &str = "#1=IFCDOOR(^);#2=IFCWALLTYPE(^,$,(#20,#21,#22));#3=IFCRELDEFINESBYTYPE(^,(#1),#2);
    #4=IFCRELDEFINESBYPROPERTIES(^,(#1),#10);#5=IFCRELDEFINESBYPROPERTIES(^,(#1),#11);
    #10=IFCPROPERTYSET(~,'Own',$,(#12,#13,#15,#17,#18));#11=IFCELEMENTQUANTITY(~,'Qto',$,$,(#16));
    #12=IFCPROPERTYSINGLEVALUE('Width',$,IFCREAL(1.),$);#13=IFCCOMPLEXPROPERTY('Leaf',$,'Use',(#14,#13,#19));
    #14=IFCPROPERTYSINGLEVALUE('Depth',$,IFCREAL(2.),$);#15=IFCPROPERTYSINGLEVALUE('Leaf.Mass',$,IFCREAL(3.),$);
    #16=IFCQUANTITYLENGTH('Width',$,$,4.);#17=IFCPROPERTYBOUNDEDVALUE('Most',$,IFCREAL(9.),$,$);
    #18=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCREAL(9.),IFCREAL(8.),$);#19=IFCPROPERTYSINGLEVALUE('Mass',$,IFCREAL(0.),$);
    #20=IFCPROPERTYSET(~,'Own',$,(#23,#24));#21=IFCPROPERTYSET(~,'v1.2',$,(#23));
    #22=IFCDOORLININGPROPERTIES(~,'Lining',$,7.,$);
    #23=IFCPROPERTYSINGLEVALUE('Width',$,IFCREAL(5.),$);#24=IFCPROPERTYSINGLEVALUE('Wing',$,IFCREAL(6.),$);";

fn query(written: &str) -> PropertyQuery {
    PropertyQuery::new(written, Some(SetKind::Properties), Scope::Inherited).unwrap()
}

fn numbers(ifc: &Ifc, query: &PropertyQuery) -> Vec<i64> {
    let mut numbers = Vec::new();
    data::each_property(ifc, named(ifc, 1), query, &mut |found| {
        found.each_value(&mut |datum| numbers.extend(datum.value.number().map(|number| number as i64)));
    });
    numbers
}

#[test]
fn a_query_finds_what_it_names_and_the_model_knows_the_same_names() {
    let cases: &[(&str, &[i64])] = &[
        ("Own.Width", &[1]),
        ("Width", &[1, 5]),
        ("Qto.Width", &[4]),
        ("O*n.Wi*", &[1, 6]),
        ("Own.W*d*h", &[1]),
        (r"v1\.2.Width", &[5]),
        ("Own.Leaf.Depth", &[2]),
        ("*.L*.Depth", &[2]),
        ("Own.Leaf.Mass", &[3]),
        ("Own.Depth", &[]),
        ("IfcDoorLiningProperties.LiningDepth", &[7]),
        ("Lining.*", &[7]),
        ("LiningDepth", &[7]),
        ("Lining.GlobalId", &[]),
        ("Own.width", &[]),
    ];
    for schema in SCHEMAS {
        let ifc = model(schema, DOOR);
        for (written, expected) in cases {
            assert_eq!(numbers(&ifc, &query(written)), *expected, "{schema}: {written}");
            assert_eq!(Names::of(&ifc).has_property(&query(written)), !expected.is_empty(), "{schema}: {written}");
        }
        assert_eq!(numbers(&ifc, &query("Own.Width").with_scope(Scope::Type)), [5]);
        assert_eq!(numbers(&ifc, &PropertyQuery::new("Width", None, Scope::Occurrence).unwrap()), [1, 4]);
        assert_eq!(
            numbers(&ifc, &PropertyQuery::in_sets(&["Qto".into(), "v1.2".into()], "Width", Scope::Inherited)),
            [4, 5]
        );
        let names = Names::of(&ifc);
        assert_eq!(names.sets_with("Width").collect::<Vec<_>>(), ["Own", "Qto", "v1.2"]);
        assert!(names.has_set("Q*") && !names.has_set("Q") && names.property_names().any(|name| name == "Leaf.Depth"));
    }
    assert!(["", ".Name", "Set."].iter().all(|written| PropertyQuery::new(written, None, Scope::Type).is_none()));
}

#[test]
fn a_range_tells_its_open_side() {
    let ifc = model("IFC4", DOOR);
    let mut sides = Vec::new();
    for name in ["Own.Most", "Own.Span", "Own.Width"] {
        data::each_property(&ifc, named(&ifc, 1), &query(name), &mut |found| sides.push(found.open_bounds()));
    }
    assert_eq!(sides, [(true, false), (false, false), (false, false)]);
}

#[test]
fn long_lists_give_the_same_answers() {
    let list = |from: u32| (0..200).map(|n| format!("#{}", from + n)).collect::<Vec<_>>().join(",");
    let mut records = format!("#1=IFCWALL(^);#2=IFCWALLTYPE(^,$,({}));#3=IFCRELDEFINESBYTYPE(^,(#1),#2);", list(1000));
    for n in 0..200 {
        records += &format!("#{}=IFCPROPERTYSET(~,'S{n}',$,({}));", 1000 + n, list(2000));
        records += &format!("#{}=IFCPROPERTYSINGLEVALUE('P{n}',$,IFCREAL({n}.),$);", 2000 + n);
    }
    let ifc = model("IFC4", &records);
    assert_eq!(numbers(&ifc, &query("S7.P42")), [42]);
    assert_eq!(numbers(&ifc, &query("S*77.P*99")), [99, 199, 99, 199]);
    assert_eq!(numbers(&ifc, &query("P5")), [5; 200]);
    let mut sets = Vec::new();
    data::each_property_set(&ifc, named(&ifc, 1), Some("S*77"), Scope::Inherited, &mut |set| sets.push(set.name()));
    assert_eq!(sets, [1077, 1177]);
}
