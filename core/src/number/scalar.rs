//! Arithmetic on machine numbers that several stages share.
//!
//! Every error bound on floats assumes that each operation rounds once, to nearest, in 53 bits. Rust
//! requires that mode of whoever calls it. The x87 unit rounds to 64 bits first, so no build may use it.

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("logcf needs SSE2 on x86: its proofs do not hold for the x87 unit's rounding");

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
