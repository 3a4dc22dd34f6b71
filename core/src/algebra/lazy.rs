//! Square-free parts, computed only when the search turns out to need them.
//!
//! Every interval that the search proves holds a simple root, whether or not the input is
//! square-free. So where the first survey settles everything, no gcd is needed.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::square_free::{Factors, repeated_factors};
use crate::solver::stats::Event;
use crate::{BigIntOps, Error, Polynomial, Solver};

/// Why a search stopped early.
#[derive(Debug)]
pub(crate) enum Halt<B: BigIntOps> {
    Failed(Error),
    /// The input has a repeated factor. These are square-free, unless the input is sparse.
    Repeated(Factors<B>),
}

impl<B: BigIntOps> From<Error> for Halt<B> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Whether the input is known to be square-free.
pub(crate) struct SquareFree<'a, B: BigIntOps> {
    input: &'a Polynomial<B>,
    known: AtomicBool,
}

impl<'a, B: BigIntOps> SquareFree<'a, B> {
    /// For an input that is not zero at 0, and may already be `known` to be square-free.
    pub fn new(input: &'a Polynomial<B>, known: bool) -> Self {
        Self { input, known: AtomicBool::new(known) }
    }

    /// Returns if the input is square-free, and halts the search with its factors if not.
    pub fn require(&self, solver: &Solver) -> Result<(), Halt<B>> {
        self.check(solver, |q| repeated_factors(q, solver).map(Some))
    }

    /// As [`require`](Self::require), but it also returns where `words` of work do not tell.
    ///
    /// The ends of the answer depend on whether it tells, so the work that [`repeated_factors`] accounts
    /// for must be the same on every backend and kernel. A memory budget that is too small for it
    /// can move them too.
    #[cfg(feature = "accelerators")]
    pub fn attempt(&self, words: u64, solver: &Solver) -> Result<(), Halt<B>> {
        let factors = |q: &Polynomial<B>, solver: &Solver| {
            let split =
                if self.input.is_sparse() { super::blocks::split(q, solver)? } else { None };
            if split.is_some() { Ok(split) } else { repeated_factors(q, solver) }
        };
        self.check(solver, |q| solver.attempt(words, |solver| factors(q, solver)))
    }

    fn check(
        &self,
        solver: &Solver,
        decompose: impl FnOnce(&Polynomial<B>) -> Result<Option<Option<Factors<B>>>, Error>,
    ) -> Result<(), Halt<B>> {
        if self.known.load(Relaxed) {
            return Ok(());
        }
        solver.count(Event::SquareFree, 1);
        // As q(0) ≠ 0, putting x^k into q's square-free parts leaves them square-free and coprime.
        let (q, k) = self.input.deflated();
        let Some(verdict) = decompose(&q)? else { return Ok(()) };
        if let Some(mut factors) = verdict {
            if k > 1 {
                factors.iter_mut().for_each(|(f, _)| *f = f.with_exponents(|e| e * k));
            }
            return Err(Halt::Repeated(factors));
        }
        self.known.store(true, Relaxed);
        Ok(())
    }
}
