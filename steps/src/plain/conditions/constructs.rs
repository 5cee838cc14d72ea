//! What the schemas ask of directions, splines and contexts.

use ifcrules_engine::expression::{
    Clause, Condition, Item, Items, Joint, Outcome, Predicate, Subject, Tolerance, Truth, thing_name,
};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{describe, number_text};
use ifcrules_ifc::constructs::{self, ContextDifference, Course};
use ifcrules_ifc::{Ifc, graph};
use ifcrules_model::{Instance, attr};

use super::{limits, together};
use crate::plain::{slips, word};

pub(super) const WORDS: &[Word] = &[
    word(
        "be parallel to …",
        "Two directions in space lie along one line, to a millionth. One without length is parallel to any.",
        "Given an IfcAxis2Placement3D that has an axis\nThen its axis must not be parallel to its ref direction",
        &[Form::new("state", "parallel (to|with) {reference}", Bind::Condition(parallel))],
    ),
    word(
        "be a copy of …",
        "The two things are one, or hold the same values, with all references followed.",
        "Given a seam curve\nThen the first entry of its associated geometry must be a copy of the last entry of its \
         associated geometry",
        &[Form::new("complement", "a copy of {reference}", Bind::Condition(copy))],
    ),
    word(
        "have valid knots, have valid U knots, have valid V knots",
        "The knots of a B-spline rise, and their multiplicities fit its degree and its control points.",
        "Given an IfcBSplineCurveWithKnots\nThen it must have valid knots",
        &[Form::new("possession", "valid (?<course> u|v)? knots", Bind::Condition(knots))],
    ),
    word(
        "share one coordinate system",
        "Geometric contexts have the placement of the first, or else its precision, origin and axes.",
        "Then all geometric representation contexts in the model must share one coordinate system",
        &[Form::new(
            "action",
            "share~ one coordinate system",
            Bind::Condition(|reader, _, subject| {
                slips::expect(reader, &subject.whole, &["IfcGeometricRepresentationContext"])?;
                together::of_all(reader, subject, "share one coordinate system", OneSystem)
            }),
        )],
    ),
];

fn both<'a>(operands: &[Items<'a>]) -> Option<[Instance<'a>; 2]> {
    Some([operands[0][0].instance()?, operands[1][0].instance()?])
}

fn parallel(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let other = reader.value(reading.part("reference"))?;
    for side in [&subject.one, &other] {
        slips::expect(reader, side, &["IfcDirection"])?;
    }
    let demand = format!("be parallel to {}", other.words);
    let condition = Parallel(limits::tolerance(reader, Tolerance::Absolute(1e-6)));
    Ok(Predicate::of_each(Clause::together(vec![subject.one.clone(), other], condition), demand))
}

struct Parallel(Tolerance);

impl Joint for Parallel {
    fn test(&self, _: &Ifc, operands: &[Items<'_>]) -> Truth {
        let sine = both(operands).and_then(|[a, b]| constructs::sine_between(a, b));
        sine.map_or(Truth::Missing, |sine| self.0.order(sine, 0.0).is_eq().into())
    }

    fn outcome<'a>(&self, _: &'a Ifc, operands: &[Items<'a>]) -> Outcome<'a> {
        let Some(directions) = both(operands) else { return Outcome::default() };
        let [a, b] = directions.map(|direction| describe(direction.get(attr!(DirectionRatios))));
        Outcome { detail: Some(format!(": they are {a} and {b}")), related: directions.into(), ..Outcome::default() }
    }
}

fn copy(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let other = reader.value(reading.part("reference"))?;
    for side in [&subject.one, &other] {
        slips::expect_things(reader, side)?;
    }
    let demand = format!("be a copy of {}", other.words);
    Ok(Predicate::of_each(Clause::together(vec![subject.one.clone(), other], SameContent), demand))
}

struct SameContent;

impl Joint for SameContent {
    fn test(&self, ifc: &Ifc, operands: &[Items<'_>]) -> Truth {
        struct Digest(u64);
        let digest =
            |thing: Instance<'_>| ifc.cached(thing.index().into(), || Digest(graph::Digests::default().of(thing))).0;
        both(operands).map_or(Truth::Missing, |[a, b]| (a == b || digest(a) == digest(b)).into())
    }

    fn outcome<'a>(&self, _: &'a Ifc, operands: &[Items<'a>]) -> Outcome<'a> {
        let other = operands[1][0].instance();
        let detail = other.map(|other| format!(", which is {}", thing_name(other)));
        Outcome { detail, related: Vec::from_iter(other), ..Outcome::default() }
    }
}

fn knots(reader: &mut Reader, reading: &Reading, subject: &Subject) -> Read<Predicate> {
    let (course, entity, demand) = match reader.word(reading.get("course")) {
        "u" => (Course::U, "IfcBSplineSurfaceWithKnots", "have valid U knots"),
        "v" => (Course::V, "IfcBSplineSurfaceWithKnots", "have valid V knots"),
        _ => (Course::Curve, "IfcBSplineCurveWithKnots", "have valid knots"),
    };
    slips::expect(reader, &subject.one, &[entity])?;
    Ok(Predicate::of_each(Clause::call(&subject.one, ValidKnots(course)), demand))
}

struct ValidKnots(Course);

impl Condition for ValidKnots {
    fn test(&self, _: &Ifc, item: &Item<'_>) -> Truth {
        let spline = item.instance().filter(|it| !it.get(attr!(Knots)).is_unset() || !it.get(attr!(UKnots)).is_unset());
        spline.map_or(Truth::Missing, |spline| constructs::knot_fault(spline, self.0).is_none().into())
    }

    fn outcome<'a>(&self, _: &'a Ifc, item: &Item<'a>) -> Outcome<'a> {
        let fault = item.instance().and_then(|spline| constructs::knot_fault(spline, self.0));
        Outcome { detail: fault.as_ref().map(|fault| format!(": {fault}")), observed: fault, ..Outcome::default() }
    }
}

struct OneSystem;

fn first_difference<'a>(contexts: &[Item<'a>]) -> Option<([Instance<'a>; 2], ContextDifference)> {
    let mut contexts = contexts.iter().filter_map(Item::instance);
    let first = contexts.next()?;
    contexts.find_map(|other| Some(([first, other], constructs::context_difference(first, other)?)))
}

impl Joint for OneSystem {
    fn test(&self, _: &Ifc, operands: &[Items<'_>]) -> Truth {
        first_difference(&operands[0]).is_none().into()
    }

    fn outcome<'a>(&self, _: &'a Ifc, operands: &[Items<'a>]) -> Outcome<'a> {
        let Some((contexts, difference)) = first_difference(&operands[0]) else { return Outcome::default() };
        let observed = match difference {
            ContextDifference::Precision(a, b) => {
                format!("placements of their own and the precisions {} and {}", number_text(a), number_text(b))
            }
            ContextDifference::Axes => "different axes".to_owned(),
            ContextDifference::Origin => "different origins".to_owned(),
        };
        let [first, other] = contexts.map(Instance::name);
        let detail = Some(format!(", but #{first} and #{other} have {observed}"));
        Outcome { detail, observed: Some(observed), related: contexts.into(), ..Outcome::default() }
    }
}
