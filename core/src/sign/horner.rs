//! One pass of Horner's rule in fixed point.

use core::mem;

use super::derivative::{Derivative, Slot};
use super::fixed::{self, FIXED_WORDS};
use super::powers::{Logarithm, Powers, WORK_PER_CHECK};
use super::words::{Number, View};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result, Solver};

/// The most steps on a fixed number of words between two looks at the work done.
const LONGEST_RUN: usize = 1 << 12;

/// Horner's rule on blocks of terms, each of which spans fewer than `span` exponents.
///
/// With a span above 1 this is Paterson and Stockmeyer's rectangular splitting: most products are
/// of a coefficient and a stored power, which pays where the point is longer than the coefficients.
pub(super) struct Horner<'a> {
    powers: Powers<'a>,
    span: usize,
    log: Logarithm,
    sum: Number,
    spare: Number,
    solver: &'a Solver<'a>,
}

impl<'a> Horner<'a> {
    pub fn new<B: BigIntOps>(
        p: &Derivative,
        x: &Dyadic<B>,
        log: Logarithm,
        solver: &'a Solver<'a>,
    ) -> Result<Self> {
        let degree = p.slots.last().map_or(0, |slot| slot.exponent);
        let mut powers = Powers::new(x, p.precision + bit_length(degree) + 1, solver);
        let (count, mut span) = (p.slots.len(), 1);
        if p.precision > 64 * (FIXED_WORDS - 1)
            && let stride @ 1.. = p.stride()
            && (degree - p.slots[0].exponent) / stride < 4 * count
        {
            let (side, full) = (count.isqrt(), p.precision as u64 / 64 + 1);
            // Twice the words multiplied in a truncated product with a factor of this length.
            let cost = |words: u64| words.min(full).saturating_mul(2 * full - words.min(full));
            let point = (powers.get(1).words.len() as u64).saturating_mul(stride as u64);
            let length: usize = p.slots.iter().map(|slot| p.coefficient(slot).words.len()).sum();
            let split = cost(length.div_ceil(count) as u64) / 2 + cost(full) / side as u64;
            if split < cost(point) / 2 {
                span = side * stride;
                (1..=side).try_for_each(|step| powers.prepare::<B>(step * stride))?;
            }
        }
        Ok(Self { powers, span, log, sum: Number::default(), spare: Number::default(), solver })
    }

    /// The value of p, to within the error that [`taylor`](super::taylor) allows for this tolerance.
    pub fn evaluate<B: BigIntOps>(&mut self, p: &Derivative, tolerance: i64) -> Result<View<'_>> {
        let (lowest, length) =
            (p.slots.first().map_or(0, |s| s.exponent), self.length(p, tolerance));
        let (mut rest, mut work) = (&p.slots[..], 0);
        // The terms taken so far amount to sum · x^above.
        let mut above = rest.last().map_or(0, |slot| slot.exponent);
        self.sum.clear();
        while let [.., slot] = rest {
            let (mut taken, mut span) = (0, self.span);
            if cfg!(feature = "accelerators") && length <= FIXED_WORDS {
                self.powers.prepare::<B>(above - slot.exponent)?;
                (taken, span) = (self.run(p, rest, above, length, tolerance), 1);
                work += taken as u64 * length as u64 * 4;
            }
            if taken > 0 {
                above = rest[rest.len() - taken].exponent;
            } else {
                let base = slot.exponent - (slot.exponent - lowest) % span;
                taken = rest.iter().rev().take_while(|slot| slot.exponent >= base).count();
                work += self.step::<B>(p, &rest[rest.len() - taken..], above, base, tolerance)?;
                above = base;
            }
            rest = &rest[..rest.len() - taken];
            if work >= WORK_PER_CHECK {
                self.solver.spend(mem::take(&mut work))?;
            }
        }
        if above > 0 {
            work += self.step::<B>(p, &[], above, 0, tolerance)?;
        }
        self.solver.spend(work)?;
        Ok(self.sum.view())
    }

    /// Words that hold, with its sign, any partial sum of a [`run`](Self::run).
    ///
    /// Let each term be below 2^(largest + 1) by the bound λ, and let there be T of them. The sum
    /// at x^k, errors included, is below T · 2^(largest + 2 − ⌊kλ⌋), and its lowest word is worth at
    /// least 2^(tolerance − ⌊kλ⌋ − 65).
    fn length(&self, p: &Derivative, tolerance: i64) -> i64 {
        let sizes = p.slots.iter().map(|s| p.coefficient(s).bits() + self.log.times(s.exponent));
        let largest = sizes.fold(tolerance + 1, i64::max);
        (largest - tolerance + bit_length(p.slots.len()) + 68 + 63) / 64
    }

    /// Takes terms from the top of `rest` while the gaps are equal, and returns how many.
    ///
    /// Each of the three cuts in a step is under half a tolerance. Cutting the power to `length`
    /// words, at most T times, moves a term by under a quarter of one, for which [`Powers`] leaves room.
    fn run(
        &mut self,
        p: &Derivative,
        rest: &[Slot],
        above: usize,
        length: i64,
        tolerance: i64,
    ) -> usize {
        let gap = above - rest[rest.len() - 1].exponent;
        let (power, log) = (self.powers.get(gap), self.log);
        let low = |exponent: usize| (tolerance - log.times(exponent) - 2) >> 6;
        let mut exponent = above;
        let steps = rest.iter().rev().take(LONGEST_RUN).map_while(|slot| {
            let even = mem::replace(&mut exponent, slot.exponent) - slot.exponent == gap;
            even.then(|| (p.coefficient(slot), low(slot.exponent)))
        });
        fixed::run(&mut self.sum, low(above), length, power.truncated(power.top() - length), steps)
    }

    /// sum ← (sum · x^above + block) / x^base. Returns the work done.
    fn step<B: BigIntOps>(
        &mut self,
        p: &Derivative,
        block: &[Slot],
        above: usize,
        base: usize,
        tolerance: i64,
    ) -> Result<u64> {
        self.powers.prepare::<B>(above - base)?;
        let first = (self.sum.view(), self.powers.get(above - base));
        let terms = block.iter().map(|s| (p.coefficient(s), self.powers.get(s.exponent - base)));
        let work = self.spare.set_sum::<B>(first, terms, tolerance - self.log.times(base) - 1);
        mem::swap(&mut self.sum, &mut self.spare);
        Ok(work)
    }
}
