//! `logcf_solver`: settings that threads share, from which each call makes its own [`Solver`].

use std::ffi::c_int;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

use logcf::{Budget, Error, Limit, Limits, Solver};

use crate::arguments::{Out, given};
use crate::status::{Failure, Result, Status, guard, invalid};

const NO_LIMIT: u64 = u64::MAX;
/// The settings that follow the three budgets in `logcf_setting`.
const LIMITS: [Limit; 4] = [Limit::Degree, Limit::Nesting, Limit::ExpandedSize, Limit::Precision];

pub struct Settings {
    /// By `logcf_setting`: work, memory, milliseconds, and the limits.
    values: [AtomicU64; 3 + LIMITS.len()],
    cancelled: AtomicBool,
    work: AtomicU64,
}

impl Settings {
    fn new() -> Self {
        let [degree, nesting, size, digits] = LIMITS.map(|limit| Limits::new().get(limit));
        let values = [NO_LIMIT, 4 << 30, NO_LIMIT, degree, nesting, size, digits];
        Self { values: values.map(AtomicU64::new), cancelled: false.into(), work: 0.into() }
    }

    fn run(&self, body: impl FnOnce(&Solver) -> Result<()>) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::Cancelled.into());
        }
        let [work, memory, milliseconds, sizes @ ..] =
            self.values.each_ref().map(|value| value.load(Relaxed));
        let started = (milliseconds != NO_LIMIT).then(Instant::now);
        let is_late =
            || started.is_some_and(|at| at.elapsed() >= Duration::from_millis(milliseconds));
        let is_cancelled = || self.cancelled.load(Relaxed);
        let monitor = |_| if is_cancelled() || is_late() { Break(()) } else { Continue(()) };

        let [work, memory] = [work, memory].map(|cap| cap.try_into().unwrap_or(usize::MAX));
        let budget = Budget::new().max_work(work).max_memory(memory).monitor(&monitor);
        let limits = LIMITS.into_iter().zip(sizes);
        let limits = limits.fold(Limits::new(), |limits, (limit, size)| limits.with(limit, size));
        let solver = Solver::new().with_budget(budget).with_limits(limits);

        let result = body(&solver);
        self.work.fetch_add(solver.stats().work() as u64, Relaxed);
        match result {
            Err(Failure(Status::Cancelled, _)) if !is_cancelled() && is_late() => {
                Err(Failure(Status::OutOfTime, format!("no answer within {milliseconds} ms")))
            }
            result => result,
        }
    }
}

/// As [`guard`], for a function that takes a solver.
pub fn solve(solver: Option<&Settings>, body: impl FnOnce(&Solver) -> Result<()>) -> Status {
    guard(|| given(solver, "solver")?.run(body))
}

#[unsafe(no_mangle)]
extern "C" fn logcf_solver_new(out: Out<Box<Settings>>) -> Status {
    guard(|| given(out, "out").map(|out| out.put(Settings::new())))
}

#[unsafe(no_mangle)]
extern "C" fn logcf_solver_free(_: Option<Box<Settings>>) {}

#[unsafe(no_mangle)]
extern "C" fn logcf_solver_set(solver: Option<&Settings>, setting: c_int, value: u64) -> Status {
    guard(|| {
        let values = &given(solver, "solver")?.values;
        let place = usize::try_from(setting).ok().and_then(|index| values.get(index));
        place
            .ok_or_else(|| invalid(format!("there is no setting {setting}")))?
            .store(value, Relaxed);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_solver_work(solver: Option<&Settings>, out: Out<u64>) -> Status {
    guard(|| {
        given(out, "out")?.put(given(solver, "solver")?.work.load(Relaxed));
        Ok(())
    })
}

/// Given a solver, this is one atomic store, which a signal handler may make.
#[unsafe(no_mangle)]
extern "C" fn logcf_solver_cancel(solver: Option<&Settings>) -> Status {
    guard(|| given(solver, "solver").map(|solver| solver.cancelled.store(true, Relaxed)))
}

#[unsafe(no_mangle)]
extern "C" fn logcf_solver_resume(solver: Option<&Settings>) -> Status {
    guard(|| given(solver, "solver").map(|solver| solver.cancelled.store(false, Relaxed)))
}
