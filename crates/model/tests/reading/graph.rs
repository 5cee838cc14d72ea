//! Indexes, types and the ways between instances.

use ifcrules_model::{Instance, attr, entity};
use ifcrules_schema::EntityId;

use crate::{file, read, records};

fn names<'m>(instances: impl Iterator<Item = Instance<'m>>) -> Vec<u64> {
    instances.map(Instance::name).collect()
}

#[test]
fn indexes_follow_names_however_large() {
    let model = read(file("#18446744073709551615=IFCWALL(#7);\n#7=IFCSLAB(#5000000000);\n#5000000000=IFCWALL();"));
    assert_eq!(names(model.instances()), [7, 5_000_000_000, u64::MAX]);
    assert_eq!(model.instances().map(Instance::line).collect::<Vec<_>>(), [9, 10, 8]);
    assert_eq!(model.by_name(7).unwrap().slot(0).instance(), model.by_name(5_000_000_000));
    assert_eq!(model.by_name(705_032_704), None);
}

#[test]
fn an_entity_includes_its_subtypes() {
    let model = read(file("#1=IFCWALLSTANDARDCASE();#2=IFCWALL();#3=IFCSLAB();"));
    assert_eq!(names(model.all(entity!(IfcWall))), [2, 1]);
    assert_eq!(model.all(entity!(IfcRoad)).len(), 0);
    let standard = model.instance(0);
    assert!(standard.is(entity!(IfcWall)) && !standard.is_exactly(entity!(IfcWall)));
}

#[test]
fn inverses_tell_the_attributes_of_one_entity_apart() {
    let model = read(file(
        "#1=IFCSITE();#2=IFCBUILDING();
         #3=IFCRELAGGREGATES($,$,$,$,#1,(#2,#2));#4=IFCRELAGGREGATES($,$,$,$,#2,(#2));#5=IFCRELNESTS($,$,$,$,#1,(#2));",
    ));
    let building = model.instance(1);
    assert_eq!(names(building.inverse(attr!(Decomposes))), [3, 4]);
    assert_eq!(names(building.inverse(attr!(IsDecomposedBy))), [4]);
    assert_eq!(names(building.inverse(attr!(Name))), [0; 0]);
    assert_eq!(names(building.referrers()), [4, 3, 5]);
    assert_eq!(names(model.instance(2).references()), [2, 2, 1]);
}

#[test]
fn a_redeclared_attribute_is_unset() {
    let model = read(file("#1=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body',$,*,1.E-5);"));
    assert_eq!(model.instance(0).get(attr!(ContextIdentifier)).text(), Some("Body"));
    assert!(model.instance(0).get(attr!(Precision)).is_unset());
}

#[test]
fn unknown_and_complex_entities_stay_as_instances() {
    let model = read(file("#1=IFCSQUIGGLE(#2);#2=(IFCA(1) IFCB(#1));"));
    assert_eq!(records(&model), ["#1 IFCSQUIGGLE(#2)", "#2 IFCA+IFCB((1),(#1))"]);
    assert!(model.instances().all(|it| it.entity() == EntityId::UNKNOWN && it.referrers().count() == 1));
    assert!(model.problems().is_empty() && model.instance(0).get(attr!(Name)).is_unset());
}

#[test]
fn referrers_are_found_across_partitions_of_the_index() {
    let records: String = (1..=20_000).map(|name| format!("#{name}=IFCWALL(#{},#1);", 20_001 - name)).collect();
    let model = ifcrules_model::Model::from_bytes_in_chunks(file(&records).into(), 50_000).unwrap();
    assert_eq!(model.instance(0).referrers().count(), 20_000);
    assert!(model.instances().skip(1).all(|wall| names(wall.referrers()) == [20_001 - wall.name()]));
}

#[test]
fn linking_lists_the_damaged_instances() {
    let model = crate::read(crate::file(
        "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCPOLYLINE((#1,#1));#3=IFCPOLYLINE((#1,(#9)));#4=IFCPOLYLINE((#1),$);
         #5=IFCPOLYLINO((#1));#6=(IFCA()IFCB());#7=IFCPOLYLINE();#2=IFCPOLYLINE((#9));",
    ));
    assert_eq!(model.damaged_instances().map(|instance| instance.name()).collect::<Vec<_>>(), [3, 4, 5, 6, 7]);
}
