//! Departures from the grammar: what is reported where, and what is still read.

use ifcrules_model::{Model, ProblemKind};

use crate::{HEAD, file, problems, read};

const BROKEN: &str = "a record is broken and was skipped";

#[track_caller]
fn check(text: &str, names: &[u64], expected: &[&str], is_incomplete: bool) {
    let model = read(text);
    assert_eq!(problems(&model), expected);
    assert_eq!(model.instances().map(|instance| instance.name()).collect::<Vec<_>>(), names);
    assert_eq!(model.is_incomplete(), is_incomplete);
}

#[test]
fn a_broken_record_costs_only_itself() {
    for (record, column, explanation) in [
        ("#2=IFCWALL($,,$);", 14, "expected a value, found `,`"),
        ("#2=IFCWALL($,);", 14, "expected a value, found `)`"),
        ("#2=IFCWALL(($,$);", 17, "expected `,` or `)`, found `;`"),
        ("#2=IFCWALL($));", 14, "expected `;`, found `)`"),
        ("#0=IFCWALL($);", 3, "an instance name must be from #1 to #18446744073709551615"),
        ("#2=IFCWALL('open,$);", 12, "the string is not closed"),
        ("#2=IFCWALL(IFCLABEL(1,2));", 24, "expected exactly one value in a typed value, found `)`"),
        ("#2=IFCWALL(1.#INF);", 14, "expected `,` or `)`, found `#`"),
        ("IFCWALL($);", 8, "expected a record that starts with `#`, found `(`"),
        ("/* open", 1, "the comment is not closed"),
    ] {
        let text = file(&format!("#1=IFCWALL('a');\n{record}\n#3=IFCWALL($);\n#4=IFCWALL('b');"));
        check(&text, &[1, 3, 4], &[&format!("line 9, column {column}: {BROKEN}: {explanation}")], true);
    }
}

#[test]
fn each_of_several_broken_records_is_found() {
    let model = read(file("#1=IFCWALL('a);\n#2=IFCWALL(,);\n#3=IFCWALL();\n#4=IFCWALL('b);\n#5=IFCWALL();"));
    assert_eq!(model.problems().iter().map(|problem| problem.name).collect::<Vec<_>>(), [Some(1), Some(2), Some(4)]);
    assert_eq!(model.len(), 2);
}

#[test]
fn a_doubled_semicolon_loses_nothing() {
    check(&file("#1=IFCWALL();;#2=IFCWALL();"), &[1, 2], &["line 8, column 14: a semicolon ends no statement"], false);
}

#[test]
fn the_first_definition_of_a_name_is_kept() {
    let model = read(file("#1=IFCWALL();#2=IFCWALL();\n#3=IFCWALL(); #1=IFCSLAB(#2);"));
    let [problem] = model.problems() else { panic!("{:?}", model.problems()) };
    assert_eq!((problem.kind, problem.line, problem.column), (ProblemKind::DuplicateName, 9, 15));
    assert_eq!(problem.detail, "#1 is first defined on line 8");
    assert_eq!((model.instance(0).entity_name(), model.instance(1).referrers().count()), ("IfcWall", 0));
    assert!(model.is_incomplete());
}

#[test]
fn a_file_cut_anywhere_is_incomplete() {
    let text = file("#1=IFCWALL('a',(1.5,#1)); /* note */");
    for length in "ISO-10303-21".len()..text.trim_end().len() {
        let model = read(&text[..length]);
        assert!(
            model.is_incomplete() && model.problems().iter().any(|it| it.kind == ProblemKind::EarlyEnd),
            "{length}"
        );
    }
}

#[test]
fn only_comments_may_follow_the_end() {
    check(&(file("") + "/* signature */\n"), &[], &[], false);
    check(&(file("") + "\0\0"), &[], &["line 11, column 1: there is content after END-ISO-10303-21;"], false);
}

#[test]
fn line_ends_may_split_any_token() {
    let model = read(file("#1\n2=IFCWA\rLL(1.\r\n5,.t\n.);/\n* a *\n/#13=IFCWALL();/**/"));
    assert_eq!(crate::records(&model), ["#12 IfcWall(1.5,.T.)", "#13 IfcWall()"]);
    assert_eq!(problems(&model), ["line 11, column 4: a keyword, exponent or hex digit is in lower case"]);
    assert_eq!(model.instance(1).line(), 14);
}

#[test]
fn the_header_is_checked_and_read_on() {
    for (old, new, kinds) in [
        ("'','','');", "'','');", &[ProblemKind::MalformedHeaderEntity][..]),
        ("'','','');", "'',,'');", &[ProblemKind::MalformedHeaderEntity, ProblemKind::MissingHeaderEntity]),
        ("FILE_NAME", "FILE_INFO", &[ProblemKind::UnknownHeaderEntity, ProblemKind::MissingHeaderEntity]),
        ("(('IFC4'))", "('IFC4')", &[ProblemKind::MalformedHeaderEntity]),
        ("HEADER;", "", &[ProblemKind::MisplacedSection]),
        ("DATA;", "", &[ProblemKind::MisplacedSection]),
        ("ISO-10303-21;", "", &[ProblemKind::MisplacedSection]),
        ("ENDSEC;", "!OURS(1);SECTION_LANGUAGE($,'en');ENDSEC;", &[]),
        ("DATA;", "DATA('one',('IFC4'));ENDSEC;DATA;", &[]),
    ] {
        let model = read(file("#1=IFCWALL();").replacen(old, new, 1));
        assert_eq!(model.problems().iter().map(|problem| problem.kind).collect::<Vec<_>>(), kinds, "{new}");
        assert!(model.has_known_schema() && model.len() == 1 && !model.is_incomplete(), "{new}");
    }
}

#[test]
fn an_unknown_schema_is_named() {
    let model = read(file("#1=IFCWALL();").replace("IFC4", "IFC9"));
    assert_eq!((model.has_known_schema(), model.schema_identifier()), (false, "IFC9"));
    assert_eq!(model.header("FILE_DESCRIPTION").unwrap().get(1).text(), Some("2;1"));
}

#[test]
fn nesting_is_limited() {
    let nested = |depth: usize| file(&format!("#1=IFCWALL{}{};", "(".repeat(depth), ")".repeat(depth)));
    check(&nested(64), &[1], &[], false);
    let refusal = format!("line 8, column 75: {BROKEN}: its lists nest deeper than the limit of 64 levels");
    check(&nested(100_000), &[], &[&refusal], true);
}

#[test]
fn problems_beyond_those_kept_are_counted() {
    let model = Model::from_bytes_in_chunks(file(&";".repeat(250_000)).into(), 120_000).unwrap();
    assert_eq!(model.problems().len(), 100_000);
    assert_eq!(model.omitted_problems().collect::<Vec<_>>(), [(ProblemKind::StraySemicolon, 150_000)]);
}

/// Each of these records runs on to the end of the file. Were each followed there, the test would take hours.
#[test]
fn recovery_is_linear() {
    for record in ["#1=IFCWALL(/*;\n", "#1=IFCWALL($\n"] {
        let model = Model::from_bytes_in_chunks((HEAD.to_owned() + &record.repeat(60_000)).into(), 4096).unwrap();
        assert!(model.is_incomplete() && model.is_empty());
    }
}
