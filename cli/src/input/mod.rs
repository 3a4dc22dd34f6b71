//! Reads polynomials from files, pipes and arguments, as a stream.
//!
//! ```text
//! bytes → encoding → source → comments → a splitter → entries → the library's grammar
//!                       └ detect chooses: statements, list, pol, flint or ms
//! ```
//!
//! A [`Reader`] only cuts the text into [`Entry`]s, so that many threads can parse them.

mod brackets;
mod cells;
mod coefficients;
mod comments;
mod detect;
mod encoding;
mod entry;
mod error;
mod flint;
mod list;
mod lookalikes;
mod ms;
mod pol;
mod source;
mod statements;
#[cfg(all(test, feature = "dashu"))]
mod tests;
mod title;
mod window;

use std::collections::VecDeque;
use std::io::{Cursor, Read};
use std::sync::Arc;

use comments::Comments;
pub use entry::{Entry, Parsed};
use entry::{Origin, Statement};
pub use error::{InputError, Location};
use error::{Line, Result};
use logcf::{Limit, Limits, Notation};
use source::Source;

/// How the input is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Expressions, or a .pol, FLINT or .ms file, told apart by name or content
    #[default]
    Auto,
    /// Expressions such as 3*x^2 - 1/2
    Expr,
    /// Expressions in Singular's short form, such as 3x2-1/2
    Singular,
    /// Lists of coefficients that start with the highest power
    HighFirst,
    /// Lists of coefficients that start with the constant
    LowFirst,
    /// MPSolve's .pol files
    Pol,
    /// FLINT's text form: the length, then the coefficients from the constant on
    Flint,
    /// msolve's .ms files in one variable
    Ms,
}

/// Cuts the lines of one format into polynomials.
trait Splitter: Send {
    /// Whether a `;` ends what [`line`](Self::line) is given, as a line end does.
    fn semicolons_count(&self) -> bool {
        false
    }

    /// Takes the next line, without its comments.
    fn line(&mut self, line: &Line, at_semicolon: bool, out: &mut Output) -> Result<()>;

    /// Takes the end of the input.
    fn finish(&mut self, out: &mut Output) -> Result<()>;
}

/// The entries that have been cut and not yet handed out.
struct Output {
    entries: VecDeque<Entry>,
    /// For the next entry.
    notes: Vec<String>,
    is_empty: bool,
    origin: Arc<Origin>,
    limits: Limits,
}

impl Output {
    fn push(&mut self, statement: Statement) {
        let notes = std::mem::take(&mut self.notes);
        self.entries.push_back(Entry { statement, notes, origin: Arc::clone(&self.origin) });
        self.is_empty = false;
    }

    fn note(&mut self, line: usize, note: &str) {
        self.notes.push(format!("line {line}: {note}"));
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Keeps a statement that never ends from filling the memory.
    fn check_length(&self, text: &str) -> Result<()> {
        Ok(self.limits.check(Limit::ExpandedSize, text.len() as u64)?)
    }
}

/// The polynomials of one input. It ends after the first error, and an input that holds no
/// polynomial is one.
pub struct Reader {
    source: Source,
    format: Format,
    may_have_title: bool,
    comments: Comments,
    /// Chosen when the first entry is asked for.
    splitter: Option<Box<dyn Splitter>>,
    out: Output,
    /// How the input ended, until the entries before that have been handed out.
    ending: Option<Result<()>>,
}

impl Reader {
    /// Reads a file or a pipe. `name` appears in messages, and may tell the format.
    pub fn new(
        source: impl Read + Send + 'static,
        name: &str,
        format: Format,
        limits: Limits,
    ) -> Self {
        let by_name = detect::format_of_name(name).filter(|_| format == Format::Auto);
        let notation =
            if format == Format::Singular { Notation::Singular } else { Notation::Standard };
        let origin = Arc::new(Origin { name: name.into(), notation });
        Self {
            source: Source::new(Box::new(source), limits),
            format: by_name.unwrap_or(format),
            may_have_title: true,
            comments: Comments::default(),
            splitter: None,
            out: Output {
                entries: VecDeque::new(),
                notes: Vec::new(),
                is_empty: true,
                origin,
                limits,
            },
            ending: None,
        }
    }

    /// Reads an argument of the command line, which has no title.
    pub fn from_argument(text: &str, name: &str, format: Format, limits: Limits) -> Self {
        let reader = Self::new(Cursor::new(text.to_owned()), name, format, limits);
        Self { format, may_have_title: false, ..reader }
    }

    /// Whether [`next`](Iterator::next) would return without waiting for the source.
    pub fn is_ready(&self) -> bool {
        !self.out.entries.is_empty() || self.ending.is_some()
    }

    /// Waits for more text and cuts it up. Returns whether the input has ended.
    fn advance(&mut self) -> Result<bool> {
        let Self { source, comments, out, .. } = self;
        let splitter = match &mut self.splitter {
            Some(splitter) => source.read().map(|()| splitter)?,
            none => none.insert(detect::start(source, self.format, self.may_have_title, out)?),
        };
        let semicolons_count = splitter.semicolons_count();
        while let Some(segment) = source.take(semicolons_count)? {
            let code = comments.strip(segment);
            splitter.line(&code.line(), code.at_semicolon, out)?;
        }
        if !source.has_ended() {
            return Ok(false);
        }
        comments.finish()?;
        splitter.finish(out)?;
        if out.is_empty {
            let skipped = out.notes.first().map_or(String::new(), |note| format!(" ({note})"));
            return Err(InputError::new(format!("no polynomial found{skipped}")));
        }
        Ok(true)
    }
}

impl Iterator for Reader {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_ready() {
            self.ending = self.advance().map(|has_ended| has_ended.then_some(())).transpose();
        }
        if let Some(entry) = self.out.entries.pop_front() {
            return Some(Ok(entry));
        }
        let error = self.ending.replace(Ok(()))?.err()?;
        Some(Err(error.named(&self.out.origin.name)))
    }
}

/// The runs of letters in a text.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}
