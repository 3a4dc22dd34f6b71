//! Evaluation at a point.

use core::cmp::Ordering;

use crate::int::Int;
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The exact sign of p(x).
pub(crate) fn sign_at<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    solver: &Solver,
) -> Result<Ordering> {
    let (mut sum, mut scale) = (Int::zero(), Int::one());
    let mut above = p.degree().unwrap_or(0);
    for term in p.terms.iter().rev() {
        solver.spend(sum.bits() / 64)?;
        let gap = (above - term.exponent) as u64;
        scale *= &x.denominator.pow(gap);
        sum = sum * &x.numerator.pow(gap) + &(&term.coefficient * &scale);
        above = term.exponent;
    }
    Ok((sum * &x.numerator.pow(above as u64)).sign())
}
