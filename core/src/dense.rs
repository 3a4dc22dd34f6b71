//! Arithmetic on polynomials stored as all their coefficients, constant first.

use alloc::vec;
use alloc::vec::Vec;

use crate::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The product a · b.
pub(crate) fn multiply<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    let mut product = vec![Int::zero(); (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate() {
        solver.spend(b.len() as u64 * (1 + x.bits() / 64))?;
        for (sum, y) in product[i..].iter_mut().zip(b) {
            *sum += &(x * y);
        }
    }
    Ok(product)
}
