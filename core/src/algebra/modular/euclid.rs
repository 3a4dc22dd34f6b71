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

impl Ring<'_> {
    /// A gcd of two images, in the low places of one. The first has no zero on top, and is not
    /// the shorter.
    pub fn gcd<'i>(&self, mut a: &'i mut [u64], b: &'i mut [u64]) -> Result<&'i mut [u64]> {
        let (mut b, mut step) = (trimmed(b), 0);
        while b.len() > 1 {
            self.spend(step, b.len())?;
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
        if field.prime == lanes::FIELD.prime {
            return lanes::combine(self.solver.kernel, &mut a[..n], b, [scale, constant, linear]);
        }
        let mut below = 0;
        for (x, y) in a[..n].iter_mut().zip(b) {
            *x = field.reduce(wide(scale, *x) + wide(constant, *y) + wide(linear, below));
            below = *y;
        }
    }

    /// gcd(a, a′), which is a constant just when a is square-free. `room` holds two images.
    pub fn repeated_part<'i>(&self, a: &[u64], room: &'i mut [u64]) -> Result<&'i mut [u64]> {
        let (copy, slope) = room[..2 * a.len() - 1].split_at_mut(a.len());
        copy.copy_from_slice(a);
        slope.iter_mut().zip(self.derivative(a, self.field.one)).for_each(|(x, c)| *x = c);
        self.gcd(copy, slope)
    }

    /// Finds the monic, square-free, pairwise coprime factors of the image in the first quarter of
    /// `room`, and lays them end to end in `factors`. False where it is square-free.
    ///
    /// An empty `shape` is filled in. Otherwise only its multiplicities are tried, and it is
    /// emptied unless the factors have that shape.
    pub fn yun(&self, room: &mut [u64], shape: &mut Shape, factors: &mut Vec<u64>) -> Result<bool> {
        let (field, length) = (self.field, room.len() / 4);
        let (a, room) = room.split_at_mut(length);
        let (slope, room) = room.split_at_mut(length);
        let repeated = self.repeated_part(a, room)?;
        if repeated.len() == 1 {
            return Ok(false);
        }
        self.make_monic(repeated);
        slope.iter_mut().zip(self.derivative(a, field.one)).for_each(|(x, c)| *x = c);
        // With f_m the factor of multiplicity m, and over the m that are still to be found:
        // rest = c · Π f_m and weighted = Σ (m − done) f_m′ · rest / f_m. No m reaches the prime.
        let mut weighted = self.quotient(&mut slope[..length - 1], repeated)?;
        let mut rest = self.quotient(a, repeated)?;
        let (known, mut found, mut done, mut missing) = (!shape.is_empty(), 0, 0, length - 1);
        factors.clear();
        factors.reserve(rest.len() + 3);
        while rest.len() > 1 {
            self.solver.spend(4 * rest.len() as u64)?;
            let (degree, mean) = (rest.len() - 1, missing / (rest.len() - 1));
            let steps = |m: usize| field.sub(field.residue(m as u64), field.residue(done as u64));
            // One factor is left just when `weighted` is a multiple of rest′.
            let is_last = self.derivative(rest, steps(mean)).eq(weighted.iter().copied());
            done = match shape.get(found) {
                _ if is_last => mean,
                next => {
                    let m = next.map_or(done + 1, |(_, m)| *m);
                    let slope = self.derivative(rest, steps(m));
                    weighted.iter_mut().zip(slope).for_each(|(x, c)| *x = field.sub(*x, c));
                    m
                }
            };
            let (x, y) = room[..2 * degree + 1].split_at_mut(degree + 1);
            x.copy_from_slice(rest);
            y.copy_from_slice(weighted);
            let factor = if is_last { x } else { self.gcd(x, y)? };
            if known && shape.get(found) != Some(&(factor.len(), done)) {
                shape.clear();
                break;
            } else if factor.len() == 1 {
                continue;
            } else if !known {
                shape.push((factor.len(), done));
            }
            self.make_monic(factor);
            factors.extend_from_slice(factor);
            (found, missing) = (found + 1, missing - done * (factor.len() - 1));
            if is_last {
                break;
            }
            (rest, weighted) = (self.quotient(rest, factor)?, self.quotient(weighted, factor)?);
        }
        Ok(true)
    }
}
