use ifcrules_report::{Category, Diagnostic, FileReport, Finding, Format, Options, Report, RuleReport, Severity};

use crate::{file, finding, report, rule, text};

pub(crate) fn slip() -> Diagnostic {
    Diagnostic {
        path: "doors.feature".into(),
        line: 7,
        column: 12,
        length: 11,
        severity: Severity::Error,
        kind: "unknown-attribute".into(),
        message: "IfcDoor has no attribute `OveralWidth`".into(),
        help: Some("the closest name is `OverallWidth`".into()),
        source_line: "\tThen '壁' .OveralWidth.".into(),
    }
}

fn shown(report: &Report, options: Options) -> String {
    let mut out = Vec::new();
    ifcrules_report::write(report, Format::Terminal, &options, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn a_finding_reads_like_a_compilers() {
    let narrow = |n| Finding {
        expected: Some("at least 850 mm".into()),
        observed: Some("800 mm".into()),
        ..finding("OverallWidth is too small", &[n])
    };
    let rules = vec![
        RuleReport { category: Category::Syntax, ..rule("SYN001", vec![]) },
        RuleReport { category: Category::Usage, title: "Materials".into(), ..rule("MAT000", vec![]) },
        RuleReport { fix: Some("Widen\nthe door.".into()), ..rule("DOR001", vec![narrow(20), narrow(21)]) },
    ];
    let expected = r#"error[DOR001]: 2 doors of type D2: OverallWidth is too small
  --> a.ifc:27  #20 IfcDoor
   = element: IfcDoor "Door 20", GlobalId 0000000000000000000020, Tag T20, type "D2", storey "Ground"
   = expected: at least 850 mm
   = observed: 800 mm
   = fix: Widen the door.

1 of 2 findings shown. See more with --verbose, --select CODE or --output report.html.

a.ifc (IFC4, 1,200 instances)
  Syntax              passed
  House rules         2 errors
    DOR001 Doors are rated: 2 errors

The model uses: Materials
Not checked: the schema's WHERE rules and global rules, and digital signatures, which buildingSMART's service also checks
Failed: 2 errors
"#;
    assert_eq!(text(&report(vec![file("a.ifc", rules)]), Format::Terminal), expected);
}

#[test]
fn a_bad_model_fits_two_screens_unless_everything_is_asked_for() {
    let findings = || (0..200).map(|n| finding(&format!("cause {}", n % 40), &[n])).collect();
    let report = report(vec![file("a.ifc", (0..25).map(|n| rule(&format!("DOR{n:03}"), findings())).collect())]);
    let brief = shown(&report, Options { width: 80, ..Options::default() });
    assert!(brief.lines().count() <= 100 && brief.lines().all(|line| line.len() <= 80), "{brief}");
    assert!(brief.contains("DOR024") && brief.ends_with("Failed: 5,000 errors\n"));
    assert_eq!(shown(&report, Options { verbose: true, ..Options::default() }).matches("error[").count(), 5000);
}

#[test]
fn an_incomplete_model_is_said_first_and_several_get_one_summary() {
    let failing = |path| file(path, vec![rule("DOR001", vec![finding("x", &[1])])]);
    let text =
        text(&report(vec![failing("a.ifc"), FileReport { incomplete: true, ..failing("b.ifc") }]), Format::Terminal);
    assert!(text.starts_with("error: b.ifc: the model is incomplete"), "{text}");
    assert!(text.contains("DOR001 Doors are rated: 2 errors in 2 models\n"), "{text}");
    assert!(text.ends_with("Not fully checked: 1 model not read in full, 2 errors\n"), "{text}");
}

#[test]
fn carets_stand_under_the_slip_after_tabs_and_wide_characters() {
    let mut out = Vec::new();
    ifcrules_report::write_diagnostics(&[slip()], false, &mut out).unwrap();
    let expected = "\
error[unknown-attribute]: IfcDoor has no attribute `OveralWidth`
 --> doors.feature:7:12
  |
7 |     Then '壁' .OveralWidth.
  |                ^^^^^^^^^^^
help: the closest name is `OverallWidth`

";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
