//! The Taylor shift T: P(x) ↦ P(x + 1), three ways behind one dispatcher.
//!
//! Polynomials are dense, constant first. After an error their coefficients are meaningless.

#[cfg(feature = "accelerators")]
pub(crate) mod divide;
pub(crate) mod horner;
#[cfg(feature = "accelerators")]
pub(crate) mod packed;
#[cfg(test)]
mod tests;

use crate::int::Int;
use crate::stats::Event;
use crate::{BigIntOps, Result, Solver};

/// Replaces the coefficients of P(x) by those of P(x + 1).
pub(crate) fn taylor_shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    solver.count(Event::Shift, 1);
    dispatch(p, p.len(), solver)
}

/// Replaces the coefficients of P(x) by the lowest `keep` of P(x + 1), or by all where there are
/// fewer. That takes about `keep` additions for each coefficient.
#[cfg(any(test, feature = "internals"))]
pub(crate) fn taylor_shift_low<B: BigIntOps>(
    p: &mut alloc::vec::Vec<Int<B>>,
    keep: usize,
    solver: &Solver,
) -> Result<()> {
    solver.count(Event::Shift, 1);
    let keep = keep.min(p.len());
    dispatch(p, keep, solver)?;
    p.truncate(keep);
    Ok(())
}

/// Makes the first `keep` ≤ `p.len()` coefficients those of P(x + 1).
fn dispatch<B: BigIntOps>(p: &mut [Int<B>], keep: usize, solver: &Solver) -> Result<()> {
    #[cfg(feature = "accelerators")]
    {
        /// The fewest coefficients, and the fewest wanted, for which packing beats Horner's rule.
        /// Set by the `shift-short` benchmark.
        const PACKED_FROM: (usize, usize) = (14, 4);
        /// The fewest coefficients for which halving beats Horner's rule. Set by the `shift-long`
        /// benchmark, in which it never catches up with packing.
        const DIVIDE_FROM: usize = 1000;

        if solver.strategy == crate::Strategy::Auto
            && solver.uses(crate::stats::Event::Shift)
            && p.len() >= PACKED_FROM.0
            && keep >= PACKED_FROM.1
        {
            return packed::shift(p, keep, solver);
        }
        if keep == p.len() && keep >= DIVIDE_FROM {
            return divide::shift(p, |half| dispatch(half, half.len(), solver), solver);
        }
    }
    horner::shift(p, keep, solver)
}

/// The bits that the term of degree j may gain in the lowest `keep` coefficients of a shift: it
/// adds to the i-th with the weight C(j, i) ≤ min(2^j, j^keep).
fn growth(j: usize, keep: usize) -> u64 {
    (j as u64).min(keep as u64 * u64::from(usize::BITS - j.leading_zeros()))
}
