//! Products and quotients of polynomials modulo one prime.

use alloc::vec;
use alloc::vec::Vec;

use super::ring::{Image, Ring, trimmed};
#[cfg(feature = "accelerators")]
use super::rows;
use crate::Result;

impl Ring<'_> {
    /// The product of two non-zero images.
    pub fn multiply(self, a: &[f64], b: &[f64]) -> Result<Image> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        #[cfg(feature = "accelerators")]
        if rows::suit(b) {
            return rows::multiply(self, a, b);
        }
        let mut product = vec![0.0; a.len() + b.len() - 1];
        let terms: Vec<_> = non_zero(b).collect();
        for (step, (i, x)) in non_zero(a).enumerate() {
            self.spend(step, terms.len())?;
            for (j, y) in &terms {
                product[i + j] = self.field.reduce(product[i + j] + x * y);
            }
        }
        Ok(product)
    }

    /// A positive power of a non-zero image.
    pub fn power(self, a: &[f64], exponent: usize) -> Result<Image> {
        let mut power = a.to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, a)?;
            }
        }
        Ok(power)
    }

    /// The quotient and the remainder of a by a monic b.
    pub fn divide(self, mut a: Image, b: &[f64]) -> Result<(Image, Image)> {
        self.divide_in_place(&mut a, b, 0)?;
        let quotient = a.split_off(a.len().min(b.len() - 1));
        Ok((quotient, trimmed(a)))
    }

    /// The quotient of a by a monic b, at less cost than with the remainder.
    pub(super) fn quotient(self, mut a: Image, b: &[f64]) -> Result<Image> {
        self.divide_in_place(&mut a, b, b.len() - 1)?;
        a.drain(..a.len().min(b.len() - 1));
        Ok(a)
    }

    /// Leaves the remainder by a monic b in the first deg b places of a, and the quotient in the
    /// rest. Places below `wanted` may be left wrong. Zeros in b and in the quotient cost nothing.
    pub(super) fn divide_in_place(self, a: &mut [f64], b: &[f64], wanted: usize) -> Result<()> {
        let degree = b.len() - 1;
        debug_assert!(b[degree] == 1.0 && wanted <= degree);
        #[cfg(feature = "accelerators")]
        if rows::suit(b) {
            return rows::divide_in_place(self, a, b, wanted);
        }
        let terms: Vec<_> = non_zero(&b[..degree]).collect();
        for (step, i) in (0..a.len().saturating_sub(degree)).rev().enumerate() {
            self.spend(step, terms.len())?;
            let quotient = a[i + degree];
            if quotient != 0.0 {
                // Highest first, since the next step waits for that place.
                for (j, y) in terms.iter().rev() {
                    a[i + j] = self.field.reduce(a[i + j] - quotient * y);
                }
            }
        }
        Ok(())
    }
}

fn non_zero(a: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    a.iter().copied().enumerate().filter(|(_, c)| *c != 0.0)
}
