//! The test of the bound theorem at u = 2^e: first on leading bits, then exactly.

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The non-zero terms as `(place, coefficient)`, the leading one first. Only the distances
/// between places count, so ascending places describe the reversed polynomial.
pub(super) trait Descending<'a, B: BigIntOps>:
    Iterator<Item = (usize, &'a Int<B>)> + Clone
{
}

impl<'a, B: BigIntOps, T: Iterator<Item = (usize, &'a Int<B>)> + Clone> Descending<'a, B> for T {}

/// Bits in each summand of the rounded pass, so that their sum fits an `i64`.
const PRECISION: u32 = 61;

/// Whether no partial sum of Horner's rule at 2^e opposes the leading coefficient in sign.
pub(super) fn all_non_negative<'a, B: BigIntOps>(
    terms: impl Descending<'a, B>,
    e: i64,
    solver: &Solver,
) -> Result<bool> {
    solver.spend(4 * terms.size_hint().1.unwrap_or(0) as u64)?;
    match rounded(terms.clone(), e) {
        Some(verdict) => Ok(verdict),
        None => exact(terms, e, solver),
    }
}

/// The steps of Horner's rule at 2^e: the power of two that scales the sum so far, the next
/// coefficient, and whether its sign opposes the leading one.
fn steps<'a, B: BigIntOps>(
    terms: impl Descending<'a, B>,
    e: i64,
) -> impl Iterator<Item = (i128, &'a Int<B>, bool)> {
    let (mut last, negative) =
        terms.clone().next().map_or((0, false), |(place, c)| (place, c.is_negative()));
    terms.map(move |(place, c)| {
        let gap = core::mem::replace(&mut last, place).abs_diff(place);
        (i128::from(e) * gap as i128, c, c.is_negative() != negative)
    })
}

/// The verdict where an enclosure of each partial sum settles its sign.
///
/// Invariant: 0 ≤ low · 2^scale ≤ sum ≤ high · 2^scale. Each step picks a unit in which both
/// summands are at most 2^PRECISION, and rounds `low` down and `high` up. A coefficient's
/// magnitude lies in [m, m + 1) units, where m is its truncation.
pub(super) fn rounded<'a, B: BigIntOps>(terms: impl Descending<'a, B>, e: i64) -> Option<bool> {
    let (mut low, mut high, mut scale) = (0i64, 0i64, 0i128);
    for (growth, c, opposes) in steps(terms, e) {
        scale += growth;
        let (sum_top, top) = (scale + i128::from(64 - high.leading_zeros()), i128::from(c.bits()));
        let unit = sum_top.max(top) - i128::from(PRECISION);
        let floor = |x: i64| match unit - scale {
            right @ 0.. => x >> right.min(63),
            left => x << -left,
        };
        let m = (c.leading_bits() >> 1 >> (unit + 63 - top).min(63)) as i64;
        let least = if opposes { -m - 1 } else { m };
        (low, high, scale) = (floor(low) + least, -floor(-high) + least + 1, unit);
        if low < 0 {
            return (high < 0).then_some(false);
        }
    }
    Some(true)
}

/// The verdict in exact arithmetic, on integers no more than twice as long as the coefficients.
///
/// For e < 0 it keeps only ⌊sum⌋, which is negative exactly when the sum is, and which is all
/// that the next floor depends on. For e > 0 it stops once the scaled sum is twice as large as
/// any coefficient: the next sum is then as large as any, and doubling keeps it so.
pub(super) fn exact<'a, B: BigIntOps>(
    terms: impl Descending<'a, B>,
    e: i64,
    solver: &Solver,
) -> Result<bool> {
    let height = i128::from(terms.clone().map(|(_, c)| c.bits()).max().unwrap_or(0));
    let mut sum = Int::<B>::zero();
    for (growth, c, opposes) in steps(terms, e) {
        solver.spend((sum.bits() + c.bits()) / 64)?;
        if growth != 0 && !sum.is_zero() {
            if growth > 0 && i128::from(sum.bits()) + growth > height + 1 {
                return Ok(true);
            }
            sum = sum.scaled(growth.max(i64::MIN.into()) as i64);
        }
        sum = if opposes == c.is_negative() { sum + c } else { sum - c };
        if sum.is_negative() {
            return Ok(false);
        }
    }
    Ok(true)
}
