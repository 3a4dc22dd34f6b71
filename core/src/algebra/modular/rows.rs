//! Vector kernels for dense images: several rows are added in one pass, with one reduction.

use alloc::vec;
use core::array;

use pulp::{Simd, WithSimd};

use super::field::{Field, MOST_PRODUCTS, ROUNDER};
use super::ring::{Image, Ring};
use crate::Result;

/// Rows in one pass of a product or a division.
const ROWS: usize = MOST_PRODUCTS - 1;
/// Coefficients in the shortest image that is worth a vector pass: more than one full vector.
pub(super) const SHORTEST: usize = 12;
/// An image with fewer than one term in this many places goes term by term, for a like reason.
const SPARSEST: usize = 12;

/// Whether b is long and dense enough to serve as the rows.
pub(super) fn suit(b: &[f64]) -> bool {
    b.len() >= SHORTEST && b.iter().filter(|c| **c != 0.0).count() >= b.len() / SPARSEST
}

/// As [`Ring::multiply`].
pub(super) fn multiply(ring: Ring, a: &[f64], b: &[f64]) -> Result<Image> {
    let (padded, width) = (padded(b), b.len() + ROWS - 1);
    let mut product = vec![0.0; a.len() + width];
    for (step, block) in a.chunks(ROWS).enumerate() {
        ring.spend(step, width)?;
        let factors: [f64; ROWS] = array::from_fn(|k| block.get(k).copied().unwrap_or(0.0));
        if factors != [0.0; ROWS] {
            combine(ring, &mut product[step * ROWS..][..width], None, factors, &padded);
        }
    }
    product.truncate(a.len() + b.len() - 1);
    Ok(product)
}

/// As [`Ring::divide_in_place`].
pub(super) fn divide_in_place(ring: Ring, a: &mut [f64], b: &[f64], wanted: usize) -> Result<()> {
    let (padded, degree) = (padded(b), b.len() - 1);
    for (step, i) in (0..a.len().saturating_sub(degree)).step_by(ROWS).rev().enumerate() {
        ring.spend(step, degree)?;
        let (below, above) = a.split_at_mut(i + degree);
        // The block's quotient terms depend on one another through the top of b alone.
        let mut factors = [0.0; ROWS];
        for k in (0..ROWS.min(above.len())).rev() {
            let later = (k + 1..ROWS).rev().map(|j| factors[j] * b[degree + k - j]);
            above[k] = ring.field.reduce(later.fold(above[k], |sum, product| sum + product));
            factors[k] = -above[k];
        }
        if factors != [0.0; ROWS] {
            let start = i.max(wanted);
            combine(ring, &mut below[start..], None, factors, &padded[start - i..]);
        }
    }
    Ok(())
}

/// b between enough zeros for each of its shifts to be a row.
fn padded(b: &[f64]) -> Image {
    [&[0.0; ROWS - 1], b, &[0.0; ROWS - 1]].concat()
}

/// sums\[i\] ← scale · sums\[i\] + Σ factors\[k\] · source\[i + K − 1 − k\], reduced.
#[inline]
pub(super) fn combine<const K: usize>(
    ring: Ring,
    sums: &mut [f64],
    scale: Option<f64>,
    factors: [f64; K],
    source: &[f64],
) {
    const { assert!(K < MOST_PRODUCTS) };
    ring.solver.kernel.run(Combine { field: ring.field, sums, scale, factors, source });
}

struct Combine<'a, const K: usize> {
    field: Field,
    sums: &'a mut [f64],
    scale: Option<f64>,
    factors: [f64; K],
    source: &'a [f64],
}

impl<const K: usize> WithSimd for Combine<'_, K> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { field, sums, scale, factors, source } = self;
        let length = sums.len();
        let (vectors, tail) = S::as_mut_simd_f64s(sums);
        let mut rows = [(simd.splat_f64s(0.0), &[][..]); K];
        for (k, row) in rows.iter_mut().enumerate() {
            let shifted = S::as_simd_f64s(&source[K - 1 - k..][..length]).0;
            *row = (simd.splat_f64s(factors[k]), &shifted[..vectors.len()]);
        }
        let (minus_prime, rounder) = (simd.splat_f64s(-field.prime), simd.splat_f64s(ROUNDER));
        let reciprocal = simd.splat_f64s(field.reciprocal);
        for i in 0..vectors.len() {
            let mut sum = vectors[i];
            if let Some(scale) = scale {
                sum = simd.mul_f64s(sum, simd.splat_f64s(scale));
            }
            for (factor, row) in rows {
                sum = simd.mul_add_e_f64s(factor, row[i], sum);
            }
            // `Field::reduce`. Fusing only spares one of the roundings that its bound allows for.
            let quotient = simd.sub_f64s(simd.mul_add_e_f64s(sum, reciprocal, rounder), rounder);
            vectors[i] = simd.mul_add_e_f64s(quotient, minus_prime, sum);
        }
        let source = &source[length - tail.len()..];
        for (sum, window) in tail.iter_mut().zip(source.windows(K)) {
            let mut total = *sum * scale.unwrap_or(1.0);
            for k in 0..K {
                total += factors[k] * window[K - 1 - k];
            }
            *sum = field.reduce(total);
        }
    }
}
