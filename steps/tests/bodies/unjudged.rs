//! A body that cannot be built gives one warning on its element, and decides nothing.

use ifcrules_report::{Severity, Status};

use crate::scene::{Scene, cube, messages, scene, unbuildable};

/// The wall is the one that cannot be built.
fn model() -> Scene {
    scene([
        ("IfcWall", unbuildable()),
        ("IfcDoor", cube([0.0; 3])),
        ("IfcDoor", cube([5.0; 3])),
        ("IfcSpace", cube([9.0; 3])),
    ])
}

#[track_caller]
fn only_warns(scene: &Scene, rules: &[&str]) {
    let mut wrong = Vec::new();
    for rule in rules {
        let report = scene.report(rule);
        let found: Vec<_> =
            report.findings.iter().map(|it| (it.instance, report.severity_of(it), &*it.cause)).collect();
        if found != [(Some(1), Severity::Warning, "it is not judged")] || report.status != Status::Failed {
            wrong.push(format!("{rule}\n  {:?} {:?}", report.status, messages(&report)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn as_the_subject() {
    only_warns(
        &model(),
        &[
            "Given a wall\nThen its measured volume must be at least 1 m3",
            "Given a wall\nThen its bottom must not be 1 m",
            "Given a wall\nThen it must have a measured volume",
            "Given a wall\nThen it must not intersect a door",
            "Given a wall\nThen it must touch a door",
            "Given a wall\nThen it must be inside a space",
            "Given a wall\nThen it must not be a duplicate",
            "Given a wall\nThen the distance to a door must be at most 1 m",
            "Given a wall\nThen the clear height above it must be at least 1 m",
            "Given a wall\nThen there must be 1 m of free space in front of it",
            "Given a wall\nThen a circle of 1 m must fit in it",
            "Given a wall\nThen its top must be at least 1 m\nAnd its bottom must be at most 1 m",
        ],
    );
}

#[test]
fn as_the_object() {
    only_warns(
        &model(),
        &[
            "Given a door\nThen it must not intersect a wall",
            "Given an element\nThen it must not intersect an element",
            "Given a door\nThen it must be at least 1 m from a wall",
            "Given a door\nThen the distance to a wall must be at least 1 m",
            "Given a door\nThen there must be 1 m of free space in front of it",
            "Given a door\nThen the clear height above it must be at least 1 m",
            "Given a space\nThen a circle of 500 mm must fit in it",
        ],
    );
}

/// Nothing tells where it is, so it would otherwise excuse every door of the model.
#[test]
fn it_does_not_stand_in_for_what_another_lacks() {
    let model = model().with("IfcWall", [cube([1.0, 0.0, 0.0])]);
    for demand in ["it must touch a wall", "the distance to a wall must be at most 1 m"] {
        let report = model.report(&format!("Given a door\nThen {demand}"));
        let found: Vec<_> = report.findings.iter().map(|it| (it.instance, report.severity_of(it))).collect();
        assert_eq!(found, [(Some(1), Severity::Warning), (Some(3), Severity::Error)]);
    }
}

#[test]
fn under_given() {
    only_warns(
        &model(),
        &[
            "Given a wall\nAnd its measured volume is at least 1 m3\nThen its name must be 'x'",
            "Given a wall whose measured height is less than 1 m\nThen it must not exist",
            "Given a wall that does not touch a door\nThen it must not exist",
            "Given a wall whose measured height is less than 1 m\nThen its name must be unique",
            "Given a wall whose measured height is less than 1 m\nThen there must be at most 3 of them",
            "Given a door that touches a wall\nThen it must not exist",
        ],
    );
}

#[test]
fn within_clauses() {
    only_warns(
        &model(),
        &[
            "Given a wall\nThen if its measured height is at least 1 m, its name must be 'x'",
            "Given a wall\nThen if its name is 'E1', its measured height must be at least 1 m",
            "Given a wall\nThen its name must be 'x' unless it touches a door",
            "Given a wall\nThen its name must be 'x' or its measured height must be at least 1 m",
            "Given a wall\nThen its measured height must be at least 1 m or its name must be 'x'",
            "Given a wall\nThen its measured height must be at least 1 m if present",
        ],
    );
}

#[test]
fn in_totals() {
    only_warns(
        &model(),
        &[
            "Given an element\nThen their total measured volume must be at least 3 m3",
            "Given an element\nThen their total measured volume must be at most 3 m3",
            "Given a storey\nThen the total measured volume of the walls among its contents must be at least 1 m3",
        ],
    );
}

#[test]
fn it_hides_no_other_finding() {
    let report = model().with("IfcWall", [cube([0.5; 3])]).report("Given a door\nThen it must not intersect a wall");
    let found: Vec<_> = report.findings.iter().map(|it| (it.instance, report.severity_of(it))).collect();
    assert_eq!(found, [(Some(1), Severity::Warning), (Some(2), Severity::Error)]);
}

#[test]
fn a_rule_that_does_not_ask_for_it_says_nothing() {
    model().passes("Given a door\nThen it must not intersect a door\nAnd its measured volume must be 1 m3");
}
