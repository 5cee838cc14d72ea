//! The problems that the reader met.

use ifcrules_engine::{Defect, Example, Operation, Step};
use ifcrules_model::{Model, Problem, ProblemKind};

pub(super) const STEPS: &[Step] = &[Step {
    phrase: "The file must follow the STEP syntax",
    pattern: r"The file (?:must follow|follows) the STEP syntax",
    meaning: "Each departure from ISO 10303-21:2002 is a finding with its line and column.",
    example: Example {
        rule: "Given an IFC model\nThen the file must follow the STEP syntax",
        passes: r"#1=IFCMATERIAL('C:\\steel',$,$);",
        fails: r"#1=IFCMATERIAL('C:\steel',$,$);",
    },
    bind: |_| Ok(no_problems(|_| true)),
}];

pub(super) fn no_problems(counts: fn(ProblemKind) -> bool) -> Operation {
    let test = Operation::model_test(move |ifc, verdict| {
        for problem in ifc.model().problems().iter().filter(|problem| counts(problem.kind)) {
            verdict.fail(|| defect(ifc.model(), problem));
        }
        for (kind, count) in ifc.model().omitted_problems().filter(|(kind, _)| counts(*kind)) {
            let cause = kind.description();
            verdict.fail(|| Defect::new(cause).message(format!("{cause}, in {count} more places than are listed")));
        }
    });
    test.schema_free()
}

fn defect(model: &Model, problem: &Problem) -> Defect {
    let (cause, detail) = (problem.kind.description(), &problem.detail);
    let mut defect = Defect::new(cause).place(problem.line, problem.column);
    match (problem.kind, problem.name) {
        (ProblemKind::BrokenRecord, Some(name)) => {
            return defect.message(format!("the record #{name} is broken and was skipped: {detail}"));
        }
        _ if !detail.is_empty() => defect = defect.message(format!("{cause}: {detail}")),
        _ => {}
    }
    if let Some(remedy) = remedy(problem.kind) {
        defect = defect.expected(remedy);
    }
    // The instance of a duplicate name is the sound first one.
    match problem.name.filter(|_| !problem.kind.loses_content()).and_then(|name| model.by_name(name)) {
        Some(instance) => defect.blame(instance).culprit(instance),
        None => defect,
    }
}

fn remedy(kind: ProblemKind) -> Option<&'static str> {
    match kind {
        ProblemKind::RawCharacter => Some(r"printable ASCII, with escapes such as \X2\00E4\X0\ for other characters"),
        ProblemKind::LoneBackslash => Some(r"\\ for a backslash, or one of the escapes \S\, \P?\, \X\, \X2\ and \X4\"),
        ProblemKind::MalformedReal => Some("a real such as 0.5 or 1.E-5"),
        _ => None,
    }
}
