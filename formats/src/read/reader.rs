//! Drives the stages, from bytes to entries.

use std::io::{Cursor, Read};
use std::sync::Arc;

use logcf_core::{Limits, Notation};

use super::comments::Comments;
use super::detect;
use super::entry::{Entry, Origin};
use super::source::Source;
use super::splitter::{Output, Splitter};
use crate::error::{InputError, Result};
use crate::format::Format;

/// The polynomials of one input. It goes on after an error where the next polynomial surely starts,
/// as on the next row of a table, and otherwise ends. An input with no polynomial is an error.
pub struct Reader {
    source: Source,
    format: Format,
    may_have_title: bool,
    keeps_going: bool,
    comments: Comments,
    /// Chosen when the first entry is asked for.
    splitter: Option<Box<dyn Splitter>>,
    out: Output,
    origin: Arc<Origin>,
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
            keeps_going: false,
            comments: Comments::default(),
            splitter: None,
            out: Output { limits, ..Output::default() },
            origin,
            ending: None,
        }
    }

    /// Reads text that was typed, and so has no title.
    pub fn from_text(text: &str, name: &str, format: Format, limits: Limits) -> Self {
        let reader = Self::new(Cursor::new(text.to_owned()), name, format, limits);
        Self { format, may_have_title: false, ..reader }
    }

    /// Suits it to one part of a batch. An empty input is then no error, and words above the
    /// expressions are an error like any other, not a title.
    #[must_use]
    pub fn keep_going(self) -> Self {
        Self { keeps_going: true, ..self }
    }

    /// Whether [`next`](Iterator::next) would return without waiting for the source.
    pub fn is_ready(&self) -> bool {
        !self.out.statements.is_empty() || self.ending.is_some()
    }

    /// Waits for more text and cuts it up. Returns whether the input has ended.
    fn advance(&mut self) -> Result<bool> {
        let Self { source, comments, out, .. } = self;
        let splitter = match &mut self.splitter {
            Some(splitter) => source.read().map(|()| splitter)?,
            none => none.insert(detect::start(
                source,
                self.format,
                self.may_have_title,
                self.keeps_going,
                out,
            )?),
        };
        let semicolons_count = splitter.semicolons_count();
        while let Some(segment) = source.take(semicolons_count)? {
            let code = comments.strip(segment);
            match (self.format == Format::Lines).then(|| std::mem::take(comments).finish()) {
                Some(Err(unclosed)) => out.extend(Err(unclosed)),
                _ => splitter.line(&code.line(), code.at_semicolon, out)?,
            }
        }
        if !source.has_ended() {
            return Ok(false);
        }
        comments.finish()?;
        splitter.finish(out)?;
        if !out.has_any && !self.keeps_going {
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
        let read = match self.out.statements.pop_front() {
            Some(read) => read,
            None => Err(self.ending.replace(Ok(()))?.err()?),
        };
        let origin = Arc::clone(&self.origin);
        let entry = read.map(|(statement, notes)| Entry { statement, notes, origin });
        Some(entry.map_err(|error| error.named(&self.origin.name)))
    }
}
