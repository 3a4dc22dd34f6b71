//! Powers of a point: bounds on their size, and their leading digits.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::words::{Number, View};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::bit_length;
use crate::solver::budget::Reservation;
use crate::{BigIntOps, Error, Polynomial, Result, Solver};

/// Products of words between two calls of [`Solver::spend`].
pub(super) const WORK_PER_CHECK: u64 = 1 << 16;
/// No power may have a binary exponent past this, so that sums of a few exponents fit an `i64`.
const LARGEST_EXPONENT: u128 = 1 << 58;

/// A number λ ≥ log₂|x|, in units of 2^−64.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Logarithm(i128);

impl Logarithm {
    /// For a non-zero x, and close enough that degree · λ is about a bit too large.
    pub fn new<B: BigIntOps>(x: &Dyadic<B>, degree: usize) -> Result<Self> {
        let whole = x.bits() - 1;
        if (degree as u128 + 1) * (u128::from(whole.unsigned_abs()) + 2) > LARGEST_EXPONENT {
            return Err(Error::OutOfMemory);
        }
        // Each squaring of the mantissa yields a binary digit of its logarithm. It is rounded up,
        // and after step s, log₂|x| ≤ sum + 2^−s · log₂(mantissa / 2^62). The roundings double at
        // each step, so within 48 steps the mantissa stays below 2^64, and that last term below 2.
        let steps = (bit_length(degree) + 1).min(48);
        let mut mantissa = (x.mantissa.leading_bits() >> 1) + 1;
        let mut sum = i128::from(whole) << 64;
        for step in 1..=steps {
            let square = (u128::from(mantissa) * u128::from(mantissa)) >> 62;
            let digit = u32::from(square >> 63 != 0);
            mantissa = (square >> digit) as u64 + 1;
            sum += i128::from(digit) << (64 - step);
        }
        Ok(Self(sum + (2 << (64 - steps))))
    }

    /// ⌊kλ⌋, so that |x|^k < 2^(⌊kλ⌋ + 1).
    #[inline]
    pub fn times(self, k: usize) -> i64 {
        ((self.0 * k as i128) >> 64) as i64
    }

    /// An e such that the absolute values of the terms of p(x) sum to less than 2^e.
    pub fn magnitude<B: BigIntOps>(self, p: &Polynomial<B>) -> i64 {
        let sizes = p.terms.iter().map(|t| t.coefficient.bits() as i64 + self.times(t.exponent));
        sizes.max().unwrap_or(0) + 1 + bit_length(p.terms.len())
    }
}

/// The powers of x that have been asked for.
///
/// Each is the product of two earlier ones, rounded toward zero by a relative 2^−precision. So
/// x^k, and any product of entries that stands for it, lies between (1 − k · 2^−precision) and 1
/// times its true value.
pub(super) struct Powers<'a> {
    /// Ascending in exponent, and starting with x itself. Each comes with the exponent of one of
    /// its two factors.
    known: Vec<(usize, Number, usize)>,
    precision: i64,
    solver: &'a Solver<'a>,
    memory: Vec<Reservation<'a>>,
}

impl<'a> Powers<'a> {
    /// With a precision of 0 the powers are only planned, for `move_to` to compute.
    pub fn new<B: BigIntOps>(x: &Dyadic<B>, precision: i64, solver: &'a Solver<'a>) -> Self {
        Self { known: vec![(1, Number::new(x), 0)], precision, solver, memory: Vec::new() }
    }

    /// x^exponent, which has been prepared.
    #[inline]
    pub fn get(&self, exponent: usize) -> View<'_> {
        debug_assert!(exponent == 0 || self.find(exponent).is_ok());
        self.find(exponent).map_or(View::ONE, |index| self.known[index].1.view())
    }

    /// Where [`at`](Self::at) finds a prepared power, until another is prepared.
    #[cfg(feature = "accelerators")]
    pub fn index(&self, exponent: usize) -> usize {
        self.find(exponent).unwrap_or(usize::MAX)
    }

    #[cfg(feature = "accelerators")]
    #[inline]
    pub fn at(&self, index: usize) -> View<'_> {
        self.known.get(index).map_or(View::ONE, |entry| entry.1.view())
    }

    /// Makes room in each power for this precision.
    #[cfg(feature = "accelerators")]
    pub fn reserve(&mut self, precision: u64) {
        self.known[1..].iter_mut().for_each(|entry| entry.1 = Number::with_room(precision));
    }

    /// Computes x^exponent unless it is known. The recursion is at most 66 deep.
    pub fn prepare<B: BigIntOps>(&mut self, exponent: usize) -> Result<()> {
        let Err(index @ 1..) = self.find(exponent) else { return Ok(()) };
        let mut part = self.known[index - 1].0;
        if self.find(exponent - part).is_err() {
            self.prepare::<B>(exponent / 2)?;
            part = if exponent % 2 == 1 { 1 } else { exponent / 2 };
            self.prepare::<B>(exponent - part)?;
        }
        if self.precision > 1 << 12 {
            self.memory.push(self.solver.reserve(self.precision as u64 / 8)?);
        }
        let mut power = Number::default();
        if self.precision > 0 {
            self.solver.spend(self.multiply::<B>(&mut power, exponent, part))?;
        }
        let index = self.known.partition_point(|entry| entry.0 < exponent);
        self.known.insert(index, (exponent, power, part));
        Ok(())
    }

    /// Computes the same powers of another x, in place. The caller holds their memory.
    #[cfg(feature = "accelerators")]
    pub fn move_to<B: BigIntOps>(&mut self, x: &Dyadic<B>, precision: i64) -> Result<()> {
        (self.known[0].1, self.precision) = (Number::new(x), precision);
        let mut work = 0;
        for index in 1..self.known.len() {
            let (exponent, mut power, part) = core::mem::take(&mut self.known[index]);
            self.known[index].0 = exponent;
            work += self.multiply::<B>(&mut power, exponent, part);
            self.known[index] = (exponent, power, part);
            if work >= WORK_PER_CHECK || index + 1 == self.known.len() {
                self.solver.spend(core::mem::take(&mut work))?;
            }
        }
        Ok(())
    }

    fn multiply<B: BigIntOps>(&self, power: &mut Number, exponent: usize, part: usize) -> u64 {
        let (a, b) = (self.get(part), self.get(exponent - part));
        power.set_sum::<B>((a, b), iter::empty(), a.bits() + b.bits() - 2 - self.precision)
    }

    #[inline]
    fn find(&self, exponent: usize) -> Result<usize, usize> {
        self.known.binary_search_by_key(&exponent, |entry| entry.0)
    }
}
