//! A damaged model fails whichever rules run, and each fault is reported once.

use ifcrules::{Rules, RulesBuilder};

use crate::repository;

const OWN: &str = "Feature: OWN001 - Own\n Scenario: One\n  Given an .IfcMaterial.\n  Then .Name. must not be 'Lead'";

fn own() -> RulesBuilder {
    Rules::builder().text("own.feature", OWN)
}

/// The codes of the listed rules that check the file or find something, each with its number of findings.
fn found(rules: RulesBuilder, example: &str) -> Vec<String> {
    let report = rules.build().unwrap().check(repository(&format!("features/DMG/examples/{example}.ifc")));
    let rules = report.results().filter(|rule| {
        rule.code().starts_with("DMG") || ["SYN001", "SCH001"].contains(&rule.code()) && rule.finding_count() > 0
    });
    rules.map(|rule| format!("{} {}", rule.code(), rule.finding_count())).collect()
}

#[test]
fn damage_is_reported_once_whichever_rules_run() {
    let cases = [
        ("fail-dmg001-content-after-the-end", "DMG001", "SYN001", 1),
        ("fail-dmg001-broken-and-repeated-records", "DMG001", "SYN001", 2),
        ("fail-dmg002-references-to-nothing", "DMG002", "SCH001", 2),
        ("fail-dmg002-entity-and-attribute-count", "DMG002", "SCH001", 3),
    ];
    for (example, stand_in, principal, count) in cases {
        for rules in [own(), own().select("OWN001"), Rules::builder().select("GEM111")] {
            assert_eq!(found(rules.clone(), example), [format!("{stand_in} {count}")]);
            assert_eq!(found(rules.clone().ignore(stand_in), example), [""; 0]);
            assert_eq!(found(rules.ignore(principal), example), [""; 0]);
        }
        for rules in [Rules::builder(), own().rules("builtin"), Rules::builder().select(principal)] {
            assert_eq!(found(rules, example), [format!("{principal} {count}")]);
        }
    }
}

#[test]
fn a_sound_model_hears_of_these_rules_only_if_they_are_selected() {
    assert_eq!(found(own(), "pass-dmg001-harmless-departures"), [""; 0]);
    assert_eq!(found(own().select("DMG"), "pass-dmg002-other-schema-faults"), ["DMG001 0", "DMG002 0"]);
}

#[test]
fn a_house_rule_with_a_built_in_code_hides_no_damage() {
    let rules = own().text("schools.feature", OWN.replace("OWN001", "SCH001"));
    for rules in [rules.clone(), rules.ignore("SCH001")] {
        assert_eq!(found(rules, "fail-dmg002-references-to-nothing"), ["DMG002 2"]);
    }
}

#[test]
fn these_rules_alone_are_no_choice_of_rules() {
    assert!(own().ignore("OWN001").build().is_err_and(|error| error.to_string() == "no rule is left to run"));
}

#[test]
fn the_attributes_of_an_earlier_edition_are_no_damage_where_all_records_agree() {
    let damage = |schema: &str, second: &str| {
        let text = format!(
            "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{schema}'));\
             ENDSEC;DATA;#1=IFCMATERIAL('Oak',$,$,$);#2=IFCMATERIAL({second});ENDSEC;END-ISO-10303-21;"
        );
        own().build().unwrap().check_bytes("model.ifc", text).findings().count()
    };
    assert_eq!(damage("IFC4X3", "'Ash',$,$,$"), 0);
    assert_eq!(damage("IFC4X3", "'Ash',$,$"), 1);
    assert_eq!(damage("IFC4X3_ADD2", "'Ash',$,$,$"), 2);
}
