//! [`BigIntOps`] for the integers of [dashu](dashu_int).
#![no_std]

extern crate alloc;

use alloc::borrow::Cow;
use core::cmp::Ordering;

pub use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};
use dashu_int::{Sign, UBig};
use logcf_core::{BigIntOps, Limb};

/// The backend whose integer is dashu's [`IBig`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dashu;

impl BigIntOps for Dashu {
    type Int = IBig;

    #[inline]
    fn from_words(words: &[u64]) -> IBig {
        // `UBig::from_words` allocates even for a number that is stored inline.
        match *words {
            [] => IBig::ZERO,
            [low] => low.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ => UBig::from_words(&Limb::from_words(words)).into(),
        }
    }

    #[inline]
    fn words(x: &IBig) -> Cow<'_, [u64]> {
        Limb::to_words(x.as_sign_words().1)
    }

    #[inline]
    fn sign(x: &IBig) -> Ordering {
        match x.sign() {
            Sign::Negative => Ordering::Less,
            Sign::Positive if x.is_zero() => Ordering::Equal,
            Sign::Positive => Ordering::Greater,
        }
    }

    #[inline]
    fn bit_length(x: &IBig) -> u64 {
        x.bit_len() as u64
    }

    #[inline]
    fn add_assign(x: &mut IBig, y: &IBig) {
        *x += y;
    }

    #[inline]
    fn sub_assign(x: &mut IBig, y: &IBig) {
        *x -= y;
    }

    #[inline]
    fn shl(x: &IBig, bits: usize) -> IBig {
        x << bits
    }

    #[inline]
    fn shr(x: &IBig, bits: usize) -> IBig {
        x >> bits
    }

    #[inline]
    fn mul(x: &IBig, y: &IBig) -> IBig {
        x * y
    }

    #[inline]
    fn div_rem(x: &IBig, y: &IBig) -> (IBig, IBig) {
        x.div_rem(y)
    }

    #[inline]
    fn gcd(x: &IBig, y: &IBig) -> IBig {
        x.gcd(y).into()
    }

    #[inline]
    fn neg(x: IBig) -> IBig {
        -x
    }

    #[inline]
    fn from_i128(value: i128) -> IBig {
        value.into()
    }

    #[inline]
    fn trailing_zeros(x: &IBig) -> u64 {
        x.trailing_zeros().unwrap_or(0) as u64
    }

    #[inline]
    fn leading_bits(x: &IBig) -> u64 {
        Limb::leading_bits(x.as_sign_words().1)
    }
}
