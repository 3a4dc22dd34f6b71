//! Each Taylor shift and each product of polynomials, without the dispatchers.

use alloc::vec::Vec;

use crate::algebra::dense;
use crate::number::int::Int;
use crate::shift::{divide, horner, packed, taylor_shift};
use crate::{BigIntOps, Result, Solver};

/// A way to compute P(x + 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    /// Whichever the solver's strategy picks.
    Dispatch,
    /// Horner's rule.
    Horner,
    /// One halving, with the dispatcher on the halves.
    Divide,
    /// Packed lanes, with the solver's kernel.
    Packed,
}

/// P(x + 1). Both polynomials have the constant first.
pub fn shift<B: BigIntOps>(method: Shift, p: Vec<B::Int>, solver: &Solver) -> Result<Vec<B::Int>> {
    let mut p: Vec<_> = p.into_iter().map(Int::<B>).collect();
    match method {
        Shift::Dispatch => taylor_shift(&mut p, solver),
        Shift::Horner => horner::shift(&mut p, solver),
        Shift::Divide => divide::shift(&mut p, |half| taylor_shift(half, solver), solver),
        Shift::Packed => packed::shift(&mut p, solver),
    }?;
    Ok(p.into_iter().map(|c| c.0).collect())
}

/// A way to multiply polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// Whichever should be faster.
    Dispatch,
    /// Term by term.
    Schoolbook,
    /// Kronecker substitution.
    Kronecker,
}

/// The product of two polynomials that are not empty, constant first.
pub fn multiply<B: BigIntOps>(
    method: Product,
    factors: [Vec<B::Int>; 2],
    solver: &Solver,
) -> Result<Vec<B::Int>> {
    let [a, b] = factors.map(|p| p.into_iter().map(Int::<B>).collect::<Vec<_>>());
    let product = match method {
        Product::Dispatch => dense::multiply(&a, &b, solver),
        Product::Schoolbook => dense::schoolbook(&a, &b, solver),
        Product::Kronecker => dense::kronecker::multiply(&a, &b, solver),
    }?;
    Ok(product.into_iter().map(|c| c.0).collect())
}
