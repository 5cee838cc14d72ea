//! Whether the knots of a B-spline fit its degree and its control points.

use ifcrules_model::{Instance, Value, attr};

/// Along a curve, or one of the two ways across a surface.
#[derive(Clone, Copy)]
pub enum Course {
    Curve,
    U,
    V,
}

/// The first thing that is wrong, in words. What cannot be read is not wrong.
pub fn knot_fault(spline: Instance<'_>, course: Course) -> Option<String> {
    let net = spline.get(attr!(ControlPointsList));
    let (degree, multiplicities, knots, points) = match course {
        Course::Curve => (attr!(Degree), attr!(KnotMultiplicities), attr!(Knots), net),
        Course::U => (attr!(UDegree), attr!(UMultiplicities), attr!(UKnots), net),
        Course::V => (attr!(VDegree), attr!(VMultiplicities), attr!(VKnots), net.list()?.get(0)),
    };
    let (degree, points) = (i128::from(spline.get(degree).integer()?), points.list()?.len() as i128);
    let knots: Vec<f64> = spline.get(knots).items().map(Value::number).collect::<Option<_>>()?;
    // Lists of different lengths are a fault of their own.
    let multiplicities = spline.get(multiplicities).items().take(knots.len()).map(|it| it.integer().map(i128::from));
    let multiplicities: Vec<i128> = multiplicities.collect::<Option<_>>()?;
    let (sum, needed): (i128, _) = (multiplicities.iter().sum(), degree + points + 1);
    if degree < 1 {
        return Some(format!("the degree is {degree}, but must be at least 1"));
    }
    if knots.len() < 2 {
        return Some("there must be at least 2 knots".to_owned());
    }
    if points <= degree {
        return Some(format!("degree {degree} needs {} control points, but there are {points}", degree + 1));
    }
    if multiplicities.len() == knots.len() && sum != needed {
        return Some(format!(
            "the multiplicities add up to {sum}, but {points} control points of degree {degree} need {needed}"
        ));
    }
    for (number, multiplicity) in (1..).zip(multiplicities) {
        let most = if number == 1 || number == knots.len() { degree + 1 } else { degree };
        if !(1..=most).contains(&multiplicity) {
            return Some(format!("knot {number} has the multiplicity {multiplicity}, which must be from 1 to {most}"));
        }
    }
    let at = knots.windows(2).position(|pair| pair[1] <= pair[0])?;
    Some(format!("knot {} is {}, which is not above the {} before it", at + 2, knots[at + 1], knots[at]))
}
