//! Coefficients in `f64` with error bounds, and the triangles of sums that transform them.
//!
//! # Error bound
//!
//! Each transform is a linear map L with weights ≥ 0, computed so that an input reaches an output
//! through at most r roundings, each of relative size u = 2^−53. Values v that were within e of the
//! truth are then within L(e) + ((1 + u)^r − 1) L(|v|) of it. So [`widen`] first adds γ (|v| + e) to
//! each e, with γ = 1.001 (r + 4) u, and the errors go through the same steps as the values. They
//! lose a factor (1 − u)^(r + 3) at most, which leaves over u e to spare, as r u < 10^−9.
//!
//! That spare part covers underflow, since no error is below [`FLOOR`]. Nothing overflows, since
//! a shift's inputs are below 2^([`TOP`] + 2) and its weights add up to at most 2^(`MAX_DEGREE` + 1).
//! The other steps take means, which need only inputs below 2^1022.

use core::cmp::Ordering;

/// A value, and a bound on its error.
pub(crate) type Pair = [f64; 2];

/// The highest degree whose binomials leave `f64` enough range.
pub(crate) const MAX_DEGREE: usize = 512;
/// The largest coefficient is scaled to about 2^this.
pub(crate) const TOP: i64 = 480;
/// No error is below 2^this. Times the square of a weight it is seldom subnormal, which is slow.
pub(crate) const FLOOR: i64 = -958;
const _: () = assert!(TOP + MAX_DEGREE as i64 + 4 < 1024);

/// Allows for this many roundings to come.
#[inline(always)]
pub(crate) fn widen([value, error]: Pair, roundings: usize) -> Pair {
    [
        value,
        error + f64::from(roundings as u32 + 4) * (0.5005 * f64::EPSILON) * (value.abs() + error),
    ]
}

/// The sign, if it is certain.
#[inline(always)]
pub(crate) fn sign([value, error]: Pair) -> Option<Ordering> {
    (value.abs() > error).then_some(if value < 0.0 { Ordering::Less } else { Ordering::Greater })
}

/// The most sign variations that the true coefficients can have, if the first sign is certain.
#[inline(always)]
pub(crate) fn most_variations(pairs: &[Pair]) -> usize {
    // Nothing gives more variations than to change sign at each doubtful coefficient.
    let (mut negative, mut count) = (usize::from(pairs[0][0] < 0.0), 0);
    for &[value, error] in &pairs[1..] {
        // A shift picks the test, since a branch on signs is mispredicted half the time.
        let changes =
            (usize::from(value <= error) | usize::from(value >= -error) << 1) >> negative & 1;
        (negative, count) = (negative ^ changes, count + changes);
    }
    count
}

/// From the coefficients of P(y) to those of P(y + 1). It takes one rounding for each unit of degree.
#[inline]
pub(crate) fn shift(pairs: &mut [Pair]) {
    for start in (0..pairs.len() - 1).rev() {
        let row = pairs[start..].as_flattened_mut();
        for i in 2..row.len() {
            row[i - 2] += row[i];
        }
    }
}

/// From the coefficients of powers of y to those of Bernstein's basis on [0, 1]. For each unit of
/// degree it takes one rounding in the shift and two in a binomial, and then one more.
pub(crate) fn to_bernstein(pairs: &mut [Pair]) {
    let degree = pairs.len() - 1;
    pairs.reverse();
    shift(pairs);
    pairs.reverse();
    let mut weight = 1.0;
    for (i, pair) in (1..).zip(&mut pairs[1..]) {
        weight *= f64::from(i) / f64::from(degree as i32 + 1 - i);
        *pair = pair.map(|x| x * weight);
    }
}

/// De Casteljau's algorithm: from Bernstein's coefficients on [lo, hi] to those on [lo, middle] and
/// on [middle, hi]. Each level takes three roundings in a weight, a product and a sum. Two levels go
/// at once, which takes seven in a weight, a product and two sums.
pub(crate) fn split(
    whole: &[Pair],
    [lo, middle, hi]: [f64; 3],
    lower: &mut [Pair],
    upper: &mut [Pair],
) {
    let (a, b) = ((hi - middle) / (hi - lo), (middle - lo) / (hi - lo));
    let mean = |x: Pair, y: Pair| [a * x[0] + b * y[0], a * x[1] + b * y[1]];
    let weights = [a * a, 2.0 * a * b, b * b];
    upper.iter_mut().zip(whole).for_each(|(copy, pair)| *copy = widen(*pair, 5 * whole.len()));
    let (mut length, (twos, last)) = (whole.len(), lower.as_chunks_mut());
    for two in twos {
        *two = [upper[0], mean(upper[0], upper[1])];
        let edge = mean(upper[length - 2], upper[length - 1]);
        let row = upper[..length].as_flattened_mut();
        for i in 4..row.len() {
            row[i - 4] = weights[0] * row[i - 4] + weights[1] * row[i - 2] + weights[2] * row[i];
        }
        length -= 2;
        upper[length] = edge;
    }
    last.fill(upper[0]);
}

/// [`split`] at the very middle, where each level takes one rounding. It suits few coefficients.
#[inline(always)]
pub(crate) fn halve(whole: &[Pair], lower: &mut [Pair], upper: &mut [Pair]) {
    // Each coefficient in turn runs down one diagonal of the triangle. `upper` holds the last.
    let length = whole.len();
    let (lower, upper) = (&mut lower[..length], &mut upper[..length]);
    for (i, (pair, end)) in whole.iter().zip(lower).enumerate() {
        let mut here = widen(*pair, length - 1);
        for beside in upper[length - i..].iter_mut().rev() {
            let mean = [(beside[0] + here[0]) * 0.5, (beside[1] + here[1]) * 0.5];
            (*beside, here) = (here, mean);
        }
        (*end, upper[length - 1 - i]) = (here, here);
    }
}
