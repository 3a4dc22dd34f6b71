//! A backend for num-bigint, written as a user would write one, and the conformance suite on it.

use std::borrow::Cow;
use std::cmp::Ordering;

use logcf_core::{BigIntOps, Limb, conformance};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Num;

impl BigIntOps for Num {
    type Int = BigInt;

    fn from_words(words: &[u64]) -> BigInt {
        BigInt::from_slice(Sign::Plus, &Limb::from_words(words))
    }

    fn words(x: &BigInt) -> Cow<'_, [u64]> {
        x.iter_u64_digits().collect()
    }

    fn sign(x: &BigInt) -> Ordering {
        x.sign().cmp(&Sign::NoSign)
    }

    fn bit_length(x: &BigInt) -> u64 {
        x.bits()
    }

    fn add_assign(x: &mut BigInt, y: &BigInt) {
        *x += y;
    }

    fn sub_assign(x: &mut BigInt, y: &BigInt) {
        *x -= y;
    }

    fn shl(x: &BigInt, bits: usize) -> BigInt {
        x << bits
    }

    fn shr(x: &BigInt, bits: usize) -> BigInt {
        x >> bits
    }

    fn mul(x: &BigInt, y: &BigInt) -> BigInt {
        x * y
    }

    fn div_rem(x: &BigInt, y: &BigInt) -> (BigInt, BigInt) {
        x.div_rem(y)
    }

    fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
        x.gcd(y)
    }
}

#[test]
fn num_bigint_conforms() {
    conformance::check::<Num>().unwrap();
}
