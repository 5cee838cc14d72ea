//! What the alignment steps say, beyond the verdicts that their examples and the catalogue's models hold them to.

mod continuity;
mod layouts;
mod placement;
#[path = "../support/mod.rs"]
mod support;

/// A project in millimetres. `#90` is the origin of the plane, `#91` its axes and `#92` its x axis.
const COMMON: &str = "#90=IFCCARTESIANPOINT((0.,0.));#91=IFCAXIS2PLACEMENT2D(#90,$);#92=IFCLINE(#90,#93);
    #93=IFCVECTOR(#94,1.);#94=IFCDIRECTION((1.,0.));#95=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
    #96=IFCUNITASSIGNMENT((#95));#97=IFCPROJECT('3z4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,$,#96);";

fn check(rule: &str, records: &str) -> ifcrules_report::RuleReport {
    support::check(rule, &format!("{COMMON}{records}"))
}
