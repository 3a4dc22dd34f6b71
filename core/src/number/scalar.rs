//! Arithmetic on machine numbers that several stages share.

use num_traits::{PrimInt, Unsigned};

/// 2^exponent, exactly, for the exponent of a normal number.
#[inline(always)]
pub(crate) fn two_to(exponent: i64) -> f64 {
    debug_assert!((-1022..=1023).contains(&exponent));
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The least e with n < 2^e.
#[inline]
pub(crate) fn bit_length<T: PrimInt + Unsigned>(n: T) -> i64 {
    i64::from(T::zero().leading_zeros() - n.leading_zeros())
}

/// The greatest common divisor. It costs no division where a is 1 or equals b, as a running gcd
/// of exponents mostly does.
#[inline]
pub(crate) fn gcd<T: PrimInt + Unsigned>(mut a: T, mut b: T) -> T {
    while !b.is_zero() && !a.is_one() && a != b {
        (a, b) = (b, a % b);
    }
    a
}
