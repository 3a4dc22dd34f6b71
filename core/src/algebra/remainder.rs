//! Whether a short polynomial divides a sparse one, without the quotient, which may be vast.
//!
//! Horner's rule runs modulo the divisor, and crosses each gap by repeated squaring.

use alloc::vec;
use alloc::vec::Vec;

use super::dense::multiply;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Whether squarings modulo a divisor of this degree take fewer products than long division of p.
pub(super) fn pays<B: BigIntOps>(p: &Polynomial<B>, degree: usize) -> bool {
    let length = p.degree().unwrap_or(0);
    let squarings =
        p.terms.len().saturating_mul(bit_length(length / p.terms.len().max(1)) as usize);
    cfg!(feature = "accelerators")
        && squarings.saturating_mul(degree.saturating_add(4)).saturating_mul(2) < length
}

/// Whether q, of positive degree d, divides p over the rationals.
///
/// With y = lead · x, lead^(d − 1) · q is monic in y, and lead^n · p has integer coefficients in y.
pub(super) fn divides<B: BigIntOps>(
    q: &Polynomial<B>,
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<bool> {
    let (lead, degree) = (q.lead(), q.degree().unwrap_or(0));
    let lower = q.terms[..q.terms.len() - 1].iter().map(|term| {
        let power = lead.pow_within((degree - 1 - term.exponent) as u64, solver)?;
        Ok((term.exponent, power * &term.coefficient))
    });
    let lower: Vec<_> = lower.collect::<Result<_>>()?;
    let reduced = |mut a: Vec<Int<B>>| -> Result<_> {
        while a.len() > degree
            && let Some(top) = a.pop()
        {
            let start = a.len() - degree;
            for (exponent, c) in lower.iter().filter(|_| !top.is_zero()) {
                solver.spend_on_product(top.bits(), c.bits())?;
                a[start + exponent] -= &(&top * c);
            }
        }
        Ok(a)
    };

    // The terms so far are sum · y^above, up to a constant, and the next is multiplied by `scale`.
    let (mut sum, mut scale, mut above) = (vec![Int::zero()], Int::one(), 0);
    let constant = p.terms.first().filter(|term| term.exponent > 0).map(|_| (0, Int::zero()));
    let terms = p.terms.iter().rev().map(|term| (term.exponent, term.coefficient.clone()));
    for (exponent, coefficient) in terms.chain(constant) {
        if sum.iter().all(Int::is_zero) {
            scale = Int::one();
        } else {
            let (gap, mut power) = (above - exponent, vec![Int::one()]);
            for bit in (0..bit_length(gap)).rev() {
                power = multiply(&power, &power, solver)?;
                if gap >> bit & 1 == 1 {
                    power.insert(0, Int::zero());
                }
                power = reduced(power)?;
            }
            sum = reduced(multiply(&sum, &power, solver)?)?;
            scale *= &lead.pow_within(gap as u64, solver)?;
        }
        solver.spend_on_product(scale.bits(), coefficient.bits())?;
        sum[0] += &(coefficient * &scale);
        above = exponent;
    }
    Ok(sum.iter().all(Int::is_zero))
}
