//! [`BigIntOps`] for the integers of [ibig].
//!
//! ibig lends out neither its words nor the magnitude of a signed integer, so reading the length
//! or the words of a number longer than one word copies it.
#![no_std]

extern crate alloc;

mod gcd;

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Ordering;

pub use ibig::IBig;
use ibig::UBig;
use ibig::ops::{DivRem, UnsignedAbs};
use logcf_core::BigIntOps;

/// The backend whose integer is ibig's [`IBig`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ibig;

impl BigIntOps for Ibig {
    type Int = IBig;

    #[inline]
    fn from_words(words: &[u64]) -> IBig {
        match *words {
            [] => IBig::default(),
            [low] | [low, 0] => low.into(),
            _ => {
                let bytes: Vec<_> = words.iter().map(|word| word.to_le_bytes()).collect();
                UBig::from_le_bytes(bytes.as_flattened()).into()
            }
        }
    }

    fn words(x: &IBig) -> Cow<'_, [u64]> {
        let bytes = x.unsigned_abs().to_le_bytes();
        let (whole, rest) = bytes.as_chunks();
        let top = rest.iter().rev().map(|&byte| u64::from(byte)).reduce(|w, byte| w << 8 | byte);
        whole.iter().map(|&chunk| u64::from_le_bytes(chunk)).chain(top).collect()
    }

    #[inline]
    fn sign(x: &IBig) -> Ordering {
        x.cmp(&IBig::default())
    }

    #[inline]
    fn bit_length(x: &IBig) -> u64 {
        x.unsigned_abs().bit_len() as u64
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
        gcd::lehmer(x.unsigned_abs(), y.unsigned_abs()).into()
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
        let magnitude = x.unsigned_abs();
        let excess = magnitude.bit_len().saturating_sub(64);
        let top = u64::try_from(&magnitude >> excess).unwrap_or(0);
        top.unbounded_shl(top.leading_zeros())
    }
}
