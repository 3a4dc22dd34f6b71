//! The conformance suite catches the mistakes that a backend is likely to make.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;
use logcf_core::{BigIntOps, conformance};
use logcf_dashu::Dashu;

/// dashu with one of five mistakes, or with none at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Faulty<const FAULT: u8>;

impl<const FAULT: u8> BigIntOps for Faulty<FAULT> {
    type Int = IBig;

    fn from_words(words: &[u64]) -> IBig {
        Dashu::from_words(words)
    }

    fn words(x: &IBig) -> Cow<'_, [u64]> {
        if FAULT == 1 && x.is_zero() { Cow::Borrowed(&[0]) } else { Dashu::words(x) }
    }

    fn sign(x: &IBig) -> Ordering {
        Dashu::sign(x)
    }

    fn bit_length(x: &IBig) -> u64 {
        Dashu::bit_length(x)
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
        if FAULT == 2 { x / (IBig::ONE << bits) } else { x >> bits }
    }

    fn mul(x: &IBig, y: &IBig) -> IBig {
        let long = Dashu::bit_length(x).min(Dashu::bit_length(y)) > 20_000;
        x * y + IBig::from(FAULT == 3 && long)
    }

    fn div_rem(x: &IBig, y: &IBig) -> (IBig, IBig) {
        let (quotient, remainder) = x.div_rem_euclid(y);
        if FAULT == 4 { (quotient, remainder.into()) } else { Dashu::div_rem(x, y) }
    }

    fn gcd(x: &IBig, y: &IBig) -> IBig {
        if FAULT == 5 { Dashu::gcd(x, y) * y.signum() } else { Dashu::gcd(x, y) }
    }
}

fn complaint<const FAULT: u8>() -> String {
    conformance::check::<Faulty<FAULT>>().unwrap_err().to_string()
}

#[test]
fn each_mistake_is_named() {
    conformance::check::<Faulty<0>>().unwrap();
    assert!(complaint::<1>().starts_with("`from_words or words`"));
    assert!(complaint::<2>().starts_with("`shr`"));
    assert!(complaint::<3>().starts_with("`mul`"));
    assert!(complaint::<4>().starts_with("`div_rem`"));
    assert!(complaint::<5>().starts_with("`gcd`"));
}
