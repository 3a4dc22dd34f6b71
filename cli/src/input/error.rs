//! Faults in the input, with what it takes to point at them.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// The characters that an excerpt keeps on each side of the place.
const CONTEXT: usize = 36;

pub(super) type Result<T> = std::result::Result<T, InputError>;

/// Why an input could not be read.
#[derive(Clone, Debug)]
pub struct InputError {
    message: String,
    location: Option<Box<Location>>,
    cause: Option<logcf::Error>,
}

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), location: None, cause: None }
    }

    /// The cause, and the flag that settles it where there is one.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place, unless the fault is in the input as a whole.
    pub fn location(&self) -> Option<Location> {
        self.location.as_deref().cloned()
    }

    /// The limit or the budget that was reached, in which case the input may well be right.
    pub fn limit(&self) -> Option<&logcf::Error> {
        self.cause.as_ref()
    }

    pub(super) fn at(self, location: Location) -> Self {
        Self { location: Some(Box::new(location)), ..self }
    }

    /// Says which input the fault is in.
    pub(super) fn named(mut self, name: &str) -> Self {
        match &mut self.location {
            Some(location) => location.name = name.into(),
            None => self.message = format!("{}: {}", escaped(name.chars()), self.message),
        }
        self
    }
}

/// For the errors of limits and budgets.
impl From<logcf::Error> for InputError {
    fn from(error: logcf::Error) -> Self {
        Self { message: error.to_string(), location: None, cause: Some(error) }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.location {
            write!(f, "{}, line {}, column {}: ", place.name, place.line, place.column)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

/// A line of the input, or the part of one that starts at `column`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    pub column: usize,
}

impl<'a> Line<'a> {
    /// The part from `rest` on. Moving along a line with this counts each column only once.
    pub fn onward(&self, rest: &'a str) -> Self {
        Self { text: rest, number: self.number, column: self.column_of(rest) }
    }

    /// The bytes before `part`, which is a slice of this line.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn column_of(&self, part: &str) -> usize {
        self.column + self.text[..self.offset_of(part)].chars().count()
    }

    /// The place where `part`, a slice of this line, starts.
    pub fn locate(&self, part: &str) -> Location {
        let (before, after) = self.text.split_at(self.offset_of(part));
        let mut excerpt = match before.char_indices().nth_back(CONTEXT) {
            Some(_) => {
                let start = before.char_indices().nth_back(CONTEXT - 1).map_or(0, |(at, _)| at);
                format!("…{}", escaped(before[start..].chars()))
            }
            None => escaped(before.chars()),
        };
        let caret = excerpt.width();
        excerpt += &shortened(after.trim_end());
        let (line, column) = (self.number, self.column_of(part));
        Location { name: String::new(), line, column, excerpt, caret }
    }

    /// An error that points at `part`, a slice of this line.
    pub fn error(&self, part: &str, message: impl Into<String>) -> InputError {
        InputError::new(message).at(self.locate(part))
    }
}

/// The start of a text, safe to print.
pub(super) fn shortened(text: &str) -> String {
    let mut characters = text.chars();
    let shown = escaped(characters.by_ref().take(CONTEXT));
    if characters.next().is_some() { shown + "…" } else { shown }
}

/// Escapes what a terminal would obey, or would not show. Tabs and line ends become spaces.
fn escaped(characters: impl Iterator<Item = char>) -> String {
    let mut shown = String::with_capacity(CONTEXT);
    for c in characters {
        match c {
            '\t' | '\n' => shown.push(' '),
            '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' => {
                shown.extend(c.escape_unicode());
            }
            _ if c.is_control() => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}
