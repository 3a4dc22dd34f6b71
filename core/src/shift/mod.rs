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
#[cfg(feature = "accelerators")]
pub(crate) mod to_point;
#[cfg(feature = "accelerators")]
mod words;

use crate::number::int::Int;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Result, Solver};

impl<B: BigIntOps> Polynomial<B> {
    /// T: P(x + 1).
    pub(crate) fn shifted(&self, solver: &Solver) -> Result<Self> {
        let length = self.degree().unwrap_or(0) as u64 + 1;
        let _held =
            solver.reserve((self.height().saturating_add(length) / 8).saturating_mul(length))?;
        let mut dense = self.to_dense(solver)?;
        taylor_shift(&mut dense, solver)?;
        Ok(Self::from_dense(dense))
    }
}

/// Replaces the coefficients of P(x) by those of P(x + 1).
pub(crate) fn taylor_shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    solver.count(Event::Shift, 1);
    dispatch(p, solver)
}

fn dispatch<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    #[cfg(feature = "accelerators")]
    {
        /// The fewest coefficients for which packing beats Horner's rule.
        /// Set by the `shift-short` benchmark.
        const PACKED_FROM: usize = 14;
        /// The fewest coefficients for which halving beats Horner's rule. Set by the `shift-long`
        /// benchmark, in which it never catches up with packing.
        const DIVIDE_FROM: usize = 1000;

        if solver.strategy == crate::Strategy::Auto
            && solver.uses(Event::Shift)
            && p.len() >= PACKED_FROM
        {
            return packed::shift(p, solver);
        }
        if p.len() >= DIVIDE_FROM {
            return divide::shift(p, |half| dispatch(half, solver), solver);
        }
    }
    horner::shift(p, solver)
}
