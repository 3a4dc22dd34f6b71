//! Euclid's gcd and Yun's square-free decomposition modulo one prime.

use alloc::vec::Vec;

use super::field::wide;
#[cfg(feature = "accelerators")]
use super::lanes;
use super::ring::{Ring, trimmed};
use crate::Result;

/// The number of coefficients and the multiplicity of each square-free factor, by ascending
/// multiplicity.
pub(crate) type Shape = Vec<(usize, usize)>;

/// The square-free, pairwise coprime factors of an image.
#[derive(Default)]
pub(crate) struct Parts {
    pub shape: Shape,
    /// The factors end to end, each with the leading coefficient of the whole image.
    pub images: Vec<u64>,
}

impl Ring<'_> {
    /// The images for which [`yun`](Self::yun) needs room.
    pub const YUN_IMAGES: usize = 5;

    /// A gcd of two images, in the low places of one. The first has no zero on top, and is not
    /// the shorter.
    pub fn gcd<'i>(&self, mut a: &'i mut [u64], b: &'i mut [u64]) -> Result<&'i mut [u64]> {
        let (mut b, mut step) = (trimmed(b), 0);
        while b.len() > 1 {
            self.solver.spend_on_step(step, b.len())?;
            if a.len() == b.len() + 1 {
                self.cancel_two_terms(a, b);
            } else {
                self.make_monic(b);
                self.divide(a, b, 0)?;
            }
            let degree = b.len() - 1;
            (a, b, step) = (b, trimmed(&mut a[..degree]), step + 1);
        }
        Ok(if b.is_empty() { a } else { b })
    }

    /// The usual step, where a is one degree above b. Puts a multiple of the remainder in the low
    /// places of a, in one pass. Scaling a costs less than inverting the top of b.
    #[inline]
    fn cancel_two_terms(&self, a: &mut [u64], b: &[u64]) {
        let (field, n) = (self.field, b.len() - 1);
        let scale = field.mul(b[n], b[n]);
        let linear = field.mul(field.prime - a[n + 1], b[n]);
        let constant = field.reduce(wide(a[n + 1], b[n - 1]) + wide(field.prime - a[n], b[n]));
        #[cfg(feature = "accelerators")]
        if field.is_short() {
            let factors = [scale, constant, linear];
            return lanes::combine(self.solver.kernel, field, &mut a[..n], b, factors);
        }
        let mut below = 0;
        for (x, y) in a[..n].iter_mut().zip(b) {
            *x = field.reduce(wide(scale, *x) + wide(constant, *y) + wide(linear, below));
            below = *y;
        }
    }

    /// gcd(a, a′), which is a constant just when a is square-free. `room` holds two images.
    fn repeated_part<'i>(&self, a: &[u64], room: &'i mut [u64]) -> Result<&'i mut [u64]> {
        let (copy, slope) = room[..2 * a.len() - 1].split_at_mut(a.len());
        copy.copy_from_slice(a);
        slope.iter_mut().zip(self.derivative(a, self.field.one)).for_each(|(x, c)| *x = c);
        self.gcd(copy, slope)
    }

    /// Finds the parts of the image at the start of `room`. False where it is square-free.
    ///
    /// If a shape is `expected`, only its multiplicities are tried. Parts of another shape may
    /// then be incomplete.
    pub fn yun(&self, room: &mut [u64], expected: &Shape, parts: &mut Parts) -> Result<bool> {
        let (field, length) = (self.field, room.len() / Self::YUN_IMAGES);
        let (a, room) = room.split_at_mut(length);
        let (slope, room) = room.split_at_mut(length);
        let (trial, room) = room.split_at_mut(length);
        let repeated = self.repeated_part(a, room)?;
        if repeated.len() == 1 {
            return Ok(false);
        }
        self.make_monic(repeated);
        parts.shape.clear();
        parts.images.clear();
        parts.images.reserve(length - repeated.len() + 4);
        let lead = a[length - 1];
        let mut push = |factor: &[u64], multiplicity: usize| {
            let scale = if factor.last() == Some(&lead) { field.one } else { lead };
            parts.images.extend(factor.iter().map(|c| field.mul(*c, scale)));
            parts.shape.push((factor.len(), multiplicity));
        };

        // With f_m the monic factor of multiplicity m, and over the m that are still to be found:
        // rest = lead · Π f_m and weighted = Σ (m − done) f_m′ · rest / f_m. No m reaches the prime.
        slope.iter_mut().zip(self.derivative(a, field.one)).for_each(|(x, c)| *x = c);
        let mut rest = self.quotient(a, repeated)?;
        if rest.len() >= repeated.len() && expected.last().is_none_or(|(_, m)| *m == 2) {
            // The usual case: a repeated part that divides `rest` is f_2.
            let trial = &mut trial[..rest.len()];
            trial.copy_from_slice(rest);
            self.divide(trial, repeated, 0)?;
            let (remainder, simple) = trial.split_at_mut(repeated.len() - 1);
            if trimmed(remainder).is_empty() {
                if simple.len() > 1 {
                    push(simple, 1);
                }
                push(repeated, 2);
                return Ok(true);
            }
        }
        let mut weighted = self.quotient(&mut slope[..length - 1], repeated)?;
        let (mut done, mut missing) = (0, length - 1);
        let multiplicities = expected.iter().map(|(_, m)| *m);
        for m in multiplicities.chain(1..if expected.is_empty() { length } else { 0 }) {
            self.solver.spend(4 * rest.len() as u64)?;
            let steps = |m: usize| field.sub(field.residue(m as u64), field.residue(done as u64));
            // One factor is left just when `weighted` is a multiple of rest′.
            let mean = missing / (rest.len() - 1);
            if self.derivative(rest, steps(mean)).eq(weighted.iter().copied()) {
                push(rest, mean);
                break;
            }
            let slope = self.derivative(rest, steps(m));
            weighted.iter_mut().zip(slope).for_each(|(x, c)| *x = field.sub(*x, c));
            done = m;
            let (x, y) = room[..2 * rest.len() - 1].split_at_mut(rest.len());
            x.copy_from_slice(rest);
            y.copy_from_slice(weighted);
            let factor = self.gcd(x, y)?;
            if factor.len() > 1 {
                self.make_monic(factor);
                push(factor, m);
                missing -= m * (factor.len() - 1);
                (rest, weighted) = (self.quotient(rest, factor)?, self.quotient(weighted, factor)?);
            }
        }
        Ok(true)
    }
}
