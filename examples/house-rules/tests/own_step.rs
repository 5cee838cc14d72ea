//! What the phrases cannot say, a program can: a regex and a function make a step.

use ifcrules::{Failure, Instance, Rules, Value};

const FEATURE: &str = "\
Feature: DOR101 - Doors are not too slender
  Scenario: Proportions
    Given a door
    Then it must be at most 2.5 times as high as wide
";

fn judge_proportions(door: Instance<'_>, groups: &[String]) -> Result<(), Failure> {
    let limit: f64 = groups[0].parse().expect("the pattern matches only numbers");
    let (Value::Number(height), Value::Number(width)) =
        (door.attribute("OverallHeight"), door.attribute("OverallWidth"))
    else {
        return Err(Failure::new("the door has no height or no width"));
    };
    if height > limit * width {
        return Err(Failure::new("the door is too slender")
            .message(format!("the door is {:.2} times as high as wide", height / width))
            .expected(format!("at most {limit}")));
    }
    Ok(())
}

#[test]
fn a_step_written_in_rust() -> Result<(), ifcrules::Error> {
    let rules = Rules::builder()
        .text("DOR101.feature", FEATURE)
        .step(r"it must be at most (\d+(?:\.\d+)?) times as high as wide", judge_proportions)
        .build()?;

    assert_eq!(rules.check("models/pass-dor002-850-mm.ifc").exit_status(), 0);
    let report = rules.check("models/fail-dor002-762-mm.ifc");
    let messages: Vec<&str> = report.findings().map(|finding| finding.message()).collect();
    assert_eq!(messages, ["the door is 2.76 times as high as wide"]);
    Ok(())
}
