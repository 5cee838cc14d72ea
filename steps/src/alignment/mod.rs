//! Alignments: layouts, their agreement with the geometry, continuity and linear placement.

mod agreement;
mod continuity;
mod layouts;
mod placement;
mod representation;

use ifcrules_engine::{Defect, Step, Verdict, number_text};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::alignment::{Fault, Flaw};

pub(crate) const STEPS: &[&[Step]] =
    &[layouts::STEPS, representation::STEPS, agreement::STEPS, continuity::STEPS, placement::STEPS];

/// Broken geometry is a finding. Sound geometry that is not evaluated leaves the rule without a verdict.
fn cannot_evaluate(ifc: &Ifc, what: &str, fault: Fault, verdict: &mut Verdict) {
    let (instance, flaw) = (fault.instance(ifc.model()), fault.flaw);
    let message = || format!("{what} cannot be computed: {instance} {flaw}");
    match flaw {
        Flaw::Unsupported(_) => verdict.undecided(message),
        _ => verdict.fail(|| Defect::new(format!("{what} cannot be computed")).message(message()).culprit(instance)),
    }
}

/// A deviation or a tolerance, to three digits.
fn rounded(number: f64) -> String {
    number_text(format!("{number:.2e}").parse().unwrap_or(number))
}

/// A coordinate or a station, to a millionth of its unit.
fn coordinate(number: f64) -> String {
    number_text(format!("{number:.6}").parse().unwrap_or(number))
}

fn coordinates(numbers: &[f64]) -> String {
    format!("({})", numbers.iter().map(|&number| coordinate(number)).collect::<Vec<_>>().join(", "))
}

fn degrees(radians: f64) -> String {
    format!("{}°", rounded(radians.to_degrees()))
}
