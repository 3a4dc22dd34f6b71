//! A call into the library: without the GIL, under a timeout, and open to Ctrl-C.

use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use logcf::{Budget, Error, Limit, Solver};
use pyo3::exceptions::{PyMemoryError, PyTimeoutError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

/// How often a long call takes the GIL to look for signals. Beside a busy thread, that costs the
/// interpreter's switch interval of 5 ms.
const LOOK_EVERY: Duration = Duration::from_millis(100);
/// The units of work that are not worth the risk of that cost: about a tenth of a millisecond.
const BRIEF_WORK: usize = 512;

/// What may end a call early, besides a signal.
#[derive(Default)]
pub struct Call {
    deadline: Option<Instant>,
    /// Called with each look for signals, and ends the call by raising.
    check: Option<Py<PyAny>>,
    last_look: Mutex<Option<Instant>>,
    raised: OnceLock<PyErr>,
}

impl Call {
    /// Starts the clock.
    pub fn with_timeout(seconds: Option<f64>) -> PyResult<Self> {
        if seconds.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
            return Err(PyValueError::new_err("the timeout must be zero or more seconds"));
        }
        let end = |seconds| Instant::now().checked_add(Duration::try_from_secs_f64(seconds).ok()?);
        Ok(Self { deadline: seconds.and_then(end), ..Self::default() })
    }

    /// Signals reach only the main thread, so a call on another needs this to be stopped.
    pub fn with_check(check: Option<Py<PyAny>>) -> Self {
        Self { check, ..Self::default() }
    }

    /// Runs `job` without the GIL. If the job was stopped, the error is what stopped it.
    pub fn run<T: Send>(self, py: Python, job: impl FnOnce(&Solver) -> T + Send) -> PyResult<T> {
        let monitor = |_| match self.look() {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => {
                self.raised.get_or_init(|| error);
                ControlFlow::Break(())
            }
        };
        let outcome =
            py.detach(|| job(&Solver::new().with_budget(Budget::new().monitor(&monitor))));
        self.raised.into_inner().map_or(Ok(outcome), Err)
    }

    fn look(&self) -> PyResult<()> {
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(PyTimeoutError::new_err("the timeout has passed"));
        }
        let Ok(mut last_look) = self.last_look.try_lock() else { return Ok(()) };
        if now - *last_look.get_or_insert(now) < LOOK_EVERY {
            return Ok(());
        }
        *last_look = Some(now);
        let look = |py: Python| {
            py.check_signals()?;
            self.check.iter().try_for_each(|check| check.call0(py).map(drop))
        };
        // A daemon thread may outlive the interpreter.
        Python::try_attach(look).unwrap_or(Ok(()))
    }
}

/// Answers a question about numbers. Most are brief, so it is first tried with the GIL held.
pub fn ask<T: Send>(py: Python, job: impl Fn(&Solver) -> logcf::Result<T> + Sync) -> PyResult<T> {
    match job(&Solver::new().with_budget(Budget::new().max_work(BRIEF_WORK))) {
        Err(Error::OutOfWork) => Call::default().run(py, &job)?,
        outcome => outcome,
    }
    .map_err(raise)
}

/// The exception for an error of the library.
pub fn raise(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::OutOfMemory | Error::LimitExceeded(Limit::ExpandedSize, _) => {
            PyMemoryError::new_err(message)
        }
        Error::DivisionByZero => PyZeroDivisionError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
