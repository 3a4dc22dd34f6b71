//! Exact arithmetic at a rational point.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The sign of p(x), by Horner's rule on integers as long as the degree times the length of x.
pub(super) fn exact_sign<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    solver: &Solver,
) -> Result<Ordering> {
    let mut above = p.degree().unwrap_or(0);
    let _memory = solver.reserve((above as u64).saturating_mul(x.length()) / 2)?;
    let (mut sum, mut scale) = (Int::zero(), Int::one());
    for term in p.terms.iter().rev() {
        let gap = (above - term.exponent) as u64;
        solver.spend_on_product(sum.bits(), gap * x.length() + term.coefficient.bits())?;
        if gap == 1 {
            scale *= &x.denominator;
            sum *= &x.numerator;
        } else {
            scale *= &x.denominator.pow(gap);
            sum *= &x.numerator.pow(gap);
        }
        sum += &(&term.coefficient * &scale);
        above = term.exponent;
    }
    Ok(if x.sign().is_lt() && above % 2 == 1 { sum.sign().reverse() } else { sum.sign() })
}

/// p without those of its far-apart groups of terms that vanish at a non-zero x, if there are any.
/// What is left has the same value, which no rounding could see beside the groups that cancel.
pub(super) fn without_vanishing_groups<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    let (far, mut kept) = (p.height() + 64, Vec::new());
    for group in p.terms.chunk_by(|a, b| ((b.exponent - a.exponent) as u64) < far) {
        if group.len() == p.terms.len() || !vanishes(group, x, solver)? {
            kept.push(group);
        }
    }
    let fewer = kept.iter().map(|group| group.len()).sum::<usize>() < p.terms.len();
    Ok(fewer.then(|| Polynomial::from_ascending(kept.into_iter().flatten().cloned())))
}

/// Whether p(x) = 0 for a non-zero x, on integers no longer than the coefficients and x together.
///
/// Split p(x) / x^k into the terms with exponents up to k, and the others. The denominator of one
/// part divides a power of x's numerator, and that of the other a power of x's denominator. At a
/// root the parts cancel, so both are integers. Horner's rule runs through the parts on the side
/// where the powers shrink, and stops at the first that is a fraction.
pub(crate) fn is_root<B: BigIntOps>(
    p: &Polynomial<B>,
    x: &Rational<B>,
    solver: &Solver,
) -> Result<bool> {
    vanishes(&p.terms, x, solver)
}

fn vanishes<B: BigIntOps>(terms: &[Term<B>], x: &Rational<B>, solver: &Solver) -> Result<bool> {
    if x.numerator.abs() >= x.denominator {
        cancels(&mut terms.iter(), &x.denominator, &x.numerator, solver)
    } else {
        cancels(&mut terms.iter().rev(), &x.numerator, &x.denominator, solver)
    }
}

/// Whether Horner's rule at small / large meets only integers, and ends at zero.
fn cancels<B: BigIntOps>(
    terms: &mut dyn Iterator<Item = &Term<B>>,
    small: &Int<B>,
    large: &Int<B>,
    solver: &Solver,
) -> Result<bool> {
    let (mut sum, mut previous) = (Int::zero(), 0);
    for term in terms {
        let gap = term.exponent.abs_diff(previous) as u64;
        if !sum.is_zero() {
            // large^gap must divide the sum, and has more than this many bits.
            let least = gap.saturating_mul(large.bits() - 1);
            if least >= sum.bits() {
                return Ok(false);
            }
            solver.spend_on_product(sum.bits(), least)?;
            let (quotient, remainder) = sum.div_rem(&large.pow(gap));
            if !remainder.is_zero() {
                return Ok(false);
            }
            sum = quotient * &small.pow(gap);
        }
        sum += &term.coefficient;
        previous = term.exponent;
    }
    Ok(sum.is_zero())
}
