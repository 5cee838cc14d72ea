use std::fmt::Write;

use ifcrules_mesh::build::guarded;

use crate::text::{
    Element, SETTINGS, Z, at, block, boolean, brep, cube, cube_faces, polygon, polyline, prism, rectangle,
};
use crate::{assert_file_unbuilt, assert_unbuilt};

fn with_records(items: &str, records: String) -> Element {
    Element { records, ..items.into() }
}

/// `#10` is the origin and `#11` its axes, `#12` changes nothing and `#13` is a cube.
const COMMON: &str = "#10=IFCCARTESIANPOINT((0.,0.,0.));#11=IFCAXIS2PLACEMENT3D(#10,$,$);\
    #12=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#10,$,$);#13=IFCBLOCK(#11,1.,1.,1.);";

/// Each level has ten names, and makes the item `{this}` from `{inner}`.
fn nested(levels: usize, innermost: &str, level: impl Fn(usize, usize) -> String) -> Element {
    let mut records = format!("{COMMON}#100={innermost};");
    for inner in (100..).step_by(10).take(levels) {
        write!(records, "{}", level(inner + 10, inner)).unwrap();
    }
    with_records(&format!("#{}", 100 + 10 * levels), records)
}

#[test]
fn an_open_operand() {
    let open = brep(&cube_faces()[1..]);
    assert_unbuilt(boolean("DIFFERENCE", &open, &block([0.5; 3], [1.0; 3])), "not closed");
    assert_unbuilt(Element { openings: vec![open], ..block([0.5; 3], [1.0; 3]).into() }, "not closed");
}

#[test]
fn nothing_left() {
    assert_unbuilt(boolean("DIFFERENCE", &cube(), &cube()), "leaves nothing");
    assert_unbuilt(boolean("INTERSECTION", &cube(), &block([2.0; 3], [1.0; 3])), "leaves nothing");
    assert_unbuilt(Element { openings: vec![cube()], ..cube().into() }, "cut away entirely");
}

#[test]
fn degenerate_solids() {
    let outline = |points: &[[f64; 2]]| prism(&format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{})", polygon(points)));
    assert_unbuilt(outline(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]), "no area");
    assert_unbuilt(outline(&[[0.0, 0.0], [3.0, 2.0], [3.0, 0.0], [0.0, 1.0]]), "crosses itself");
    assert_unbuilt(prism(&rectangle(0.0, 1.0)), "XDim");
    assert_unbuilt(prism(&rectangle(1.0, -1.0)), "YDim");
    let square = rectangle(1.0, 1.0);
    assert_unbuilt(format!("IFCEXTRUDEDAREASOLID({square},$,{Z},0m)"), "no volume");
    assert_unbuilt(format!("IFCEXTRUDEDAREASOLID({square},$,IFCDIRECTION((1.,0.,0.)),1m)"), "no volume");
    assert_unbuilt(format!("IFCEXTRUDEDAREASOLID({square},$,IFCDIRECTION((0.,0.,0.)),1m)"), "ExtrudedDirection");
    let disk = |points: &[[f64; 3]]| format!("IFCSWEPTDISKSOLID({},0.1m,$,$,$)", polyline(points));
    assert_unbuilt(disk(&[[0.0; 3], [0.0; 3]]), "IfcSweptDiskSolid");
    assert_unbuilt(disk(&[[0.0; 3], [1.0; 3], [0.5; 3]]), "turns back");
    assert_unbuilt(brep(&[vec![[0.0; 3], [1.0; 3], [2.0; 3]]]), "no face with an area");
}

#[test]
fn impossible_profiles() {
    let profiles = [
        "IFCISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,3m,0.2m,$,$,$)",
        "IFCISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,0.1m,2.5m,$,$,$)",
        "IFCISHAPEPROFILEDEF(.AREA.,$,$,2m,4m,0.1m,0.2m,1.5m,$,$)",
        "IFCLSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,5m,$,$,$)",
        "IFCCSHAPEPROFILEDEF(.AREA.,$,$,4m,2m,0.1m,3m,$)",
        "IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,1m,2m)",
        "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,2m,3m,1.2m,$,$)",
        "IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,2m,3m,1.2m)",
    ];
    for profile in profiles {
        assert_unbuilt(prism(profile), "do not fit together");
    }
}

#[test]
fn a_thousand_nested_booleans() {
    let first = |this, inner| format!("#{this}=IFCBOOLEANRESULT(.DIFFERENCE.,#{inner},#13);");
    assert_unbuilt(nested(1000, "IFCBLOCK(#11,2.,2.,2.)", first), "more than 500 booleans");
    let second = |this, inner| format!("#{this}=IFCBOOLEANRESULT(.UNION.,#13,#{inner});");
    assert_unbuilt(nested(1000, "IFCBLOCK(#11,2.,2.,2.)", second), "more than 32 levels");
}

#[test]
fn cycles() {
    let cycles = [
        "#20=IFCBOOLEANRESULT(.UNION.,#20,#13);",
        "#20=IFCBOOLEANRESULT(.UNION.,#13,#20);",
        "#20=IFCCSGSOLID(#20);",
        "#20=IFCMAPPEDITEM(#21,#12);#21=IFCREPRESENTATIONMAP(#11,#22);#22=IFCSHAPEREPRESENTATION($,$,$,(#20,#20));",
        "#20=IFCEXTRUDEDAREASOLID(#21,$,#22,1.);#21=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#21,#21),$);\
         #22=IFCDIRECTION((0.,0.,1.));",
    ];
    for cycle in cycles {
        assert_unbuilt(with_records("#20", format!("{COMMON}{cycle}")), "contains itself");
    }
    let curve = "#20=IFCCOMPOSITECURVE((#21),.F.);#21=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#20);";
    assert_unbuilt(with_records("IFCSWEPTDISKSOLID(#20,1m,$,0.,2.)", curve.to_owned()), "no usable geometry");
}

#[test]
fn items_that_multiply() {
    let tenfold = |this: usize, inner| {
        let (map, shape, items) = (this + 1, this + 2, vec![format!("#{inner}"); 10].join(","));
        format!(
            "#{this}=IFCMAPPEDITEM(#{map},#12);#{map}=IFCREPRESENTATIONMAP(#11,#{shape});\
             #{shape}=IFCSHAPEREPRESENTATION($,$,$,({items}));"
        )
    };
    assert_unbuilt(nested(9, "IFCBLOCK(#11,2.,2.,2.)", tenfold), "more than 100000 solids");
    let twofold = |this, inner| format!("#{this}=IFCBOOLEANRESULT(.UNION.,#{inner},#{inner});");
    assert_unbuilt(nested(30, "IFCBLOCK(#11,2.,2.,2.)", twofold), "more than 100000 solids");
}

#[test]
fn huge_numbers() {
    assert_unbuilt(block([1e300, 0.0, 0.0], [1.0; 3]), "million kilometres");
    assert_unbuilt(block([0.0; 3], [1e200; 3]), "million kilometres");
    assert_unbuilt(format!("IFCBLOCK({},1.E999,1m,1m)", at([0.0; 3])), "XLength");
    let (outer, hole) =
        (polygon(&[[0.0, 0.0], [0.0, 3.0], [-1e300, 0.0]]), polygon(&[[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]]));
    assert_unbuilt(prism(&format!("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},({hole}))")), "million kilometres");
    assert_unbuilt(prism(&rectangle(1e200, 1e200)), "no area");
    assert_unbuilt(format!("IFCSPHERE({},1e8m)", at([0.0; 3])), "too intricate");
    assert_unbuilt(boolean("DIFFERENCE", &cube(), &block([0.5; 3], [1e300; 3])), "million kilometres");
}

#[test]
fn a_lost_instance_is_not_taken_for_a_default() {
    let lost_axis = "IFCBLOCK(IFCAXIS2PLACEMENT3D(IFCCARTESIANPOINT((0m,0m,0m)),#99,$),1m,1m,1m)";
    assert_unbuilt(lost_axis, "is missing");
    assert_unbuilt(format!("{},#99", cube()), "no usable items");
    let file = Element::from(cube()).file(&SETTINGS[0]);
    for (entity, words) in [("IFCLOCALPLACEMENT", "is missing"), ("IFCSHAPEREPRESENTATION", "Representations")] {
        let lines: Vec<_> = file.lines().filter(|line| !line.contains(entity)).collect();
        assert_file_unbuilt(&lines.join("\n"), words);
    }
}

#[test]
fn a_panic_is_caught_without_a_word() {
    const CHILD: &str = "BODIES_TEST_PANICS";
    if std::env::var_os(CHILD).is_some() {
        assert_eq!(guarded(|| panic!("within")), None::<()>);
        panic!("outside");
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.args(["a_panic_is_caught", "--nocapture"]).env(CHILD, "1");
    let said = String::from_utf8(child.output().unwrap().stderr).unwrap();
    assert!(said.contains("outside") && !said.contains("within"), "{said}");
}
