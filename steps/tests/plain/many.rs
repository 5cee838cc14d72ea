//! What many elements share or nest, at sizes where going through it for each of them would take many minutes.

use std::fmt::Write;

use ifcrules_report::Finding;
use ifcrules_schema::SchemaId;

use super::findings;

const WALLS: usize = 10_000;
const MEMBERS: usize = 30_000;
const LEVELS: usize = 20_000;

#[derive(Default)]
struct Records {
    text: String,
    count: usize,
}

impl Records {
    fn add(&mut self, entity: &str, attributes: &str) -> String {
        self.count += 1;
        writeln!(self.text, "#{}=IFC{entity}({attributes});", self.count).unwrap();
        format!("#{}", self.count)
    }

    fn named(&mut self, entity: &str, name: &str, rest: &str) -> String {
        self.add(entity, &format!("'',$,'{name}',${rest}"))
    }

    fn relate(&mut self, entity: &str, first: &str, second: &str) {
        self.named(entity, "", &format!(",{first},{second}"));
    }

    fn list(&mut self, count: usize, mut make: impl FnMut(&mut Self, usize) -> String) -> String {
        format!("({})", (0..count).map(|at| make(self, at)).collect::<Vec<_>>().join(","))
    }

    /// Walls of a type with these sets; gives the type.
    fn typed_walls(&mut self, sets: &str) -> String {
        let ty = self.named("WALLTYPE", "T", &format!(",$,{sets}"));
        let walls = self.list(WALLS, |records, _| records.named("WALL", "W", ""));
        self.relate("RELDEFINESBYTYPE", &walls, &ty);
        ty
    }

    /// One wall is passed over, to show that sharing an answer takes more than sharing a rule.
    fn odd_wall(&mut self) -> String {
        format!("({})", self.named("WALL", "Odd", ""))
    }

    fn check(&self, things: &str, steps: &[&str]) -> Vec<Finding> {
        let scenarios: String =
            steps.iter().map(|step| format!("Scenario: s\nGiven {things}\nThen {step}\n")).collect();
        findings(SchemaId::Ifc4, &self.text, &format!("Feature: TST001\n{scenarios}"))
    }
}

fn count(findings: &[Finding], words: &str) -> usize {
    findings.iter().filter(|finding| finding.message.contains(words)).count()
}

#[test]
fn the_properties_of_a_type_are_judged_once() {
    let mut records = Records::default();
    let sets = records.list(MEMBERS, |records, at| {
        let value = if at + 1 == MEMBERS { "last".to_owned() } else { format!("x{at}") };
        let property = records.add("PROPERTYSINGLEVALUE", &format!("'P',$,IFCLABEL('{value}'),$"));
        records.named("PROPERTYSET", &format!("S{at}"), &format!(",({property})"))
    });
    records.typed_walls(&sets);
    let (odd, own) = (records.odd_wall(), records.add("PROPERTYSINGLEVALUE", "'P',$,IFCLABEL('own'),$"));
    let set = records.named("PROPERTYSET", "Own", &format!(",({own})"));
    records.relate("RELDEFINESBYPROPERTIES", &odd, &set);
    let found =
        records.check("a wall", &["the property 'P' must start with 'x'", "it must not have the property set 'S*'"]);
    assert_eq!([count(&found, "'last'"), count(&found, "'own'"), count(&found, "29994 more")], [WALLS, 1, WALLS]);
}

#[test]
fn the_classifications_of_a_type_are_judged_once() {
    let mut records = Records::default();
    let (ty, system) = (records.typed_walls("$"), records.add("CLASSIFICATION", "$,$,$,'Uni'"));
    for at in 0..MEMBERS {
        let reference = records.add("CLASSIFICATIONREFERENCE", &format!("$,'C{at}',$,{system}"));
        records.relate("RELASSOCIATESCLASSIFICATION", &format!("({ty})"), &reference);
    }
    let steps = ["its classification code in 'Uni' must start with 'C'", "it must have a classification in 'Other'"];
    let found = records.check("a wall", &steps);
    assert_eq!([found.len(), count(&found, "'Other'")], [WALLS; 2]);
}

#[test]
fn a_layer_set_is_judged_once_through_any_usage() {
    let mut records = Records::default();
    let brick = records.add("MATERIAL", "'Brick'");
    let layers = records.list(MEMBERS, |records, _| records.add("MATERIALLAYER", &format!("{brick},1.")));
    let set = records.add("MATERIALLAYERSET", &layers);
    for _ in 0..WALLS {
        let (wall, usage) = (records.named("WALL", "W", ""), records.add("MATERIALLAYERSETUSAGE", &set));
        records.relate("RELASSOCIATESMATERIAL", &format!("({wall})"), &usage);
    }
    let (odd, oak) = (records.odd_wall(), records.add("MATERIAL", "'Oak'"));
    records.relate("RELASSOCIATESMATERIAL", &odd, &oak);
    let found = records.check("a wall", &["its material must be 'Brick'", "it must have at most 3 layers"]);
    assert_eq!([found.len(), count(&found, "'Oak'"), count(&found, "is 30000")], [WALLS + 1, 1, WALLS]);
}

/// The steps of the rules on alignment curves, on lists of another kind.
#[test]
fn what_many_roots_reach_is_left_out_only_where_it_is_sound() {
    let mut records = Records::default();
    let mut lists = Vec::new();
    for (members, last) in [(MEMBERS, "M"), (100, "Bad")] {
        let name = |at| if at + 1 == members { last } else { "M" };
        let materials = records.list(members, |records, at| records.add("MATERIAL", &format!("'{}'", name(at))));
        lists.push(records.add("MATERIALLIST", &materials));
    }
    for at in 0..WALLS {
        records.relate("RELASSOCIATESMATERIAL", "()", &lists[usize::from(at % 100 == 0)]);
    }
    for way in
        ["its attribute .RelatingMaterial.", "all referenced instances\nAnd [its entity type] ^is^ 'IfcMaterialList'"]
    {
        let things = format!(
            "an .IfcRelAssociatesMaterial.\nAnd {way}\nAnd its attribute .Materials.\nAnd its attribute .Name."
        );
        assert_eq!(records.check(&things, &["the value must be 'M'"]).len(), WALLS / 100, "{way}");
    }
}

/// Each assembly has a wall of a material of its own, and the next two assemblies.
#[test]
fn nested_assemblies_are_not_walked_from_each() {
    let mut records = Records::default();
    let all: Vec<_> = (0..LEVELS).map(|at| records.named("ELEMENTASSEMBLY", &format!("A{at}"), "")).collect();
    for (at, assembly) in all.iter().enumerate() {
        let (wall, material) =
            (records.named("WALL", &format!("W{at}"), ""), records.add("MATERIAL", &format!("'M{at}'")));
        records.relate("RELASSOCIATESMATERIAL", &format!("({wall})"), &material);
        let parts = [&all[at + 1..LEVELS.min(at + 3)], &[wall]].concat();
        records.relate("RELAGGREGATES", assembly, &format!("({})", parts.join(",")));
    }
    let steps = [
        "it must consist of at least 4 walls",
        "it must consist of a wall whose name is 'W19990'",
        "it must be part of an element assembly named 'A1'",
        "its material must not be 'M100'",
    ];
    let found = records.check("an element assembly", &steps);
    let counts = steps.map(|step| found.iter().filter(|finding| finding.step.contains(step)).count());
    assert_eq!(counts, [3, 9, 2, 101]);
}
