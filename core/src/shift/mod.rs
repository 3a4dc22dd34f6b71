//! The Taylor shift T: P(x) ↦ P(x + 1).

use crate::int::Int;
use crate::{BigIntOps, Result, Solver};

/// Replaces the coefficients of P(x), constant first, by those of P(x + 1).
pub(crate) fn taylor_shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    for pass in 1..p.len() {
        solver.spend((p.len() - pass) as u64 * (1 + p[pass].bits() / 64))?;
        for i in (pass..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    Ok(())
}
