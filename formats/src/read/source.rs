//! A buffer of decoded text, which can be looked into before it is taken line by line.

use std::io::{ErrorKind, Read};

use logcf_core::{Limit, Limits};

use super::encoding::Decoder;
use crate::error::{InputError, Line, Result};

/// The bytes asked of the source at a time. Threads take turns at reading, and fewer turns mean
/// less waiting: see the `threads` section of benches/peers.
const CHUNK_BYTES: usize = 1 << 18;

/// A line without its line end, or its part up to a `;`.
#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub line: Line<'a>,
    pub at_semicolon: bool,
}

pub(super) struct Source {
    /// `None` once it has ended.
    bytes: Option<Box<dyn Read + Send>>,
    chunk: Vec<u8>,
    decoder: Decoder,
    limits: Limits,
    buffer: String,
    /// The bytes of the buffer already taken, and after them those known to end no segment.
    taken: usize,
    searched: usize,
    number: usize,
    column: usize,
}

impl Source {
    pub fn new(bytes: Box<dyn Read + Send>, limits: Limits) -> Self {
        let (chunk, decoder, buffer) = Default::default();
        let bytes = Some(bytes);
        Self { bytes, chunk, decoder, limits, buffer, taken: 0, searched: 0, number: 1, column: 1 }
    }

    pub fn has_ended(&self) -> bool {
        self.bytes.is_none()
    }

    /// The text that has been read and not yet taken.
    pub fn ahead(&self) -> &str {
        &self.buffer[self.taken..]
    }

    /// The number of the line that [`ahead`](Self::ahead) starts with.
    pub fn line_number(&self) -> usize {
        self.number
    }

    /// Waits for more text, or for the end.
    pub fn read(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.taken));
        self.buffer.shrink_to(2 * self.buffer.len() + 4 * CHUNK_BYTES);
        self.within_limit(self.buffer.len())?;
        let Some(bytes) = &mut self.bytes else { return Ok(()) };
        self.chunk.resize(CHUNK_BYTES, 0);
        let length = match bytes.read(&mut self.chunk) {
            Ok(length) => length,
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                std::thread::sleep(std::time::Duration::from_millis(1));
                return Ok(());
            }
            Err(error) => return Err(InputError::new(format!("cannot be read: {error}"))),
        };
        if length == 0 {
            self.bytes = None;
        }
        self.decoder.decode(&self.chunk[..length], &mut self.buffer)
    }

    /// Waits for the next line end or `;` from the offset `from` in [`ahead`](Self::ahead), and
    /// returns its offset; or the length, at the end of the input.
    pub fn look_for_segment_end(&mut self, mut from: usize) -> Result<usize> {
        loop {
            let ahead = self.ahead().as_bytes();
            match memchr::memchr2(b'\n', b';', &ahead[from..]) {
                Some(length) => return self.within_limit(from + length),
                None if self.has_ended() => return self.within_limit(ahead.len()),
                None => from = ahead.len(),
            }
            self.read()?;
        }
    }

    /// Takes the next line, or its part up to a `;` if those count, where all of it has been read.
    pub fn take(&mut self, semicolons_count: bool) -> Result<Option<Segment<'_>>> {
        let ahead = &self.buffer[self.taken..];
        let stop = if semicolons_count { b';' } else { b'\n' };
        let length = match memchr::memchr2(b'\n', stop, &ahead.as_bytes()[self.searched..]) {
            Some(length) => self.searched + length,
            None if self.bytes.is_none() && !ahead.is_empty() => ahead.len(),
            None => {
                self.searched = ahead.len();
                return Ok(None);
            }
        };
        self.within_limit(length)?;
        let line = Line { text: &ahead[..length], number: self.number, column: self.column };
        let at_semicolon = ahead[length..].starts_with(';');
        (self.taken, self.searched) = (self.taken + ahead.len().min(length + 1), 0);
        (self.number, self.column) = match at_semicolon {
            true => (self.number, self.column + line.text.chars().count() + 1),
            false => (self.number + 1, 1),
        };
        Ok(Some(Segment { line, at_semicolon }))
    }

    /// Drops all lines up to and with line `number`.
    pub fn skip_through(&mut self, number: usize) -> Result<()> {
        while self.number <= number && !(self.has_ended() && self.ahead().is_empty()) {
            if self.take(false)?.is_none() {
                self.read()?;
            }
        }
        Ok(())
    }

    /// Checks a length of text that must be held at once. Whole segments are checked as well as
    /// unfinished ones, so that the verdict does not depend on how the bytes arrive.
    fn within_limit(&self, length: usize) -> Result<usize> {
        self.limits.check(Limit::ExpandedSize, length as u64)?;
        Ok(length)
    }
}
