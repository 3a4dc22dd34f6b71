//! A backend and seeded generators for the unit tests.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
pub use fastrand::Rng;

use crate::number::int::Int;
use crate::{BigIntOps, Kernel, Polynomial};

/// The required methods only, so that the tests also run the provided ones. Unit tests cannot use
/// a backend crate, which implements the trait of another copy of this crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Test;

impl BigIntOps for Test {
    type Int = IBig;

    fn from_words(words: &[u64]) -> IBig {
        UBig::from_le_bytes(&words.iter().flat_map(|w| w.to_le_bytes()).collect::<Vec<_>>()).into()
    }

    fn words(x: &IBig) -> Cow<'_, [u64]> {
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, b| word << 8 | u64::from(*b));
        x.unsigned_abs().to_le_bytes().chunks(8).map(word).collect()
    }

    fn sign(x: &IBig) -> Ordering {
        x.cmp(&IBig::ZERO)
    }

    fn bit_length(x: &IBig) -> u64 {
        x.bit_len() as u64
    }

    fn add_assign(x: &mut IBig, y: &IBig) {
        *x += y;
    }

    fn sub_assign(x: &mut IBig, y: &IBig) {
        *x -= y;
    }

    fn shl(x: &IBig, bits: usize) -> IBig {
        x << bits
    }

    fn shr(x: &IBig, bits: usize) -> IBig {
        x >> bits
    }

    fn mul(x: &IBig, y: &IBig) -> IBig {
        x * y
    }

    fn div_rem(x: &IBig, y: &IBig) -> (IBig, IBig) {
        x.div_rem(y)
    }

    fn gcd(x: &IBig, y: &IBig) -> IBig {
        x.gcd(y).into()
    }
}

/// An integer of either sign with at most `bits` bits.
pub fn random_int(rng: &mut Rng, bits: u64) -> Int<Test> {
    let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    (Int::from_words(&words) >> (64 * words.len() as u64 - bits)).negated_if(rng.bool())
}

/// The polynomial with these exponents and coefficients.
pub fn sparse(terms: &[(usize, i64)]) -> Polynomial<Test> {
    Polynomial::from_terms(terms.iter().map(|&(exponent, c)| (exponent, c.into())))
}

/// The kernels that this processor has.
pub fn kernels() -> impl Iterator<Item = Kernel> {
    [Kernel::Portable, Kernel::Avx2, Kernel::Avx512, Kernel::Neon, Kernel::Simd128]
        .into_iter()
        .filter(|k| k.is_available())
}

/// The product of `lead` and linear factors, rounded at each step.
pub fn with_roots(lead: f64, roots: &[f64]) -> Vec<f64> {
    let mut p = alloc::vec![0.0; roots.len() + 1];
    p[0] = lead;
    for root in roots {
        let mut below = 0.0;
        for c in &mut p {
            (*c, below) = (below - root * *c, *c);
        }
    }
    p
}
