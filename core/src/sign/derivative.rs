//! The terms of a polynomial that matter at a point, as words, and their derivatives.

use alloc::vec::Vec;

use super::powers::Logarithm;
use super::words::{View, multiply_add};
use crate::number::scalar::{bit_length, gcd};
use crate::solver::budget::Reservation;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// A term whose coefficient lies in [`Derivative::words`], with room to grow.
pub(super) struct Slot {
    pub exponent: usize,
    start: usize,
    end: usize,
    low: i64,
    negative: bool,
}

/// The terms that matter of p, and then of each derivative in turn.
pub(super) struct Derivative<'a> {
    pub slots: Vec<Slot>,
    words: Vec<u64>,
    /// In every pass, every term is below 2^this tolerances.
    pub precision: i64,
    _memory: Reservation<'a>,
}

impl<'a> Derivative<'a> {
    pub fn new<B: BigIntOps>(
        p: &Polynomial<B>,
        log: Logarithm,
        tolerances: &[i64],
        solver: &'a Solver,
    ) -> Result<Self> {
        // In pass j ≤ k, the coefficient of x^k is multiplied by at most
        // n^j · |x|^(k − j) < 2^(j · degree_bits + ⌊kλ⌋ + 1 − ⌊jλ⌋).
        // So a change of 2^unit(k) in it moves no pass by a tolerance.
        let degree_bits = bit_length(p.degree().unwrap_or(0));
        let mut least = i64::MAX;
        let finest = tolerances.iter().enumerate().map(|(j, tolerance)| {
            least = least.min(tolerance - j as i64 * degree_bits + log.times(j));
            least
        });
        let finest: Vec<i64> = finest.collect();
        let unit = |k: usize| finest[k.min(finest.len() - 1)] - log.times(k) - 1;
        let growth = ((tolerances.len() as u64 - 1) * degree_bits as u64).div_ceil(64);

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
        // Beside the terms: two partial sums, and the backend's copies and scratch in a long product.
        let _memory = solver.reserve(8 * length + 40 * count as u64 + 3 * precision as u64)?;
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

    pub fn differentiate(&mut self) {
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
    pub fn coefficient(&self, slot: &Slot) -> View<'_> {
        View { words: &self.words[slot.start..slot.end], low: slot.low, negative: slot.negative }
    }

    /// The greatest common divisor of the gaps between exponents; 0 where there is no gap.
    pub fn stride(&self) -> usize {
        self.slots.windows(2).map(|pair| pair[1].exponent - pair[0].exponent).fold(0, gcd)
    }
}
