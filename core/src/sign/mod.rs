//! Evaluation at a point: signs, which are exact, and values, to a proven accuracy.

mod derivative;
pub(crate) mod enclose;
mod exact;
mod fixed;
mod float;
mod horner;
mod powers;
#[cfg(feature = "accelerators")]
mod tangent;
mod taylor;
#[cfg(test)]
mod tests;
mod words;

use core::cmp::Ordering;

pub(crate) use exact::is_root;
pub(crate) use powers::Logarithm;
#[cfg(feature = "accelerators")]
pub(crate) use tangent::Tangents;
pub(crate) use taylor::taylor;

use crate::number::dyadic::Dyadic;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The bits, below the largest term, of the first evaluation on words.
const FIRST_PRECISION: i64 = 96;
/// Exact arithmetic is faster than that while its partial sums have fewer bits than this in all. Set
/// by the `ordinary` suite.
const CHEAP_BITS: u64 = 6000;

impl Solver<'_> {
    /// The exact sign of `polynomial` at `x`, as its value compares with zero.
    ///
    /// # Errors
    /// Where the [`Budget`](crate::Budget) runs out.
    pub fn sign_at<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        x: &Rational<B>,
    ) -> Result<Ordering> {
        sign_at(polynomial, x, self)
    }
}

/// The exact sign of p(x): in `f64`, then with more and more digits, and last in exact arithmetic.
pub(crate) fn sign_at<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    solver: &Solver,
) -> Result<Ordering> {
    let Some(degree) = p.degree() else { return Ok(Ordering::Equal) };
    if x.sign().is_eq() {
        let lowest = &p.terms[0];
        return Ok(if lowest.exponent == 0 { lowest.coefficient.sign() } else { Ordering::Equal });
    }
    if let Some(sign) = float::float_sign(p, x) {
        return Ok(sign);
    }
    let exact_bits = (degree as u64).saturating_mul(x.length());
    let mut precision = FIRST_PRECISION;
    let is_cheap = exact_bits.saturating_mul(p.terms.len() as u64) < CHEAP_BITS;
    while !is_cheap && (precision as u64) < exact_bits {
        if let Some(sign) = rounded_sign(p, x, precision, solver)? {
            return Ok(sign);
        }
        if precision == FIRST_PRECISION {
            if is_root(p, x, solver)? {
                return Ok(Ordering::Equal);
            } else if let Some(rest) = exact::without_vanishing_groups(p, x, solver)? {
                return sign_at(&rest, x, solver);
            }
        }
        // A long point is seldom long without reason: it lies about that close to a root.
        precision = (3 * precision).max(x.length() as i64 + FIRST_PRECISION);
    }
    exact::exact_sign(p, x, solver)
}

/// The sign of p(x), where its value is within about `precision` bits of its largest term.
fn rounded_sign<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    precision: i64,
    solver: &Solver,
) -> Result<Option<Ordering>> {
    // The point c has x = c · (1 + δ) with |δ| < 2^−(precision + 1) / n. So each term at x is
    // within a relative (1 + |δ|)^n − 1 < 2^−precision of that at c, and p(x) is within
    // 2^accuracy of p(c). The evaluation errs by as much again.
    let degree = p.degree().unwrap_or(0);
    let _memory = solver.reserve(precision as u64 / 2)?;
    let point = Dyadic::floor(x, x.log2() - precision - bit_length(degree) - 3);
    let accuracy = Logarithm::new(&point, degree)?.magnitude(p) - precision;
    let value = taylor(p, &point, &[accuracy], solver)?;
    Ok(value[0].exceeds(accuracy + 1).then(|| value[0].mantissa.sign()))
}
