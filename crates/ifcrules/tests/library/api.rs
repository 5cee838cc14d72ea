use ifcrules::{Rules, Status, Value};

use crate::repository;

fn rules_with_own_test(steps: &str) -> Rules {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("own.feature"), format!("Feature: OWN1\nScenario: s\n{steps}")).unwrap();
    let builder = Rules::builder().rules(folder.path()).test(r"its name is (\w+)", |instance, groups| {
        instance.is_a("IfcElement") && instance.attribute("Name") == Value::Text(&groups[0])
    });
    builder.test("it panics", |_, _| panic!("on purpose")).build().unwrap()
}

#[test]
fn a_report_gives_verdict_and_blame() {
    let report =
        Rules::builder().select("GEM").ignore("GEM001").build().unwrap().check(repository("examples/house.ifc"));
    assert_eq!((report.status("GEM111"), report.blamed("GEM111")), (Some(Status::Failed), vec![71]));
    assert_eq!((report.status("GEM001"), report.exit_status()), (None, 1));
}

#[test]
fn a_missing_model_is_a_report_with_status_2() {
    let report = Rules::builder().select("GEM111").build().unwrap().check("no such model.ifc");
    assert_eq!(report.exit_status(), 2);
    assert!(report.to_string().contains("cannot read the file"), "{report}");
}

#[test]
fn a_test_in_rust_asserts_and_filters() {
    let house = repository("examples/house.ifc");
    let asserting = rules_with_own_test("Given an .IfcWall.\nThen its name is Partition").check(&house);
    let filtering =
        rules_with_own_test("Given an .IfcWall.\nAnd its name is Partition\nThen .Name. ^is^ empty").check(&house);
    assert_eq!((asserting.blamed("OWN1").len(), filtering.blamed("OWN1").len()), (4, 1));
}

#[test]
fn a_panic_in_a_step_is_an_error_of_its_rule() {
    let report = rules_with_own_test("Given an .IfcRoof.\nThen it panics").check(repository("examples/house.ifc"));
    assert_eq!((report.status("OWN1"), report.exit_status()), (Some(Status::Error), 2));
    assert!(report.to_json().contains("on purpose"));
}
