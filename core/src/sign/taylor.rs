//! The first Taylor coefficients at a point, each to its own absolute accuracy.
//!
//! Pass j evaluates the j-th derivative by Horner's rule in fixed point. A partial sum that will
//! still be multiplied by x^k keeps only the words that are then worth more than the error, so the
//! cost follows the accuracy and the terms that matter. Gaps are crossed by rounded powers.
//!
//! # Error bound
//! Let p have T terms and degree n, and let 2^s be the *share* of pass j: at most
//! j! · 2^accuracy\[j\] / (8 · (T + 1)). The computed derivative errs in three ways.
//! 1. Each coefficient is cut once, by so little that its term moves by under a share in any pass.
//! 2. The rounded powers move each term by under a share: see [`Powers`].
//! 3. There are at most 2T + 1 products. Each is cut by under a share divided by the power of |x|
//!    that follows it, and rounded powers are never too large.
//!
//! That is under 4 (T + 1) shares, or half the allowance. Dividing by j! takes the other half.

use alloc::vec::Vec;
use core::{iter, mem};

use super::powers::{Logarithm, Powers, bit_length};
use super::words::{Number, View, multiply_add};
use crate::budget::Reservation;
use crate::dyadic::Dyadic;
use crate::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Accuracies are clamped to 2^±this. No number is as large, and no memory holds one as fine.
const EXTREME_ACCURACY: i64 = 1 << 60;
/// Products of words between two calls of [`Solver::spend`].
const WORK_PER_CHECK: u64 = 1 << 16;

/// p^(j)(centre) / j! for each j < accuracy.len(), with an error below 2^accuracy\[j\].
pub(crate) fn taylor<B: BigIntOps>(
    p: &Polynomial<B>,
    centre: &Dyadic<B>,
    accuracy: &[i64],
    solver: &Solver,
) -> Result<Vec<Dyadic<B>>> {
    let mut result: Vec<_> = accuracy.iter().map(|_| Dyadic::zero()).collect();
    let Some(degree) = p.degree().filter(|_| !accuracy.is_empty()) else { return Ok(result) };
    if centre.mantissa.is_zero() {
        for term in p.terms.iter().take_while(|term| term.exponent < accuracy.len()) {
            result[term.exponent].mantissa = term.coefficient.clone();
        }
        return Ok(result);
    }
    let log = Logarithm::new(centre, degree)?;
    let accuracy = accuracy.iter().take(degree + 1);
    let accuracy = accuracy.map(|a| *a.clamp(&-EXTREME_ACCURACY, &EXTREME_ACCURACY));
    let mut factorial_bits = 0;
    let shares = accuracy.clone().enumerate().map(|(j, accuracy)| {
        factorial_bits += bit_length(j / 2);
        accuracy + factorial_bits - 3 - bit_length(p.terms.len())
    });
    let shares: Vec<i64> = shares.collect();

    let mut derivative = Derivative::new(p, log, &shares, solver)?;
    let mut horner = Horner::new(&derivative, centre, log, solver)?;
    let mut factorial = Int::one();
    for (j, accuracy) in accuracy.enumerate() {
        if j > 0 {
            derivative.differentiate();
            factorial *= &Int::new(j as u64);
        }
        let value = horner.evaluate::<B>(&derivative, shares[j])?;
        if !value.words.is_empty() {
            let exponent = accuracy - 1;
            let scaled = Int::from_words(value.words).scaled(64 * value.low - exponent);
            let magnitude = if j > 1 { scaled / &factorial } else { scaled };
            result[j] = Dyadic { mantissa: magnitude.negated_if(value.negative), exponent };
        }
    }
    Ok(result)
}

/// A term whose coefficient lies in [`Derivative::words`], with room to grow.
struct Slot {
    exponent: usize,
    start: usize,
    end: usize,
    low: i64,
    negative: bool,
}

/// The terms that matter of p, and then of each derivative in turn.
struct Derivative<'a> {
    slots: Vec<Slot>,
    words: Vec<u64>,
    /// In every pass, every term is below 2^this shares.
    precision: i64,
    _memory: Reservation<'a>,
}

impl<'a> Derivative<'a> {
    fn new<B: BigIntOps>(
        p: &Polynomial<B>,
        log: Logarithm,
        shares: &[i64],
        solver: &'a Solver,
    ) -> Result<Self> {
        // In pass j ≤ k, the coefficient of x^k is multiplied by at most
        // n^j · |x|^(k − j) < 2^(j · degree_bits + ⌊kλ⌋ + 1 − ⌊jλ⌋).
        // So a change of 2^unit(k) in it moves no pass by a share.
        let degree_bits = bit_length(p.degree().unwrap_or(0));
        let mut least = i64::MAX;
        let finest = shares.iter().enumerate().map(|(j, share)| {
            least = least.min(share - j as i64 * degree_bits + log.times(j));
            least
        });
        let finest: Vec<i64> = finest.collect();
        let unit = |k: usize| finest[k.min(finest.len() - 1)] - log.times(k) - 1;
        let growth = ((shares.len() as u64 - 1) * degree_bits as u64).div_ceil(64);

        let (mut count, mut length, mut precision) = (0, 0, 0);
        for term in p.terms.iter() {
            let bits = term.coefficient.bits() as i64;
            let kept = bits - unit(term.exponent);
            if kept > 0 {
                count += 1;
                length += kept.min(bits) as u64 / 64 + 2 + growth;
                precision = precision.max(kept);
            }
        }
        solver.spend(length + p.terms.len() as u64)?;
        // Beside the terms: two partial sums, and the backend's copies in a long product.
        let _memory = solver.reserve(8 * length + 40 * count as u64 + precision as u64)?;
        let (mut slots, mut words) =
            (Vec::with_capacity(count), Vec::with_capacity(length as usize));
        for term in p.terms.iter() {
            let unit = unit(term.exponent);
            if term.coefficient.bits() as i64 > unit {
                let (all, negative) = (term.coefficient.words(), term.coefficient.is_negative());
                let zeros = all.iter().take_while(|word| **word == 0).count() as i64;
                let kept = View { words: &all, low: 0, negative }.truncated(zeros.max(unit >> 6));
                let (start, end) = (words.len(), words.len() + kept.words.len());
                words.extend_from_slice(kept.words);
                words.resize(end + growth as usize, 0);
                slots.push(Slot { exponent: term.exponent, start, end, low: kept.low, negative });
            }
        }
        Ok(Self { slots, words, precision, _memory })
    }

    fn differentiate(&mut self) {
        if self.slots.first().is_some_and(|slot| slot.exponent == 0) {
            self.slots.remove(0);
        }
        for slot in &mut self.slots {
            let mut carry = 0;
            for word in &mut self.words[slot.start..slot.end] {
                (*word, carry) = multiply_add(*word, slot.exponent as u64, 0, carry);
            }
            if carry != 0 {
                self.words[slot.end] = carry;
                slot.end += 1;
            }
            slot.exponent -= 1;
        }
    }

    #[inline]
    fn coefficient(&self, slot: &Slot) -> View<'_> {
        View { words: &self.words[slot.start..slot.end], low: slot.low, negative: slot.negative }
    }

    /// The greatest common divisor of the gaps between exponents; 0 where there is no gap.
    fn stride(&self) -> usize {
        let mut stride = 0;
        for pair in self.slots.windows(2) {
            let mut rest = pair[1].exponent - pair[0].exponent;
            while rest != 0 && rest != stride {
                (stride, rest) = (rest, stride % rest);
            }
            if stride == 1 {
                break;
            }
        }
        stride
    }
}

/// Horner's rule on blocks of terms, each of which spans fewer than `span` exponents.
///
/// With a span above 1 this is Paterson and Stockmeyer's rectangular splitting: most products are
/// of a coefficient and a stored power, which pays where the point is longer than the coefficients.
struct Horner<'a> {
    powers: Powers<'a>,
    span: usize,
    log: Logarithm,
    sum: Number,
    spare: Number,
    solver: &'a Solver<'a>,
}

impl<'a> Horner<'a> {
    fn new<B: BigIntOps>(
        p: &Derivative,
        x: &Dyadic<B>,
        log: Logarithm,
        solver: &'a Solver<'a>,
    ) -> Result<Self> {
        let degree = p.slots.last().map_or(0, |slot| slot.exponent);
        let mut powers = Powers::new(x, p.precision + bit_length(degree) + 1, solver);
        let (count, stride, mut span) = (p.slots.len(), p.stride(), 1);
        if stride > 0 && (degree - p.slots[0].exponent) / stride < 4 * count {
            let (side, full) = (count.isqrt(), p.precision as u64 / 64 + 1);
            // Twice the words multiplied in a truncated product with a factor of this length.
            let cost = |words: u64| words.min(full).saturating_mul(2 * full - words.min(full));
            let point = (powers.get(1).words.len() as u64).saturating_mul(stride as u64);
            let length: usize = p.slots.iter().map(|slot| slot.end - slot.start).sum();
            let split = cost(length.div_ceil(count) as u64) / 2 + cost(full) / side as u64;
            if split < cost(point) / 2 {
                span = side * stride;
                (1..=side).try_for_each(|step| powers.prepare::<B>(step * stride))?;
            }
        }
        Ok(Self { powers, span, log, sum: Number::default(), spare: Number::default(), solver })
    }

    fn evaluate<B: BigIntOps>(&mut self, p: &Derivative, share: i64) -> Result<View<'_>> {
        let lowest = p.slots.first().map_or(0, |slot| slot.exponent);
        let (mut rest, mut work) = (&p.slots[..], 0);
        // The terms taken so far amount to sum · x^above.
        let mut above = rest.last().map_or(0, |slot| slot.exponent);
        self.sum.clear();
        while let [earlier @ .., slot] = rest {
            if self.span == 1 {
                // A run of equal gaps needs one look at the powers.
                let gap = above - slot.exponent;
                self.powers.prepare::<B>(gap)?;
                let power = self.powers.get(gap);
                while let [earlier @ .., slot] = rest
                    && above - slot.exponent == gap
                    && work < WORK_PER_CHECK
                {
                    (rest, above) = (earlier, slot.exponent);
                    let term = iter::once((p.coefficient(slot), View::ONE));
                    let unit = share - self.log.times(above) - 1;
                    work += 8 + self.spare.set_sum::<B>((self.sum.view(), power), term, unit);
                    mem::swap(&mut self.sum, &mut self.spare);
                }
            } else {
                let base = slot.exponent - (slot.exponent - lowest) % self.span;
                let block;
                (rest, block) = rest.split_at(earlier.partition_point(|s| s.exponent < base));
                work += self.step::<B>(p, block, above, base, share)?;
                above = base;
            }
            if work >= WORK_PER_CHECK {
                self.solver.spend(mem::take(&mut work))?;
            }
        }
        if above > 0 {
            work += self.step::<B>(p, &[], above, 0, share)?;
        }
        self.solver.spend(work)?;
        Ok(self.sum.view())
    }

    /// sum ← (sum · x^above + block) / x^base. Returns the work done.
    fn step<B: BigIntOps>(
        &mut self,
        p: &Derivative,
        block: &[Slot],
        above: usize,
        base: usize,
        share: i64,
    ) -> Result<u64> {
        self.powers.prepare::<B>(above - base)?;
        let first = (self.sum.view(), self.powers.get(above - base));
        let terms = block.iter().map(|s| (p.coefficient(s), self.powers.get(s.exponent - base)));
        let work = self.spare.set_sum::<B>(first, terms, share - self.log.times(base) - 1);
        mem::swap(&mut self.sum, &mut self.spare);
        Ok(work)
    }
}
