use std::fmt::Write;
use std::ops::ControlFlow;

use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::Relation::{self, *};
use ifcrules_ifc::data::{self, Entities};
use ifcrules_model::Instance;

use crate::{SCHEMAS, entities, model, named};

const ALL: [Relation; 32] = [
    ByAggregation,
    ByNesting,
    ByContainment,
    ByOpenings,
    ByAny,
    Holds,
    Type,
    Occurrences,
    LocatedIn,
    Contains,
    Container,
    Contents,
    Whole,
    Parts,
    PartOf,
    ConsistsOf,
    NestedIn,
    Nests,
    Host,
    Hosts,
    Openings,
    Fillings,
    Filled,
    Groups,
    Members,
    AdjacentSpaces,
    BoundingElements,
    Ports,
    PortOwner,
    Connected,
    NextStorey,
    PreviousStorey,
];

/// The door #6 is on the upper storey, though its wall #4 is on the lower.
const HOUSE: &str = "#1=IFCBUILDING(^);#2=IFCBUILDINGSTOREY(^,$,$,$,$,$,0.);#3=IFCBUILDINGSTOREY(^,$,$,$,$,$,3.);
    #4=IFCWALL(^);#5=IFCOPENINGELEMENT(^);#6=IFCDOOR(^);#7=IFCSPACE(^);#8=IFCZONE(^);#9=IFCZONE(^);
    #10=IFCSTAIR(^);#11=IFCSTAIRFLIGHT(^);#12=IFCMEMBER(^);#13=IFCWALLTYPE(^);
    #14=IFCFLOWSEGMENT(^);#15=IFCFLOWSEGMENT(^);#16=IFCDISTRIBUTIONPORT(^);#17=IFCDISTRIBUTIONPORT(^);
    #20=IFCRELAGGREGATES(^,#1,(#3,#2));#21=IFCRELAGGREGATES(^,#2,(#7));
    #22=IFCRELCONTAINEDINSPATIALSTRUCTURE(^,(#4,#14),#2);#23=IFCRELCONTAINEDINSPATIALSTRUCTURE(^,(#6),#3);
    #24=IFCRELCONTAINEDINSPATIALSTRUCTURE(^,(#10),#7);#25=IFCRELVOIDSELEMENT(^,#4,#5);#26=IFCRELFILLSELEMENT(^,#5,#6);
    #27=IFCRELASSIGNSTOGROUP(^,(#7),$,#8);#28=IFCRELASSIGNSTOGROUP(^,(#8,#7),$,#9);
    #29=IFCRELAGGREGATES(^,#10,(#11));#30=IFCRELNESTS(^,#11,(#12));#31=IFCRELDEFINESBYTYPE(^,(#4),#13);
    #32=IFCRELNESTS(^,#14,(#16));#33=IFCRELCONNECTSPORTTOELEMENT(^,#17,#15);#34=IFCRELCONNECTSPORTS(^,#16,#17,$);
    #35=IFCRELCONNECTSELEMENTS(^,$,#4,#14);#36=IFCRELCONNECTSELEMENTS(^,$,#4,#4);
    #37=IFCRELSPACEBOUNDARY(^,#7,#4);#38=IFCRELSPACEBOUNDARY(^,#7,#4);";

fn related(ifc: &Ifc, relation: Relation, from: Instance, wanted: &Entities) -> Vec<u64> {
    let mut names = Vec::new();
    let _ = relation.each(ifc, from, wanted, &mut |other| {
        names.push(other.name());
        ControlFlow::Continue(())
    });
    names
}

#[test]
fn relations_are_alike_in_all_schemas() {
    let cases: &[(u64, Relation, &str, &[u64])] = &[
        (4, Type, "IfcRoot", &[13]),
        (13, Occurrences, "IfcDoor", &[]),
        (12, LocatedIn, "IfcRoot", &[11, 10, 7, 2, 1]),
        (6, LocatedIn, "IfcBuildingStorey", &[3]),
        (2, Contains, "IfcBuildingElement", &[4, 10, 11, 12]),
        (12, Container, "IfcRoot", &[7]),
        (12, Container, "IfcBuildingStorey", &[]),
        (2, Contents, "IfcRoot", &[4, 5, 7, 14, 16]),
        (10, Parts, "IfcRoot", &[11]),
        (14, Parts, "IfcRoot", &[]),
        (10, ConsistsOf, "IfcRoot", &[11, 12]),
        (12, PartOf, "IfcStair", &[10]),
        (11, NestedIn, "IfcRoot", &[]),
        (14, Nests, "IfcRoot", &[16]),
        (6, Host, "IfcRoot", &[4]),
        (5, Host, "IfcRoot", &[4]),
        (4, Hosts, "IfcRoot", &[5, 6]),
        (4, Openings, "IfcRoot", &[5]),
        (4, Fillings, "IfcRoot", &[6]),
        (5, Fillings, "IfcRoot", &[6]),
        (7, Groups, "IfcRoot", &[8, 9]),
        (9, Members, "IfcSpace", &[7]),
        (4, AdjacentSpaces, "IfcRoot", &[7]),
        (14, Ports, "IfcRoot", &[16]),
        (17, PortOwner, "IfcRoot", &[15]),
        (14, Connected, "IfcRoot", &[4, 15]),
        (4, Connected, "IfcRoot", &[14]),
        (2, NextStorey, "IfcRoot", &[3]),
        (2, PreviousStorey, "IfcRoot", &[]),
    ];
    for schema in SCHEMAS {
        let ifc = model(schema, HOUSE);
        for &(from, relation, wanted, expected) in cases {
            let found = related(&ifc, relation, named(&ifc, from), &entities(&ifc, wanted));
            assert_eq!(found, expected, "{schema}: {relation:?} of #{from}");
        }
        for (relation, from) in ALL.into_iter().flat_map(|it| ifc.model().instances().map(move |from| (it, from))) {
            let ends = relation.ends(ifc.model().schema());
            for to in related(&ifc, relation, from, &entities(&ifc, "IfcRoot")) {
                let is_between =
                    |(near, far): &(Entities, Entities)| near.contains(from) && far.contains(named(&ifc, to));
                assert!(ends.iter().any(is_between), "{schema}: {relation:?} from {from} to #{to}");
            }
        }
    }
}

#[test]
fn some_pairs_are_impossible() {
    for schema in SCHEMAS {
        let ifc = model(schema, &format!("{HOUSE}#40=IFCMATERIAL('Brick');"));
        for (from, relation, to) in
            [(6, Host, 8), (6, Type, 2), (4, Contains, 40), (4, BoundingElements, 6), (4, LocatedIn, 8), (6, Groups, 8)]
        {
            let mut ends = relation.ends(ifc.model().schema()).into_iter();
            assert!(!ends.any(|(near, far)| near.contains(named(&ifc, from)) && far.contains(named(&ifc, to))));
        }
    }
}

#[test]
fn storeys_on_one_level_have_no_order() {
    let storeys = ["0.", "3.", "6.", "6.0000000001", "$"].iter().zip(1..);
    let records: String =
        storeys.map(|(level, name)| format!("#{name}=IFCBUILDINGSTOREY(^,$,$,$,$,$,{level});")).collect();
    let ifc = model(
        "IFC4",
        &format!("{records}#6=IFCBUILDINGSTOREY(^,$,$,$,$,$,1.);#7=IFCBUILDING(^);#8=IFCRELAGGREGATES(^,#7,(#6));"),
    );
    let undecided =
        |relation: Relation| (1..=6).filter(|it| relation.is_undecided(&ifc, named(&ifc, *it))).collect::<Vec<_>>();
    assert_eq!(undecided(NextStorey), [2, 3, 4, 5]);
    assert_eq!(undecided(PreviousStorey), [3, 4, 5]);
    let next = |from| related(&ifc, NextStorey, named(&ifc, from), &entities(&ifc, "IfcRoot"));
    assert_eq!([next(1), next(2), next(6)], [vec![2], vec![], vec![]]);
}

/// Random links between any things, so with cycles, shared parts and wrongly typed references.
fn tangle(mut seed: u64) -> Ifc {
    let mut random = |below: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) % below
    };
    let mut records = String::new();
    for name in 1..=12 {
        let entity = ["WALL", "SPACE", "BUILDINGSTOREY", "GROUP", "DISTRIBUTIONPORT"][random(5) as usize];
        write!(records, "#{name}=IFC{entity}(^);").unwrap();
    }
    for name in 20..30 + random(40) {
        let (a, b) = (1 + random(12), 1 + random(12));
        let link = match random(9) {
            0 | 1 => format!("AGGREGATES(^,#{a},(#{b}))"),
            2 => format!("NESTS(^,#{a},(#{b}))"),
            3 | 4 => format!("ASSIGNSTOGROUP(^,(#{a}),$,#{b})"),
            5 => format!("CONTAINEDINSPATIALSTRUCTURE(^,(#{a}),#{b})"),
            6 => format!("VOIDSELEMENT(^,#{a},#{b})"),
            7 => format!("FILLSELEMENT(^,#{a},#{b})"),
            _ => format!("CONNECTSPORTS(^,#{a},#{b},$)"),
        };
        write!(records, "#{name}=IFCREL{link};").unwrap();
    }
    model("IFC4", &records)
}

#[test]
fn on_any_links_things_count_once_and_the_inverse_leads_back() {
    for seed in 0..60 {
        let ifc = tangle(seed);
        let (all, walls) = (entities(&ifc, "IfcRoot"), entities(&ifc, "IfcWall"));
        for (relation, from) in ALL.into_iter().flat_map(|it| (1..=12).map(move |from| (it, from))) {
            let (case, from) = (format!("seed {seed}: {relation:?} of #{from}"), named(&ifc, from));
            let [mut found, mut found_walls] = [&all, &walls].map(|wanted| related(&ifc, relation, from, wanted));
            if relation == LocatedIn {
                let nearest = data::container(&ifc, from, walls.ranges()[0]).map(|wall| wall.name());
                assert_eq!(found_walls.first().copied(), nearest, "{case}");
            }
            assert_eq!(relation.count(&ifc, from, &all), found.len(), "{case}");
            assert_eq!(relation.count(&ifc, from, &walls), found_walls.len(), "{case}");
            found.sort_unstable();
            assert!(found.is_sorted_by(|a, b| a < b) && !found.contains(&from.name()), "{case}");
            for to in &found {
                assert!(related(&ifc, relation.inverse(), named(&ifc, *to), &all).contains(&from.name()), "{case}");
            }
            found.retain(|to| walls.contains(named(&ifc, *to)));
            found_walls.sort_unstable();
            assert_eq!(found_walls, found, "{case}");
        }
    }
}

/// Were each root to walk its own way, this would take billions of steps.
#[test]
fn deep_and_wide_hierarchies_are_counted_from_every_root() {
    const SIZE: usize = 40_000;
    let mut records = "#1=IFCBUILDING(^);".to_owned();
    for name in 2..=SIZE {
        write!(records, "#{name}=IFCELEMENTASSEMBLY(^);#{}=IFCRELAGGREGATES(^,#{},(#{name}));", SIZE + name, name - 1)
            .unwrap();
    }
    let all: Vec<_> = (2..=SIZE).map(|name| format!("#{name}")).collect();
    write!(records, "#900000=IFCWALLTYPE(^);#900001=IFCRELDEFINESBYTYPE(^,({}),#900000);", all.join(",")).unwrap();
    let ifc = model("IFC4", &records);
    let (elements, buildings) = (entities(&ifc, "IfcElement"), entities(&ifc, "IfcBuilding"));
    for name in 2..=SIZE {
        let from = named(&ifc, name as u64);
        let counts = [Contains, ConsistsOf, LocatedIn, PartOf].map(|relation| relation.count(&ifc, from, &elements));
        assert_eq!(counts, [SIZE - name, SIZE - name, name - 2, name - 2]);
        assert_eq!(related(&ifc, PartOf, from, &buildings), [1]);
        assert_eq!(Occurrences.count(&ifc, named(&ifc, 900_000), &elements), SIZE - 1);
    }
}
