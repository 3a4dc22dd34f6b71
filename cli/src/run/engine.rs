//! The settings, the clock and the thread pool of a run.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use logcf::{Budget, Error, Executor, Kernel, Progress, Rayon, Solver, Strategy};
use logcf_formats::InputError;

use super::console::Console;
use super::memory;
use crate::args::Compute;
use crate::failure::{Failure, worded};

/// The stack of each thread that solves: what the main thread usually has.
pub const STACK_BYTES: usize = 8 << 20;
/// The work last reported by any solver.
pub static WORK: AtomicUsize = AtomicUsize::new(0);

/// What all the threads of one run have in common.
pub struct Engine {
    pub console: Console,
    strategy: Strategy,
    kernel: Kernel,
    pub threads: usize,
    pub memory: u64,
    pub started: Instant,
    pub timeout: Option<Duration>,
    monitor: Box<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>,
    /// How many threads are working on a polynomial of their own.
    pub busy: AtomicUsize,
    /// Whether rayon's pool could be started. Only a large polynomial needs it.
    pool: OnceLock<bool>,
}

impl Engine {
    /// Starts the clock. The engine lasts as long as the process.
    pub fn start(args: &Compute) -> &'static Self {
        let (started, timeout) = (Instant::now(), args.timeout);
        let monitor = move |progress: Progress| {
            WORK.store(progress.work(), Relaxed);
            match timeout {
                Some(timeout) if started.elapsed() >= timeout => ControlFlow::Break(()),
                _ => ControlFlow::Continue(()),
            }
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Box::leak(Box::new(Self {
            console: Console::default(),
            strategy: args.strategy,
            kernel: args.kernel,
            threads: args.threads.unwrap_or_else(cores).min(memory::most_threads()),
            memory: args.max_memory.unwrap_or_else(memory::default_budget),
            started,
            timeout,
            monitor: Box::new(monitor),
            busy: AtomicUsize::new(0),
            pool: OnceLock::new(),
        }))
    }

    /// A solver with the run's settings and nothing yet on its account.
    pub fn solver(&self) -> Solver<'_> {
        let memory = usize::try_from(self.memory).unwrap_or(usize::MAX);
        let solver = Solver::new()
            .with_strategy(self.strategy)
            .with_kernel(self.kernel)
            .with_budget(Budget::new().max_memory(memory).monitor(&*self.monitor));
        #[cfg(feature = "internals")]
        let solver = {
            static NAME: std::sync::LazyLock<String> =
                std::sync::LazyLock::new(|| std::env::var("LOGCF_WITHOUT").unwrap_or_default());
            logcf::internals::without(solver, &NAME)
        };
        if self.threads > 1 { solver.with_executor(self) } else { solver }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.timeout.is_some_and(|timeout| self.started.elapsed() >= timeout)
    }

    /// Counts this thread as busy while it runs `job`.
    pub fn working<T>(&self, job: impl FnOnce() -> T) -> T {
        self.busy.fetch_add(1, Relaxed);
        let result = job();
        self.busy.fetch_sub(1, Relaxed);
        result
    }

    /// The library's error in the words of the command line, which name the flag behind a budget.
    pub fn explain(&self, error: &Error) -> Failure {
        match error {
            Error::Cancelled => {
                let seconds = self.timeout.unwrap_or_default().as_secs_f64();
                Failure::limit(format!("the time limit of {seconds} s is reached (--timeout)"))
            }
            Error::OutOfMemory => Failure::limit(format!(
                "this needs more than the memory limit of {} (--max-memory)",
                memory::describe(self.memory)
            )),
            Error::OutOfWork | Error::LimitExceeded(..) => Failure::limit(error.to_string()),
            Error::Parse(error) => Failure::input(error.message()),
            _ => Failure::input(error.to_string()),
        }
    }

    /// The same for an error in reading, with its place.
    pub fn explain_input(&self, error: &InputError) -> Failure {
        let failure = match error.limit() {
            Some(cause @ (Error::Cancelled | Error::OutOfMemory)) => self.explain(cause),
            Some(_) => Failure::limit(worded(error.message())),
            None => Failure::input(worded(error.message())),
        };
        error.location().into_iter().fold(failure, Failure::at)
    }

    fn start_pool(&self) -> bool {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
        pool.stack_size(STACK_BYTES).build_global().is_ok()
    }
}

/// One polynomial is spread over threads only while some have no polynomial of their own.
///
/// The batch's threads stay outside rayon's pool. Inside it, one that waited for half of its
/// polynomial could take up a later one, and hold back an answer that is due first.
impl Executor for Engine {
    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        if self.busy.load(Relaxed) < self.threads && *self.pool.get_or_init(|| self.start_pool()) {
            Rayon.join(first, second);
        } else {
            first();
            second();
        }
    }
}
