//! Signs in `f64`, where no number comes near the ends of its range.

use core::cmp::Ordering;

use crate::number::scalar::two_to;
use crate::{BigIntOps, Polynomial, Rational};

/// Coefficients, and powers of the point, must lie within 2^±this.
const RANGE: u64 = 400;

/// The sign of p(x) for a non-zero x, where `f64` proves it.
///
/// With u = 2^−53, a coefficient is converted within a relative 2u and x within 3u, and each step
/// of Horner's rule rounds twice. So each term is off by a relative (5n + 3)u at most, to first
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
