//! Euclid's gcd and Yun's square-free decomposition modulo one prime.

use alloc::vec;
use alloc::vec::Vec;

use super::ring::{Image, Ring, trimmed};
#[cfg(feature = "accelerators")]
use super::rows;
use crate::Result;

impl Ring<'_> {
    /// The monic gcd of two images, not both zero.
    pub fn gcd(self, mut a: Image, mut b: Image) -> Result<Image> {
        let mut step = 0;
        while b.len() > 1 {
            self.spend(step, b.len())?;
            if a.len() == b.len() + 1 {
                self.cancel_two_terms(&mut a, &b);
            } else if a.len() >= b.len() {
                b = self.monic(b);
                self.divide_in_place(&mut a, &b, 0)?;
            }
            a.truncate(b.len() - 1);
            (a, b, step) = (b, trimmed(a), step + 1);
        }
        if !b.is_empty() {
            a.clear();
            a.push(1.0);
        }
        Ok(self.monic(a))
    }

    /// The usual step, where a is one degree above b. Puts a multiple of the remainder in the low
    /// places of a, in one pass. Scaling a costs less than inverting the top of b.
    #[inline]
    fn cancel_two_terms(self, a: &mut [f64], b: &[f64]) {
        let (field, n) = (self.field, b.len() - 1);
        let scale = field.mul(b[n], b[n]);
        let linear = field.mul(-a[n + 1], b[n]);
        let constant = field.reduce(a[n + 1] * b[n - 1] - a[n] * b[n]);
        a[0] = field.reduce(scale * a[0] + constant * b[0]);
        #[cfg(feature = "accelerators")]
        if n >= rows::SHORTEST {
            return rows::combine(self, &mut a[1..n], Some(scale), [constant, linear], b);
        }
        for (x, pair) in a[1..n].iter_mut().zip(b.windows(2)) {
            *x = field.reduce(scale * *x + constant * pair[1] + linear * pair[0]);
        }
    }

    /// gcd(a, a′), which is 1 just when a is square-free.
    pub fn repeated_part(self, a: Image) -> Result<Image> {
        let derivative = self.derivative(&a);
        self.gcd(a, derivative)
    }

    /// The monic, square-free, pairwise coprime factors of a, by ascending multiplicity, given its
    /// repeated part. `None` where a multiplicity reaches the prime, which hides it from a′.
    pub fn yun(self, a: Image, repeated: Image) -> Result<Option<Vec<(Image, usize)>>> {
        let (a, mut factors) = (self.monic(a), vec![]);
        let mut missing = a.len() - 1;
        // With f_m the factor of multiplicity m, and i the multiplicities done so far:
        // rest = Π f_m and weighted = Σ (m − i) f_m′ · rest / f_m, both over m > i.
        let mut weighted = self.quotient(self.derivative(&a), &repeated)?;
        let mut rest = self.quotient(a, &repeated)?;
        drop(repeated);
        let mut done = 0;
        while rest.len() > 1 {
            self.solver.spend(4 * rest.len() as u64)?;
            let (degree, slope) = (rest.len() - 1, self.derivative(&rest));
            // One factor is left just when `weighted` is a multiple of rest′.
            let last = missing / degree;
            if last * degree == missing && last > done && last < self.prime() as usize {
                let gap = self.field.reduce((last - done) as f64);
                if self.subtract(weighted.clone(), gap, &slope).is_empty() {
                    factors.push((rest, last));
                    return Ok(Some(factors));
                }
            }
            (weighted, done) = (self.subtract(weighted, 1.0, &slope), done + 1);
            drop(slope);
            let factor = self.gcd(rest.clone(), weighted.clone())?;
            if factor.len() > 1 {
                (rest, weighted) =
                    (self.quotient(rest, &factor)?, self.quotient(weighted, &factor)?);
                missing -= done * (factor.len() - 1);
                factors.push((factor, done));
            }
        }
        Ok((missing == 0).then_some(factors))
    }
}
