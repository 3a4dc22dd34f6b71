//! The shift by divide and conquer, which is subquadratic where the backend's product is.

use alloc::vec::Vec;

use crate::algebra::dense::multiply;
use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// With P = L + x^h H, P(x + 1) = L(x + 1) + (x + 1)^h H(x + 1). `shift_half` shifts L and H.
pub(crate) fn shift<B: BigIntOps>(
    p: &mut [Int<B>],
    shift_half: impl Fn(&mut [Int<B>]) -> Result<()>,
    solver: &Solver,
) -> Result<()> {
    let h = p.len() / 2;
    let (low, high) = p.split_at_mut(h);
    shift_half(low)?;
    shift_half(high)?;
    let _row = solver.reserve((h as u64).saturating_mul(h as u64 / 8))?;
    let product = multiply(&binomials(h, solver)?, high, solver)?;
    for (i, (c, term)) in p.iter_mut().zip(product).enumerate() {
        *c = if i < h { term + c } else { term };
    }
    Ok(())
}

/// The coefficients of (x + 1)^n.
fn binomials<B: BigIntOps>(n: usize, solver: &Solver) -> Result<Vec<Int<B>>> {
    let mut row = Vec::with_capacity(n + 1);
    row.push(Int::one());
    for k in 1..=n {
        solver.spend(n as u64 / 16)?;
        row.push(match row.get(n - k) {
            Some(mirror) => mirror.clone(),
            None => &row[k - 1] * &Int::new((n - k + 1) as u64) / &Int::new(k as u64),
        });
    }
    Ok(row)
}
