//! The settings and the running account that every long operation shares.

pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod kernel;
pub(crate) mod limits;
pub(crate) mod parse_error;
pub(crate) mod stats;

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow::{Break, Continue};

use crate::solver::budget::{Meter, Reservation, UNITS_PER_REPORT, WORDS_PER_UNIT};
use crate::solver::stats::{Counters, Event};
use crate::{Budget, Error, Kernel, Limits, Result, Stats};

/// How to search for roots. Both ways give right answers, though not the same interval ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// The continued-fraction search, with cheaper ways to settle a node.
    #[default]
    Auto,
    /// The algorithm of Dai and Xia's paper with its two tricks, on the backend's own integers.
    Paper,
}

/// The hook through which a [`Solver`] uses threads. The answer is the same with any executor.
pub trait Executor: Sync {
    /// Runs each job once, perhaps at the same time, and returns when both are done.
    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send));
}

/// Settings for the operations on polynomials and roots, and a running account of their work.
///
/// The budget and the statistics cover all calls on one solver. A new one costs no allocation.
#[derive(Default)]
pub struct Solver<'a> {
    pub(crate) strategy: Strategy,
    pub(crate) kernel: Kernel,
    limits: Limits,
    budget: Budget<'a>,
    executor: Option<&'a dyn Executor>,
    /// The accelerators that a benchmark has switched off, one bit for each [`Event`].
    pub(crate) switched_off: u32,
    meter: Meter,
    counters: Counters,
}

impl<'a> Solver<'a> {
    /// The fastest strategy and kernel, on the calling thread, with the default limits and budget.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the strategy.
    #[must_use]
    #[inline]
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Chooses the kernel. Isolation fails where it is not [available](Kernel::is_available).
    #[must_use]
    #[inline]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Sets the limits.
    #[must_use]
    #[inline]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets the budget.
    #[must_use]
    #[inline]
    pub fn with_budget(self, budget: Budget<'a>) -> Self {
        Self { budget, ..self }
    }

    /// Spreads the work on one polynomial over the executor's threads.
    #[must_use]
    #[inline]
    pub fn with_executor(self, executor: &'a dyn Executor) -> Self {
        Self { executor: Some(executor), ..self }
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// What this solver has done so far.
    pub fn stats(&self) -> Stats {
        self.counters.snapshot(self.meter.work())
    }

    /// Accounts for about this many operations on machine words. Every long loop calls this,
    /// before the work and at least every few milliseconds.
    #[inline]
    pub(crate) fn spend(&self, words: u64) -> Result<()> {
        self.meter.spend(&self.budget, words)
    }

    /// Accounts for a product or quotient of integers with these numbers of bits.
    pub(crate) fn spend_on_product(&self, bits: u64, other_bits: u64) -> Result<()> {
        let (long, short) = (bits.max(other_bits) / 64 + 1, bits.min(other_bits) / 64 + 1);
        self.spend(long.saturating_mul(short.min(256)))
    }

    /// Accounts for a loop whose steps each cost `words`, some steps at a time.
    #[inline]
    pub(crate) fn spend_on_step(&self, step: usize, words: usize) -> Result<()> {
        const STEPS: usize = 64;
        if step % STEPS == STEPS - 1 {
            self.spend(STEPS as u64 * words as u64)?;
        }
        Ok(())
    }

    /// Checks that `bytes` more fit the budget, and holds them while the reservation lives.
    pub(crate) fn reserve(&self, bytes: u64) -> Result<Reservation<'_>> {
        self.meter.reserve(&self.budget, bytes)
    }

    #[inline]
    pub(crate) fn count(&self, event: Event, times: usize) {
        self.counters.add(event, times);
    }

    /// Whether the accelerator that `event` counts is switched on.
    #[inline]
    pub(crate) fn uses(&self, event: Event) -> bool {
        self.switched_off >> event as u32 & 1 == 0
    }

    pub(crate) fn has_threads(&self) -> bool {
        self.executor.is_some()
    }

    /// Runs `job` on one thread, and gives up on it after about `words` of work, which count against
    /// this solver's budget too. A short attempt also gives up where the memory does not suffice.
    pub(crate) fn attempt<T>(
        &self,
        words: u64,
        job: impl FnOnce(&Solver) -> Result<T>,
    ) -> Result<Option<T>> {
        /// About a second, in operations on words.
        const SHORT: u64 = 1 << 28;
        let report = || self.spend(UNITS_PER_REPORT as u64 * WORDS_PER_UNIT);
        let monitor = |_| if report().is_ok() { Continue(()) } else { Break(()) };
        let units = usize::try_from(words / WORDS_PER_UNIT).unwrap_or(usize::MAX);
        let budget = self.budget.max_work(units).monitor(&monitor);
        match job(&Solver::new().with_kernel(self.kernel).with_budget(budget)) {
            Err(Error::OutOfWork) => Ok(None),
            Err(Error::OutOfMemory) if words < SHORT => Ok(None),
            // This solver stopped it. Out of work, it will say so again.
            Err(Error::Cancelled) => self.spend(0).and(Err(Error::Cancelled)),
            result => result.map(Some),
        }
    }

    /// Applies `job` to each item, on the executor's threads where there is one. The results, and
    /// the choice of the first error, follow the order of the items.
    pub(crate) fn map<T: Send, U: Send, E: Send>(
        &self,
        mut items: Vec<T>,
        job: &(impl Fn(T) -> Result<U, E> + Sync),
    ) -> Result<Vec<U>, E> {
        let Some(executor) = self.executor.filter(|_| items.len() > 1) else {
            return items.into_iter().map(job).collect();
        };
        let mut later = items.split_off(items.len() / 2);
        let (mut first, mut second) = (Ok(Vec::new()), Ok(Vec::new()));
        executor.join(&mut || first = self.map(core::mem::take(&mut items), job), &mut || {
            second = self.map(core::mem::take(&mut later), job);
        });
        let mut results = first?;
        results.append(&mut second?);
        Ok(results)
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("strategy", &self.strategy)
            .field("kernel", &self.kernel)
            .field("limits", &self.limits)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}
