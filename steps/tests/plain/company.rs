//! Rules across models that differ in schema, unit and map conversion, and against a previous delivery.

use ifcrules_ifc::Ifc;
use ifcrules_report::{RuleReport, Status};

use crate::support::{self, Rules};

fn project(prefix: &str) -> String {
    format!(
        "#1=IFCPROJECT('p{prefix}',$,'Project {prefix}',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));
         #3=IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.);"
    )
}

fn on_map(east: f64, scale: f64) -> String {
    format!("#4=IFCMAPCONVERSION($,#5,{east:?},2000.,0.,1.,0.,{scale:?});#5=IFCPROJECTEDCRS('EPSG:25832');")
}

/// Takes the five numbers from `id` on.
fn block(id: u32, entity: &str, name: &str, corner: [f64; 3], size: [f64; 3]) -> String {
    let ([x, y, z], [a, b, c], [shape, body, item, point]) = (corner, size, [id + 1, id + 2, id + 3, id + 4]);
    format!(
        "#{id}={entity}('{name}',$,'{name}',$,$,$,#{shape});#{shape}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{body}));
         #{body}=IFCSHAPEREPRESENTATION($,'Body','BoundingBox',(#{item}));
         #{item}=IFCBOUNDINGBOX(#{point},{a:?},{b:?},{c:?});#{point}=IFCCARTESIANPOINT(({x:?},{y:?},{z:?}));"
    )
}

/// The same, with the direction of its x axis.
fn storey(id: u32, global_id: &str, name: &str, [x, y, z]: [f64; 3], axis: &str) -> String {
    let [placement, axes, point, direction] = [id + 1, id + 2, id + 3, id + 4];
    format!(
        "#{id}=IFCBUILDINGSTOREY('{global_id}',$,'{name}',$,$,#{placement},$,$,$,{z:?});
         #{placement}=IFCLOCALPLACEMENT($,#{axes});#{axes}=IFCAXIS2PLACEMENT3D(#{point},$,#{direction});
         #{point}=IFCCARTESIANPOINT(({x:?},{y:?},{z:?}));#{direction}=IFCDIRECTION(({axis},0.));"
    )
}

fn model(name: &str, schema: &str, records: &[String]) -> Ifc {
    support::open(&support::file(schema, &records.concat()), &format!("week1_{name}.ifc")).called(Some(name))
}

fn architecture() -> Ifc {
    let records = [
        project("$"),
        on_map(1000.0, 1.0),
        storey(10, "ground", "Ground", [0.0; 3], "1.,0."),
        storey(15, "roof", "Roof", [0.0, 0.0, 3.0], "1.,0."),
        block(20, "IFCSPACE", "Office", [0.0; 3], [4.0, 4.0, 3.0]),
        block(30, "IFCCOLUMN", "Shared", [3.7, 3.7, 0.0], [0.3, 0.3, 3.0]),
    ];
    model("ARC", "IFC4", &records)
}

/// Its origin is 10 m east of the architect's, and its x axis points north.
fn structure() -> Ifc {
    let map = "#4=IFCPROPERTYSET('m',$,'ePSet_MapConversion',$,(#5,#6,#7,#8));
        #5=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(1010.),$);
        #6=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(2000.),$);
        #7=IFCPROPERTYSINGLEVALUE('XAxisAbscissa',$,IFCREAL(0.),$);#8=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,IFCREAL(1.),$);";
    let records = [
        project(".MILLI."),
        map.to_owned(),
        storey(10, "other", "Ground", [0.0, 10_000.0, 0.0], "0.,-1."),
        storey(15, "roof", "Top", [0.0, 10_000.0, 3050.0], "0.,-1."),
        block(20, "IFCBEAM", "Beam", [1000.0, 6000.0, 2500.0], [200.0, 4000.0, 300.0]),
        block(30, "IFCCOLUMN", "Shared", [3700.0, 6000.0, 0.0], [300.0, 300.0, 3000.0]),
        block(40, "IFCFLOWSEGMENT", "Drain", [0.0, 0.0, 0.0], [100.0; 3]),
        "#45=IFCPIPESEGMENTTYPE('t',$,'Pipe');#46=IFCRELDEFINESBYTYPE('r',$,$,$,(#40),#45);".to_owned(),
    ];
    model("STR", "IFC2X3", &records)
}

/// Its origin is 100 m west of the architect's.
fn services() -> Ifc {
    let records = [
        project(".MILLI."),
        on_map(900.0, 0.001),
        storey(10, "ground", "Ground", [100_000.0, 0.0, 0.0], "1.,0."),
        block(20, "IFCDUCTSEGMENT", "Duct", [102_000.0, 500.0, 2400.0], [300.0, 3000.0, 200.0]),
        block(30, "IFCAIRTERMINAL", "Office", [101_000.0, 3000.0, 2700.0], [300.0; 3]),
        block(40, "IFCAIRTERMINAL", "Stray", [1000.0, 3000.0, 2700.0], [300.0; 3]),
        "#50=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#20,#30),#10);".to_owned(),
    ];
    model("MEP", "IFC4X3_ADD2", &records)
}

#[track_caller]
fn checked(ifc: &Ifc, rule: &str) -> RuleReport {
    let rules = Rules::new(rule);
    assert_eq!(rules.set.diagnostics(), [], "{rule}");
    rules.check(ifc)
}

fn beside_the_others(name: &str) -> Ifc {
    let all = [architecture(), structure(), services()];
    let own = all.iter().find(|ifc| ifc.name() == name).unwrap();
    own.beside(all.iter().filter(|ifc| ifc.name() != name), None)
}

#[track_caller]
fn assert_messages(ifc: &Ifc, rule: &str, expected: &[&str]) {
    let report = checked(ifc, rule);
    let messages: Vec<&str> = report.findings.iter().map(|finding| &*finding.message).collect();
    assert_eq!(messages, expected, "{rule}");
    assert_eq!(report.status, if expected.is_empty() { Status::Passed } else { Status::Failed }, "{rule}");
}

#[test]
fn bodies_meet_through_the_map_conversions() {
    let report = checked(&beside_the_others("MEP"), "Given a duct\nThen it must not intersect a beam in another model");
    let [finding] = &report.findings[..] else { panic!("{report:#?}") };
    assert_eq!(&*finding.message, r#"Duct segment "Duct" intersects beam "Beam" in STR by 100 mm"#);
    assert_eq!((finding.related[0].instance, finding.related[0].model.as_deref()), (20, Some("STR")));
    assert_messages(
        &beside_the_others("STR"),
        "Given a beam\nThen it must not intersect a duct whose name is 'Duct' in the model '*_MEP.ifc'",
        &[r#"Beam "Beam" intersects duct segment "Duct" in MEP by 100 mm"#],
    );
}

#[test]
fn every_relation_of_bodies_looks_at_other_models() {
    let services = beside_the_others("MEP");
    for (then, blamed) in [
        ("it must be inside a space in the model 'ARC'", &[40][..]),
        ("it must be wholly inside a space in any model", &[40]),
        (
            "it must be inside a space in another model whose name is the same as the name of the selected element",
            &[20, 40],
        ),
        ("it must be within 1.9 m of a beam in another model", &[40]),
        ("it must be at least 1.9 m from a beam in another model", &[20, 30]),
        ("it must not touch a pipe in another model", &[]),
        ("the distance to a pipe in the model 'STR' must be less than 20 m", &[40]),
        ("it must not be below a beam in another model", &[20]),
        ("it must not intersect a beam", &[]),
        ("it must be located in a space in the model 'ARC' that is named 'Office'", &[40]),
    ] {
        assert_eq!(support::blamed(&checked(&services, &format!("Given an element\nThen {then}"))), blamed, "{then}");
    }
}

#[test]
fn the_words_about_room_and_duplicates_take_other_models() {
    let architecture = beside_the_others("ARC");
    for (rule, blamed) in [
        ("Given a column\nThen it must not be a duplicate", &[][..]),
        ("Given a column\nThen it must not be a duplicate in another model", &[30]),
        ("Given a space\nThen it must contain exactly 1 air terminal in another model", &[]),
        ("Given a space\nThen it must contain a pipe in another model", &[20]),
        ("Given a space\nThen a circle of 3900 mm must fit in it, in any model", &[]),
    ] {
        assert_eq!(support::blamed(&checked(&architecture, rule)), blamed, "{rule}");
    }
    let (services, rule) =
        (beside_the_others("MEP"), "Given an air terminal\nThen there must be 2 m of free space behind it");
    assert_eq!(checked(&services, rule).status, Status::Passed);
    assert_eq!(support::blamed(&checked(&services, &format!("{rule}, in any model"))), [30]);
}

#[test]
fn a_stated_relation_goes_by_counterparts() {
    let services = beside_the_others("MEP");
    let rule = "Given an element\nThen it must be on a storey in the model 'STR' whose elevation is 0 m";
    assert_eq!(support::blamed(&checked(&services, rule)), [40]);
    let rule = "Given an element\nThen its storey must be one of all storeys in the model 'STR'";
    assert_eq!(support::blamed(&checked(&services, rule)), [40]);
    let rule = "Given a duct\nThen it must be on the same storey as its previous version";
    assert_messages(&services.beside([], Some(&self::services())), rule, &[]);
    let rule = "Given a storey\nThen it must contain exactly 2 elements in another model";
    assert_eq!(support::blamed(&checked(&beside_the_others("ARC"), rule)), [15]);
}

#[test]
fn a_given_can_name_the_model_that_it_selects_in() {
    let rule = "Given a column in the model 'STR'\nThen it must have a tag";
    assert_eq!(checked(&structure(), rule).status, Status::Failed);
    assert_eq!(checked(&beside_the_others("ARC"), rule).status, Status::NotApplicable);
}

#[test]
fn without_a_map_conversion_in_both_the_coordinates_are_the_same() {
    let plain = model("X", "IFC4", &[project("$"), block(20, "IFCWALL", "Wall", [102.0, 1.0, 0.0], [1.0, 0.2, 3.0])]);
    let rule = "Given a wall\nThen it must intersect a duct in another model";
    assert_messages(&plain.beside([&services()], None), rule, &[]);
}

#[test]
fn values_are_compared_with_the_counterparts_in_their_units() {
    let architecture = beside_the_others("ARC");
    assert_messages(
        &architecture,
        "Given a storey\nThen its elevation must be the same in all models",
        &["The elevation of storey \"Roof\" is 3 m, but must be the same as the elevation of storey \
             \"Top\" in STR, which is 3050 mm"],
    );
    assert_messages(
        &architecture,
        "Given a storey\nThen its placement must be the same in all models",
        &["The placement of storey \"Roof\" is at (0, 0, 3) m, but must be the same as the placement \
             of storey \"Top\" in STR, which is at (0, 0, 3.05) m"],
    );
    assert_eq!(checked(&architecture, "Then the length unit must be the same in all models").status, Status::Failed);
    for both in ["its name and its elevation", "its name and elevation"] {
        let report = checked(&architecture, &format!("Given a storey\nThen {both} must be the same in all models"));
        assert_eq!((support::blamed(&report), report.findings.len()), (vec![15], 2), "{both}");
    }
    assert_messages(&architecture, "Given a storey\nThen its description must be the same in all models", &[]);
    assert_messages(
        &architecture,
        "Given a project\nThen its name must be the same in all models",
        &["The name of project \"Project $\" is 'Project $', but must be the same as the name of \
             project \"Project .MILLI.\" in STR, which is 'Project .MILLI.'"],
    );
}

#[test]
fn uniqueness_is_among_what_the_givens_select_in_each_model() {
    let architecture = beside_the_others("ARC");
    assert_messages(
        &architecture,
        "Given an element\nThen its GlobalId must be unique in all models",
        &["The global id of column \"Shared\" is 'Shared', as on column \"Shared\" (Shared) in STR, \
             but must be unique in all models"],
    );
    assert_messages(&architecture, "Given a space\nThen its name must be unique in all models", &[]);
    let tall = "Given a storey\nAnd its elevation is less than 3010 mm\nThen its GlobalId must be unique in all models";
    assert_eq!(support::blamed(&checked(&architecture, tall)), [10]);
}

#[test]
fn things_of_other_models_are_counted_and_compared() {
    let services = beside_the_others("MEP");
    assert_messages(&services, "Then there must be exactly 2 columns in another model", &[]);
    assert_messages(&services, "Then there must be a storey in the model 'STR' whose elevation is 3.05 m", &[]);
    assert_messages(
        &services,
        "Then there must be no pipe in any model",
        &[r#"There must be none of the pipe segments in any model, but there is flow segment "Drain" in STR"#],
    );
    let named = "Given an air terminal\nThen there must be a space in the model 'ARC' whose name is the same as the \
                 name of the selected element";
    assert_messages(
        &services,
        named,
        &["For air terminal \"Stray\", there is none of the spaces in the model 'ARC' whose name \
             is the same as the name of the selected element"],
    );
    assert_messages(
        &beside_the_others("ARC"),
        "Given a storey\nThen it must exist in all models",
        &[r#"Storey "Roof" does not exist in all models: it is not in MEP"#],
    );
    assert_messages(&beside_the_others("ARC"), "Given a storey\nThen it must exist in the model 'STR'", &[]);
}

#[test]
fn a_rule_does_not_apply_without_the_model_that_it_looks_at() {
    for (ifc, place) in [(services(), "another model"), (beside_the_others("MEP"), "the model 'STRUCT'")] {
        let report = checked(&ifc, &format!("Given a duct\nThen it must not intersect a beam in {place}"));
        assert_eq!(report.status, Status::NotApplicable);
        assert!(report.message.unwrap().contains("looks at"));
    }
}

#[test]
fn what_cannot_cross_models_is_refused() {
    for then in [
        "it must be a wall in another model",
        "the distance to a wall in another model must be the same in all models",
        "it must touch a wall in another model that touches a slab in another model",
        "the name of its previous version must be the same in all models",
    ] {
        assert_ne!(support::lint(&format!("Given a door\nThen {then}")), [], "{then}");
    }
}

#[test]
fn an_element_is_set_against_its_previous_version() {
    let door = |id, name: &str, width: f64| format!("#{id}=IFCDOOR('{name}',$,'{name}',$,$,$,$,$,$,{width:?});");
    let before = [
        project(".MILLI."),
        door(10, "Kept", 900.0),
        door(11, "Shrunk", 762.0),
        block(20, "IFCCOLUMN", "Shifted", [0.0; 3], [300.0; 3]),
        block(30, "IFCCOLUMN", "Grown", [0.0; 3], [300.0; 3]),
    ];
    let now = [
        project("$"),
        door(11, "Kept", 0.9),
        door(12, "Shrunk", 0.5),
        door(13, "Added", 0.9),
        block(20, "IFCCOLUMN", "Shifted", [0.25, 0.0, 0.0], [0.3; 3]),
        block(30, "IFCCOLUMN", "Grown", [0.0; 3], [0.3, 0.3, 3.0]),
    ];
    let ifc = model("ARC", "IFC4", &now).beside([], Some(&model("ARC", "IFC2X3", &before)));
    assert_messages(
        &ifc,
        "Given an element\nThen it must not be new",
        &[r#"Door "Added" is new: the previous delivery does not have its GlobalId"#],
    );
    assert_messages(
        &ifc,
        "Given an element\nThen it must not have moved",
        &[r#"Column "Shifted" has moved by 250 mm"#],
    );
    assert_messages(
        &ifc,
        "Given an element\nThen it must not have changed",
        &[
            r#"Door "Shrunk" has changed: its OverallWidth differs"#,
            r#"Column "Shifted" has changed: its place differs"#,
            r#"Column "Grown" has changed: its body differs"#,
        ],
    );
    assert_eq!(support::blamed(&checked(&ifc, "Given a door\nThen its overall width must not have changed")), [12]);
    let wide = "Given a door that is not new\nThen its overall width must be at least the overall width of its previous version";
    assert_messages(
        &ifc,
        wide,
        &["The overall width of door \"Shrunk\" is 0.5 m, but must be at least the overall width \
             of door \"Shrunk\" in the previous delivery (762 mm)"],
    );
    assert_messages(
        &ifc,
        "Given an element that has changed\nThen its previous version must be a column",
        &[r#"Door "Shrunk" in the previous delivery is not an IfcColumn"#],
    );
    assert_messages(
        &ifc,
        "Given a column\nThen it must not intersect its previous version by more than 100 mm",
        &[r#"Column "Grown" intersects column "Grown" in the previous delivery by 300 mm"#],
    );
    assert_messages(
        &ifc,
        "Given a door\nAnd it has a previous version\nThen its previous version must have a name",
        &[],
    );
}

#[test]
fn a_placement_that_cannot_be_read_does_not_pass_as_unmoved() {
    let in_a_circle = "#10=IFCCOLUMN('C',$,'C',$,$,#11);#11=IFCLOCALPLACEMENT(#11,$);".to_owned();
    let [now, before] = [(); 2].map(|()| model("STR", "IFC4", std::slice::from_ref(&in_a_circle)));
    assert_messages(
        &now.beside([], Some(&before)),
        "Given a column\nThen it must not have moved",
        &[r#"Column "C" has moved or has a placement that cannot be read"#],
    );
}
