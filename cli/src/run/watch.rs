//! Two threads that look on: one enforces the budgets, the other keeps the user informed.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::Duration;

use logcf::Error;

use super::engine::{Engine, WORK};
use super::memory;

/// How often both threads wake.
const TICK: Duration = Duration::from_millis(50);
/// Progress shows after this many ticks of work without a break: a second.
const QUIET_TICKS: usize = 20;
/// How long past the timeout the solver has to stop by itself, which gives a better message.
const GRACE: Duration = Duration::from_millis(50);
/// How long the last answers and the message may take to write.
const LAST_WORDS: Duration = Duration::from_millis(150);
/// What the process may hold beyond the memory budget: stacks, buffers and the allocator's slack.
const SLACK_BYTES: u64 = 16 << 20;

pub fn start(engine: &'static Engine) {
    // The other threads would wait for ever for the answer of one that panicked.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(101);
    }));
    // Where the system refuses a thread, the solver's own checks still hold.
    spawn(move || {
        thread::sleep(TICK);
        spawn(move || inform(engine));
        enforce(engine);
    });
}

/// The solver checks its budget only between steps, and knows nothing of a stalled pipe or of the
/// other threads' memory. This never waits for a lock or a stream, so it can always end the run.
fn enforce(engine: &'static Engine) -> ! {
    let error = loop {
        if engine.timeout.is_some_and(|t| engine.started.elapsed() >= t.saturating_add(GRACE)) {
            break Error::Cancelled;
        }
        if memory::resident().is_some_and(|held| held.saturating_sub(SLACK_BYTES) > engine.memory) {
            break Error::OutOfMemory;
        }
        thread::sleep(TICK);
    };
    let failure = engine.explain(&error);
    spawn(move || engine.console.interrupt(failure));
    thread::sleep(LAST_WORDS);
    // Still here, so a stream is stalled. Standard error may be too.
    let hint = "the output is not being read, and its last line may be cut short";
    let failure = engine.explain(&error).with_hint(hint.into());
    let status = failure.status();
    spawn(move || drop(anstream::stderr().write_all(failure.to_string().as_bytes())));
    thread::sleep(TICK);
    std::process::exit(status)
}

/// Prints the answers that wait in front of a slow polynomial, and progress on a terminal.
fn inform(engine: &Engine) {
    let on_terminal = stderr().is_terminal() && std::env::var("TERM").as_deref() != Ok("dumb");
    let (mut ticks_at_work, mut answered_before) = (0, 0);
    loop {
        let answered = engine.console.flush();
        let at_work = engine.busy.load(Relaxed) > 0 || answered > answered_before;
        answered_before = answered;
        ticks_at_work = if at_work { ticks_at_work + 1 } else { 0 };
        if on_terminal {
            let line = (ticks_at_work >= QUIET_TICKS).then(|| progress(engine, answered));
            engine.console.show_progress(line.as_deref());
        }
        thread::sleep(TICK);
    }
}

fn progress(engine: &Engine, answered: usize) -> String {
    let mut line = format!("working: {:.1} s", engine.started.elapsed().as_secs_f64());
    if answered > 0 {
        line += &format!(", {answered} answered");
    }
    if let work @ 1.. = WORK.load(Relaxed) {
        line += &format!(", {work} units of work");
    }
    if let Some(bytes) = memory::resident() {
        line += &format!(", {}", memory::describe(bytes));
    }
    line
}

fn spawn(job: impl FnOnce() + Send + 'static) {
    drop(thread::Builder::new().spawn(job));
}
