//! Signs and guesses in `f64`, where no number comes near the ends of its range.

use alloc::vec;
use core::cmp::Ordering;

use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::two_to;
use crate::{BigIntOps, Polynomial, Rational};

/// Coefficients, and powers of the point, must lie within 2^±this.
const RANGE: u64 = 400;
/// The steps after which the search for a root in `f64` gives up.
const MOST_STEPS: usize = 30;

/// The sign of p(x) for a non-zero x, where `f64` proves it.
///
/// With u = 2^−53, a coefficient is converted within a relative 2u and x within 5u, and each step
/// of Horner's rule rounds twice. So each term is off by a relative (7n + 3)u at most, to first
/// order; the same holds for `size`, the sum of their absolute values. As n ≤ 400, (8n + 8)u · size
/// bounds the error. Nothing overflows, and an underflow of the value (which needs cancellation)
/// loses at most n · 2^−1074 · 2^400, far less than u · size > 2^−454.
pub(super) fn float_sign<B: BigIntOps>(p: &Polynomial<B>, x: &Rational<B>) -> Option<Ordering> {
    let degree = p.degree()?;
    if (degree as u64).saturating_mul(x.log2().unsigned_abs() + 1) > RANGE || degree == 0 {
        return None;
    }
    let point = x.significand() * two_to(x.log2());
    let (mut value, mut size, mut above) = (0.0, 0.0, degree);
    for term in p.terms.iter().rev() {
        let bits = term.coefficient.bits();
        if bits > RANGE {
            return None;
        }
        for _ in term.exponent..above {
            (value, size) = (value * point, size * point.abs());
        }
        let coefficient = term.coefficient.significand() * two_to(bits as i64 - 1);
        (value, size, above) = (value + coefficient, size + coefficient.abs(), term.exponent);
    }
    let negative = (value < 0.0) != (point < 0.0 && above % 2 == 1);
    let proven = value.abs() > (4 * degree + 4) as f64 * f64::EPSILON * size;
    proven.then_some(if negative { Ordering::Less } else { Ordering::Greater })
}

/// Where Newton's method in `f64` puts the root between two points, and about how far off that is.
/// Nothing is proven.
pub(crate) fn float_root<B: BigIntOps>(
    p: &Polynomial<B>,
    [lo, hi]: [Dyadic<B>; 2],
    sign_at_lo: Ordering,
) -> Option<(f64, f64)> {
    let float = |mantissa: &Int<B>, exponent: i64| {
        let bits = mantissa.bits() as i64 + exponent;
        (bits.unsigned_abs() <= 2 * RANGE).then(|| mantissa.significand() * two_to(bits - 1))
    };
    let (mut lo, mut hi) = (float(&lo.mantissa, lo.exponent)?, float(&hi.mantissa, hi.exponent)?);
    let degree = p.degree().filter(|degree| degree / 16 < p.terms.len() && lo < hi)?;
    let mut coefficients = vec![0.0; degree + 1];
    for term in p.terms.iter() {
        coefficients[term.exponent] = float(&term.coefficient, 0)?;
    }
    let mut x = (lo + hi) / 2.0;
    for _ in 0..MOST_STEPS {
        let (mut value, mut slope, mut size) = (0.0, 0.0, 0.0);
        for c in coefficients.iter().rev() {
            (value, slope, size) = (value * x + c, slope * x + value, size * x.abs() + c.abs());
        }
        let noise = f64::EPSILON * (2.0 * size + (slope * x).abs());
        if value.abs() <= noise || !noise.is_finite() {
            return Some((x, noise / slope.abs())).filter(|(_, error)| error.is_normal());
        }
        *(if (value < 0.0) == sign_at_lo.is_lt() { &mut lo } else { &mut hi }) = x;
        x -= value / slope;
        if !(lo..=hi).contains(&x) {
            x = (lo + hi) / 2.0;
        }
    }
    None
}
