//! Each kind of value reads back as it was meant.

use ifcrules_model::{Model, ProblemKind, TokenKind, Value};

use crate::{HEAD, TAIL, file, read};

fn with(value: impl AsRef<[u8]>) -> Model {
    read([HEAD.as_bytes(), b"#1=IFCWALL(", value.as_ref(), b");", TAIL.as_bytes()].concat())
}

#[track_caller]
fn check(written: impl AsRef<[u8]>, expected: Value, problems: &[ProblemKind]) {
    let model = with(written);
    assert_eq!(model.instance(0).slot(0), expected);
    assert_eq!(model.problems().iter().map(|problem| problem.kind).collect::<Vec<_>>(), problems);
    assert!(!model.is_incomplete());
}

#[test]
fn numbers() {
    for integer in [0, -1, (1 << 27) - 1, 1 << 27, -(1 << 27), -(1 << 27) - 1, i64::MAX, i64::MIN] {
        check(integer.to_string(), Value::Integer(integer), &[]);
    }
    check("+007", Value::Integer(7), &[]);
    check("18446744073709551617", Value::Real(18446744073709551617.0), &[]);
    for real in ["0.", "+1.5", "8388.607", "8388.608", "0.0000000000000001", "1.E-05", "9007199254740993.", "4.9E-324"]
    {
        check(real, Value::Real(real.parse().unwrap()), &[]);
    }
    assert!(with("-0.").instance(0).slot(0).number().unwrap().is_sign_negative());
    check("1E5", Value::Real(1e5), &[ProblemKind::MalformedReal]);
    check("-.5", Value::Real(-0.5), &[ProblemKind::MalformedReal]);
    check("1.e2", Value::Real(100.0), &[ProblemKind::LowerCase]);
}

#[test]
fn a_number_too_large_for_a_double_is_infinite() {
    check("-1.E999", Value::Real(f64::NEG_INFINITY), &[]);
    assert!(with("1.E999").may_have_infinite_number());
    assert!(!with("1.E99").may_have_infinite_number());
}

#[test]
fn escapes() {
    for (written, meant) in [
        (r"'it''s a\\b'", r"it's a\b"),
        (r"'\S\D\S\''", "Ä§"),
        (r"'\PE\\S\P\PA\\S\P'", "аÐ"),
        (r"'\X\E4\X\0A'", "ä\n"),
        (r"'\X2\58C1D83DDE00\X0\!'", "壁😀!"),
        (r"'\X4\0001F600\X0\'", "😀"),
        ("'a\r\nb\\X\n2\\00E4\\X0\\'\n''", "abä'"),
        ("'/* #2=A(); */'", "/* #2=A(); */"),
    ] {
        check(written, Value::Text(meant), &[]);
    }
}

#[test]
fn untidy_strings_read_as_their_author_meant() {
    check("'Büro Süd'", Value::Text("Büro Süd"), &[ProblemKind::RawCharacter]);
    check(b"'B\xFCro \x80'", Value::Text("Büro €"), &[ProblemKind::RawCharacter]);
    check(b"'\xC3\n\xBC'", Value::Text("ü"), &[ProblemKind::RawCharacter]);
    check(r"'C:\X2\path\'", Value::Text(r"C:\X2\path\"), &[ProblemKind::LoneBackslash]);
    check(r"'\X2\00e4\X0\'", Value::Text("ä"), &[ProblemKind::LowerCase]);
}

#[test]
fn items_and_binaries() {
    check(".T.", Value::Boolean(true), &[]);
    check(".f.", Value::Boolean(false), &[ProblemKind::LowerCase]);
    check(".U.", Value::Unknown, &[]);
    check(".METRE.", Value::Enumeration("METRE"), &[]);
    check(".furlong_2.", Value::Enumeration("FURLONG_2"), &[ProblemKind::LowerCase]);
    check("\"0FF\"", Value::Binary("0FF"), &[]);
}

#[test]
fn typed_values() {
    let model = with("IFCLABEL ( 'a' ),IFCLINEINDEX((1,2)),IFCNONE(2.)");
    let wall = model.instance(0);
    assert_eq!(format!("{:?}", wall.attributes()), "(IfcLabel('a'),IfcLineIndex((1,2)),IFCNONE(2.))");
    assert_eq!(wall.slot(0).text(), Some("a"));
    assert_eq!(wall.slot(1).items().filter_map(Value::integer).collect::<Vec<_>>(), [1, 2]);
    assert!(matches!(wall.slot(2), Value::Typed(typed) if typed.type_id().is_none()));
}

#[test]
fn tokens_tell_apart_what_is_unset_as_a_value() {
    let model = read(file("#1=IFCWALL($,*,#5000000000,(#9,#1));"));
    let wall = model.instance(0);
    assert!((0..3).all(|slot| wall.slot(slot).is_unset()));
    let kinds: Vec<_> = wall.attributes().tokens().map(|token| token.kind()).collect();
    assert_eq!(kinds, [TokenKind::Unset, TokenKind::Derived, TokenKind::Dangling, TokenKind::List]);
    assert_eq!(wall.attributes().token(2).unwrap().dangling_name(), Some(5_000_000_000));
    let list = wall.slot(3).list().unwrap();
    assert_eq!((list.len(), list.iter().count(), list.get(1)), (2, 1, Value::Instance(wall)));
}
