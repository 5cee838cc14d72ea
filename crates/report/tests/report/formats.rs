use std::collections::BTreeSet;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use ifcrules_report::{
    Baseline, Element, Evidence, EvidenceKind, FileReport, Finding, Format, Options, Report, RuleReport, Status,
};
use serde_json::Value;

use crate::{bytes, file, finding, report, rule, text};

const HOSTILE: &str = "=SUM(A1) <script>x</script> ]]> \"& \x1b[2J\u{9b}\u{202e}\0\n壁";

fn hostile_model() -> FileReport {
    let some = || Some(HOSTILE.to_owned());
    let element = Element {
        instance: 1,
        global_id: HOSTILE.into(),
        entity: HOSTILE.into(),
        name: some(),
        tag: some(),
        type_name: Some(HOSTILE.into()),
        storey: Some(HOSTILE.into()),
    };
    let finding = Finding {
        elements: [Arc::new(element)].into(),
        expected: Some(HOSTILE.into()),
        observed: Some(HOSTILE.into()),
        ..finding(HOSTILE, &[1])
    };
    let rule =
        RuleReport { title: HOSTILE.into(), description: HOSTILE.into(), fix: some(), ..rule(HOSTILE, vec![finding]) };
    FileReport { schema: some(), application: some(), time_stamp: some(), ..file(HOSTILE, vec![rule]) }
}

/// A format's text; for BCF and Excel, that of all files in the archive.
pub(crate) fn content(report: &Report, format: Format) -> String {
    if !format.is_archive() {
        return text(report, format);
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes(report, format))).unwrap();
    let mut all = String::new();
    for index in 0..archive.len() {
        archive.by_index(index).unwrap().read_to_string(&mut all).unwrap();
    }
    all
}

#[test]
fn text_from_a_model_stays_text() {
    let report = report(vec![hostile_model()]);
    for format in Format::ALL {
        let content = content(&report, format);
        assert!(content.contains('壁'), "{format}");
        assert!(!content.contains(['\x1b', '\u{9b}', '\u{202e}', '\0']), "{format}");
        assert!(matches!(format, Format::Terminal | Format::Csv) || !content.contains("<script>x"), "{format}");
    }
    let table = text(&report, Format::Csv);
    let row = csv::Reader::from_reader(table.as_bytes()).records().next().unwrap().unwrap();
    assert!(row.iter().all(|cell| !cell.starts_with('=')) && row[0].starts_with("'=SUM(A1)"));

    let json: Value = serde_json::from_str(&text(&report, Format::Json)).unwrap();
    assert_eq!(json["files"][0]["rules"][0]["findings"][0]["elements"][0]["name"], HOSTILE);
}

#[test]
fn every_format_names_the_signer_as_text() {
    let signature = ifcrules_report::Signature {
        line: 9,
        status: ifcrules_report::SignatureStatus::UnknownSigner,
        reason: None,
        signer: Some(ifcrules_report::Signer { subject: HOSTILE.into(), ..Default::default() }),
        hash: None,
        signing_time: None,
    };
    let report = report(vec![FileReport { signatures: vec![signature], ..file("a.ifc", vec![]) }]);
    for format in Format::ALL {
        let content = content(&report, format);
        assert!(content.contains('壁') && content.contains("unknown"), "{format}");
        assert!(!content.contains(['\x1b', '\u{9b}', '\u{202e}', '\0']), "{format}");
        assert!(matches!(format, Format::Terminal | Format::Csv) || !content.contains("<script>x"), "{format}");
    }
}

#[test]
fn text_from_a_model_survives_a_baseline() {
    let (mut baseline, mut model) = (Baseline::default(), hostile_model());
    baseline.merge(Vec::from_iter(ifcrules_report::Recording::of(&model, &[])));
    model.apply_baseline(&Baseline::parse(&baseline.to_text()).unwrap());
    assert_eq!(model.rules[0].accepted_count, 1);
}

#[test]
fn no_format_is_silent_about_what_was_not_checked() {
    let broken = RuleReport { status: Status::Error, message: Some("no step matches".into()), ..rule("B", vec![]) };
    let report = report(vec![
        FileReport { error: Some("this is a PDF".into()), ..file("a.ifc", vec![]) },
        FileReport { incomplete: true, ..file("b.ifc", vec![broken]) },
    ]);
    for format in Format::ALL {
        let content = content(&report, format);
        for words in ["this is a PDF", "incomplete", "no step matches"] {
            assert!(content.contains(words), "{format} lacks {words}");
        }
    }
}

#[test]
fn the_same_report_gives_the_same_bytes() {
    let make = || {
        let model =
            file("a.ifc", vec![rule("DOR001", (0..50).map(|n| finding(&format!("cause {}", n % 7), &[n])).collect())]);
        report(vec![model.clone(), model])
    };
    for format in Format::ALL {
        assert_eq!(bytes(&make(), format), bytes(&make(), format), "{format}");
    }
}

fn with_geometry(size: f64) -> Report {
    let outline = vec![vec![[-size, 0.0, 0.0], [0.0, 0.0, 0.0]], vec![[0.0, size / 1e5, 0.0], [size, size, 0.0]]];
    let evidence = Evidence {
        kind: EvidenceKind::Gap,
        marks: vec![outline[0][1], outline[1][0]],
        faults: vec![],
        outline,
        gradients: None,
    };
    let finding =
        Finding { evidence: Some(Arc::new(evidence)), position: Some([size, 2.0, 3.0]), ..finding("a gap", &[1]) };
    report(vec![file("a.ifc", vec![rule("DOR001", vec![finding])])])
}

#[test]
fn a_small_gap_is_enlarged_and_a_camera_looks_at_it() {
    let report = with_geometry(100.0);
    assert!(text(&report, Format::Html).contains(r#"g class=\"detail\""#));
    assert!(content(&report, Format::Bcf).contains("<CameraViewPoint><X>98.000000</X><Y>0.000000</Y><Z>4.000000</Z>"));
}

#[test]
fn extreme_coordinates_leave_no_trace_of_nan() {
    for size in [f64::NAN, f64::INFINITY, f64::MAX, 1e200, 1e-320, 0.0] {
        let report = with_geometry(size);
        for format in Format::ALL {
            let content = content(&report, format);
            for words in ["NaN", "inf,", "inf ", ">inf", "[null,2", "null,0.0"] {
                assert!(!content.contains(words), "{format} has {words} at {size:e}");
            }
        }
    }
}

#[test]
fn a_closed_pipe_is_reported_as_such() {
    let report = report(vec![file("a.ifc", vec![rule("DOR001", (0..2000).map(|n| finding("x", &[n])).collect())])]);
    for format in Format::ALL {
        let (_, mut pipe) = io::pipe().unwrap();
        let error = ifcrules_report::write(&report, format, &Options::default(), &mut pipe).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::BrokenPipe, "{format}");
    }
}

#[test]
fn formats_are_found_by_name_and_extension() {
    assert!(Format::ALL.iter().all(|format| format.name().parse().ok() == Some(*format)));
    assert!("pdf".parse::<Format>().unwrap_err().to_string().contains("terminal, json, html"));
    let names = ["out/A.HTML", "a.xml", "a.sarif.json", "a.bcfzip", "a.XLSX", "a.pdf", "json"];
    let expected = [
        Some(Format::Html),
        Some(Format::Junit),
        Some(Format::Sarif),
        Some(Format::Bcf),
        Some(Format::Xlsx),
        None,
        None,
    ];
    assert_eq!(names.map(|name| Format::from_path(Path::new(name))), expected);
}

#[test]
fn related_instances_are_shown_and_older_reports_lack_them() {
    let host = ifcrules_report::Related {
        instance: 12,
        entity: "IfcWall".into(),
        global_id: None,
        name: Some("W3".into()),
        model: None,
    };
    let finding = Finding { related: vec![host], ..finding("x", &[1]) };
    let report =
        report(vec![file("a.ifc", vec![RuleReport { notes: vec!["a note".into()], ..rule("A", vec![finding]) }])]);
    for format in [Format::Terminal, Format::Json, Format::Html, Format::Csv, Format::Xlsx] {
        assert!(content(&report, format).contains("W3"), "{format}");
    }
    let new_fields = ["related", "notes", "warning_count"];
    let older =
        new_fields.iter().fold(text(&report, Format::Json), |json, field| json.replace(field, &format!("x{field}")));
    let read: ifcrules_report::Report = serde_json::from_str(&older).unwrap();
    assert!(read.files[0].rules[0].findings[0].related.is_empty());
}

#[test]
fn no_csv_cell_is_a_formula_wherever_it_is_split() {
    let mut findings = Vec::new();
    for before in ["", "x;", "x,", "x\t", "x\n", "x\r", "x\u{2028}", "x\",\"", ";;"] {
        for padding in ["", " ", "\"", " \" ", "\u{a0}", "\u{feff}"] {
            for formula in ["=1+1", "+A1", "-1+A1", "-1;+A1", "@SUM(A1)", "＝1"] {
                findings.push(finding(&format!("{before}{padding}{formula};y"), &[1]));
            }
        }
    }
    let table = text(&report(vec![file("=a.ifc", vec![rule("A", findings)])]), Format::Csv);
    for separator in [',', ';', '\t'] {
        for cell in table.split([separator, '\n', '\r', '\u{2028}']) {
            let start = cell.trim_start_matches([' ', '"', '\u{a0}', '\u{feff}']);
            assert!(!start.starts_with(['=', '+', '-', '@', '＝']), "{cell}");
        }
    }
    let point = "open from (1, -2.5, -3) to (0, 0, -1)";
    assert!(
        text(&report(vec![file("a.ifc", vec![rule("A", vec![finding(point, &[1])])])]), Format::Csv).contains(point)
    );
}

#[test]
fn a_workbook_cuts_text_that_no_cell_can_hold() {
    let long = Finding { observed: Some("𠮷".repeat(20_000).into()), instance: Some(u64::MAX), ..finding("x", &[1]) };
    let content = content(&report(vec![file("a.ifc", vec![rule("A", vec![long])])]), Format::Xlsx);
    assert!(content.contains(&format!(">{}…<", "𠮷".repeat(16_383))));
    assert!(content.contains(&format!("<t>{}</t>", u64::MAX)));
}

fn sarif_run(files: Vec<FileReport>) -> Value {
    serde_json::from_str::<Value>(&text(&report(files), Format::Sarif)).unwrap()["runs"][0].take()
}

#[test]
fn sarif_keeps_errors_first_and_gives_each_rule_and_model_its_turn() {
    let of_size = |code, size| rule(code, (0..size).map(|n| Finding { line: Some(n), ..Finding::default() }).collect());
    let warnings = |code, size| RuleReport { severity: ifcrules_report::Severity::Warning, ..of_size(code, size) };
    let run = sarif_run(vec![
        file("a.ifc", vec![warnings("A", 9000), of_size("B", 20_000)]),
        file("b.ifc", vec![warnings("A", 9000), warnings("C", 2)]),
    ]);
    let results = run["results"].as_array().unwrap();
    let count = |model: &str, code: &str| {
        let uri = |result: &Value| result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == model;
        results.iter().filter(|result| result["ruleId"] == code && uri(result)).count()
    };
    let counts = [count("a.ifc", "A"), count("a.ifc", "B"), count("b.ifc", "A"), count("b.ifc", "C")];
    assert_eq!(counts, [2499, 20_000, 2499, 2]);
    assert!(run["invocations"].to_string().contains("13,002 of 38,002 results left out"));
}

#[test]
fn sarif_fingerprints_are_distinct_and_survive_a_new_export() {
    let fingerprints = |findings: Vec<Finding>| {
        let rules = || vec![rule("A", findings.clone()), rule("B", findings.clone())];
        let run = sarif_run(vec![file("a.ifc", rules()), file("b.ifc", rules())]);
        let results = run["results"].as_array().unwrap().iter();
        results.map(|it| it["partialFingerprints"]["primaryLocationLineHash"].to_string()).collect::<BTreeSet<_>>()
    };
    let before = [finding("x", &[1]), finding("x", &[1]), finding("y", &[1]), finding("x", &[2, 3]), finding("x", &[])];
    let after = before.iter().rev().map(|old| Finding {
        instance: Some(77),
        line: Some(78),
        message: "other particulars".into(),
        elements: old.elements.iter().rev().cloned().collect(),
        ..old.clone()
    });
    assert_eq!(fingerprints(before.to_vec()).len(), 20);
    assert_eq!(fingerprints(after.collect()), fingerprints(before.to_vec()));
}

#[test]
fn sarif_has_no_empty_or_overlong_description() {
    let long = RuleReport { description: "a {word} ".repeat(500), ..rule("A", vec![]) };
    let run = sarif_run(vec![file("a.ifc", vec![long, RuleReport { title: String::new(), ..rule("B", vec![]) }])]);
    let rules = &run["tool"]["driver"]["rules"];
    assert!((500..=1024).contains(&rules[0]["fullDescription"]["text"].as_str().unwrap().chars().count()));
    assert_eq!(rules[1]["shortDescription"]["text"], "B");
}
