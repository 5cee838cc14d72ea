use std::fs;

use ifcrules::{Failure, Format, Rules, RulesBuilder, Severity, Status, Value};
use serde_json::json;

use crate::{command, repository};

fn own_rule(steps: &str) -> RulesBuilder {
    Rules::builder().text("own.feature", format!("Feature: OWN1\nScenario: s\n{steps}"))
}

fn house() -> Vec<u8> {
    fs::read(repository("examples/house.ifc")).unwrap()
}

fn rules_with_own_test(steps: &str) -> Rules {
    let builder = own_rule(steps).test(r"its name is (\w+)", |instance, groups| {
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

#[test]
fn a_step_in_rust_words_its_own_finding() {
    let builder = own_rule("Given an .IfcRoof.\nThen it must be painted red")
        .step(r"it must be painted (\w+)", |_, groups| {
            Err(Failure::new("wrong colour").message("the roof is grey").expected(&groups[0]).observed("grey"))
        });
    let report = builder.build().unwrap().check_bytes("house.ifc", house());
    let found: Vec<_> = report.findings().map(|it| (it.cause(), it.message(), it.expected(), it.observed())).collect();
    assert_eq!(found, [("wrong colour", "the roof is grey", Some("red"), Some("grey"))]);
}

#[test]
fn typed_results_say_what_the_json_says() {
    let report = Rules::builder().build().unwrap().check_bytes("house.ifc", house());
    let json: serde_json::Value = serde_json::from_str(&report.to_json()).unwrap();
    let assert_holds = |whole: &serde_json::Value, part: serde_json::Value| {
        part.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&whole[key], value, "{key}"));
    };
    assert!(report.findings().any(|finding| finding.elements().count() > 0));
    assert_eq!(report.results().count(), json["files"][0]["rules"].as_array().unwrap().len());
    for (index, rule) in report.results().enumerate() {
        let json = &json["files"][0]["rules"][index];
        let typed = json!({
            "code": rule.code(), "title": rule.title(), "severity": rule.severity().to_string(),
            "message": rule.message(), "why": rule.why(), "fix": rule.fix(), "finding_count": rule.findings().count(),
        });
        assert_holds(json, typed);
        for (index, it) in rule.findings().enumerate() {
            let json = &json["findings"][index];
            let typed = json!({
                "message": it.message(), "cause": it.cause(), "expected": it.expected(), "observed": it.observed(),
                "instance": it.instance(), "entity": it.entity(), "line": it.line(), "step": it.step(),
                "element_count": it.element_count(), "severity": it.severity().to_string(),
            });
            assert_holds(json, typed);
            for (index, it) in it.elements().enumerate() {
                let typed = json!({
                    "instance": it.instance(), "global_id": it.global_id(), "entity": it.entity(), "name": it.name(),
                    "tag": it.tag(), "type": it.type_name(), "storey": it.storey(),
                });
                assert_holds(&json["elements"][index], typed);
            }
        }
    }
}

#[test]
fn bytes_give_the_commands_report_in_every_format() {
    let report =
        Rules::builder().select("GEM111").pictures(true).build().unwrap().check_bytes("examples/house.ifc", house());
    let folder = tempfile::tempdir().unwrap();
    let formats = [
        ("txt", Format::Terminal),
        ("json", Format::Json),
        ("html", Format::Html),
        ("bcf", Format::Bcf),
        ("xml", Format::Junit),
        ("sarif", Format::Sarif),
        ("csv", Format::Csv),
        ("xlsx", Format::Xlsx),
    ];
    for (extension, format) in formats {
        let path = folder.path().join("report").with_extension(extension);
        command(&["check", "examples/house.ifc", "--select=GEM111", "-o", path.to_str().unwrap()]);
        assert!(report.render(format) == fs::read(path).unwrap(), "{format:?}");
    }
    assert!(report.write(Format::Json, &mut [0; 8][..]).is_err());
}

#[test]
fn a_report_says_why_a_model_was_not_checked_in_full() {
    let rules = Rules::builder().select("GEM111").build().unwrap();
    let (empty, cut) = (rules.check_bytes("a.ifc", []), rules.check_bytes("a.ifc", &house()[..house().len() / 2]));
    assert_eq!((empty.error().is_some(), empty.exit_status()), (true, 2));
    assert_eq!((cut.error(), cut.is_incomplete(), cut.exit_status()), (None, true, 2));
}

#[test]
fn a_baseline_marks_the_findings_that_it_accepts() {
    let folder = tempfile::tempdir().unwrap();
    let baseline = folder.path().join("baseline.toml");
    command(&["check", "examples/house.ifc", "--select=GEM111", "--write-baseline", baseline.to_str().unwrap()]);
    let report = Rules::builder().baseline(baseline).build().unwrap().check_bytes("house.ifc", house());
    let accepted: Vec<_> = report.findings().filter(|it| it.is_accepted()).map(|it| it.rule().code()).collect();
    assert_eq!(accepted, ["GEM111"]);
    assert_eq!(report.results().map(|rule| rule.accepted_count()).sum::<usize>(), 1);
}

#[test]
fn text_runs_alone_unless_the_catalogue_is_added() {
    let own = own_rule("Given an .IfcRoof.\nThen .Name. ^is not^ empty");
    let ran = |builder: RulesBuilder| {
        let report = builder.build().unwrap().check_bytes("house.ifc", house());
        ["OWN1", "GEM111"].map(|code| report.status(code).is_some())
    };
    assert_eq!((ran(own.clone()), ran(own.rules("builtin"))), ([true, false], [true, true]));
}

#[test]
fn text_reads_tables_in_memory_and_no_file() {
    let with_table = |table: &str| {
        own_rule(&format!("Given an .IfcWall.\nAnd its attribute .Name.\nThen the value must be in '{table}'"))
    };
    let check = |builder: RulesBuilder| builder.build().unwrap().check_bytes("house.ifc", house());
    for (called, named) in
        [("walls.csv", "walls.csv"), ("walls", "walls.csv"), ("walls", "walls"), ("a/b.csv", "a/b.csv")]
    {
        assert_eq!(check(with_table(called).table(named, "Partition")).blamed("OWN1").len(), 4, "{called} {named}");
    }
    let report = check(with_table("Cargo.toml"));
    assert_eq!(report.status("OWN1"), Some(Status::Error));
    assert!(report.diagnostics().any(|slip| slip.message().contains("given as text reads no file")), "{report}");
}

#[test]
fn a_text_or_table_that_would_be_lost_is_refused() {
    let refusal = |builder: RulesBuilder| builder.build().err().unwrap().to_string();
    assert!(refusal(own_rule("").text("own.feature", "")).contains("`own.feature`"));
    assert!(refusal(own_rule("").table("a.csv", "1").table("a.csv", "2")).contains("`a.csv`"));
    assert!(refusal(Rules::builder().table("a.csv", "1")).contains("given as text"));
}

#[test]
fn diagnostics_point_at_the_slip() {
    let builder = own_rule("Given an .IfcWall.\nThen .Nane. ^is^ empty");
    let rules = builder.strict(true).build().unwrap();
    let slip = rules.diagnostics().next().unwrap();
    assert_eq!((slip.path(), slip.line(), slip.kind()), ("own.feature", 4, "unknown-attribute"));
    assert_eq!(&slip.source_line()[slip.column() - 1..][..slip.length()], "Nane");
    assert!(slip.to_string().contains(slip.message()) && slip.help().unwrap().contains("Name"), "{slip}");
    let report = rules.check_bytes("house.ifc", house());
    assert_eq!(report.diagnostics().map(|slip| slip.severity()).collect::<Vec<_>>(), [Severity::Error]);
}

#[test]
fn a_finding_has_its_scenarios_severity_and_a_result_its_notes() {
    let scenario = |entity| format!("Scenario: {entity}\nGiven an .{entity}.\nThen .Name. ^is^ empty\n");
    let text =
        format!("Feature: OWN1\n@warning\n{}{}{}", scenario("IfcRoof"), scenario("IfcPump"), scenario("IfcProject"));
    let report = Rules::builder().text("own.feature", text).build().unwrap().check_bytes("house.ifc", house());
    let rule = report.results().next().unwrap();
    assert_eq!(rule.severity(), Severity::Error);
    let severity = |entity| rule.findings().find(|finding| finding.entity() == Some(entity)).unwrap().severity();
    assert_eq!((severity("IfcRoof"), severity("IfcProject")), (Severity::Warning, Severity::Error));
    assert!(rule.notes().any(|note| note.contains("IfcPump")), "{rule:#?}");
}

#[test]
fn a_finding_names_the_other_things_involved() {
    let rules = own_rule("Given a door\nThen the name of its host must be 'Nowhere'").build().unwrap();
    let report = rules.check_bytes("house.ifc", house());
    let finding = report.findings().next().unwrap();
    let host = finding.related().next().unwrap();
    assert_eq!((finding.entity(), host.entity()), (Some("IfcDoor"), "IfcWall"));
    let record = format!("#{}=IFCWALL('{}'", host.instance(), host.global_id().unwrap());
    assert!(String::from_utf8(house()).unwrap().contains(&record), "{record}");
    assert!(finding.message().contains(host.name().unwrap()), "{}", finding.message());
}

#[test]
fn a_note_on_wording_is_a_diagnostic_that_fails_nothing() {
    let rules = own_rule("Given an .IfcWall.\nThen .Name. ^is not^ 'Nowhere'").strict(true).build().unwrap();
    let notes: Vec<_> = rules.diagnostics().map(|note| (note.severity(), note.kind(), note.line())).collect();
    assert_eq!(notes, [(Severity::Note, "wording", 4)]);
    assert_eq!(rules.check_bytes("house.ifc", house()).exit_status(), 0);
}
