//! Faults in the input, with what it takes to point at them.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::format::{Format, Hint};

/// The characters that an excerpt keeps on each side of the place.
const CONTEXT: usize = 36;

pub(crate) type Result<T> = std::result::Result<T, InputError>;

/// A sentence about the input, with the formats that would settle the matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Message {
    /// The sentence, safe to print. The wording may change between releases.
    pub text: String,
    /// The formats to try instead.
    pub hints: Vec<Hint>,
}

impl Message {
    pub(crate) fn hint(mut self, case: &'static str, format: Format) -> Self {
        self.hints.push(Hint { case, format });
        self
    }

    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), hints: Vec::new() }
    }

    /// Adds both orders of a list.
    pub(crate) fn hint_orders(self) -> Self {
        self.hint("for a list from the highest power down", Format::HighFirst)
            .hint("for one from the constant up", Format::LowFirst)
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self::new(text)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        self.hints
            .iter()
            .try_for_each(|h| write!(f, "; {}, read it as {}", h.case, h.format.name()))
    }
}

/// Why an input could not be read.
#[derive(Clone, Debug)]
pub struct InputError {
    message: Message,
    location: Option<Box<Location>>,
    cause: Option<Box<logcf_core::Error>>,
}

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The name of the file or the argument.
    pub name: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The line around the place, shortened, with control characters escaped.
    pub excerpt: String,
    /// The columns of a terminal that the excerpt fills before the place.
    pub caret: usize,
}

impl InputError {
    pub(crate) fn new(message: impl Into<Message>) -> Self {
        Self { message: message.into(), location: None, cause: None }
    }

    /// The cause.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The place, unless the fault is in the input as a whole.
    pub fn location(&self) -> Option<Location> {
        self.location.as_deref().cloned()
    }

    /// The limit or the budget that was reached, in which case the input may well be right.
    pub fn limit(&self) -> Option<&logcf_core::Error> {
        self.cause.as_deref()
    }

    pub(crate) fn at(self, location: Location) -> Self {
        Self { location: Some(Box::new(location)), ..self }
    }

    /// Says which input the fault is in.
    pub(crate) fn named(mut self, name: &str) -> Self {
        match &mut self.location {
            Some(location) => location.name = name.into(),
            None => self.message.text.insert_str(0, &(escaped(name.chars()) + ": ")),
        }
        self
    }
}

/// For the errors of limits and budgets.
impl From<logcf_core::Error> for InputError {
    fn from(error: logcf_core::Error) -> Self {
        Self { message: error.to_string().into(), location: None, cause: Some(error.into()) }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.location {
            write!(f, "{}, line {}, column {}: ", place.name, place.line, place.column)?;
        }
        self.message.fmt(f)
    }
}

impl std::error::Error for InputError {}

/// A line of the input, the part of one that starts at `column`, or several lines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    pub column: usize,
}

impl<'a> Line<'a> {
    /// The part from `rest` on. Moving along a line with this counts each column only once.
    pub fn onward(&self, rest: &'a str) -> Self {
        let before = &self.text[..self.offset_of(rest)];
        let (number, column) = match before.rsplit_once('\n') {
            Some((_, last)) => {
                (self.number + before.matches('\n').count(), 1 + last.chars().count())
            }
            None => (self.number, self.column + before.chars().count()),
        };
        Self { text: rest, number, column }
    }

    /// The bytes before `part`, which is a slice of this line.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn column_of(&self, part: &str) -> usize {
        self.onward(&self.text[self.offset_of(part)..]).column
    }

    /// The place where `part`, a slice of this line, starts.
    pub fn locate(&self, part: &str) -> Location {
        let (before, after) = self.text.split_at(self.offset_of(part));
        let Self { number: line, column, .. } = self.onward(after);
        let before = before.rsplit('\n').next().unwrap_or(before);
        let mut excerpt = match before.char_indices().nth_back(CONTEXT) {
            Some(_) => {
                let start = before.char_indices().nth_back(CONTEXT - 1).map_or(0, |(at, _)| at);
                format!("…{}", escaped(before[start..].chars()))
            }
            None => escaped(before.chars()),
        };
        let caret = excerpt.width();
        excerpt += &shortened(after.lines().next().unwrap_or(after).trim_end());
        Location { name: String::new(), line, column, excerpt, caret }
    }

    /// An error that points at `part`, a slice of this line.
    pub fn error(&self, part: &str, message: impl Into<Message>) -> InputError {
        InputError::new(message).at(self.locate(part))
    }
}

/// The start of a text, safe to print.
pub(crate) fn shortened(text: &str) -> String {
    printable(text, CONTEXT)
}

/// At most so many characters of a text, with those escaped that are not safe to print.
pub fn printable(text: &str, most: usize) -> String {
    let mut characters = text.chars();
    let shown = escaped(characters.by_ref().take(most));
    if characters.next().is_some() { shown + "…" } else { shown }
}

/// Escapes what a terminal would obey or not show, and what XML forbids. Tabs and line ends become spaces.
fn escaped(characters: impl Iterator<Item = char>) -> String {
    let mut shown = String::with_capacity(CONTEXT);
    for c in characters {
        match c {
            '\t' | '\n' => shown.push(' '),
            '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{fff9}'..='\u{fffb}'
            | '\u{fffe}'
            | '\u{ffff}'
            | '\0'..='\u{1f}'
            | '\u{7f}'..='\u{9f}' => {
                shown.extend(c.escape_unicode());
            }
            _ => shown.push(c),
        }
    }
    shown
}
