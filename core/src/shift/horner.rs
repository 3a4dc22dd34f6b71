//! The shift by Horner's rule, on the backend's own integers.

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// Each pass divides by x − 1, and leaves the next coefficient of P(x + 1) as its remainder.
pub(crate) fn shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    // Each coefficient grows about as long as the longest term at or above it, which gains j bits.
    let (mut longest, mut words) = (0, 0u64);
    for (j, c) in p.iter().enumerate().rev() {
        longest = longest.max(c.bits() + j as u64);
        words = words.saturating_add(longest / 64 + 1);
    }
    let _memory = solver.reserve(words.saturating_mul(8))?;
    for pass in 0..p.len() {
        solver.spend(words / 2)?;
        for i in (pass + 1..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    Ok(())
}
