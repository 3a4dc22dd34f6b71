//! From images modulo several primes to integers, by Garner's form of the Chinese remainder theorem.

use alloc::vec::Vec;
use core::ops::Range;

use super::field::wide;
use super::primes::bits_in_product;
use super::ring::Ring;
use crate::algebra::divide::primitive_part;
use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Bits by which a *short* integer is below the modulus. One that is not yet known passes for
/// short about once in 2^7 times.
const MARGIN_BITS: u64 = 8;

/// A row of integers, known modulo a growing product of primes.
#[derive(Default)]
pub(crate) struct Lift {
    primes: Vec<u64>,
    /// A row for each prime. Row i holds the digits whose weight is the product of the first i primes.
    digits: Vec<u64>,
    width: usize,
}

impl Lift {
    /// A b such that the modulus is at least 2^b.
    pub fn bits(&self) -> u64 {
        bits_in_product(&self.primes)
    }

    /// Takes in the row's residues modulo a new prime.
    pub fn absorb(&mut self, residues: &[u64], ring: &Ring) -> Result<()> {
        let (field, known) = (ring.field, self.digits.len());
        self.width = residues.len();
        if known == 0 {
            self.digits.extend(residues.iter().map(|residue| field.mul(*residue, 1)));
        } else {
            ring.solver.reserve(16 * (known + self.width) as u64)?;
            ring.solver.spend(known as u64)?;
            let mut modulus = field.one;
            let weight = |prime: &u64| {
                let next = field.mul(modulus, field.residue(*prime));
                core::mem::replace(&mut modulus, next)
            };
            let weights: Vec<_> = self.primes.iter().map(weight).collect();
            let inverse = field.inverse(modulus);
            for (place, residue) in residues.iter().enumerate() {
                let digits = weights.iter().enumerate();
                let digits = digits.map(|(i, w)| (&self.digits[i * self.width + place], w));
                let missing = field.sub(field.mul(*residue, 1), field.dot(digits));
                self.digits.push(field.mul(missing, inverse));
            }
        }
        self.primes.push(field.prime);
        Ok(())
    }

    /// Whether the integers in these places are all short, and so are likely to be known.
    pub fn is_short(&self, places: Range<usize>) -> bool {
        let Some(prime) = self.primes.last() else { return false };
        let top = &self.digits[self.digits.len() - self.width..];
        top[places].iter().all(|digit| *digit.min(&(prime - digit)) < prime >> MARGIN_BITS)
    }

    /// How many of the integers in these places seem not to be zero.
    pub fn terms(&self, places: Range<usize>) -> usize {
        self.digits[places].iter().filter(|digit| **digit != 0).count()
    }

    /// The primitive part of the polynomial whose coefficients are the short integers in these places.
    pub fn polynomial<B: BigIntOps>(
        &self,
        places: Range<usize>,
        solver: &Solver,
    ) -> Result<Polynomial<B>> {
        let (count, primes) = (self.terms(places.clone()), self.primes.len() as u64);
        if primes > 1 || count > 64 {
            solver.reserve(count as u64 * 2 * (size_of::<Term<B>>() as u64 + 8 * primes))?;
            solver.spend(count as u64 * primes * primes)?;
        }
        let (mut terms, mut words) = (Vec::with_capacity(count), Vec::new());
        for (exponent, place) in places.enumerate() {
            let coefficient = self.integer(place, &mut words);
            if !coefficient.is_zero() {
                terms.push(Term { exponent, coefficient });
            }
        }
        Ok(primitive_part(&terms, solver)?.unwrap_or_else(|| Polynomial { terms: terms.into() }))
    }

    /// The integer nearest to zero with the digits in this place. `words` is scratch space.
    fn integer<B: BigIntOps>(&self, place: usize, words: &mut Vec<u64>) -> Int<B> {
        let (digit, top) = (|i: usize| self.digits[i * self.width + place], self.primes.len() - 1);
        let negative = digit(top) > self.primes[top] / 2;
        // The complements of the digits make M − 1 − x, so x − M is one below their negative.
        let digits = self.primes.iter().enumerate().rev();
        let digits = digits.map(|(i, n)| (*n, if negative { n - 1 - digit(i) } else { digit(i) }));
        if top < 2 {
            let x = digits.fold(0, |x, (n, digit)| wide(x as u64, n) + u128::from(digit)) as i128;
            return Int::new(if negative { !x } else { x });
        }
        words.clear();
        for (i, (prime, digit)) in digits.enumerate() {
            let mut carry = digit + u64::from(negative && i == top);
            for word in words.iter_mut() {
                let sum = wide(*word, prime) + u128::from(carry);
                (*word, carry) = (sum as u64, (sum >> 64) as u64);
            }
            words.extend((carry != 0).then_some(carry));
        }
        Int::from_words(words).negated_if(negative)
    }
}
