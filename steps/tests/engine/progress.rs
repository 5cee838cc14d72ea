//! What the engine gives a comparison: counts of roots, distances from limits, and the values of unlisted findings.

use ifcrules_engine::{RunOptions, inventory};
use ifcrules_ifc::Ifc;
use ifcrules_model::Model;
use ifcrules_report::{FileReport, Gone, Previous, State};

use crate::support::{Rules, check, file};

const WIDE: &str = "Given a door\nThen its overall width must be at least 850 mm";

/// Doors with these numbers and widths in millimetres, and a wall.
fn doors(doors: &[(u32, u32)]) -> String {
    let door = |(n, width): &(u32, u32)| format!("#{n}=IFCDOOR('{n:022}',$,'D{n}',$,$,$,$,$,2100.,{width}.,$,$,$);\n");
    let doors: String = doors.iter().map(door).collect();
    doors
        + "#900=IFCPROJECT('0000000000000000000900',$,'P',$,$,$,$,$,#901);\n#901=IFCUNITASSIGNMENT((#902));\n\
           #902=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n#903=IFCWALL('0000000000000000000903',$,'W',$,$,$,$,$,$);"
}

#[test]
fn each_root_that_is_tested_counts_once() {
    let many: Vec<_> = (1..=200).map(|n| (n, if n % 10 == 0 { 762 } else { 900 })).collect();
    let cases = [
        (WIDE.to_owned(), [200, 180]),
        (format!("{WIDE}\nAnd its overall width must be at least 800 mm"), [200, 180]),
        (format!("{WIDE}\nScenario: t\nGiven an element\nThen it must have a name"), [201, 181]),
        ("Given a door whose overall width is less than 800 mm\nThen it must have a name".to_owned(), [20, 20]),
        ("Given an .IfcDoor.\nGiven its attribute .Name.\nThen the value must be 'D7'".to_owned(), [200, 1]),
        ("Given an element\nThen its name must be unique".to_owned(), [201, 201]),
        ("Given a door\nThen there must be at least 500 of them".to_owned(), [200, 0]),
        ("Then there must be at least 1 instance(s) of .IfcSlab.".to_owned(), [1, 0]),
        ("Given a slab\nThen it must have a name".to_owned(), [0, 0]),
    ];
    for (steps, counts) in cases {
        let report = check(&steps, &doors(&many));
        assert_eq!([report.checked_count, report.compliant_count], counts, "{steps}");
    }
}

#[test]
fn a_finding_knows_how_far_it_misses_its_limit_in_si() {
    for (demand, metres) in [
        ("be at least 850 mm", Some(0.088)),
        ("not be less than 85 cm", Some(0.088)),
        ("be at most 0.7 m", Some(0.062)),
        ("be between 800 mm and 900 mm", Some(0.038)),
        ("be within 10 mm of 900 mm", Some(0.128)),
        ("be more than 762 mm", Some(0.0)),
    ] {
        let report = check(&format!("Given a door\nThen its overall width must {demand}"), &doors(&[(1, 762)]));
        let micrometres = |metres: f32| (metres * 1e6).round();
        assert_eq!(report.findings[0].off_by.map(micrometres), metres.map(micrometres), "{demand}");
    }
}

#[test]
fn findings_that_are_not_listed_are_compared_too() {
    let rules = Rules::new(WIDE);
    let checked = |widths: &[(u32, u32)], previous: &Previous, limit| {
        let ifc = Ifc::new(Model::from_bytes(file("IFC4", &doors(widths)).into_bytes()).unwrap());
        let options = RunOptions { compares: true, ..RunOptions::default() };
        let (rules, particulars) = rules.set.count(&ifc, &options);
        let mut file = FileReport { rules, inventory: Some(inventory(&ifc)), ..FileReport::default() };
        file.compare_with(previous, limit);
        file.summarise(limit);
        particulars.add_to(&mut file.rules);
        file
    };
    let first = checked(&[(1, 700), (2, 762), (3, 710), (4, 720)], &Previous::default(), 1);
    let second = checked(&[(1, 700), (2, 500), (3, 900), (5, 600)], &Previous::of(first), 0);
    assert_eq!(second.progress.unwrap().describe(), "1 new, 2 open, 1 fixed, 1 removed; 1 element was removed");
    let rule = &second.rules[0];
    let states: Vec<_> = rule.findings.iter().map(|it| (it.state.unwrap(), it.earlier_observed.as_deref())).collect();
    assert_eq!(states, [(State::New, None), (State::Open, None), (State::Open, Some("762 mm"))]);
    let [Gone::Finding(fixed)] = &rule.fixed[..] else { panic!("one is fixed") };
    assert_eq!((fixed.observed.as_deref(), fixed.step_line), (Some("710 mm"), 4));
}
