//! Square-free decomposition.

use alloc::vec;
use alloc::vec::Vec;

use super::gcd::gcd;
use crate::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The pairwise coprime square-free factors of positive degree, with their multiplicities.
pub(crate) fn decompose<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Vec<(Polynomial<B>, usize)>> {
    let mut repeated = gcd(p, &p.derivative(), solver)?;
    let (mut rest, mut factors, mut multiplicity) = (quotient(p, &repeated, solver)?, vec![], 1);
    while rest.degree() > Some(0) {
        let higher = gcd(&rest, &repeated, solver)?;
        if higher.degree() < rest.degree() {
            factors.push((quotient(&rest, &higher, solver)?, multiplicity));
        }
        repeated = quotient(&repeated, &higher, solver)?;
        (rest, multiplicity) = (higher, multiplicity + 1);
    }
    Ok(factors)
}

fn quotient<B: BigIntOps>(
    p: &Polynomial<B>,
    divisor: &Polynomial<B>,
    solver: &Solver,
) -> Result<Polynomial<B>> {
    let (mut a, b) = (p.to_dense(solver)?, divisor.to_dense(solver)?);
    let Some(lead) = b.last().filter(|_| b.len() > 1) else { return Ok(p.clone()) };
    let mut quotient = vec![Int::zero(); a.len() + 1 - b.len()];
    for (i, term) in quotient.iter_mut().enumerate().rev() {
        *term = &a[i + b.len() - 1] / lead;
        a[i..].iter_mut().zip(&b).for_each(|(c, d)| *c -= &(&*term * d));
    }
    Ok(Polynomial::from_dense(quotient))
}
