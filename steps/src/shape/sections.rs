//! Consecutive cross sections of a swept solid.

use ifcrules_engine::{Defect, Example, Operation, Step};
use ifcrules_ifc::shape::{Corners, profile_corners};

/// The curves of a profile that a finding lists.
const LISTED: usize = 5;

/// A solid from a triangle to the polygon through these points.
macro_rules! from_triangle_to {
    ($points:literal) => {
        concat!(
            "#1=IFCSECTIONEDSOLIDHORIZONTAL($,(#2,#3),$);
#2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#4);
#3=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#5);
#4=IFCPOLYLINE((#6,#7,#8,#6));
#5=IFCPOLYLINE(",
            $points,
            ");
#6=IFCCARTESIANPOINT((0.,0.));
#7=IFCCARTESIANPOINT((1.,0.));
#8=IFCCARTESIANPOINT((1.,1.));
#9=IFCCARTESIANPOINT((0.,1.));"
        )
    };
}

pub(super) const STEPS: &[Step] = &[Step {
    phrase: "The profiles must have the same number of points and edges",
    pattern: r"The profiles (?:must )?have the same number of points and edges",
    meaning: "For profiles grouped pairwise: their curves are alike in these numbers, one by one. That includes voids, \
              the parent of a derived profile and the parts of a composite one. An arc is one edge with one more point.",
    example: Example {
        rule: "Given an .IfcSectionedSolidHorizontal.\nAnd its attribute .CrossSections.\n\
               And the values grouped pairwise at depth 1\nThen the profiles must have the same number of points and edges",
        passes: from_triangle_to!("(#6,#7,#9,#6)"),
        fails: from_triangle_to!("(#6,#7,#8,#9,#6)"),
    },
    bind: |b| {
        b.expects(&["IfcProfileDef"]);
        Ok(Operation::test(|leaf, verdict| {
            let Some((first, second)) = leaf.pair() else { return verdict.skip() };
            if first.index() == second.index() {
                return;
            }
            let (before, after) = (profile_corners(first), profile_corners(second));
            if before != after {
                verdict.fail(|| {
                    Defect::new("two consecutive profiles differ in their number of points or edges")
                        .expected(format!("{}, as #{} has", in_words(&before), first.name()))
                        .observed(format!("{} in #{}", in_words(&after), second.name()))
                        .culprit(second)
                        .related(first)
                });
            }
        }))
    },
}];

fn in_words(curves: &[Corners]) -> String {
    let each: Vec<_> =
        curves.iter().take(LISTED).map(|it| format!("{} points and {} edges", it.points, it.edges)).collect();
    match curves.len() {
        0 => "no curve".to_owned(),
        1 => each.concat(),
        count => format!("{count} curves ({}{})", each.join("; "), if count > LISTED { "; …" } else { "" }),
    }
}
