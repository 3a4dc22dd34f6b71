//! Faults in the input, with what it takes to point at them.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::format::{Format, Hint};

/// The characters that an excerpt keeps on each side of the place.
const CONTEXT: usize = 36;
/// The ranges of the marks of direction, of invisible characters and of those that XML forbids.
const HIDDEN: [(u32, u32); 6] = [
    (0x61c, 0x61c),
    (0x200b, 0x200f),
    (0x2028, 0x202e),
    (0x2060, 0x206f),
    (0xfff9, 0xfffb),
    (0xfffe, 0xffff),
];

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

    /// Adds both orders of a list.
    pub(crate) fn hint_orders(self) -> Self {
        self.hint("for a list from the highest power down", Format::HighFirst)
            .hint("for one from the constant up", Format::LowFirst)
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self { text: text.into(), hints: Vec::new() }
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
            None => self.message.text.insert_str(0, &(printable(name, usize::MAX) + ": ")),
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
        let start = before.char_indices().nth_back(CONTEXT - 1).map_or(0, |(at, _)| at);
        let mut excerpt =
            if start > 0 { "…" } else { "" }.to_owned() + &shortened(&before[start..]);
        let caret = excerpt.width();
        excerpt += &shortened(after.lines().next().unwrap_or(after).trim_end());
        Location { name: String::new(), line, column, excerpt, caret }
    }

    /// The error for `word`, a slice of this line, which stands in the place of `what`.
    pub fn expected(&self, what: &str, word: &str) -> InputError {
        self.error(word, format!("expected {what}, but found `{}`", shortened(word)))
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

/// At most so many characters of a text. It escapes what a terminal would obey or not show, and
/// what XML forbids. Tabs and line ends become spaces.
pub fn printable(text: &str, most: usize) -> String {
    let (mut characters, mut shown) = (text.chars(), String::new());
    for c in characters.by_ref().take(most) {
        match c {
            '\t' | '\n' => shown.push(' '),
            _ if c.is_control()
                || HIDDEN.iter().any(|(lo, hi)| (*lo..=*hi).contains(&(c as u32))) =>
            {
                shown.extend(c.escape_unicode());
            }
            _ => shown.push(c),
        }
    }
    if characters.next().is_some() { shown + "…" } else { shown }
}
