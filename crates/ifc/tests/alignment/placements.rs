use std::fmt::Write;

use ifcrules_ifc::placement::{self, Linear};
use nalgebra::{Point3, Vector3};

use crate::{assert_near, model, named};

/// `#80` stands at (100, 0, 3) and is turned left by a right angle.
const TURNED: &str = "#80=IFCLOCALPLACEMENT($,#81);#81=IFCAXIS2PLACEMENT3D(#82,$,#83);
    #82=IFCCARTESIANPOINT((100.,0.,3.));#83=IFCDIRECTION((0.,2.,0.));";

/// Where the placement `#1` puts the point one unit along its x axis.
fn ahead(records: &str) -> Option<Point3<f64>> {
    let ifc = model(&format!("{TURNED}{records}"));
    Some(placement::world(&ifc, named(&ifc, 1))? * Point3::new(1.0, 0.0, 0.0))
}

#[test]
fn axes_are_squared_and_completed_as_the_schema_says() {
    let x_axis = |directions: &str| {
        let ifc = model(&format!("#1=IFCAXIS2PLACEMENT3D(#90,{directions});#2=IFCDIRECTION((3.,0.,4.));"));
        placement::axes(named(&ifc, 1)).map(|axes| axes * Vector3::x())
    };
    assert_near(x_axis("$,#2").unwrap(), [1.0, 0.0, 0.0]);
    assert_near(x_axis("#2,$").unwrap(), [0.8, 0.0, -0.6]);
    assert_near(x_axis("#94,$").unwrap(), [0.0, 1.0, 0.0]);
    assert_eq!(x_axis("#2,#2"), None);
}

#[test]
fn an_operator_mirrors_only_by_its_second_axis() {
    let image = |record: &str| {
        let ifc = model(&format!("#1=IFCCARTESIANTRANSFORMATIONOPERATOR{record};#2=IFCDIRECTION((-1.,0.));"));
        placement::operator(named(&ifc, 1)).unwrap().transform_point(&Point3::new(1.0, 2.0, 3.0))
    };
    assert_near(image("2D(#2,$,#90,2.)"), [-2.0, -4.0, 3.0]);
    assert_near(image("2D(#2,#95,#90,$)"), [-1.0, 2.0, 3.0]);
    assert_near(image("2DNONUNIFORM($,#2,#90,2.,5.)"), [-10.0, 2.0, 3.0]);
    assert_near(image("3DNONUNIFORM(#95,#94,#90,2.,$,$,10.)"), [4.0, 2.0, 30.0]);
}

#[test]
fn a_long_chain_of_placements_needs_no_stack() {
    let mut records =
        "#1=IFCLOCALPLACEMENT(#100,#91);#2=IFCAXIS2PLACEMENT2D(#3,$);#3=IFCCARTESIANPOINT((1.,0.));".to_owned();
    for name in 100..20_100 {
        write!(records, "#{name}=IFCLOCALPLACEMENT(#{},#2);", name + 1).unwrap();
    }
    assert_near(ahead(&records).unwrap(), [20_001.0, 0.0, 0.0]);
}

#[test]
fn a_placement_on_or_behind_a_cycle_is_nowhere() {
    assert_eq!(ahead("#1=IFCLOCALPLACEMENT(#1,#91);"), None);
    let behind = "#1=IFCLOCALPLACEMENT(#2,#91);#2=IFCLOCALPLACEMENT(#3,#91);#3=IFCLOCALPLACEMENT(#4,#91);
        #4=IFCLOCALPLACEMENT(#5,#91);#5=IFCLOCALPLACEMENT(#3,#91);";
    assert_eq!(ahead(behind), None);
}

#[test]
fn a_linear_placement_is_turned_by_what_it_is_relative_to() {
    let linear = "#1=IFCLINEARPLACEMENT(#80,#2,$);#2=IFCAXIS2PLACEMENTLINEAR(#3,$,#95);
        #3=IFCPOINTBYDISTANCEEXPRESSION(IFCPARAMETERVALUE(15.),2.,4.,0.5,#92);";
    assert_near(ahead(linear).unwrap(), [97.0, 30.5, 7.0]);
}

#[test]
fn the_directions_of_a_linear_placement_may_be_read_along_the_curve_or_in_space() {
    let ifc = model(
        "#1=IFCLINEARPLACEMENT($,#2,$);#2=IFCAXIS2PLACEMENTLINEAR(#3,$,#94);
         #3=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),$,$,$,#4);#4=IFCLINE(#90,#5);#5=IFCVECTOR(#95,1.);",
    );
    let linear = Linear::read(&ifc, named(&ifc, 1)).unwrap();
    let turn = |degrees: f64| nalgebra::UnitQuaternion::from_euler_angles(0.0, 0.0, degrees.to_radians());
    assert_near([90.0, 0.0, 30.0].map(|degrees| linear.turn_to(&turn(degrees)).to_degrees()), [0.0, 0.0, 30.0]);
}

#[test]
fn a_grid_placement_lies_where_the_offset_axes_cross() {
    let grid = |reference: &str| {
        format!(
            "#1=IFCGRIDPLACEMENT($,#2,{reference});#2=IFCVIRTUALGRIDINTERSECTION((#3,#4),(1.,2.,5.));
             #3=IFCGRIDAXIS('A',#92,.T.);#4=IFCGRIDAXIS('1',#5,.F.);#5=IFCPOLYLINE((#6,#7));
             #6=IFCCARTESIANPOINT((20.,-9.));#7=IFCCARTESIANPOINT((20.,9.));
             #8=IFCGRID('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,#80,$,(#3),(#4),$,$);
             #9=IFCVIRTUALGRIDINTERSECTION((#3,#4),(5.,5.));"
        )
    };
    assert_near(ahead(&grid("$")).unwrap(), [99.0, 23.0, 8.0]);
    assert_near(ahead(&grid("#95")).unwrap(), [98.0, 22.0, 8.0]);
    assert_near(ahead(&grid("#9")).unwrap(), [98.2, 22.6, 8.0]);
}

#[test]
fn a_point_of_a_profile_is_followed_into_the_project_in_metres() {
    let ifc = model(&format!(
        "{TURNED}#1=IFCPOLYLINE((#90,#90));#2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#1);
         #3=IFCEXTRUDEDAREASOLID(#2,#81,#95,1.);#4=IFCSHAPEREPRESENTATION($,$,$,(#3));
         #5=IFCREPRESENTATIONMAP(#91,#4);#6=IFCMAPPEDITEM(#5,#8);#7=IFCMAPPEDITEM(#5,#8);
         #8=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#90,2.,$);#9=IFCSHAPEREPRESENTATION($,$,$,(#7));
         #10=IFCPRODUCTDEFINITIONSHAPE($,$,(#9));#11=IFCWALL('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,#80,#10,$,$);
         #12=IFCPROJECT('1u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,$,#13);#13=IFCUNITASSIGNMENT((#14));
         #14=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#15=IFCCOMPOSITECURVE((#15),.F.);"
    ));
    assert_near(placement::locate(&ifc, named(&ifc, 1), [10.0, 0.0, 0.0]).unwrap(), [0.08, 0.2, 0.009]);
    assert_eq!(placement::locate(&ifc, named(&ifc, 15), [0.0; 3]), None);
}
