//! Several models and their deliveries, through the public API.

use std::fs;
use std::io::{Cursor, Read};
use std::path::PathBuf;

use ifcrules::{Format, NamedModel, Report, Rules, RulesBuilder, State};
use tempfile::TempDir;

const TAGGED: &str = "Feature: DOR001 - Doors have a tag\n Scenario: Tag\n  Given a door\n  Then it must have a tag";
const UNIQUE: &str = "Feature: PRJ001 - GlobalIds are unique
 Scenario: Doors
  Given a door
  Then its GlobalId must be unique in all models";

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    /// Doors with these numbers as their GlobalIds. Those of `tagged` have a tag.
    fn deliver(&self, path: &str, doors: &[u32], tagged: &[u32]) -> &Self {
        let door = |number: &u32| {
            let tag = if tagged.contains(number) { "'T'" } else { "$" };
            format!("#{number}=IFCDOOR('{number:022}',$,'Door',$,$,$,$,{tag},$,$,$,$,$);\n")
        };
        let header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));";
        let data: String = doors.iter().map(door).collect();
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        let text = format!("ISO-10303-21;HEADER;{header}ENDSEC;DATA;\n{data}ENDSEC;END-ISO-10303-21;");
        fs::write(self.path(path), text).unwrap();
        self
    }

    fn check(&self, rules: RulesBuilder, today: &str, previous: &[&str]) -> Report {
        let previous: Vec<_> = previous.iter().map(|path| self.path(path)).collect();
        rules.build().unwrap().check_project(&[self.path(today)], &previous).unwrap()
    }
}

fn unnamed(rule: &str) -> RulesBuilder {
    Rules::builder().text("rule.feature", rule)
}

fn named(rule: &str) -> RulesBuilder {
    unnamed(rule).model(NamedModel::new("STR", "str*").assign("sam@example.com")).model(NamedModel::new("ARC", "arc*"))
}

fn states(report: &Report) -> Vec<(u64, State)> {
    let findings = report.results().flat_map(|result| result.findings().chain(result.gone()));
    findings.map(|finding| (finding.instance().unwrap(), finding.state().unwrap())).collect()
}

/// The markup of each topic, by the name of its folder.
fn topics(archive: Vec<u8>) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).unwrap();
    let mut topic = |index| {
        let (mut file, mut text) = (archive.by_index(index).ok()?, String::new());
        let guid = file.name().unwrap().strip_suffix("/markup.bcf").map(str::to_owned);
        Some(guid.map(|guid| (guid, file.read_to_string(&mut text).map(|_| text).unwrap())))
    };
    (0..).map_while(&mut topic).flatten().collect()
}

#[test]
fn findings_have_states_and_a_missing_model_is_told() {
    let project = Project::new();
    project.deliver("1/arc-1.ifc", &[1, 2, 3], &[]).deliver("2/arc-2.ifc", &[1, 2, 4], &[2]);
    let report = project.check(named(TAGGED), "2", &["1"]);
    assert_eq!(states(&report), [(4, State::New), (1, State::Open), (2, State::Fixed), (3, State::Removed)]);
    let models: Vec<_> = report.models().map(|model| (model.name(), model.is_delivered())).collect();
    assert_eq!((models, report.exit_status()), (vec![(Some("ARC"), true), (Some("STR"), false)], 2));
    let result = report.results().next().unwrap();
    assert_eq!((result.compliant_count(), result.checked_count()), (1, 3));

    let alone = named(TAGGED).build().unwrap().check(project.path("2/arc-2.ifc"));
    assert_eq!((alone.models().next().unwrap().name(), alone.exit_status()), (Some("ARC"), 1));
}

#[test]
fn a_wrong_call_is_an_error() {
    let project = Project::new();
    project.deliver("arc-1.ifc", &[1], &[]).deliver("arc-2.ifc", &[1], &[]);
    let error = |rules: RulesBuilder, paths: &[PathBuf]| {
        rules.build().and_then(|rules| rules.check_project(paths, &[])).unwrap_err().to_string()
    };
    let folder = [project.path("")];
    assert!(error(named(TAGGED), &folder).contains("a delivery has one file for it"));
    assert!(error(named(TAGGED), &[]).contains("no model is given"));
    assert!(error(unnamed(TAGGED).fail_on_new(true), &folder).contains("only a previous delivery"));
    let misspelt = unnamed(TAGGED).model(NamedModel::new("ARC", "arc*").ignore("DOOR"));
    assert!(error(misspelt, &folder).starts_with("the model `ARC`: `DOOR` matches no rule"));
}

#[test]
fn the_most_alike_model_is_the_previous_one() {
    let project = Project::new();
    // The first of today's has copied most of the architect's doors.
    project.deliver("1/x.ifc", &[1, 2, 3, 4], &[]).deliver("1/y.ifc", &[7, 8], &[]);
    project.deliver("2/a.ifc", &[1, 2, 3, 9], &[]).deliver("2/b.ifc", &[1, 2, 3, 4], &[]).deliver("2/c.ifc", &[7], &[]);
    let report = project.check(unnamed(TAGGED), "2", &["1"]);
    let previous: Vec<_> = report.models().map(|model| model.previous().map(PathBuf::from)).collect();
    assert_eq!(previous, [None, Some(project.path("1/x.ifc")), Some(project.path("1/y.ifc"))]);
}

#[test]
fn a_fault_with_a_model_that_is_missing_or_unreadable_is_not_gone() {
    let project = Project::new();
    for week in ["1", "2", "3"] {
        project.deliver(&format!("{week}/arc.ifc"), &[1, 2], &[]).deliver(&format!("{week}/mep.ifc"), &[3], &[]);
    }
    project.deliver("1/str.ifc", &[1], &[]);
    fs::write(project.path("3/str.ifc"), "no model").unwrap();
    assert_eq!(project.check(named(UNIQUE), "1", &[]).findings().count(), 2);
    for week in ["2", "3"] {
        let report = project.check(named(UNIQUE), week, &["1"]);
        assert_eq!((states(&report), report.exit_status()), (Vec::new(), 2), "{week}");
    }
}

#[test]
fn a_pair_is_one_topic_in_the_files_of_both_models_until_it_is_resolved() {
    let project = Project::new();
    project.deliver("1/arc-1.ifc", &[1, 2], &[]).deliver("1/str-1.ifc", &[1, 3], &[]);
    project.deliver("2/arc-2.ifc", &[1, 2], &[]).deliver("2/str-2.ifc", &[3], &[]);
    let report = project.check(named(UNIQUE), "1", &[]);
    let related: Vec<_> = report.findings().flat_map(|it| it.related()).map(|other| other.model()).collect();
    assert_eq!(related, [Some("ARC"), Some("STR")]);
    let first = topics(report.render(Format::Bcf));
    let [(guid, markup)] = &first[..] else { panic!("{first:?}") };
    for part in ["\"Open\"", "<AssignedTo>sam@", "\nmodel: STR (str-1.ifc)", "related model: ARC (arc-1.ifc)"] {
        assert!(markup.contains(part), "{part} in {markup}");
    }
    for model in report.models() {
        let mut own = Vec::new();
        model.write(Format::Bcf, &mut own).unwrap();
        assert_eq!(topics(own), first);
    }

    let second = topics(project.check(named(UNIQUE), "2", &["1"]).render(Format::Bcf));
    assert!(matches!(&second[..], [(same, markup)] if same == guid && markup.contains("\"Resolved\"")), "{second:?}");
}
