//! Lehmer's gcd. ibig's own is binary: it passes over both numbers for every bit or two, even
//! when one of them has become short.

use core::mem::swap;

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

/// The leading bits on which Euclid's steps are taken. With its cofactor each fits an `i128`.
const LEADING_BITS: usize = 124;

/// The greatest common divisor of two numbers that are not both zero.
pub(crate) fn lehmer(mut x: UBig, mut y: UBig) -> UBig {
    if x < y {
        swap(&mut x, &mut y);
    }
    while y.bit_len() > 0 {
        if x.bit_len() <= 64 {
            return x.gcd(&y);
        }
        let dropped = x.bit_len().saturating_sub(LEADING_BITS);
        let leading = |n: &UBig| i128::try_from(n >> dropped).unwrap_or(0);
        (x, y) = match cofactors(leading(&x), leading(&y)) {
            [_, 0, _, _] => {
                let remainder = x % &y;
                (y, remainder)
            }
            [a, b, c, d] => {
                let (x, y) = (IBig::from(x), IBig::from(y));
                let (first, second) = (&x * IBig::from(a), &y * IBig::from(b));
                let (third, fourth) = (x * IBig::from(c), y * IBig::from(d));
                ((first + second).unsigned_abs(), (third + fourth).unsigned_abs())
            }
        };
    }
    x
}

/// The matrix of as many of Euclid's steps as the leading bits x ≥ y decide: a quotient is taken
/// only where both extremes of the dropped bits give it. Each step has determinant −1, so the
/// matrix keeps the gcd.
fn cofactors(mut x: i128, mut y: i128) -> [i128; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d]
}
