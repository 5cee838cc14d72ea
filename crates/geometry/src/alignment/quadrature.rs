//! Composite Gauss-Legendre integration with a bound on the work.

use nalgebra::SVector;

/// The positive nodes of the ten-point rule on -1..1, with their weights.
const RULE: [(f64, f64); 5] = [
    (0.148_874_338_981_631_2, 0.295_524_224_714_752_87),
    (0.433_395_394_129_247_2, 0.269_266_719_309_996_35),
    (0.679_409_568_299_024_4, 0.219_086_362_515_982_04),
    (0.865_063_366_688_984_5, 0.149_451_349_150_580_6),
    (0.973_906_528_517_171_7, 0.066_671_344_308_688_14),
];
/// 256 panels follow a spiral through about a hundred full turns.
const MOST_HALVINGS: u32 = 8;
/// Halving the panels divides the error by a million, so the finer of two sums that agree this well is exact.
const AGREEMENT: f64 = 1e-11;

/// The integral of `f`, or nothing if it does not settle or is not finite.
pub(super) fn integrate<const N: usize>(
    from: f64,
    to: f64,
    f: impl Fn(f64) -> SVector<f64, N>,
) -> Option<SVector<f64, N>> {
    let sum = |panels: u32| {
        let half = (to - from) / f64::from(2 * panels);
        let (mut total, mut size) = (SVector::<f64, N>::zeros(), 0.0);
        for panel in 0..panels {
            let middle = from + half * f64::from(2 * panel + 1);
            for (node, weight) in RULE {
                let (before, after) = (f(middle - half * node), f(middle + half * node));
                total += (before + after) * weight;
                size += (before.amax() + after.amax()) * weight;
            }
        }
        (total * half, size * half.abs())
    };
    let (mut coarse, _) = sum(1);
    for halvings in 1..=MOST_HALVINGS {
        let (fine, size) = sum(1 << halvings);
        if !fine.iter().all(|value| value.is_finite()) {
            return None;
        }
        if (fine - coarse).amax() <= AGREEMENT * size {
            return Some(fine);
        }
        coarse = fine;
    }
    None
}
