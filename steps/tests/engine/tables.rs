//! Tables as spreadsheets and people write them.

use std::borrow::Cow;

use ifcrules_engine::{Linting, Origin, Rule, RuleSet, Table};
use ifcrules_report::Status;

use crate::support::Rules;

const LISTED: &str = "Given an .IfcWall.\nThen .Name. must not be one of [the list] 'list.csv'";

fn table(text: &str) -> Table {
    Table::new("rooms.csv", Cow::Owned(text.into())).unwrap()
}

#[test]
fn spreadsheet_layouts_give_the_same_rows_with_their_lines() {
    let forms = [
        ("Office,1\nHall,2", [1, 2]),
        ("Office;1\r\n;\r\n Hall ;2\r\n", [1, 3]),
        ("\r\rOffice\t1\rHall\t2", [3, 4]),
        ("Office,\t1\n\nHall,\t\t2", [1, 3]),
        ("Office,\"1\n\"\nHall,2", [1, 3]),
        ("sep=|\r\nOffice|1\r\n\"Hall\"|2", [2, 3]),
    ];
    for (form, lines) in forms {
        let table = table(form);
        assert_eq!(table.rows(), [["Office", "1"], ["Hall", "2"]], "{form:?}");
        assert_eq!(([table.line(0), table.line(1)], table.check()), (lines, Ok(())), "{form:?}");
    }
}

#[test]
fn a_decimal_comma_is_no_delimiter() {
    assert_eq!(table("Office, large;1,5\nHall;2,5").first_column().collect::<Vec<_>>(), ["Office, large", "Hall"]);
}

#[test]
fn a_broken_table_is_an_error_with_its_line() {
    let cases = [
        ("\"Hatch\nDoor\n", "opens on line 1 is never closed"),
        ("a,1\r\n\r\nb,\"2\"\"\r\nc,3", "opens on line 3 is never closed"),
        ("Wall\n\"Hatch\n\"Door\nSlab", "opens on line 2 is never closed"),
        ("a;1\nb,2\nc;3", "line 2 separates its cells with commas, but other lines with semicolons"),
        ("a\t1\nb,2", "line 1 separates its cells with tabs"),
        ("a,1,x\nb;2,y\nc,3,z", "line 2 separates its cells with semicolons"),
        ("a;1;x\nb;2;y\nc;d,z", "line 3 separates its cells with commas"),
    ];
    for (text, hint) in cases {
        let report = Rules::with_files(LISTED, &[("list.csv", text)]).check_as("#1=IFCWALL('',$,'Door');", "");
        let message = report.message.unwrap_or_default();
        assert!(report.status == Status::Error && message.contains(hint), "{hint}: {message}");
    }
}

#[test]
fn a_list_may_hold_punctuation() {
    for text in [
        "Pipe 2\"\nDuct",
        "\"Big\" room\nHall",
        "a;b\nc\nd",
        "a,note\nb\nc; d,note\ne; f",
        "a;1\n\"b,2\"\nc;3",
        "a;1;x\nb;2,5",
        "a\tb\tc\nd\te,f",
        "",
    ] {
        assert_eq!(table(text).check(), Ok(()), "{text:?}");
    }
}

#[test]
fn a_row_may_not_be_longer_than_the_header() {
    assert_eq!(table("Our rooms,\n\nName,Area\nHall\nOffice,1,,").header_row(), Ok(1));
    let error = table("Name,Area\n\nOffice,1,5").header_row().unwrap_err();
    assert!(error.starts_with("line 3 has 3 cells, but the header on line 1 has 2"), "{error}");
}

#[test]
fn a_number_is_read_in_any_country_unless_it_has_two_readings() {
    let first = |text: &str| table(text).number(0, 1);
    let numbers = [
        ("a;12,5", 12.5),
        ("a;12.5", 12.5),
        ("a,\"12,5\"", 12.5),
        ("a;1,250", 1.25),
        ("a,1.250", 1.25),
        ("a;1.250\nb;2.5", 1.25),
        ("a\t0,250", 0.25),
        ("a;1.250,5", 1250.5),
        ("a,\"1,250.5\"", 1250.5),
        ("a;1\u{A0}250", 1250.0),
        ("a;1'250.5", 1250.5),
        ("a;1.250.000", 1_250_000.0),
        ("a;−1,5E+03", -1500.0),
    ];
    for (text, number) in numbers {
        assert_eq!(first(text), Ok(Some(number)), "{text}");
    }
    for text in ["a", "a;", "a;n/a", "a;inf", "a;-", "a;1.2.3", "a;1 2", "a;e5", "a;1e999"] {
        assert_eq!(first(text), Ok(None), "{text}");
    }
    for text in ["a;1.250", "a,\"1,250\"", "a\t1,250", "a;1,250\nb;2.5"] {
        assert!(first(text).unwrap_err().contains("on line 1 may be 1.25 or 1250"), "{text}");
    }
}

#[test]
fn a_rule_from_text_reads_the_tables_that_it_is_given() {
    let rule = |path: &str, table: &str| {
        let origin = Origin::in_memory(path, [(table.to_owned(), b"Door".to_vec())]);
        assert!(!origin.is_builtin());
        Rule::parse(origin, format!("Feature: Names\nScenario: s\n{LISTED}").as_bytes())
    };
    let rules = vec![rule("a", "list.csv"), rule("own/b", "resources/list.csv"), rule("c", "other.csv")];
    let set = RuleSet::new(ifcrules_steps::library(), rules, Linting::UnlessBuiltin);
    let faults: Vec<_> = set.diagnostics().iter().map(|found| (&*found.path, &*found.kind)).collect();
    assert_eq!(faults, [("c", "missing-table")]);
}
