//! Streams a batch through the threads, in input order and in constant memory.
//!
//! Each thread in turn cuts a chunk of entries from the source, then parses, solves and formats it
//! on its own. Only the cutting and the final write are serial.

use std::sync::{Arc, Mutex};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use crate::failure::Failure;
use crate::run::{Engine, STACK_BYTES, Sheet, lock};
use crate::source::{Item, Source};

/// How long a chunk should take: short enough to spread the work fairly, and long enough that tiny
/// polynomials go a whole read at a time, so that each is freed by the thread that allocated it.
/// The `threads` section of benches/peers shows its effect.
const CHUNK_TIME: Duration = Duration::from_millis(5);
/// A chunk ends once it holds this many bytes of input.
const CHUNK_BYTES: usize = 1 << 20;
/// How many chunks a thread may run ahead of the answer that is due.
const SHEETS_PER_THREAD: usize = 16;

/// An item, or the fault of the input that stands in its place.
pub type Cut = Result<Item, Failure>;
/// Writes one answer on the sheet, or ends the run. The string is scratch space, and comes empty.
pub type Job<'a> = &'a (dyn Fn(&Cut, &mut String, &Sheet) -> Result<(), Failure> + Sync);

struct Batch<'a> {
    /// `None` once the source has ended or anything has failed.
    source: Mutex<Option<Source<'a>>>,
    job: Job<'a>,
    engine: &'a Engine,
}

/// Runs `job` on every item. The first failure in input order ends the process.
pub fn answer_all(source: Source, job: Job, engine: &Engine) {
    let batch = Batch { source: Mutex::new(Some(source)), job, engine };
    thread::scope(|scope| batch.work(scope, engine.threads - 1));
}

impl Batch<'_> {
    /// Takes chunks until none is left. The first one brings in the next of `spare` threads.
    fn work<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>, mut spare: usize) {
        let (mut items, mut scratch, mut length) = (Vec::new(), String::new(), 1);
        while let Some(sheet) = self.cut(&mut items, length) {
            if let Some(others) = std::mem::take(&mut spare).checked_sub(1) {
                // Where the system refuses a thread, those already there do the work.
                let builder = thread::Builder::new().stack_size(STACK_BYTES);
                drop(builder.spawn_scoped(scope, move || self.work(scope, others)));
            }
            let started = Instant::now();
            let answered = self.engine.working(|| {
                items.iter().try_for_each(|item| {
                    scratch.clear();
                    (self.job)(item, &mut scratch, &sheet)
                })
            });
            let fitting = items.len() as f64 * CHUNK_TIME.div_duration_f64(started.elapsed());
            length = (fitting as usize).clamp(1, length.saturating_mul(2));
            // All at once, because the entries of all threads have one reference count.
            items.clear();
            let failed = answered.is_err();
            self.engine.console.hand_in(&sheet, answered);
            if failed {
                *lock(&self.source) = None;
            }
        }
    }

    /// Moves up to `length` items into `items`, and returns their sheet.
    /// It stops early rather than wait, as the writer may want its answers first.
    fn cut(&self, items: &mut Vec<Cut>, length: usize) -> Option<Arc<Sheet>> {
        let mut open = lock(&self.source);
        let mut bytes = 0;
        while let Some(source) = open.as_mut()
            && (items.is_empty()
                || items.len() < length && bytes < CHUNK_BYTES && source.is_ready())
        {
            match source.next() {
                Some(item) => {
                    bytes += item.as_ref().map_or(0, |item| item.entry.len());
                    items.push(item);
                }
                None => *open = None,
            }
        }
        let most = SHEETS_PER_THREAD * self.engine.threads;
        (!items.is_empty()).then(|| self.engine.console.take_sheet(most))
    }
}
