//! The polynomials modulo one prime.

use alloc::vec;
use alloc::vec::Vec;

use super::field::{Field, Reducer, primes};
use crate::solver::budget::Reservation;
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
