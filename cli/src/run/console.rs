//! The one way to standard output, to standard error and out of the process.
//!
//! Threads write answers on sheets, and the sheets are printed in the order they were taken.

use std::collections::{HashSet, VecDeque};
use std::io::{ErrorKind, Write, stderr, stdout};
use std::mem::take;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use logcf_formats::{Message, Parsed};

use crate::failure::{Failure, painted, worded};

/// A long batch may earn the same kind of note on every line. Only so many are shown.
const MOST_NOTES: usize = 20;

#[derive(Default)]
pub struct Console {
    state: Mutex<State>,
    /// Signalled when a sheet leaves the queue.
    room: Condvar,
}

#[derive(Default)]
struct State {
    sheets: VecDeque<Arc<Sheet>>,
    answered: usize,
    /// The first that did not end the run. It is reported last, and gives the status.
    failure: Option<Failure>,
    notes: HashSet<String>,
    /// The columns that the line of progress takes up; 0 while there is none.
    progress_width: usize,
}

/// What one thread has to say about some consecutive polynomials.
#[derive(Default)]
pub struct Sheet(Mutex<Unprinted>);

#[derive(Default)]
struct Unprinted {
    notes: Vec<Message>,
    text: String,
    answers: usize,
    failure: Option<Failure>,
    end: Option<Result<(), Failure>>,
}

impl Sheet {
    /// Adds one whole answer.
    pub fn answer(&self, text: &str) {
        let mut sheet = lock(&self.0);
        sheet.text.push_str(text);
        sheet.answers += 1;
    }

    /// Records a failure that does not end the run.
    pub fn pass_over(&self, failure: Failure) {
        lock(&self.0).failure.get_or_insert(failure);
    }

    pub fn notes(&self, notes: Vec<Message>) {
        notes.into_iter().for_each(|note| lock(&self.0).notes.push(note));
    }
}

impl Console {
    /// A sheet that prints after all those taken before. Waits until fewer than `most` are open.
    pub fn take_sheet(&self, most: usize) -> Arc<Sheet> {
        let waited = self.room.wait_while(lock(&self.state), |state| state.sheets.len() >= most);
        let sheet = Arc::default();
        waited.unwrap_or_else(PoisonError::into_inner).sheets.push_back(Arc::clone(&sheet));
        sheet
    }

    /// Ends a sheet. A failure ends the process, once everything before it is printed.
    pub fn hand_in(&self, sheet: &Sheet, end: Result<(), Failure>) {
        lock(&sheet.0).end = Some(end);
        self.flush();
    }

    /// Prints all that is due, and returns the number of answers printed so far.
    pub fn flush(&self) -> usize {
        let mut state = lock(&self.state);
        state.flush();
        self.room.notify_all();
        state.answered
    }

    pub fn print(&self, text: &str) {
        lock(&self.state).print(text);
    }

    /// Shows the notes on a polynomial, and returns it.
    pub fn noted<P>(&self, parsed: Parsed<P>) -> P {
        parsed.notes.iter().for_each(|note| self.note(worded(note)));
        parsed.polynomial
    }

    pub fn note(&self, note: String) {
        lock(&self.state).note(note);
    }

    pub fn show_progress(&self, line: Option<&str>) {
        lock(&self.state).show_progress(line.unwrap_or_default());
    }

    /// Ends the process.
    pub fn finish(&self, end: Result<(), Failure>) -> ! {
        let mut state = lock(&self.state);
        state.flush();
        state.exit(end)
    }

    /// Ends the process from outside the work, keeping the answers that are due.
    pub fn interrupt(&self, failure: Failure) -> ! {
        let mut state = lock(&self.state);
        state.flush();
        let unanswered = (!state.sheets.is_empty()).then_some(state.answered + 1);
        state.exit(Err(failure.in_polynomial(unanswered)))
    }
}

impl State {
    fn flush(&mut self) {
        while let Some(sheet) = self.sheets.front() {
            let due = take(&mut *lock(&sheet.0));
            due.notes.iter().for_each(|note| self.note(worded(note)));
            self.failure = self.failure.take().or(due.failure);
            self.print(&due.text);
            self.answered += due.answers;
            match due.end {
                None => break,
                Some(Ok(())) => self.sheets.pop_front(),
                Some(failure) => self.exit(failure),
            };
        }
    }

    fn print(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        self.show_progress("");
        match write_all(stdout().lock(), text.as_bytes()) {
            Ok(()) => {}
            // The reader has what it wanted, as `head` does.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => self.exit(Ok(())),
            Err(error) => {
                self.exit(Err(Failure::input(format!("cannot write the answer: {error}"))))
            }
        }
    }

    fn note(&mut self, note: String) {
        if self.notes.len() > MOST_NOTES || self.notes.contains(&note) {
            return;
        }
        let text =
            if self.notes.len() < MOST_NOTES { &note } else { "further notes are not shown" };
        self.complain(&format!("{} {text}\n", painted(anstyle::AnsiColor::Cyan, "note:")));
        self.notes.insert(note);
    }

    /// Replaces the line of progress. An empty one leaves the cursor where it was before any.
    fn show_progress(&mut self, line: &str) {
        let width = std::mem::replace(&mut self.progress_width, line.len());
        if width + line.len() > 0 {
            drop(stderr().write_all(format!("\r{line:width$}\r").as_bytes()));
        }
    }

    /// A failure to write to standard error has nowhere to be reported.
    fn complain(&mut self, text: &str) {
        self.show_progress("");
        drop(write_all(anstream::stderr(), text.as_bytes()));
    }

    /// The lock is still held, so no other thread is in the middle of a line.
    fn exit(&mut self, end: Result<(), Failure>) -> ! {
        self.show_progress("");
        let failures = [self.failure.take(), end.err()];
        failures.iter().flatten().for_each(|failure| self.complain(&failure.to_string()));
        std::process::exit(failures.iter().flatten().next().map_or(0, Failure::status))
    }
}

/// Writes and flushes, and waits for the reader where the stream does not block.
fn write_all(mut out: impl Write, mut bytes: &[u8]) -> std::io::Result<()> {
    loop {
        match if bytes.is_empty() { out.flush().map(|()| 0) } else { out.write(bytes) } {
            Ok(0) if bytes.is_empty() => return Ok(()),
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(written) => bytes = &bytes[written..],
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
            Err(error) => return Err(error),
        }
    }
}

/// A panic ends the process, so no thread goes on with what a poisoned lock holds.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
