//! The integers modulo a prime N below 2^62, in Montgomery's form.
//!
//! With R = 2^64, the *residue* of x is xR mod N, from 0 to N − 1.

use core::hint::select_unpredictable;

use crate::BigIntOps;
use crate::number::int::Int;

/// Words of a long integer that are weighted and added between two reductions.
const BLOCK_WORDS: usize = if cfg!(feature = "accelerators") { 32 } else { 2 };

/// Arithmetic on residues.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub prime: u64,
    /// 1/N mod R.
    pub(super) reciprocal: u64,
    /// The residue of 1.
    pub(super) one: u64,
    /// The residue of R.
    radix: u64,
}

impl Field {
    /// For an odd N that is below 2^30, or from 0.9 · 2^62 to 2^62.
    pub(super) const fn new(prime: u64) -> Self {
        // N² ≡ 1 mod 8, and each step of Newton's method doubles the bits that are right.
        let mut reciprocal = prime;
        while reciprocal.wrapping_mul(prime) != 1 {
            reciprocal = reciprocal.wrapping_mul(2u64.wrapping_sub(reciprocal.wrapping_mul(prime)));
        }
        let one = prime.wrapping_neg() % prime;
        Self { prime, reciprocal, one, radix: (wide(one, one) % prime as u128) as u64 }
    }

    /// Whether vector units can multiply its residues.
    #[cfg(feature = "accelerators")]
    pub(super) const fn is_short(self) -> bool {
        self.prime < 1 << 30
    }

    /// t/R mod N, for t < NR. That allows a sum of four products of residues.
    #[inline(always)]
    pub(super) const fn reduce(self, t: u128) -> u64 {
        // The multiple of N has the same low word as t, and both high words are below N.
        let multiple = wide((t as u64).wrapping_mul(self.reciprocal), self.prime);
        self.sub((t >> 64) as u64, (multiple >> 64) as u64)
    }

    /// xy/R mod N. One of the two may be any word.
    #[inline(always)]
    pub(super) const fn mul(self, x: u64, y: u64) -> u64 {
        self.reduce(wide(x, y))
    }

    #[inline(always)]
    pub(super) const fn sub(self, x: u64, y: u64) -> u64 {
        let difference = x.wrapping_sub(y);
        difference.wrapping_add((difference as i64 >> 63) as u64 & self.prime)
    }

    #[inline(always)]
    pub(super) const fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x, self.prime - y)
    }

    /// The residue of any word.
    #[inline(always)]
    pub(super) const fn residue(self, word: u64) -> u64 {
        self.mul(word, self.radix)
    }

    /// The sum of [`mul`](Self::mul) over fewer than 2^60 pairs, at one multiplication each.
    #[inline(always)]
    pub(super) fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0);
        for (x, y) in pairs {
            let (next, carry) = sum.overflowing_add(wide(*x, *y));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        // R mod N is R − 4N < 0.45 N for a large N, so the three terms are below NR · (1/16 + 0.45)
        // + R. For a small N the sum is below 2^124, so the middle one is below NR/16.
        let folded = wide(carries, self.radix) + wide((sum >> 64) as u64, self.one);
        self.reduce(folded + u128::from(sum as u64))
    }

    /// The inverse of a non-zero residue, by Kaliski's binary method.
    pub(super) fn inverse(self, x: u64) -> u64 {
        debug_assert!(x != 0);
        // Throughout, N = us + vr, xs ≡ ±v · 2^twos and xr ≡ ∓u · 2^twos, with u and v odd.
        let mut twos = x.trailing_zeros();
        let (mut u, mut v, mut r, mut s, mut negative) = (self.prime, x >> twos, 0, 1, false);
        while u != v {
            let (shift, swap) = (u.wrapping_sub(v).trailing_zeros(), u < v);
            (r, s) = (r + s, select_unpredictable(swap, r, s) << shift);
            (u, v) = (u.abs_diff(v) >> shift, u.min(v));
            (twos, negative) = (twos + shift, negative ^ swap);
        }
        // The residue is R²/x, or ±s · 2^(128 − twos), and 1 ≤ twos ≤ 124.
        let s = if negative { self.prime - s } else { s };
        let s = if twos <= 64 { self.residue(s) } else { s };
        self.mul(self.residue(s), 1 << ((128 - twos) % 64))
    }
}

#[inline(always)]
pub(super) const fn wide(x: u64, y: u64) -> u128 {
    x as u128 * y as u128
}

/// Takes integers to their residues, at one multiplication a word.
pub(super) struct Reducer {
    field: Field,
    /// The residues of R, R², …, as far as the longest integer needs.
    weights: [u64; BLOCK_WORDS],
}

impl Reducer {
    /// For integers of at most `bits` bits.
    #[inline]
    pub fn new(field: Field, bits: u64) -> Self {
        let mut weights = [field.radix; BLOCK_WORDS];
        for i in 1..bits.div_ceil(64).min(BLOCK_WORDS as u64) as usize {
            weights[i] = field.mul(weights[i / 2], weights[(i - 1) / 2]);
        }
        Self { field, weights }
    }

    #[inline(always)]
    pub fn residue<B: BigIntOps>(&self, x: &Int<B>) -> u64 {
        let field = self.field;
        let weighted = |block: &[u64]| field.dot(block.iter().zip(&self.weights));
        let append = |high, low| field.add(field.mul(high, self.weights[BLOCK_WORDS - 1]), low);
        let residue = match &*x.words() {
            [word] => field.residue(*word),
            words if words.len() <= BLOCK_WORDS => weighted(words),
            words => words.chunks(BLOCK_WORDS).rev().map(weighted).reduce(append).unwrap_or(0),
        };
        select_unpredictable(x.is_negative(), field.sub(0, residue), residue)
    }
}
