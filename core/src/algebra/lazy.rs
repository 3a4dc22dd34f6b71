//! Square-free parts, computed only when the search turns out to need them.
//!
//! Every interval that the search proves holds a simple root, whether or not the input is
//! square-free. So where the first survey settles everything, no gcd is needed.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::square_free::{Factors, repeated_factors};
use crate::solver::stats::Event;
use crate::{BigIntOps, Error, Polynomial, Solver};

/// The work for a look at the blocks of a sparse input, in words for each of its bytes, and for each
/// of its degrees up to a cap. That is some milliseconds at most. An estimate.
#[cfg(feature = "accelerators")]
const SPLIT_WORDS: u64 = 64;
#[cfg(feature = "accelerators")]
const MOST_SPLIT_DEGREE: u64 = 1 << 16;

/// Why a search stopped early.
#[derive(Debug)]
pub(crate) enum Halt<B: BigIntOps> {
    Failed(Error),
    /// The input's factors, one of them repeated. They are square-free and coprime. None of that
    /// need hold where the input is sparse.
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
    /// Whether its blocks have been seen to show no factor.
    #[cfg(feature = "accelerators")]
    is_unsplit: AtomicBool,
}

impl<'a, B: BigIntOps> SquareFree<'a, B> {
    /// For an input that is not zero at 0, and may already be `known` to be square-free.
    pub fn new(input: &'a Polynomial<B>, known: bool) -> Self {
        Self {
            input,
            known: AtomicBool::new(known),
            #[cfg(feature = "accelerators")]
            is_unsplit: AtomicBool::new(false),
        }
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
        self.check(solver, |q| solver.attempt(words, |solver| repeated_factors(q, solver)))
    }

    /// Halts the search with the factors of a sparse input that is a short polynomial times another.
    /// A multiple root of such a product costs the search far more than this look.
    #[cfg(feature = "accelerators")]
    pub fn split(&self, solver: &Solver) -> Result<(), Halt<B>> {
        if self.known.load(Relaxed) || self.is_unsplit.load(Relaxed) || !self.input.is_sparse() {
            return Ok(());
        }
        let words = (self.input.degree().unwrap_or(0) as u64).min(MOST_SPLIT_DEGREE);
        let words = SPLIT_WORDS * (words + self.input.bytes());
        let factors = solver.attempt(words, |solver| super::blocks::split(self.input, solver))?;
        factors.flatten().map_or(Ok(()), |factors| Err(Halt::Repeated(factors)))?;
        self.is_unsplit.store(true, Relaxed);
        Ok(())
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
