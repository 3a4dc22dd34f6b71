//! [`BigIntOps`] for the integers of [malachite](malachite_nz), which is LGPL-3.0-only.
#![no_std]

extern crate alloc;

use alloc::borrow::Cow;
use core::cmp::Ordering;

use logcf_core::{BigIntOps, Limb};
use malachite_base::num::arithmetic::traits::{DivRem, Gcd, Sign};
use malachite_base::num::logic::traits::SignificantBits;
pub use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

/// The backend whose integer is malachite's [`Integer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Malachite;

impl BigIntOps for Malachite {
    type Int = Integer;

    #[inline]
    fn from_words(words: &[u64]) -> Integer {
        Natural::from_limbs_asc(&Limb::from_words(words)).into()
    }

    #[inline]
    fn words(x: &Integer) -> Cow<'_, [u64]> {
        Limb::to_words(x.unsigned_abs_ref().as_limbs_asc())
    }

    #[inline]
    fn sign(x: &Integer) -> Ordering {
        x.sign()
    }

    #[inline]
    fn bit_length(x: &Integer) -> u64 {
        x.unsigned_abs_ref().significant_bits()
    }

    #[inline]
    fn add_assign(x: &mut Integer, y: &Integer) {
        *x += y;
    }

    #[inline]
    fn sub_assign(x: &mut Integer, y: &Integer) {
        *x -= y;
    }

    #[inline]
    fn shl(x: &Integer, bits: usize) -> Integer {
        x << bits
    }

    #[inline]
    fn shr(x: &Integer, bits: usize) -> Integer {
        x >> bits
    }

    #[inline]
    fn mul(x: &Integer, y: &Integer) -> Integer {
        x * y
    }

    #[inline]
    fn div_rem(x: &Integer, y: &Integer) -> (Integer, Integer) {
        x.div_rem(y)
    }

    #[inline]
    fn gcd(x: &Integer, y: &Integer) -> Integer {
        x.unsigned_abs_ref().gcd(y.unsigned_abs_ref()).into()
    }

    #[inline]
    fn neg(x: Integer) -> Integer {
        -x
    }

    #[inline]
    fn from_i128(value: i128) -> Integer {
        value.into()
    }

    #[inline]
    fn trailing_zeros(x: &Integer) -> u64 {
        x.trailing_zeros().unwrap_or(0)
    }

    #[inline]
    fn leading_bits(x: &Integer) -> u64 {
        Limb::leading_bits(x.unsigned_abs_ref().as_limbs_asc())
    }
}
