//! Caps on work and memory, cancellation and progress, with no clock and no thread.

use core::fmt;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::{Error, Result};

/// Operations on machine words in one unit of work.
pub(crate) const WORDS_PER_UNIT: u64 = 256;
/// Units of work between two calls of the monitor.
pub(crate) const UNITS_PER_REPORT: usize = 1024;
/// 4 GiB, or half the address space where that is less.
const DEFAULT_MEMORY: usize = if usize::BITS > 32 { (4u64 << 30) as usize } else { usize::MAX / 2 };

type Monitor<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// What a [`Solver`](crate::Solver) may use. Running out is an [`Error`], never a partial answer.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    work: usize,
    memory: usize,
    monitor: Option<Monitor<'a>>,
}

impl<'a> Budget<'a> {
    /// Any amount of work, 4 GiB of memory, and no monitor.
    pub const fn new() -> Self {
        Self { work: usize::MAX, memory: DEFAULT_MEMORY, monitor: None }
    }

    /// Caps the work of all the solver's calls together. A unit is a few hundred operations on
    /// machine words. The units that a task takes may differ between kernels and releases.
    #[must_use]
    pub const fn max_work(mut self, units: usize) -> Self {
        self.work = units;
        self
    }

    /// Caps the working memory, which is estimated and checked before each large allocation.
    #[must_use]
    pub const fn max_memory(mut self, bytes: usize) -> Self {
        self.memory = bytes;
        self
    }

    /// Calls `monitor` about every thousand units of work, from whichever thread does the work.
    /// Where it returns `Break`, the operation ends with [`Error::Cancelled`].
    #[must_use]
    pub const fn monitor(
        mut self,
        monitor: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Self {
        self.monitor = Some(monitor);
        self
    }
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Budget<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Budget");
        fields.field("work", &self.work).field("memory", &self.memory).finish_non_exhaustive()
    }
}

/// How far a solver has come, as told to the monitor of its [`Budget`].
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    work: usize,
    memory: usize,
}

impl Progress {
    /// The units of work done so far.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The estimated bytes of working memory in use.
    pub fn memory(&self) -> usize {
        self.memory
    }
}

/// What has been used of a budget.
#[derive(Debug, Default)]
pub(crate) struct Meter {
    work: AtomicUsize,
    memory: AtomicUsize,
}

impl Meter {
    pub fn work(&self) -> usize {
        self.work.load(Relaxed)
    }

    #[inline]
    pub fn spend(&self, budget: &Budget, words: u64) -> Result<()> {
        let units = usize::try_from(words / WORDS_PER_UNIT + 1).unwrap_or(usize::MAX);
        let before = self.work.fetch_add(units, Relaxed);
        let work = before.saturating_add(units);
        if work > budget.work {
            return Err(Error::OutOfWork);
        }
        if let Some(monitor) = budget.monitor
            && work / UNITS_PER_REPORT != before / UNITS_PER_REPORT
            && monitor(Progress { work, memory: self.memory.load(Relaxed) }).is_break()
        {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    pub fn reserve(&self, budget: &Budget, bytes: u64) -> Result<Reservation<'_>> {
        let bytes = usize::try_from(bytes).map_err(|_| Error::OutOfMemory)?;
        let most = budget.memory.min(isize::MAX as usize);
        let fits = |held: usize| held.checked_add(bytes).filter(|total| *total <= most);
        self.memory.fetch_update(Relaxed, Relaxed, fits).map_err(|_| Error::OutOfMemory)?;
        Ok(Reservation { meter: self, bytes })
    }
}

/// Memory that counts against the budget until this is dropped.
#[derive(Debug)]
pub(crate) struct Reservation<'a> {
    meter: &'a Meter,
    bytes: usize,
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.meter.memory.fetch_sub(self.bytes, Relaxed);
    }
}
