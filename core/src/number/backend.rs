//! What the mathematics asks of a big-integer library.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt::Debug;

/// Arithmetic on one library's big integers.
///
/// A crate cannot implement a foreign trait for a foreign integer, so a backend is a marker type
/// and the integer is its associated [`Int`](Self::Int). Callers pass and get back that type,
/// unwrapped. The provided methods work for any backend; override them where the library has a
/// faster way. [`conformance::check`](crate::conformance::check) tests an implementation.
pub trait BigIntOps: Copy + Debug + Ord + Send + Sync + 'static {
    /// The library's signed integer. Its `Ord` must be the order of the numbers.
    type Int: Clone + Debug + Ord + Send + Sync;

    /// The non-negative integer with these 64-bit words, least significant first. The slice may
    /// be empty, or end in zeros.
    fn from_words(words: &[u64]) -> Self::Int;

    /// The 64-bit words of |x|, least significant first. The last is not zero, so 0 has none.
    fn words(x: &Self::Int) -> Cow<'_, [u64]>;

    /// How x compares with zero.
    fn sign(x: &Self::Int) -> Ordering;

    /// The number of bits in |x|; 0 for zero.
    fn bit_length(x: &Self::Int) -> u64;

    /// x ← x + y.
    fn add_assign(x: &mut Self::Int, y: &Self::Int);

    /// x ← x − y.
    fn sub_assign(x: &mut Self::Int, y: &Self::Int);

    /// x · 2^bits.
    fn shl(x: &Self::Int, bits: usize) -> Self::Int;

    /// ⌊x / 2^bits⌋, which rounds negative numbers away from zero.
    fn shr(x: &Self::Int, bits: usize) -> Self::Int;

    /// x · y.
    fn mul(x: &Self::Int, y: &Self::Int) -> Self::Int;

    /// The quotient x / y, rounded toward zero, and the remainder. y is never zero.
    fn div_rem(x: &Self::Int, y: &Self::Int) -> (Self::Int, Self::Int);

    /// The positive greatest common divisor. Neither argument is zero.
    fn gcd(x: &Self::Int, y: &Self::Int) -> Self::Int;

    /// −x.
    fn neg(x: Self::Int) -> Self::Int {
        let mut negated = Self::from_words(&[]);
        Self::sub_assign(&mut negated, &x);
        negated
    }

    /// The integer equal to `value`.
    fn from_i128(value: i128) -> Self::Int {
        let magnitude = value.unsigned_abs();
        let x = Self::from_words(&[magnitude as u64, (magnitude >> 64) as u64]);
        if value < 0 { Self::neg(x) } else { x }
    }

    /// The exponent of the largest power of two that divides x. x is never zero.
    fn trailing_zeros(x: &Self::Int) -> u64 {
        let words = Self::words(x);
        let lowest = words.iter().enumerate().find(|(_, word)| **word != 0);
        lowest.map_or(0, |(index, word)| 64 * index as u64 + u64::from(word.trailing_zeros()))
    }

    /// The leading 64 bits of |x|, truncated, or padded with zeros so that the top bit is set.
    /// 0 for zero.
    fn leading_bits(x: &Self::Int) -> u64 {
        Limb::leading_bits(&Self::words(x))
    }
}

/// A digit of a library's integers, `u32` or `u64`, which a backend converts to the 64-bit words
/// of [`BigIntOps`]. The width often depends on the target, and 64-bit limbs are never copied.
/// All slices have the least significant digit first.
pub trait Limb: Copy + Into<u64> {
    /// The limbs of the number with these words.
    fn from_words(words: &[u64]) -> Cow<'_, [Self]>;

    /// The words of the number with these limbs.
    fn to_words(limbs: &[Self]) -> Cow<'_, [u64]>;

    /// [`BigIntOps::leading_bits`] of the number with these limbs, of which the last is not zero.
    #[inline]
    fn leading_bits(limbs: &[Self]) -> u64 {
        let width = 8 * size_of::<Self>();
        let top = limbs.iter().rev().take(128 / width);
        let top = top.fold(0, |top, &limb| top << width | u128::from(limb.into()));
        (top.unbounded_shl(top.leading_zeros()) >> 64) as u64
    }
}

impl Limb for u64 {
    #[inline]
    fn from_words(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }

    #[inline]
    fn to_words(limbs: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(limbs)
    }
}

impl Limb for u32 {
    fn from_words(words: &[u64]) -> Cow<'_, [u32]> {
        words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()
    }

    fn to_words(limbs: &[u32]) -> Cow<'_, [u64]> {
        let word = |pair: &[u32]| pair.iter().rev().fold(0, |w, &limb| w << 32 | u64::from(limb));
        limbs.chunks(2).map(word).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Rng, Test, random_int};

    #[test]
    fn narrow_limbs_give_the_same_words_and_leading_bits() {
        let mut rng = Rng::with_seed(1);
        for bits in 0..300 {
            let x = random_int(&mut rng, bits);
            let words = x.words();
            let limbs = &u32::from_words(&words)[..x.bits().div_ceil(32) as usize];
            assert_eq!(u32::to_words(limbs), words);
            assert_eq!(u32::leading_bits(limbs), Test::leading_bits(&x.0));
        }
    }
}
