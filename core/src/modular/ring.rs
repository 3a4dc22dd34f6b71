//! Products and quotients of polynomials modulo one prime.

use alloc::vec;
use alloc::vec::Vec;

#[cfg(feature = "accelerators")]
use super::blocks;
use super::field::{Field, Reducer, primes};
use crate::budget::Reservation;
use crate::{BigIntOps, Error, Polynomial, Result, Solver};

/// A polynomial's residues, constant first. The last is not zero, so zero has none.
pub(crate) type Image = Vec<f64>;

/// The most images of full length that are alive at once.
const IMAGES_ALIVE: u64 = 8;
/// Steps of a loop between two calls of [`Solver::spend`].
pub(super) const STEPS_PER_SPEND: usize = 64;

/// The polynomials modulo one prime.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub(super) field: Field,
    pub(super) solver: &'a Solver<'a>,
}

impl<'a> Ring<'a> {
    /// A ring for each prime. Whoever outlasts the primes has run out of work.
    pub fn all(solver: &'a Solver<'a>) -> impl FnMut() -> Result<Self> {
        let mut primes = primes();
        move || Ok(Self { field: Field::new(primes.next().ok_or(Error::OutOfWork)?), solver })
    }

    /// Holds the memory for work on images of this degree.
    pub fn reserve(degree: usize, solver: &'a Solver) -> Result<Reservation<'a>> {
        solver.reserve((degree as u64).saturating_mul(IMAGES_ALIVE * size_of::<f64>() as u64))
    }

    pub fn prime(self) -> u32 {
        self.field.prime as u32
    }

    /// The image of a non-zero p, unless the prime divides its leading coefficient.
    pub fn image<B: BigIntOps>(self, p: &Polynomial<B>) -> Result<Option<Image>> {
        let (length, height) = (p.degree().map_or(0, |degree| degree + 1), p.height());
        let reducer = Reducer::new(self.field, height);
        let mut image = vec![0.0; length];
        for terms in p.terms.rchunks(16 * STEPS_PER_SPEND) {
            self.solver.spend(terms.len() as u64 * (4 + height / 64))?;
            for term in terms {
                image[term.exponent] = reducer.residue(&term.coefficient);
            }
            if image[length - 1] == 0.0 {
                return Ok(None);
            }
        }
        Ok(Some(image))
    }

    /// The multiple of a whose leading coefficient is 1.
    pub fn monic(self, mut a: Image) -> Image {
        if let Some(&lead) = a.last().filter(|lead| **lead != 1.0) {
            let inverse = self.field.inverse(lead);
            a.iter_mut().for_each(|c| *c = self.field.mul(*c, inverse));
        }
        a
    }

    pub(super) fn derivative(self, a: &[f64]) -> Image {
        let field = self.field;
        let terms = a.iter().enumerate().skip(1);
        trimmed(terms.map(|(i, c)| field.mul(field.reduce(i as f64), *c)).collect())
    }

    /// a − factor · b.
    pub(super) fn subtract(self, mut a: Image, factor: f64, b: &[f64]) -> Image {
        a.resize(a.len().max(b.len()), 0.0);
        a.iter_mut().zip(b).for_each(|(x, y)| *x = self.field.reduce(*x - factor * y));
        trimmed(a)
    }

    /// The product of two non-zero images.
    pub fn multiply(self, a: &[f64], b: &[f64]) -> Result<Image> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        #[cfg(feature = "accelerators")]
        if blocks::suit(b) {
            return blocks::multiply(self, a, b);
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
        if blocks::suit(b) {
            return blocks::divide_in_place(self, a, b, wanted);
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

    /// Accounts for a loop whose steps each cost `words`, some steps at a time.
    #[inline]
    pub(super) fn spend(self, step: usize, words: usize) -> Result<()> {
        if step % STEPS_PER_SPEND == STEPS_PER_SPEND - 1 {
            self.solver.spend(STEPS_PER_SPEND as u64 * words as u64)?;
        }
        Ok(())
    }
}

/// Drops the zeros on top.
pub(super) fn trimmed(mut a: Image) -> Image {
    a.truncate(a.iter().rposition(|c| *c != 0.0).map_or(0, |top| top + 1));
    a
}

fn non_zero(a: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    a.iter().copied().enumerate().filter(|(_, c)| *c != 0.0)
}
