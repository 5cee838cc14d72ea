use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

use ifcrules_geometry::alignment::Measure::{Length, Parameter};
use ifcrules_geometry::alignment::{Measure, Parent, Polyline, Polynomial, Span, Spiral, Unevaluable, Wave};
use nalgebra::{Complex, Rotation2, Vector2};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::assert_near;

fn end(parent: Parent, start: Measure, extent: Measure) -> [f64; 3] {
    let end = Span::new(parent, start, extent).unwrap().end();
    [end.point.x, end.point.y, end.heading]
}

/// The end of a curve whose curvature is the power series `curvature` in distance over length.
///
/// The direction `e = exp(iθ)` obeys `e' = iκe`, which gives its series term by term, without any quadrature.
fn series_end(curvature: &[f64], length: f64) -> [f64; 3] {
    let mut direction = vec![Complex::new(1.0, 0.0)];
    for n in 1..300 {
        let product: Complex<f64> = curvature.iter().zip(direction.iter().rev()).map(|(k, e)| e * k).sum();
        direction.push(product * Complex::new(0.0, length / f64::from(n)));
    }
    let point: Complex<f64> = direction.iter().zip(1..).map(|(e, n)| e * length / f64::from(n)).sum();
    [point.re, point.im, curvature.iter().zip(1..).map(|(k, n)| k * length / f64::from(n)).sum()]
}

/// The spiral whose curvature is this polynomial in distance over length.
fn spiral(curvature: &[f64], length: f64) -> Spiral {
    let mut spiral = Spiral::default();
    for ((term, k), n) in spiral.terms.iter_mut().zip(curvature).zip(0..).filter(|((_, k), _)| **k != 0.0) {
        *term = k.signum() * (length.powi(n) / k.abs()).powf(1.0 / f64::from(n + 1));
    }
    spiral
}

/// The power series of `amplitude · cos(frequency · t + phase)`.
fn wave_series(amplitude: f64, frequency: f64, phase: f64) -> Vec<f64> {
    let terms = (0..60).scan(amplitude, |size, n| {
        let term = *size * (phase + f64::from(n) * FRAC_PI_2).cos();
        *size *= frequency / f64::from(n + 1);
        Some(term)
    });
    terms.collect()
}

fn polynomial(x: &[f64], y: &[f64]) -> Parent {
    Parent::Polynomial(Polynomial { x: x.to_vec(), y: y.to_vec() })
}

fn stairs() -> Parent {
    let points = [[5.0, 5.0], [5.0, 9.0], [5.0, 9.0], [2.0, 9.0], [2.0, 19.0]];
    Parent::Polyline(Arc::new(Polyline::new(points.map(Vector2::from).to_vec()).unwrap()))
}

#[test]
fn a_line_runs_ahead_whatever_its_sense() {
    assert_near(end(Parent::Line { speed: 5.0 }, Length(3.0), Length(-7.0)), [7.0, 0.0, 0.0]);
    assert_near(end(Parent::Line { speed: 5.0 }, Parameter(3.0), Parameter(7.0)), [35.0, 0.0, 0.0]);
}

#[test]
fn a_circle_turns_by_the_sign_of_its_length() {
    let circle = || Parent::Circle { radius: 300.0, angle_unit: PI / 200.0 };
    let (x, y) = (300.0 * 0.5f64.sin(), 300.0 * (1.0 - 0.5f64.cos()));
    assert_near(end(circle(), Length(40.0), Length(150.0)), [x, y, 0.5]);
    assert_near(end(circle(), Length(40.0), Length(-150.0)), [x, -y, -0.5]);
    assert_near(end(circle(), Parameter(17.0), Parameter(100.0)), [300.0, 300.0, FRAC_PI_2]);
}

#[test]
fn a_clothoid_gives_the_fresnel_integrals() {
    let (c, s, scale) = (0.779_893_400_376_822_8, 0.438_259_147_390_354_8, 200.0 * PI.sqrt());
    let clothoid = |constant| end(Parent::Clothoid { constant }, Parameter(0.0), Parameter(1.0));
    assert_near(clothoid(200.0), [c * scale, s * scale, FRAC_PI_2]);
    assert_near(clothoid(-200.0), [c * scale, -s * scale, -FRAC_PI_2]);
}

#[test]
fn a_clothoid_is_cut_anywhere_in_either_sense() {
    let clothoid = |start, length| end(Parent::Clothoid { constant: 200.0 }, Length(start), Length(length));
    assert_near(clothoid(40.0, 80.0), series_end(&[1e-3, 2e-3], 80.0));
    assert_near(clothoid(-80.0, 80.0), series_end(&[-2e-3, 2e-3], 80.0));
    assert_near(clothoid(120.0, -80.0), series_end(&[-3e-3, 2e-3], 80.0));
}

#[test]
fn a_clothoid_between_nearly_equal_radii_keeps_its_digits() {
    let got = end(Parent::Clothoid { constant: 1e6 }, Length(2e9), Length(100.0));
    assert_near(got, series_end(&[2e-3, 1e-10], 100.0));
}

#[test]
fn polynomial_spirals_follow_their_series() {
    let k = 1.0 / 300.0;
    let helmert = [1e-3, 0.0, 2.0 * k];
    let bloss = [-1e-3, 0.0, -3.0 * k, 2.0 * k];
    let viennese = [1e-3, 0.0, -0.01, 0.04, 35.0 * k, -84.0 * k, 70.0 * k, -20.0 * k];
    for curvature in [&helmert[..], &bloss, &viennese] {
        let got = end(Parent::Spiral(spiral(curvature, 120.0)), Length(0.0), Length(120.0));
        assert_near(got, series_end(curvature, 120.0));
    }
}

#[test]
fn cosine_and_sine_spirals_follow_their_series() {
    let k = 1.0 / 400.0;
    let cosine = Spiral { wave: Some(Wave::Cosine(-2.0 / k)), ..spiral(&[k / 2.0], 90.0) };
    let mut curvature = wave_series(-k / 2.0, PI, 0.0);
    curvature[0] += k / 2.0;
    assert_near(end(Parent::Spiral(cosine), Length(0.0), Length(90.0)), series_end(&curvature, 90.0));
    // Backwards from its end, it bends the other way and opens out.
    curvature[0] -= k;
    assert_near(end(Parent::Spiral(cosine), Length(90.0), Length(-90.0)), series_end(&curvature, 90.0));

    let sine = Spiral { wave: Some(Wave::Sine(-TAU / k)), ..spiral(&[1e-3, k], 90.0) };
    let mut curvature = wave_series(-k / TAU, TAU, -FRAC_PI_2);
    curvature[0] += 1e-3;
    curvature[1] += k;
    assert_near(end(Parent::Spiral(sine), Length(0.0), Length(90.0)), series_end(&curvature, 90.0));
}

#[test]
fn a_parabola_is_measured_along_its_arc() {
    let arc = |x: f64| 50.0 * ((x / 100.0) * (x / 100.0).hypot(1.0) + (x / 100.0).asinh());
    let parabola = || polynomial(&[7.0, 1.0], &[3.0, 0.0, 0.005]);
    assert_near(end(parabola(), Length(0.0), Length(arc(80.0))), [80.0, 32.0, 0.8f64.atan()]);
    assert_near(end(parabola(), Length(0.0), Length(-arc(80.0))), [80.0, -32.0, -0.8f64.atan()]);
    let chord = Rotation2::new(-0.2f64.atan()) * Vector2::new(60.0, 30.0);
    let wanted = [chord.x, chord.y, 0.8f64.atan() - 0.2f64.atan()];
    assert_near(end(parabola(), Length(arc(20.0)), Length(arc(80.0) - arc(20.0))), wanted);
    assert_near(end(parabola(), Parameter(20.0), Parameter(60.0)), wanted);
}

#[test]
fn a_cubic_is_measured_along_its_arc() {
    // The binomial series of the integral of sqrt(1 + m² t⁴), where m is the slope at the end.
    let slope = 3.0 * 1e4 / 180_000.0_f64;
    let (mut length, mut binomial) = (0.0, 1.0);
    for n in 0..30 {
        length += 100.0 * binomial * slope.powi(2 * n) / f64::from(4 * n + 1);
        binomial *= (0.5 - f64::from(n)) / f64::from(n + 1);
    }
    let wanted = [100.0, 1e6 / 180_000.0, slope.atan()];
    assert_near(end(polynomial(&[0.0, 1.0], &[0.0, 0.0, 0.0, 1.0 / 180_000.0]), Length(0.0), Length(length)), wanted);
    assert_near(end(polynomial(&[0.0, 100.0], &[0.0, 0.0, 0.0, wanted[1]]), Length(0.0), Length(length)), wanted);
}

#[test]
fn a_polynomial_may_start_at_rest() {
    let length = (13f64.powf(1.5) - 8.0) / 27.0;
    let got = end(polynomial(&[0.0, 0.0, 1.0], &[0.0, 0.0, 0.0, 1.0]), Length(0.0), Length(length));
    assert_near(got, [1.0, 1.0, 1.5f64.atan()]);
}

#[test]
fn a_polyline_is_cut_by_length_or_by_legs() {
    assert_near(end(stairs(), Length(1.0), Length(5.0)), [3.0, 2.0, FRAC_PI_2]);
    assert_near(end(stairs(), Length(4.0), Length(3.0)), [3.0, 0.0, 0.0]);
    assert_near(end(stairs(), Parameter(0.0), Parameter(3.5)), [9.0, 3.0, 0.0]);
    assert_near(end(stairs(), Parameter(4.0), Parameter(-2.0)), [10.0, 3.0, FRAC_PI_2]);
}

#[test]
fn absurd_curves_are_refused() {
    let refusal = |parent, length| Span::new(parent, Length(0.0), Length(length)).unwrap_err();
    assert_eq!(refusal(Parent::Line { speed: 1.0 }, f64::INFINITY), Unevaluable::NotFinite);
    assert_eq!(refusal(Parent::Circle { radius: 0.0, angle_unit: 1.0 }, 1.0), Unevaluable::Degenerate);
    assert_eq!(refusal(Parent::Clothoid { constant: 0.0 }, 1.0), Unevaluable::Degenerate);
    assert_eq!(refusal(Parent::Clothoid { constant: 1e-3 }, 1e9), Unevaluable::Intractable);
    assert_eq!(refusal(polynomial(&[1.0, 0.0], &[2.0, 0.0]), 1.0), Unevaluable::Intractable);
    assert_eq!(refusal(polynomial(&[0.0, 1.0], &[1.0; 1000]), 1.0), Unevaluable::Intractable);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn going_back_returns_to_the_start(
        curvature in prop::array::uniform8(-4e-3..4e-3), start in -50.0..50.0, length in 1.0..70.0
    ) {
        let parent = Parent::Spiral(Spiral { wave: Some(Wave::Sine(900.0)), ..spiral(&curvature, 100.0) });
        let [x, y, turn] = end(parent.clone(), Length(start), Length(length));
        let back = Rotation2::new(-turn) * Vector2::new(x, y);
        assert_near(end(parent, Length(start + length), Length(-length)), [back.x, back.y, -turn]);
    }

    #[test]
    fn the_unit_of_length_does_not_matter(curvature in prop::array::uniform8(-4e-3..4e-3), scale in 1e-3..1e3) {
        let metres = spiral(&curvature, 100.0);
        let scaled = Spiral { terms: metres.terms.map(|term| term * scale), wave: None };
        let [x, y, turn] = end(Parent::Spiral(scaled), Length(10.0 * scale), Length(90.0 * scale));
        assert_near([x / scale, y / scale, turn], end(Parent::Spiral(metres), Length(10.0), Length(90.0)));
    }

    #[test]
    fn any_numbers_give_a_finite_end_or_a_refusal(numbers in prop::array::uniform5(prop::num::f64::ANY)) {
        let [a, b, c, start, length] = numbers;
        let wavy = Spiral { terms: [a, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, b], wave: Some(Wave::Cosine(c)) };
        let circle = Parent::Circle { radius: a, angle_unit: 1.0 };
        for parent in [Parent::Spiral(wavy), circle, polynomial(&[0.0, a], &[0.0, b, c]), stairs()] {
            if let Ok(span) = Span::new(parent, Parameter(start), Length(length)) {
                prop_assert!(span.end().point.norm().is_finite() && span.end().heading.is_finite());
            }
        }
    }
}
