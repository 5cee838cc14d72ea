//! Each kind of curve against a closed form or a power series.

mod curves;
mod spans;

#[track_caller]
fn assert_near<const N: usize>(got: impl Into<[f64; N]>, wanted: [f64; N]) {
    let got = got.into();
    assert!(got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-9), "{got:?} is not {wanted:?}");
}
