//! The greatest common divisor of two polynomials.

use alloc::vec::Vec;

use crate::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The primitive greatest common divisor, with a positive leading coefficient.
pub(crate) fn gcd<B: BigIntOps>(
    p: &Polynomial<B>,
    q: &Polynomial<B>,
    solver: &Solver,
) -> Result<Polynomial<B>> {
    let (mut a, mut b) = (p.to_dense(solver)?, q.to_dense(solver)?);
    while let Some(lead) = b.last() {
        while a.len() >= b.len() {
            solver.spend(a.len() as u64 * (1 + lead.bits() / 64))?;
            let (top, offset) = (a[a.len() - 1].clone(), a.len() - b.len());
            a.iter_mut().for_each(|c| *c *= lead);
            a[offset..].iter_mut().zip(&b).for_each(|(c, d)| *c -= &(&top * d));
            a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        }
        (a, b) = (b, primitive(&a));
    }
    Ok(Polynomial::from_dense(primitive(&a)))
}

fn primitive<B: BigIntOps>(p: &[Int<B>]) -> Vec<Int<B>> {
    let content = p.iter().fold(Int::zero(), |content, c| content.gcd(c));
    let content = content.negated_if(p.last().is_some_and(Int::is_negative));
    p.iter().map(|c| c / &content).collect()
}
