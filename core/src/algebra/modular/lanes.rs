//! Kernels for primes so short that vector units multiply their residues. On long images they
//! gain bits about three times as fast as word-sized primes do.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use pulp::{Simd, WithSimd};

use super::field::{Field, wide};
use crate::{Kernel, Result, Solver};

/// The rows of a product or a division that are added in one pass.
const ROWS: usize = 8;
/// The fewest places in a row that repay a pass. Set by the `square_free` benchmark.
pub(super) const SHORTEST_ROW: usize = 32;

/// As `Ring::multiply`.
pub(super) fn multiply(field: Field, a: &[u64], b: &[u64], solver: &Solver) -> Result<Vec<u64>> {
    let (source, width) = (padded(b), b.len() + ROWS - 1);
    let mut sums = vec![0; a.len() + width];
    for (step, block) in a.chunks(ROWS).enumerate() {
        solver.spend_on_step(step, width)?;
        let factors = array::from_fn(|k| block.get(k).map_or(0, |x| *x as u32));
        add_rows(solver.kernel, field, &mut sums[step * ROWS..][..width], factors, &source);
    }
    sums.truncate(a.len() + b.len() - 1);
    sums.iter_mut().for_each(|sum| *sum = field.reduce((*sum).into()));
    Ok(sums)
}

/// As `Ring::divide`, for a b of at least `SHORTEST_ROW` places.
pub(super) fn divide(
    field: Field,
    a: &mut [u64],
    b: &[u64],
    wanted: usize,
    solver: &Solver,
) -> Result<()> {
    let (source, degree) = (padded(b), b.len() - 1);
    // Each place becomes a sum of products of residues.
    a.iter_mut().for_each(|x| *x *= field.one);
    for (step, i) in (0..a.len() - degree).step_by(ROWS).rev().enumerate() {
        solver.spend_on_step(step, degree)?;
        let (below, above) = a.split_at_mut(i + degree);
        // The quotient's terms in one pass depend on each other through the top of b alone.
        let mut factors = [0; ROWS];
        for k in (0..ROWS.min(above.len())).rev() {
            let later = (k + 1..ROWS).rev().map(|j| wide(u64::from(factors[j]), b[degree + k - j]));
            above[k] = field.reduce(later.sum::<u128>() + u128::from(above[k]));
            factors[k] = field.sub(0, above[k]) as u32;
        }
        let start = i.max(wanted);
        add_rows(solver.kernel, field, &mut below[start..], factors, &source[start - i..]);
    }
    a[wanted..degree].iter_mut().for_each(|sum| *sum = field.reduce((*sum).into()));
    Ok(())
}

/// b between enough zeros for each of its shifts to be a row.
fn padded(b: &[u64]) -> Vec<u64> {
    [&[0; ROWS - 1], b, &[0; ROWS - 1]].concat()
}

/// Adds factor k times place i + `ROWS` − 1 − k of the source to sum i, modulo the prime.
fn add_rows(kernel: Kernel, field: Field, sums: &mut [u64], factors: [u32; ROWS], source: &[u64]) {
    if factors != [0; ROWS] {
        let half_word = field.mul(field.one, 1 << 32) as u32;
        kernel.run(AddRows { sums, factors, source, half_word });
    }
}

struct AddRows<'a> {
    sums: &'a mut [u64],
    factors: [u32; ROWS],
    source: &'a [u64],
    /// 2^32 mod N.
    half_word: u32,
}

impl WithSimd for AddRows<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { sums, factors, source, half_word } = self;
        let rows: [&[u64]; ROWS] = array::from_fn(|k| &source[ROWS - 1 - k..][..sums.len()]);
        for i in 0..sums.len() {
            // Folding leaves less than 2^62 + 2^32, and the products add less than 2^63.
            let mut total = (sums[i] & LOW) + times(sums[i] >> 32, half_word);
            for k in 0..ROWS {
                total += times(rows[k][i], factors[k]);
            }
            sums[i] = total;
        }
    }
}

/// a ← the low places of (s · a + (c + lx) · b) / 2^32, for the factors s, c and l.
#[inline]
pub(super) fn combine(kernel: Kernel, field: Field, a: &mut [u64], b: &[u64], factors: [u64; 3]) {
    let (prime, reciprocal) = (field.prime as u32, field.reciprocal.wrapping_neg() as u32);
    kernel.run(Combine { a, b, factors: factors.map(|factor| factor as u32), prime, reciprocal });
}

struct Combine<'a> {
    a: &'a mut [u64],
    b: &'a [u64],
    factors: [u32; 3],
    prime: u32,
    /// −1/N mod 2^32.
    reciprocal: u32,
}

impl WithSimd for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { a, b, factors: [scale, constant, linear], prime, reciprocal } = self;
        let combined = |x, y, below| {
            // Montgomery's reduction by 2^32. As t < 3N² < N · 2^32, it leaves less than 2N.
            let t = times(x, scale) + times(y, constant) + times(below, linear);
            let excess =
                ((t + times(times(t, reciprocal), prime)) >> 32).wrapping_sub(prime.into());
            excess.wrapping_add(excess >> 32 & u64::from(prime))
        };
        a[0] = combined(a[0], b[0], 0);
        for ((x, y), below) in a[1..].iter_mut().zip(&b[1..]).zip(b) {
            *x = combined(*x, *y, *below);
        }
    }
}

const LOW: u64 = u32::MAX as u64;

/// The low half of x, times y: one instruction in each lane.
#[inline(always)]
fn times(x: u64, y: u32) -> u64 {
    (x & LOW) * u64::from(y)
}
