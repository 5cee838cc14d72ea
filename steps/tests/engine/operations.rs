//! What a step can ask of planning and running, tested with steps made for it.

use std::sync::Arc;

use ifcrules_engine::{
    BindError, Binder, Bound, Defect, Example, Library, Linting, Operation, Origin, Roots, Rule, RuleSet, RunOptions,
    Scope, Shape, SlipKind, Step,
};
use ifcrules_ifc::Ifc;
use ifcrules_model::{Model, attr};
use ifcrules_report::{RuleReport, Severity, Status};

use crate::support::{blamed, file};

const WALLS: &str = "#1=IFCWALL('a',$,'A');#2=IFCWALL('b');#3=IFCSLAB('c',$,'Floor');";

const fn step(pattern: &'static str, bind: fn(&mut Binder<'_>) -> Bound) -> Step {
    Step { phrase: pattern, pattern, meaning: "", example: Example { rule: "", passes: "", fails: "" }, bind }
}

static STEPS: &[Step] = &[
    step("named {entity:name}", |binder| {
        let source = Operation::source(Roots::Entities(vec![binder.entity(binder.text("entity"))]));
        let filter = Operation::instance_test(|_, instance, verdict| {
            if instance.get(attr!(Name)).is_unset() {
                verdict.fail(|| Defect::new("unnamed"));
            }
        });
        Ok(source.followed_by(filter).read_as(format!("those with a name, in {}", binder.schema().id().family())))
    }),
    step("walls among elements", |binder| {
        let source = Operation::source(Roots::Entities(vec![binder.entity("IfcElement")]));
        Ok(source.followed_by(Operation::test(|_, _| {})).narrowing(Shape::named(binder.schema(), &["IfcWall"])))
    }),
    step("three of them", |_| {
        let test = Operation::group_test(Scope::SELECTION, |group, verdict| {
            let members = group.leaves().filter_map(|leaf| leaf.instance());
            if members.clone().count() != 3 {
                verdict.fail(|| members.fold(Defect::new("not three").of_model(), Defect::related));
            }
        });
        Ok(test.even_if_empty().on_its_own())
    }),
    step("noted", |_| {
        let counted = |ifc: &Ifc| vec![format!("{} instances", ifc.model().len())];
        Ok(Operation::test(|_, _| {}).noting(counted).noting(counted).noting(|_| vec!["more".into()]))
    }),
    step("{first:name} then {second:name}", |binder| {
        binder.optional_entity(binder.text("first"));
        let mark = binder.mark();
        binder.optional_entity("IfcNothing");
        binder.remark("", "forgotten".into(), None);
        assert_eq!(binder.failures_since(mark), 1);
        binder.rewind(mark);
        binder.remark(binder.text("first"), "old wording".into(), Some("reword it".into()));
        binder.look_up(SlipKind::UnknownWord, binder.text("second"), false, || ("not here".into(), None));
        Ok(Operation::test(|_, _| {}))
    }),
    step("ä refused refused", |_| Err(BindError::invalid("refused", "no").at(11..18).at(0..1).help("try".into()))),
    step("focused twice", |binder| {
        binder.focus(Some(8..13));
        binder.look_up(SlipKind::UnknownWord, "other", false, || ("no".into(), None));
        Ok(Operation::test(|_, _| {}))
    }),
];

fn rules(steps: &str) -> RuleSet {
    let text = format!("Feature: T1\nScenario: s\n{steps}");
    let rule = Rule::parse(Origin::in_memory("rule.feature", []), text.as_bytes());
    RuleSet::new(
        Library::new(ifcrules_steps::all().chain(STEPS), ifcrules_steps::grammar(), |_| None),
        vec![rule],
        Linting::Always,
    )
}

fn check_in(schema: &str, steps: &str, records: &str) -> RuleReport {
    let ifc = Ifc::new(Model::from_bytes(file(schema, records).into_bytes()).unwrap());
    rules(steps).check(&ifc, &RunOptions { trace: true, ..RunOptions::default() }).remove(0)
}

fn check(steps: &str) -> RuleReport {
    check_in("IFC4", steps, WALLS)
}

#[test]
fn a_source_and_its_filter_are_one_step() {
    let report = check("Given named IfcWall\nThen .Tag. ^is not^ empty");
    assert_eq!(blamed(&report), [1]);
    let [given, _] = &report.trace[0].steps[..] else { panic!("{:?}", report.trace) };
    assert_eq!((given.roots, given.reading.as_deref()), (1, Some("those with a name, in IFC4")));
    let narrowed = rules("Given walls among elements\nThen .OverallWidth. ^is^ empty");
    assert_eq!(narrowed.diagnostics()[0].kind, "unknown-attribute");
}

#[test]
fn a_count_runs_without_roots_but_not_behind_a_gate() {
    for entity in ["IfcDoor", "IfcBridge"] {
        let report = check(&format!("Given named {entity}\nThen assert existence\nAnd three of them"));
        let causes: Vec<_> = report.findings.iter().map(|finding| (finding.instance, &*finding.cause)).collect();
        assert_eq!(causes, [(None, "not three")], "{entity}");
    }
    for gate in ["And no .IfcSlab.", "And a model with Schema 'IFC2X3'", "And an .IfcWall."] {
        assert_eq!(check(&format!("Given an .IfcDoor.\n{gate}\nThen three of them")).status, Status::NotApplicable);
    }
    assert_eq!(check("Given an .IfcElement.\nThen three of them").status, Status::Passed);
}

#[test]
fn a_finding_on_the_model_names_the_instances_involved() {
    let finding = check("Given an .IfcWall.\nThen three of them").findings.remove(0);
    let related = finding.related.iter().map(|it| (it.instance, it.global_id.as_deref(), it.name.as_deref()));
    assert_eq!(finding.instance, None);
    assert_eq!(related.collect::<Vec<_>>(), [(1, Some("a"), Some("A")), (2, Some("b"), None)]);
    assert_eq!(finding.related[0].entity, Arc::from("IfcWall"));
}

#[test]
fn notes_are_made_whatever_the_verdict_once_there_are_roots() {
    let passed = check("Given an .IfcWall.\nThen noted");
    assert_eq!((passed.status, passed.notes), (Status::Passed, vec!["3 instances".into(), "more".into()]));
    let emptied = check("Given an .IfcWall.\nAnd .Name. ^is^ 'B'\nThen noted");
    assert_eq!((emptied.status, emptied.notes.len()), (Status::NotApplicable, 2));
    assert!(check("Given an .IfcDoor.\nThen noted").notes.is_empty());
}

#[test]
fn a_slip_points_at_its_own_word() {
    let pointed = |step: &str| {
        let set = rules(&format!("Given an .IfcWall.\nThen {step}"));
        let [slip] = set.diagnostics() else { panic!("{:?}", set.diagnostics()) };
        (slip.column, slip.length, slip.help.clone())
    };
    assert_eq!(pointed("IfcWall then IfcWall"), (19, 7, None));
    assert_eq!(pointed("IfcWall   then IfcSlab"), (21, 7, None));
    assert_eq!(pointed("focused twice"), (14, 5, None));
    assert_eq!(pointed("ä refused refused"), (16, 7, Some("try".into())));
}

#[test]
fn a_remark_is_no_slip() {
    let set = rules("Given an .IfcWall.\nThen IfcWall then x");
    let [remark] = set.remarks() else { panic!("{:?}", set.remarks()) };
    assert_eq!((remark.severity, &*remark.message, remark.column), (Severity::Note, "old wording", 6));
    assert!(set.diagnostics().iter().all(|slip| slip.severity != Severity::Note));
}

#[test]
fn each_step_is_explained_from_the_newest_schema_that_binds_it() {
    let steps = |text: &str| rules(text).explain().remove(0).scenarios.remove(0).steps;
    let newest = steps("Given named IfcWall\nThen .Name. ^is^ empty");
    assert_eq!((newest[0].line, &*newest[0].text), (3, "Given named IfcWall"));
    assert!(newest[0].reading.starts_with("those with a name, in IFC4") && newest[0].meaning.is_none());
    assert_eq!((&*newest[1].reading, newest[1].meaning.is_some()), (".Name. ^is not^ empty", true));
    let gated = steps("Given a model with Schema 'IFC2X3'\nAnd named IfcWall\nThen noted");
    assert_eq!(gated[1].reading, "those with a name, in IFC2X3");
}
