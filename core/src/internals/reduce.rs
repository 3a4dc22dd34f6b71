//! The square-free decomposition, without the search.

use alloc::vec::Vec;

use crate::{BigIntOps, Polynomial, Result, Solver};

/// The pairwise coprime square-free factors of p, with their multiplicities.
pub fn square_free<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Vec<(Polynomial<B>, usize)>> {
    crate::algebra::square_free::decompose(p, solver)
}
