//! What the page holds before its script runs. The browser tests cover the rest.

use ifcrules_report::{Category, Finding, Format, Report, RuleReport, Severity};
use serde_json::Value;

use crate::{file, finding, report, rule, text};

fn payload(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn limited(findings: Vec<Finding>, limit: usize) -> Report {
    let mut file = file("a.ifc", vec![rule("DOR001", findings)]);
    file.summarise(limit);
    Report { files: vec![file], ..Report::default() }
}

#[test]
fn errors_on_most_elements_lead_the_page() {
    let on_doors = |doors: std::ops::Range<u64>| doors.map(|n| finding("x", &[n])).collect();
    let rules = vec![
        RuleReport { category: Category::Header, ..rule("HEADER", vec![finding("x", &[]); 2]) },
        RuleReport { severity: Severity::Warning, ..rule("WARNING", on_doors(0..50)) },
        rule("ONE", vec![finding("x", &[1]); 20]),
        rule("OWNERLESS", vec![finding("x", &[])]),
        RuleReport { fix: Some("Rate <them>.".into()), ..rule("MANY", on_doors(0..5)) },
    ];
    let page = text(&report(vec![file("a.ifc", rules)]), Format::Html);
    let after = |marker: &str| -> Vec<_> {
        page.split(marker).skip(1).map(|rest| rest.split(['"', '<']).next().unwrap()).collect()
    };
    assert_eq!(after("data-rule=\""), ["MANY", "ONE", "OWNERLESS"]);
    assert_eq!(after("<summary><code>"), ["MANY", "ONE", "OWNERLESS", "HEADER", "WARNING"]);
    assert!(page.contains("20 errors on 1 element<") && page.contains("Rate &lt;them&gt;."));
}

#[test]
fn unlisted_findings_keep_their_elements_and_take_little_room() {
    let page = |each: usize| {
        let findings = (1..=3).flat_map(|n| vec![finding("x", &[n, 7, 8]); each]).collect();
        text(&limited(findings, 1), Format::Html)
    };
    let (small, large) = (page(10), page(10_000));
    assert!(large.len() < small.len() + 200);
    let data = payload(&large);
    assert_eq!([&data["owners"]["element_count"], &data["owners"]["set_count"]], [5, 3]);
    assert_eq!(data["rules"][0]["groups"][0]["sets"], "0*10000 1 0*9999 1 0*9999");
    assert_eq!(data["rules"][0]["untraced"], 0);
}

#[test]
fn a_report_from_json_owns_up_to_the_elements_that_it_lacks() {
    let mut findings: Vec<_> = (1..=5).map(|n| finding("x", &[n])).collect();
    findings[0].element_count = 9;
    let read: Report = serde_json::from_str(&text(&limited(findings, 2), Format::Json)).unwrap();
    assert_eq!(payload(&text(&read, Format::Html))["rules"][0]["untraced"], 4);
}
