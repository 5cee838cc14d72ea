use super::{compile, literal, translate};

#[test]
fn plain_patterns_stay_as_they_are() {
    for pattern in [r"[A-Z]{2}\d+", r"(EI|REI) ?\d{2,3}", r"[^a-z_-]*\.\p{Lu}", r"a\/b|", "Tür.*"] {
        assert_eq!(translate(pattern).as_deref(), Ok(pattern));
    }
    assert_eq!(translate("").as_deref(), Ok("(?:)"));
    assert_eq!(translate("a/<\n\u{2028}").as_deref(), Ok(r"a\/\x3C\n\x{2028}"));
}

#[test]
fn the_meaning_is_that_of_xml_schema() {
    let cases = [
        ("^a$", "^a$", "a"),
        ("a|b", "b", "ab"),
        (r"\w+", "é+1", "a_b"),
        (r"\W", "_", "+"),
        (r"\s", "\t", "\u{A0}"),
        (r"[\S]", "\u{A0}", " "),
        (r"[\w-.]+", "a-.", "_"),
        (r"\i\c*", "_a-1", "1a"),
        (r"\I\C", "1 ", "1a"),
        ("[a-z-[aeiou]]", "b", "e"),
        ("[^a-z-[0-9]]", "A", "5"),
        ("[a-z-[b-y-[m]]]", "m", "n"),
        ("[a-z:-[:alpha:]]", "b", "l"),
        ("[a--[a]]", "-", "a"),
        ("[a&&b]", "&", "c"),
        ("[a~~a]", "a", "b"),
        ("[+--]", ",", "."),
        ("[--/]", ".", ","),
        (r"\p{IsGreek}\P{IsBasicLatin}", "λé", "λe"),
        (r"\<\>\#\ \-]}", "<># -]}", ""),
    ];
    for (pattern, taken, refused) in cases {
        let regex = compile(&translate(pattern).unwrap()).unwrap();
        assert!(regex.is_match(taken) && !regex.is_match(refused), "{pattern} became {regex}");
    }
}

#[test]
fn what_xml_schema_lacks_is_refused() {
    let cases = [
        ("(?:a)", "plain `(`"),
        ("(?!a)b", "lookahead"),
        ("(?i)a", "flags"),
        ("a+?", "lazy"),
        ("a++", "another quantifier"),
        (r"(a)\1", "back-references"),
        (r"\bx", "no escape"),
        ("*wall*", "`.*`"),
        ("a{,2}", "a count"),
        ("a{3,2}", "backwards"),
        ("[z-a]", "backwards"),
        ("[a", "not closed"),
        ("(a", "not closed"),
        ("a)|(b", "closes nothing"),
        ("[]", "empty"),
        (r"\p{IsKlingon}", "block"),
        ("a\\", "ends in"),
    ];
    for (pattern, reason) in cases {
        assert!(translate(pattern).unwrap_err().contains(reason), "{pattern}");
    }
    assert!(compile("((a{999}){999}){999}").unwrap_err().contains("repeats too much"));
}

#[test]
fn a_literal_matches_its_text_and_fits_on_a_line() {
    let text: String = ('\0'..='\u{FF}').collect();
    let source = literal(&text);
    assert!(compile(&source).unwrap().is_match(&text));
    assert!(!source.contains(|character: char| character.is_control() || character == '<'));
    assert_eq!(literal("EI-30 a/b.c"), r"EI-30 a\/b\.c");
    assert_eq!(literal(""), "(?:)");
}
