//! The polynomials modulo one prime.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::field::{Field, Reducer};
#[cfg(feature = "accelerators")]
use super::lanes;
use super::primes::{SHORT, fields};
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Error, Polynomial, Result, Solver};

/// Terms reduced between two calls of [`Solver::spend`].
const TERMS_PER_SPEND: usize = 1024;
/// Words for images on the stack.
const STACK_WORDS: usize = if cfg!(feature = "accelerators") { 80 } else { 20 };
/// A divisor goes term by term where it has this many places, and fewer than one in four is a
/// term. A product then costs about four times as much.
const SPARSE_LENGTH: usize = 32;
/// The degrees at which short primes are used. The least is set by the `square_free` benchmark, and
/// the limit keeps every multiplicity below them.
const SHORT_PRIME_DEGREES: Range<usize> = 40..1 << 29;

/// Runs `job` with room for so many images of this degree.
#[inline]
pub(crate) fn with_images<T>(
    count: usize,
    degree: usize,
    solver: &Solver,
    job: impl FnOnce(&mut [u64]) -> Result<T>,
) -> Result<T> {
    let words = degree.saturating_add(1).saturating_mul(count);
    let (mut stack, mut heap, _memory);
    job(if words <= STACK_WORDS {
        stack = [0; STACK_WORDS];
        &mut stack[..words]
    } else {
        _memory = solver.reserve((words as u64).saturating_mul(8))?;
        heap = vec![0; words];
        &mut heap
    })
}

/// The polynomials modulo one prime.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub(super) field: Field,
    pub(super) solver: &'a Solver<'a>,
}

impl<'a> Ring<'a> {
    /// A ring for each long prime. Whoever outlasts the primes has run out of work.
    pub fn all(solver: &'a Solver<'a>) -> impl FnMut() -> Result<Self> {
        let mut fields = fields();
        move || Ok(Self { field: fields.next().ok_or(Error::OutOfWork)?, solver })
    }

    /// A ring for each short prime, where they pay at this degree.
    pub fn short(degree: usize, solver: &'a Solver<'a>) -> impl Iterator<Item = Self> {
        let count = if SHORT_PRIME_DEGREES.contains(&degree) { SHORT.len() } else { 0 };
        SHORT[..count].iter().map(move |&field| Self { field, solver })
    }

    /// Writes the image of p, whose height is at most `height`, in a slice of just its length.
    /// False where the prime divides the leading coefficient.
    pub fn image<B: BigIntOps>(
        &self,
        p: &Polynomial<B>,
        height: u64,
        image: &mut [u64],
    ) -> Result<bool> {
        let reducer = Reducer::new(self.field, height);
        if p.terms.len() < image.len() {
            image.fill(0);
        }
        for terms in p.terms.chunks(TERMS_PER_SPEND) {
            self.solver.spend(terms.len() as u64 * (4 + height / 64))?;
            for term in terms {
                image[term.exponent] = reducer.residue(&term.coefficient);
            }
        }
        Ok(image.last() != Some(&0))
    }

    /// Writes the remainder of a sparse p by a monic b of positive degree, crossing each gap by
    /// repeated squaring.
    pub fn remainder<B: BigIntOps>(
        &self,
        p: &Polynomial<B>,
        b: &[u64],
        remainder: &mut [u64],
    ) -> Result<()> {
        let (field, degree) = (self.field, b.len() - 1);
        // u · v · x^shift.
        let times = |u: &[u64], v: &[u64], shift: usize| -> Result<_> {
            let mut product = self.multiply(u, v)?;
            product.resize((u.len() + v.len()).max(degree), 0);
            product.rotate_right(shift);
            self.divide(&mut product, b, 0)?;
            product.truncate(degree);
            Ok(product)
        };
        let (reducer, mut sum) = (Reducer::new(field, p.height()), vec![0; degree]);
        for (i, term) in p.terms.iter().enumerate().rev() {
            self.solver.spend(term.coefficient.bits() / 64)?;
            sum[0] = field.add(sum[0], reducer.residue(&term.coefficient));
            let gap = term.exponent - p.terms[..i].last().map_or(0, |below| below.exponent);
            let mut power = vec![field.one];
            for bit in (0..bit_length(gap)).rev() {
                power = times(&power, &power, gap >> bit & 1)?;
            }
            sum = times(&sum, &power, 0)?;
        }
        remainder.fill(0);
        remainder[..degree].copy_from_slice(&sum);
        Ok(())
    }

    /// The product of two images that are not empty.
    pub(super) fn multiply(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        #[cfg(feature = "accelerators")]
        if self.field.is_short() && b.len() >= lanes::SHORTEST_ROW {
            return lanes::multiply(self.field, a, b, self.solver);
        }
        self.solver.spend(a.len() as u64 * b.len() as u64)?;
        let place = |i: usize| {
            let (skipped, last) = ((i + 1).saturating_sub(b.len()), i.min(b.len() - 1));
            self.field.dot(a[skipped..].iter().zip(b[..=last].iter().rev()))
        };
        Ok((0..a.len() + b.len() - 1).map(place).collect())
    }

    /// Multiplies an image by an integer.
    pub fn scale<B: BigIntOps>(&self, a: &mut [u64], factor: &Int<B>) {
        if !factor.is_one() {
            self.times(a, Reducer::new(self.field, factor.bits()).residue(factor));
        }
    }

    /// Divides an image by 2^twos.
    pub fn halve(&self, a: &mut [u64], twos: u64) {
        if twos > 0 {
            let part = self.field.mul(self.field.one, 1 << (twos.wrapping_neg() % 64));
            self.times(a, (1..twos.div_ceil(64)).fold(part, |x, _| self.field.mul(x, 1)));
        }
    }

    /// Divides a non-zero image by its leading coefficient.
    pub fn make_monic(&self, a: &mut [u64]) {
        if let Some(&lead) = a.last().filter(|lead| **lead != self.field.one) {
            self.times(a, self.field.inverse(lead));
        }
    }

    fn times(&self, a: &mut [u64], factor: u64) {
        a.iter_mut().for_each(|c| *c = self.field.mul(*c, factor));
    }

    /// The coefficients of factor · a′, for a residue `factor`.
    #[inline]
    pub(super) fn derivative(&self, a: &[u64], factor: u64) -> impl Iterator<Item = u64> {
        let (field, mut weight) = (self.field, 0);
        a[1..].iter().map(move |c| {
            weight = field.add(weight, factor);
            field.mul(*c, weight)
        })
    }

    /// The quotient of a by a monic b that divides it, in the top places of a.
    pub(super) fn quotient<'i>(&self, a: &'i mut [u64], b: &[u64]) -> Result<&'i mut [u64]> {
        self.divide(a, b, b.len() - 1)?;
        Ok(&mut a[b.len() - 1..])
    }

    /// Leaves the remainder by a monic b in the first deg b places of a, and the quotient in the
    /// rest. Places below `wanted` may be left wrong.
    pub(super) fn divide(&self, a: &mut [u64], b: &[u64], wanted: usize) -> Result<()> {
        let (field, degree) = (self.field, b.len() - 1);
        debug_assert!(b[degree] == field.one && wanted <= degree && degree <= a.len());
        let terms = || b[..degree].iter().enumerate().filter(|(_, c)| **c != 0);
        if degree >= SPARSE_LENGTH && terms().count() < degree / 4 {
            let terms: Vec<_> = terms().collect();
            for (step, i) in (0..a.len() - degree).rev().enumerate() {
                self.solver.spend_on_step(step, terms.len())?;
                if let quotient @ 1.. = a[i + degree] {
                    for (j, y) in &terms {
                        a[i + j] = field.sub(a[i + j], field.mul(quotient, **y));
                    }
                }
            }
            return Ok(());
        }
        #[cfg(feature = "accelerators")]
        if field.is_short() && degree.min(a.len() - degree) >= lanes::SHORTEST_ROW {
            return lanes::divide(field, a, b, wanted, self.solver);
        }
        for (step, i) in (wanted..a.len().saturating_sub(1)).rev().enumerate() {
            self.solver.spend_on_step(step, degree.min(a.len() - degree) / 4 + 1)?;
            // Place k holds the quotient's term k − degree, which meets term i + degree − k of b.
            // The newest comes last, since it is the one to wait for.
            let (first, end) = (degree.max(i + 1), a.len().min(i + degree + 1));
            let pairs = a[first..end].iter().rev().zip(&b[i + degree + 1 - end..]);
            a[i] = field.sub(a[i], field.dot(pairs));
        }
        Ok(())
    }
}

/// Drops the zeros on top.
#[inline]
pub(super) fn trimmed(a: &mut [u64]) -> &mut [u64] {
    let length = a.iter().rposition(|c| *c != 0).map_or(0, |top| top + 1);
    &mut a[..length]
}
