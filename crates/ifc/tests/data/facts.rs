use ifcrules_ifc::data::{self, Dimension, Names, Unit};

use crate::{SCHEMAS, model, named};

#[test]
fn every_material_counts_and_each_layer_once() {
    for schema in SCHEMAS {
        let ifc = model(
            schema,
            "#1=IFCWALL(^);#2=IFCWALLTYPE(^);#3=IFCRELDEFINESBYTYPE(^,(#1),#2);#4=IFCMATERIAL('A');#5=IFCMATERIAL('B');
             #6=IFCMATERIALLAYER(#4,1.);#7=IFCMATERIALLAYER($,2.);#8=IFCMATERIALLAYERSET((#6,#7));
             #9=IFCMATERIALLAYERSETUSAGE(#8);#10=IFCRELASSOCIATESMATERIAL(^,(#1),#4);
             #11=IFCRELASSOCIATESMATERIAL(^,(#1),#5);#12=IFCRELASSOCIATESMATERIAL(^,(#2),#8);
             #13=IFCRELASSOCIATESMATERIAL(^,(#2),#9);",
        );
        let (mut materials, mut layers) = (Vec::new(), Vec::new());
        data::each_material(&ifc, named(&ifc, 1), &mut |material| materials.push(material.name()));
        data::each_layer(&ifc, named(&ifc, 1), &mut |layer| layers.push(layer.name()));
        assert_eq!([materials, layers], [[4, 5], [6, 7]]);
    }
}

#[test]
fn own_classifications_win_system_by_system() {
    for schema in SCHEMAS {
        let ifc = model(
            schema,
            "#1=IFCWALL(^);#2=IFCWALLTYPE(^);#3=IFCRELDEFINESBYTYPE(^,(#1),#2);
             #4=IFCCLASSIFICATION($,$,$,'Uniclass 2015');#5=IFCCLASSIFICATION($,$,$,'NL-SfB');
             #6=IFCCLASSIFICATIONREFERENCE($,'own',$,#4);#7=IFCCLASSIFICATIONREFERENCE($,'hidden',$,#4);
             #8=IFCCLASSIFICATIONREFERENCE($,'21',$,#5);#9=IFCRELASSOCIATESCLASSIFICATION(^,(#1),#6);
             #10=IFCRELASSOCIATESCLASSIFICATION(^,(#2),#7);#11=IFCRELASSOCIATESCLASSIFICATION(^,(#2),#8);",
        );
        let wall = named(&ifc, 1);
        assert!(data::classifications(&ifc, wall).filter_map(|it| it.code).eq(["own", "21"]));
        assert!(data::classifications_in(&ifc, wall, "Uniclass*").filter_map(|it| it.code).eq(["own"]));
        assert!(Names::of(&ifc).has_classification("*SfB") && !Names::of(&ifc).has_classification("Uniclass"));
    }
}

#[test]
fn the_model_states_its_coordinate_system_and_currency() {
    let project = "#1=IFCPROJECT(^,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));";
    let old = "#3=IFCMONETARYUNIT(.EUR.);#4=IFCPROPERTYSET(~,'ePset_ProjectedCRS',$,(#5));
        #5=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:28992'),$);";
    for (schema, records) in [("IFC2X3", old), ("IFC4", "#3=IFCMONETARYUNIT('EUR');#4=IFCPROJECTEDCRS('EPSG:28992');")]
    {
        let ifc = model(schema, &format!("{project}{records}"));
        assert_eq!(data::coordinate_system(&ifc).unwrap().1, "EPSG:28992");
        assert_eq!(data::currency(&ifc).unwrap().1, "EUR");
    }
}

#[test]
fn units_have_names() {
    let cases = "Millimeters=mm, square metres=m2, sq m=m2, SQM=m2, sq. ft.=ft2, cubic meters=m3, feet=ft, inches=in, \
        square inches=in2, degrees=deg, per cent=%, Percent=%, kilograms=kg, tonnes=t, kilowatts=kW, hours=h, days=d, \
        liters=l, decibels=dB, lux=lx, degrees Celsius=°C, litres per second=l/s, metres per second=m/s, \
        metres squared=m2, watts per square metre kelvin=W/m2K, cubic metres per hour=m3/h, kilowatt-hours=kWh, \
        metres per second squared=m/s2, kg per m3=kg/m3, lbs=lb, minutes=min";
    for (words, symbol) in cases.split(", ").map(|case| case.split_once('=').unwrap()) {
        let (unit, usual) = Unit::named(words).unwrap_or_else(|| panic!("{words}"));
        assert!(usual == symbol && unit.is_like(Unit::parse(symbol).unwrap()), "{words}: {usual}");
    }
    for words in ["", "per", "square", "ms", "tons", "feet inches", "metres per", "metres wide", "metres in", "doors"] {
        assert_eq!(Unit::named(words), None, "{words}");
    }
}

#[test]
fn dimensions_combine_to_measures() {
    let length = Unit::parse("mm").unwrap().dimension;
    let name = |dimension: Dimension| dimension.measure().map(|measure| measure.name);
    assert_eq!(name(length.times(length)), Some("area"));
    assert_eq!(name(length.pow(4).over(length)), Some("volume"));
    assert_eq!(length.over(length), Dimension::NONE);
    assert_eq!(name(length.pow(9)), None);
}

#[test]
fn a_date_is_a_real_day() {
    for date in ["2024-02-29", "20240229", "2024-02-29Z", "2024-01-31T09:30", "2024-01-31T23:59:59.25-05:00"] {
        assert!(data::is_date(date), "{date}");
    }
    for text in [
        "",
        "2023-02-29",
        "2024-1-31",
        "31-01-2024",
        "2024-0131",
        "2024-01",
        "2024-01-31T",
        "2024-01-31T25:00",
        "2024-01-31T10:",
        "2024-01-31 or so",
        "202é-01-31",
    ] {
        assert!(!data::is_date(text), "{text}");
    }
}
